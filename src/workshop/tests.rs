use proptest::prelude::*;

use super::legend::{Entry, Manner};
use super::*;
use crate::content::{Content, SourceFile};
use crate::world::{Dice, Rect, Seed, TilePos, World};
use crate::worldgen::StageKind;

fn shipped() -> Vec<(Subject, String)> {
    let library = Library::built_in();
    let in_folder = |subject: Subject, folder: String| {
        subject.files_in(&library, &folder).into_iter().map(move |name| (subject, format!("{folder}/{name}")))
    };
    let folders = Subject::ALL
        .into_iter()
        .flat_map(|subject| subject.folders(&library).into_iter().map(move |folder| (subject, folder)));
    folders.flat_map(|(subject, folder)| in_folder(subject, folder)).collect()
}

fn meaning(text: &str) -> toml::Table {
    text.parse().unwrap()
}

/// A row of a map may begin with # too, but has no space in it.
fn comments(text: &str) -> Vec<&str> {
    let mut comments: Vec<&str> = text.lines().filter_map(|line| Some(&line[line.find("# ")?..])).collect();
    comments.sort_unstable();
    comments
}

fn flaws(map: &str, header: &str) -> Vec<(i32, i32, Flaw)> {
    let text = format!(
        "{header}\nmap = '''\n{}'''\n[legend]\n'#' = 'stone'\n'.' = 'air'\nH = 'ladder'",
        map.replace(' ', "\n")
    );
    let file = SourceFile::new("t", text.as_bytes());
    let samples =
        try_out((Subject::Template, "t", &file), &Content::built_in(), &Seed::from(1), &mut ()).unwrap();
    samples.flaws.into_iter().map(|(cell, flaw)| (cell.x, cell.y, flaw)).collect()
}

#[test]
fn every_shipped_file_is_saved_as_it_was_opened_and_keeps_its_meaning_when_it_is_written_anew() {
    let (home, library) = (tempfile::tempdir().unwrap(), Library::built_in());
    assert!(shipped().len() > 200);
    for (subject, name) in shipped() {
        let (mut document, first) =
            (Document::open(&library, &name).unwrap(), library.read(&format!("templates/{name}")).unwrap());
        document.edit(|toml| match subject {
            Subject::Template => Drawing::read(toml).write(toml),
            Subject::Plant => keys::change_list(toml.as_table_mut(), "rules", |_| {}),
            Subject::Recipe => stages::swap(toml, 0, 0),
        });
        document.save_as(home.path(), &name).unwrap();
        let saved = std::fs::read_to_string(Document::path_of(home.path(), &name)).unwrap();
        assert_eq!(
            (meaning(&saved), comments(&saved)),
            (meaning(first.text()), comments(first.text())),
            "{name}"
        );
        if subject != Subject::Recipe {
            try_out((subject, &name, &document.source()), &Content::built_in(), &Seed::from(1), &mut ())
                .unwrap();
        }
    }
}

fn edit(document: &mut Document, subject: Subject, (tool, a, b, c, d): (u8, i32, i32, i32, i32)) {
    let (ends, symbol) = (
        [TilePos::new(a, b), TilePos::new(c, d)],
        ['.', '#', '\'', '"', '\\'][a.unsigned_abs() as usize % 5],
    );
    let (area, [one, other]) =
        (Rect::between(ends[0], ends[1]), [a, b].map(|index| index.unsigned_abs() as usize));
    document.edit(|toml| {
        let mut drawing = Drawing::read(toml);
        match (subject, tool % 7) {
            (Subject::Template, 0) => drawing.line(ends, symbol),
            (Subject::Template, 1) => drawing.block(area, symbol),
            (Subject::Template, 2) => drawing.fill(ends[0], symbol),
            (Subject::Template, 3) => drawing.shift(area, [a, d], Some(symbol)),
            (Subject::Template, 4) => drawing.mirror(area),
            (Subject::Template, 5) => drawing.resize([a, b]),
            (Subject::Template, _) => legend::write(toml, symbol, &Entry::of("jade")),
            (Subject::Plant, 0..3) => keys::change_list(toml.as_table_mut(), "rules", |rules| {
                keys::push(rules, format!("A -> {symbol}"))
            }),
            (Subject::Plant, 3..5) => keys::change_list(toml.as_table_mut(), "rules", |rules| {
                keys::retain(rules, |index, _| index != one % 3)
            }),
            (Subject::Plant, _) => keys::set(toml.as_table_mut(), "angle", keys::figure(f64::from(c) / 7.0)),
            (Subject::Recipe, 0..2) => stages::insert(toml, one, &StageKind::ALL[other]),
            (Subject::Recipe, 2..4) => stages::remove(toml, one),
            (Subject::Recipe, 4..6) => stages::swap(toml, one, other),
            (Subject::Recipe, _) => stages::set(toml, one, "fill", 1.into()),
        }
        if subject == Subject::Template {
            drawing.write(toml);
            assert_eq!(Drawing::read(&toml.to_string().parse().unwrap()), drawing);
        }
    });
}

