//! The proofs of walkability, and the generators that show a technique each.

mod support;

use loamfall::{Content, Generator, Report, Seed};
use rayon::prelude::*;
use support::{Home, generate};

/// The recipe's last stage proves the rooms, so a world that comes about has none cut off.
fn reports(generator: &str, seeds: i64, overrides: &[&str]) -> Vec<Report> {
    let generator = Generator::load_with(&Content::built_in(), generator, overrides).unwrap();
    let report = |seed: i64| match generator.generate(&Seed::from(seed), generator.min_size()) {
        Ok(world) => Report::of(&world),
        Err(error) => panic!("{generator:?}, seed {seed}: {error}"),
    };
    (0..seeds).into_par_iter().map(report).collect()
}

fn rooms(report: &Report) -> usize {
    report.structures.iter().map(|structure| structure.rooms.len()).sum()
}

fn last_room(home: &Home, world: &str, kind: &str) -> ([i64; 4], [i64; 2]) {
    let report = home.json(&format!("info {world}"));
    let structure =
        report["structures"].as_array().unwrap().iter().find(|place| place["kind"] == kind).unwrap();
    let room = structure["rooms"].as_array().unwrap().last().unwrap();
    (
        ["x", "y", "width", "height"].map(|key| room[key].as_i64().unwrap()),
        ["x", "y"].map(|key| structure["entrance"][key].as_i64().unwrap()),
    )
}

#[test]
fn no_room_of_classic_or_halls_is_cut_off_on_200_seeds() {
    let (home, content) = (Home::new(), Content::built_in());
    for name in ["classic", "halls"] {
        let generator = Generator::load(&content, name).unwrap();
        (0..200).into_par_iter().for_each(|seed| {
            let world = generator.generate(&Seed::from(seed), generator.min_size()).unwrap();
            assert!(rooms(&Report::of(&world)) >= 6, "{name} {seed}");
            home.write(&format!("all/{name}{seed}.world"), loamfall::save(&loamfall::Game::new(world)));
        });
    }
    assert_eq!(home.json("check all").as_array().unwrap().len(), 400);
}

#[test]
fn ruins_come_about_on_1000_seeds() {
    let reports = reports("ruins", 1000, &[]);
    assert!(reports.iter().filter(|report| rooms(report) >= 5).count() > 900);
}

#[test]
fn both_diggers_leave_chambers() {
    for digger in ["digger=blind", "digger=sighted"] {
        assert!(reports("burrows", 30, &[digger]).iter().all(|report| rooms(report) > 0), "{digger}");
    }
}

#[test]
fn a_grove_has_all_eight_species() {
    for report in reports("grove", 10, &[]) {
        for species in ["oak", "pine", "palm", "willow", "jungle_giant", "cactus", "mushroom", "coral"] {
            assert!(
                report.structures.iter().any(|plant| plant.kind == species),
                "seed {}: {species}",
                report.seed
            );
        }
    }
}

#[test]
fn ridges_have_rock_snow_and_lakes_and_with_no_roughness_are_a_plain() {
    let report = Report::of(&generate("ridges", 1, "900x300", &[]));
    assert!(report.blocks["snow"] > 300 && report.features.iter().any(|place| place.kind == "lake"));
    let spawn_rows = [1, 2, 3].map(|seed| generate("ridges", seed, "900x300", &["roughness=0"]).spawn().y);
    assert_eq!(spawn_rows, [140; 3]);
}

#[test]
fn a_route_is_written_and_played_and_a_wall_across_it_fails_the_check() {
    let home = Home::new();
    home.succeed("new Moss -g classic --seed 2 --size tiny --mode explore");
    let ([x, y, width, height], [door_x, door_y]) = last_room(&home, "Moss", "dungeon");
    let route = |row: i64| format!("route Moss --from {door_x},{door_y} --to {},{row} -o route.txt", x + 2);
    let floor = (y..y + height).rev().find(|&row| home.run(&route(row)).code == Some(0)).unwrap();
    let end = home.json("simulate Moss --seconds 600 --inputs route.txt");
    assert_eq!([&end["player"]["x"], &end["player"]["y"]], [x + 2, floor]);

    let walls = (y..y + height).flat_map(|row| {
        [x, x + width - 1].map(|column| format!("1 mine={column},{row}\n1 place={column},{row}\n"))
    });
    home.write(
        "wall.txt",
        format!("1 fly slot=4\n1 travel={},{}\n{}", x + width / 2, y, walls.collect::<String>()),
    );
    home.succeed("simulate Moss --seconds 3 --inputs wall.txt --save");
    home.refuse("check Moss", 1, &format!("in the dungeon, at {x},{y}"));
    home.refuse(&route(floor), 1, "found no way");
}

#[test]
fn a_dungeon_with_no_ladders_is_repaired() {
    let home = Home::new();
    home.write(
        "templates/dungeon/legend.toml",
        include_str!("../templates/dungeon/legend.toml").replace("\"ladder\"", "\"air\""),
    );
    home.refuse("info -g classic --seed 1 --size tiny --set repair=false", 1, "of the dungeon is cut off");
    home.succeed("new Moss -g classic --seed 1 --size tiny --mode explore");
    home.succeed("check Moss");
    assert!(home.json("info Moss")["blocks"]["ladder"].as_u64().unwrap() > 30);
}

#[test]
fn what_cannot_be_made_is_named() {
    let home = Home::new();
    home.write("templates/odd/tile.toml", "kind = 'surface'\nsockets = { left = 'ground', right = 'moat', up = 'sky', down = 'earth' }\nmap = '#'\n[legend]\n'#' = 'stone'");
    home.refuse(
        "info -g ruins -s 1 --set templates=odd --set storeys=0 --set cellars=0",
        1,
        "`moat` (right)",
    );
    home.write(
        "templates/plants/weed.toml",
        "axiom = 'A'\nrules = [\n'B -> B',\n'A -> AAAA',\n]\ndepth = 30\nangle = 20",
    );
    home.refuse("info -g grove -s 1", 1, "weed.toml, line 4: the rule `A -> AAAA` runs away");
    home.refuse("check templates/plants", 1, "runs away");
    home.refuse("info -g ridges -s 1 --set roughness=9", 1, "`roughness=9`: 9 is out of range");
    home.write("early.toml", "[[stage]]\nname = 'prove'\n[[stage]]\nname = 'terrain'");
    home.refuse("check early.toml", 1, "line 2: `prove` must come after");
}
