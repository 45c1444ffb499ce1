//! The command line, run as a script would run it.

mod support;

use serde_json::{Value, json};
use support::Home;

const ROOMS: &str = "--generator rooms --seed 5 --size 120x100";

fn column<'a>(rows: &'a Value, key: &str) -> Vec<&'a Value> {
    rows.as_array().unwrap().iter().map(|row| &row[key]).collect()
}

#[test]
fn a_new_world_is_listed_and_equals_the_one_in_memory() {
    let home = Home::new();
    home.succeed(&format!("new Moss {ROOMS}"));
    assert_eq!(column(&home.json("list"), "name"), ["Moss"]);
    let (saved, mut fresh) = (home.json("info moss"), home.json(&format!("info {ROOMS}")));
    fresh["name"] = json!("Moss");
    assert_eq!(saved, fresh);
    assert_eq!(saved, home.json("info worlds/moss.world"));
    assert_eq!([&saved["seed"], &saved["width"], &saved["height"]], [5, 120, 100]);
}

#[test]
fn new_never_overwrites() {
    let home = Home::new();
    home.succeed(&format!("new Moss {ROOMS}"));
    let before = home.json("info Moss");
    home.refuse("new MOSS --generator random", 1, "already a world named");
    assert_eq!(home.json("info Moss"), before);
}

#[test]
fn any_printable_name_stays_text_and_stays_in_the_folder() {
    let home = Home::new();
    let names = ["../up", "a/b\\c", "Étang \"d'or\"", "CON", "世界", "..", "x.world"];
    for name in names {
        assert_eq!(home.run_words(&["new", name, "--generator", "random"]).code, Some(0), "{name}");
        let report: Value = serde_json::from_str(&home.run_words(&["info", name, "--json"]).out).unwrap();
        assert_eq!(report["name"], name);
    }
    assert_eq!(home.path("").read_dir().unwrap().count(), 1);
    assert_eq!(home.path("worlds").read_dir().unwrap().count(), names.len());
}

#[test]
fn a_seed_that_is_left_out_is_reported() {
    let home = Home::new();
    let outcome = home.run("info --generator random --json");
    let seed = outcome.err.trim().strip_prefix("seed: ").unwrap();
    assert_eq!(home.succeed(&format!("info --generator random --seed {seed} --json")), outcome.out);
}

#[test]
fn generators_and_blocks_are_listed() {
    let home = Home::new();
    assert_eq!(
        column(&home.json("generators"), "name"),
        [
            "frontier", "burrows", "cellular", "classic", "colony", "course", "descent", "grove", "halls",
            "isles", "perlin", "random", "ridges", "rooms", "ruins"
        ]
    );
    let blocks = home.json("blocks");
    let first = "air dirt stone water wood leaves realgar gold_ore gold iron_ore iron magma grass brick spike snow ice \
                 blue_ice sand sandstone obsidian crystal jade ruby trunk ladder platform";
    assert_eq!(column(&blocks, "name")[..27], first.split_whitespace().collect::<Vec<_>>());
    assert_eq!(
        [&blocks[11]["liquid"], &blocks[11]["harmful"], &blocks[25]["climbable"], &blocks[24]["solid"]],
        [true, true, true, false]
    );
}

#[test]
fn the_csv_the_map_and_the_report_agree() {
    let home = Home::new();
    home.succeed(&format!("export {ROOMS} -o tiles.csv"));
    home.succeed(&format!("map {ROOMS} -o map.png --scale 2"));
    let csv = std::fs::read_to_string(home.path("tiles.csv")).unwrap();
    let rows: Vec<Vec<usize>> =
        csv.lines().map(|line| line.split(',').map(|id| id.parse().unwrap()).collect()).collect();
    let ((width, height, pixels), blocks) = (home.picture("map.png"), home.json("blocks"));
    assert_eq!((rows[0].len(), rows.len(), width, height), (120, 100, 240, 200));

    let counts = home.json(&format!("info {ROOMS}"))["blocks"].clone();
    for (id, name) in column(&blocks, "name").into_iter().enumerate() {
        let count = rows.iter().flatten().filter(|&&found| found == id).count();
        assert_eq!(counts[name.as_str().unwrap()].as_u64().unwrap_or(0), count as u64, "{name}");
    }
    // Edges are lit or shaded, and the inside of the rock has its block's own colour.
    let is_solid = |index: usize| blocks[rows[index / 120 % 100][index % 120]]["solid"] == true;
    let is_inside = |index: usize| {
        [0, 120, 241, 361].iter().all(|step| is_solid(index + step) && is_solid(index + 12_000 - step))
    };
    let inside: Vec<_> = rows.iter().flatten().enumerate().filter(|(index, _)| is_inside(*index)).collect();
    assert!(inside.len() > 3000);
    for (index, &id) in inside {
        let [red, green, blue] = pixels.as_chunks().0[index / 120 * 480 + index % 120 * 2];
        assert_eq!(blocks[id]["colour"], format!("#{red:02x}{green:02x}{blue:02x}"));
    }
}

#[test]
fn map_draws_each_stage_and_the_last_is_the_map() {
    let home = Home::new();
    home.succeed("map -g classic --seed 1 --size tiny -o map.png --stages stages");
    let mut files: Vec<String> = home
        .path("stages")
        .read_dir()
        .unwrap()
        .map(|file| file.unwrap().file_name().into_string().unwrap())
        .collect();
    files.sort();
    assert_eq!(files.len(), 10);
    assert!(files[0].contains("terrain") && files[9].contains("prove"), "{files:?}");
    assert!(home.picture(&format!("stages/{}", files[9])) == home.picture("map.png"));
    assert!(home.picture(&format!("stages/{}", files[0])) != home.picture("map.png"));
}