proptest! {
    #![proptest_config(crate::testing::seeded(300))]

    #[test]
    fn any_edits_keep_the_comments_and_undoing_them_restores_the_start(
        (subject, file) in (prop::sample::select(&Subject::ALL), any::<prop::sample::Index>()),
        edits in prop::collection::vec(((any::<u8>(), -2..14, -2..14, -2..14, -2..14), any::<bool>()), 1..20),
    ) {
        let names: Vec<String> = shipped().into_iter().filter(|(other, _)| *other == subject).map(|(_, name)| name).collect();
        let mut document = Document::open(&Library::built_in(), &names[file.index(names.len())]).unwrap();
        let first = document.text().clone();
        for &(step, settles) in &edits {
            edit(&mut document, subject, step);
            settles.then(|| document.settle());
        }
        let last = document.text().clone();
        meaning(&last);
        prop_assert_eq!(comments(&last), comments(&first));
        edits.iter().for_each(|_| document.undo());
        prop_assert!(*document.text() == first && !document.is_dirty());
        edits.iter().for_each(|_| document.redo());
        prop_assert_eq!(document.text(), &last);
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(400 * crate::testing::effort()))]

    #[test]
    fn a_garbled_file_is_no_panic_for_its_reader_or_its_editor(
        (subject, file) in (prop::sample::select(&Subject::ALL), any::<prop::sample::Index>()),
        slips in prop::collection::vec((any::<prop::sample::Index>(), 0..3_usize, prop::sample::select(SLIPS)), 1..4),
    ) {
        let is_quick = |name: &str| !["frontier", "classic"].iter().any(|slow| name.ends_with(slow));
        let names: Vec<String> = shipped().into_iter().filter(|(other, name)| *other == subject && is_quick(name)).map(|(_, name)| name).collect();
        let (content, name) = (Content::built_in(), &names[file.index(names.len())]);
        let mut text: Vec<char> = content.library.read(&format!("templates/{name}")).unwrap().text().chars().collect();
        for (place, length, slip) in slips {
            let start = place.index(text.len());
            text.splice(start..text.len().min(start + length), slip.chars());
        }
        let mut document = Document::unsaved(name, &String::from_iter(text));
        // The reader of a recipe is enough: a garbled size can take minutes to grow.
        let outcome = match subject {
            Subject::Recipe => crate::Generator::from_file(&content, name.clone(), &document.source(), &[]).map(drop),
            _ => try_out((subject, name, &document.source()), &content, &Seed::from(1), &mut ()).map(drop),
        };
        prop_assert!(outcome.err().is_none_or(|mistake| mistake.to_string().contains(".toml")));
        legend::read(document.toml(), &content.library);
        (0..7).for_each(|tool| edit(&mut document, subject, (tool, 1, 2, 3, 4)));
    }
}

const SLIPS: &[&str] = &[
    "",
    "0",
    "9",
    "-",
    "99999999999",
    "1e308",
    "nan",
    ".",
    "é",
    "\n",
    "(",
    ")",
    "[",
    "]",
    ",",
    "*",
    "/0",
    "^",
    "A",
    "@",
    "#",
    "'",
];

#[test]
fn the_tools_draw_what_they_say() {
    let mut drawing = Drawing::read(&"map = '''\n.....\n.....\n....\n'''".parse().unwrap());
    let rows = |drawing: &Drawing| {
        Vec::from_iter(drawing.0.bounds().rows().map(|y| String::from_iter(drawing.0.row(y)))).join(" ")
    };
    drawing.line([TilePos::new(0, 0), TilePos::new(2, 2)], '#');
    drawing.fill(TilePos::new(0, 2), 'o');
    assert_eq!(rows(&drawing), "#.... o#... oo#..");
    drawing.shift(Rect::new(0, 1, 2, 2), [3, 0], Some('-'));
    drawing.mirror(Rect::new(2, 1, 9, 1));
    drawing.resize([6, 3]);
    assert_eq!(rows(&drawing), "#..... --#o.. --#ooo");
}

#[test]
fn a_pit_is_a_trap_until_it_has_a_ladder() {
    let room = |wall: char| {
        format!("###### ...... ...... ...... ...... {} ######", format!("##.{wall}## ").repeat(5))
    };
    assert_eq!(flaws(&room('.'), "exits = ['left', 'right']"), [(2, 9, Flaw::Trap), (3, 9, Flaw::Trap)]);
    assert_eq!(flaws(&room('H'), "exits = ['left', 'right']"), []);
}

#[test]
fn a_shut_exit_a_high_one_and_a_sealed_floor_are_marked() {
    assert_eq!(flaws("#### ...# ...# ####", "exits = ['left', 'right']"), [(3, 2, Flaw::Exit)]);
    let high = "#### #... #... #..# #..# #..# ...# ...# ####";
    assert_eq!(flaws(high, ""), [(3, 1, Flaw::Exit), (3, 2, Flaw::Exit)]);
    assert_eq!(flaws("##### ..#.# ..#.# #####", "exits = ['left']"), [(3, 2, Flaw::Unreached)]);
    assert_eq!(
        flaws(
            "###### ##..## ##..## ##..## ######",
            "anchor = [0, 3]\njoints = [{ at = [5, 3], facing = 'right' }]"
        ),
        []
    );
}

#[test]
fn a_legend_entry_is_written_over_the_shared_one_and_read_back() {
    let library = Library::built_in();
    let mut document = Document::open(&library, "rooms/left_right_cave").unwrap();
    assert_eq!(
        legend::read(document.toml(), &library)[&'2'].options,
        [("dirt".into(), 50.0), ("air".into(), 50.0)]
    );
    for (manner, names) in [(Manner::Once, ["jade", "keep"]), (Manner::Template, ["trees/fir", "trees/oak"])]
    {
        let entry = Entry { manner, options: names.map(|name| (name.into(), 2.5)).into() };
        document.edit(|toml| legend::write(toml, '2', &entry));
        assert_eq!(legend::read(&document.text().parse().unwrap(), &library)[&'2'], entry);
        try_out((Subject::Template, "t", &document.source()), &Content::built_in(), &Seed::from(1), &mut ())
            .unwrap();
    }
}

#[test]
fn stages_are_named_apart_and_a_removed_one_takes_its_dials_from_the_menu() {
    let mut document = Document::open(&Library::built_in(), "generators/halls").unwrap();
    let ores = StageKind::ALL.iter().find(|kind| kind.name == "ores").unwrap();
    document.edit(|toml| stages::insert(toml, 0, ores));
    document.edit(|toml| stages::swap(toml, 0, 1));
    document.edit(|toml| stages::remove(toml, 3));
    let samples =
        try_out((Subject::Recipe, "g", &document.source()), &Content::built_in(), &Seed::from(1), &mut ())
            .unwrap();
    assert_eq!(
        samples.worlds[0].origin.stages,
        ["terrain", "ores_2", "ores", "trees", "grow_grass", "prove"]
    );
}

#[test]
fn a_change_from_outside_is_taken_up_and_unsaved_work_is_one_undo_away() {
    let home = tempfile::tempdir().unwrap();
    let (library, mut document) = (Library::with_home(home.path()), Subject::Plant.new_document());
    document.save_as(home.path(), "plants/fern").unwrap();
    document.edit(|toml| keys::set(toml.as_table_mut(), "depth", 7));
    assert_eq!((document.follow_file(&library), document.is_dirty()), (Ok(false), true));

    std::fs::write(Document::path_of(home.path(), "plants/fern"), "Depth = 2").unwrap();
    assert_eq!(document.follow_file(&library), Ok(true));
    assert_eq!((keys::number(document.toml().as_table(), "depth"), document.is_dirty()), (Some(2.0), false));
    document.undo();
    assert_eq!(keys::number(document.toml().as_table(), "depth"), Some(7.0));
}

#[test]
fn a_captured_part_of_a_world_is_stamped_as_it_was() {
    let (home, source) = (tempfile::tempdir().unwrap(), World::sketch("..H.s #~H=o ##!^#"));
    capture(&source, Rect::new(-3, 0, 30, 3), "a/b").unwrap().save_as(home.path(), "a/b").unwrap();
    let mut blank = World::sketch("##### ##### #####");
    let tiles = tiles_of(&Library::with_home(home.path()), &blank, "a/b", Dice(1)).unwrap();
    tiles.into_iter().for_each(|(pos, block, wall)| blank.lay(pos, block, wall));
    assert_eq!(blank.drawing(), source.drawing());
}

#[test]
fn a_name_cannot_leave_its_folder() {
    assert_eq!(checked_name("Rooms", " My Étang"), Ok("rooms/my_étang".into()));
    for (folder, name) in
        [("..", "a"), ("a", "../b"), ("a", ""), ("a", "COM1"), ("a", "legend"), ("a", "b.toml")]
    {
        assert!(checked_name(folder, name).is_err(), "{folder}/{name}");
    }
}