#[test]
fn a_sheet_holds_each_seeds_map_in_order() {
    let home = Home::new();
    home.succeed("map -g random --size 200x100 --seeds -1..2 -o sheet.png");
    let (width, _, sheet) = home.picture("sheet.png");
    let place_of = |seed: i32| {
        home.succeed(&format!("map -g random --size 200x100 --seed {seed} -o one.png"));
        let map = home.picture("one.png").2;
        let start = sheet.windows(600).position(|row| row == &map[..600]).unwrap();
        assert!(map.chunks(600).zip(sheet[start..].chunks(width as usize * 3)).all(|(a, b)| a == &b[..600]));
        start
    };
    assert!([-1, 0, 1, 2].map(place_of).is_sorted());
    home.refuse("map --seeds 1..401 -o sheet.png", 1, "room for 400 seeds");
    home.refuse("map --seeds 1..4 --seed 2 -o sheet.png", 2, "cannot be used with");
}

#[test]
fn a_simulation_in_two_saved_halves_ends_as_one_in_a_piece() {
    let home = Home::new();
    home.write("run.txt", "20 right\n9999 right jump");
    home.write("rest.txt", "9999 right jump");
    home.succeed("new Moss -g classic --seed 3 --size tiny");
    let whole = home.json("simulate Moss --seconds 3 --inputs run.txt");
    home.succeed("simulate Moss --seconds 0.5 --inputs run.txt --save");
    let halves = home.json("simulate Moss --seconds 2.5 --inputs rest.txt");
    assert_eq!([&halves["state_hash"], &halves["player"]], [&whole["state_hash"], &whole["player"]]);
    assert!(whole["player"]["x"].as_i64() > home.json("info Moss")["spawn"]["x"].as_i64());
}

#[test]
fn a_damaged_world_is_refused_and_its_backup_brings_it_back() {
    let home = Home::new();
    home.succeed(&format!("new Moss {ROOMS}"));
    home.succeed("simulate Moss --seconds 1 --save");
    let mut bytes = std::fs::read(home.path("worlds/moss.world")).unwrap();
    *bytes.iter_mut().nth_back(40).unwrap() ^= 1;
    home.write("worlds/moss.world", &bytes);
    home.refuse("info Moss", 1, "checksum");
    home.refuse("simulate Moss --seconds 1 --save", 1, "loamfall restore");
    home.succeed("restore Moss");
    home.succeed("check Moss");
    assert_eq!(std::fs::read(home.path("worlds/moss.world.replaced1")).unwrap(), bytes);
}

#[test]
fn every_built_in_file_passes_the_check() {
    let home = Home::new();
    for folder in ["templates", "assets", "worlds"] {
        let outcome = home.run_words(&["check", &format!("{}/{folder}", env!("CARGO_MANIFEST_DIR"))]);
        assert_eq!(outcome.code, Some(0), "{}", outcome.err);
    }
}

#[test]
fn a_users_recipe_is_a_generator_and_a_broken_one_harms_no_other() {
    let home = Home::new();
    let recipe = "description = 'Mine'\n[[stage]]\nname = 'terrain'\nfill = 0.6\n";
    home.write("templates/generators/mine.toml", recipe);
    home.write("templates/generators/broken.toml", recipe.replace("fill", "flil"));
    assert_eq!(home.json("info --generator mine --seed 1")["stages"], json!(["terrain"]));
    home.refuse("check templates", 1, "broken.toml, line 4: unknown parameter `flil`; did you mean `fill`?");
    assert!(home.succeed("generators").contains("mine"));
}

#[test]
fn bad_input_names_its_cause() {
    let home = Home::new();
    home.write("notes.world", "not a world at all");
    for (line, code, cause) in [
        ("info --size huge", 2, "not a size"),
        ("info --size 20000x100", 2, "out of range"),
        ("info --size 100x100", 1, "needs 1000x500"),
        ("info --generator clasic", 1, "did you mean `classic`"),
        ("info -g classic --set terrain.fill=2", 1, "terrain.fill"),
        ("info Nowhere", 1, "unknown world"),
        ("info notes.world", 1, "not a Loamfall world"),
        ("info Moss --seed 1", 2, "cannot be used with"),
        ("info Moss --size tiny", 2, "cannot be used with"),
        ("export --seed 1 -o tiles.gif", 2, "csv"),
        ("map --seed 1 -o missing/map.png", 1, "missing/map.png"),
        ("map --seed 1 -o map.png --scale 0", 2, "--scale"),
        ("simulate --seconds -1", 2, "from 0"),
        ("--threads 0 list", 2, "--threads"),
    ] {
        home.refuse(line, code, cause);
    }
    home.refuse(&format!("new {}", "x".repeat(65)), 2, "64 characters");
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_the_window_commands_point_to_the_others() {
    let home = Home::new();
    for line in ["", "play --seed 1"] {
        home.refuse(line, 1, "These commands need none");
    }
    assert!(!home.path("worlds").exists());
}

#[test]
fn the_help_has_examples_and_a_shell_can_complete_the_commands() {
    let home = Home::new();
    assert!(home.succeed("--help").contains("loamfall map --seed 21"));
    assert!(
        ["bash", "zsh", "fish"]
            .iter()
            .all(|shell| home.succeed(&format!("completions {shell}")).contains("simulate"))
    );
}
