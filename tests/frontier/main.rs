//! The flagship generator. `SEEDS=200 cargo test --release --test frontier -- --nocapture` tries that many seeds.

mod rules;
#[path = "../support/mod.rs"]
mod support;
mod tiles;

use loamfall::{Content, Game, Generator, Report, Seed, TilePos, World};
use rayon::prelude::*;
use rules::{Verdict, require};
use support::{Home, generate};
use tiles::Tiles;

const SHAPES: [&str; 4] = ["continent", "island", "atoll", "swamp"];

/// Runs `judge` on the world of each shape and seed, and fails with every fault. Returns what it measured.
fn on_seeds<T: Send>(
    usual: i64,
    size: &str,
    shapes: &[&str],
    judge: impl Fn(&World, &Report, &Tiles, &Home) -> Result<T, String> + Sync,
) -> Vec<T> {
    let seeds = std::env::var("SEEDS").map_or(usual, |count| count.parse().unwrap());
    let verdict = |shape: &str, seed: i64| {
        let generator =
            Generator::load_with(&Content::built_in(), "frontier", &[&format!("shape={shape}")]).unwrap();
        let world = generator
            .generate(&Seed::from(seed), size.parse().unwrap())
            .map_err(|error| error.to_string())?;
        let home = Home::new();
        judge(&world, &Report::of(&world), &Tiles::of(&world, &home), &home)
    };
    let cases: Vec<(&str, i64)> =
        shapes.iter().flat_map(|&shape| (0..seeds).map(move |seed| (shape, seed))).collect();
    let verdicts: Vec<Result<T, String>> = cases
        .into_par_iter()
        .map(|(shape, seed)| verdict(shape, seed).map_err(|fault| format!("{shape}, seed {seed}: {fault}")))
        .collect();
    let faults: Vec<&String> = verdicts.iter().filter_map(|verdict| verdict.as_ref().err()).collect();
    assert!(faults.is_empty(), "at {size}: {faults:#?}");
    verdicts.into_iter().flatten().collect()
}

fn is_sound(world: &World, report: &Report, tiles: &Tiles, home: &Home) -> Verdict {
    home.write("tried.world", loamfall::save(&Game::new(world.clone())));
    let walked = home.run("check tried.world");
    require(walked.code == Some(0), || walked.err)?;
    rules::places_are_named_and_apart(report)?;
    rules::spawn_is_fit(tiles, report)?;
    rules::liquids_are_at_rest(tiles)?;
    rules::nothing_floats(tiles, report)?;
    rules::water_is_never_far(tiles)
}

#[test]
fn every_rule_holds_at_the_default_size() {
    let figures = on_seeds(3, "medium", &SHAPES[..1], |world, report, tiles, home| {
        rules::is_rich(report)?;
        let [open, joined] = rules::openness(tiles, report);
        require((0.2..=0.4).contains(&open) && joined >= 0.6, || {
            format!("{open:.3} is open, and {joined:.3} of that is one system")
        })?;
        is_sound(world, report, tiles, home)?;
        Ok([
            report.biomes.len() as f64,
            rules::kinds_of_structure(report).len() as f64,
            open * 100.0,
            joined * 100.0,
        ])
    });
    for (column, name) in
        ["biomes", "kinds of structure", "% of the underground open", "% of that in one system"]
            .into_iter()
            .enumerate()
    {
        let values = || figures.iter().map(|row| row[column]);
        println!("{name}: {:.1} to {:.1}", values().fold(f64::MAX, f64::min), values().fold(0.0, f64::max));
    }
}

#[test]
fn the_floor_of_the_deep_vault_shuts_no_passage() {
    // Here the shortest way between the two halves of the caves goes through it.
    let world = generate("frontier", 119, "medium", &[]);
    let [_, joined] = rules::openness(&Tiles::of(&world, &Home::new()), &Report::of(&world));
    assert!(joined >= 0.6, "{joined}");
}

#[test]
fn every_shape_is_sound_at_the_least_size() {
    on_seeds(4, "1000x500", &SHAPES, is_sound);
}

#[test]
fn the_other_shapes_are_sound_at_the_default_size() {
    on_seeds(1, "medium", &SHAPES[1..], is_sound);
}

fn surface_at(world: &World, share: f64) -> (i32, &str) {
    let x = (f64::from(world.size().width() - 1) * share) as i32;
    let column = (0..).map(|y| (y, world.block_name(TilePos::new(x, y)).unwrap()));
    column.into_iter().find(|(_, name)| *name != "air").unwrap()
}

/// With nothing in the sky or on the ground to hide the land.
fn bare(home: &Home, overrides: &str) -> World {
    home.write("bare.toml", "min_size = [1000, 500]\n[[stage]]\nname = 'land'\nlakes = 0");
    home.succeed(&format!("new Bare -g bare.toml -s 5 {overrides}"));
    home.load("bare.world").world().clone()
}

#[test]
fn an_island_has_sea_at_both_ends_and_an_atoll_in_its_middle_too() {
    for (shape, wanted) in
        [("island", [true, true, false, true, true]), ("atoll", [true, true, true, true, true])]
    {
        let world = bare(&Home::new(), &format!("--set shape={shape}"));
        assert_eq!(
            [0.0, 0.04, 0.5, 0.96, 1.0].map(|share| surface_at(&world, share).1 == "water"),
            wanted,
            "{shape}"
        );
        assert!([0.28, 0.72].iter().all(|&share| surface_at(&world, share).1 != "water"), "{shape}");
    }
}

#[test]
fn the_land_follows_a_profile_whether_numbers_or_a_file() {
    let world = bare(&Home::new(), "--set heightmap=0,4,10,4,7,7");
    let [sea, low, peak, valley, shelf] = [0.0, 0.2, 0.4, 0.6, 0.9].map(|share| surface_at(&world, share));
    assert_eq!(sea.1, "water");
    assert!(
        peak.0 + 25 < shelf.0 && shelf.0 + 25 < low.0 && low.0 + 15 < sea.0 && (low.0 - valley.0).abs() < 10
    );

    let home = Home::new();
    home.write("hills.csv", "km;m\r\n0;0\r\n1;4,0\r\n2;10\r\n3;4\r\n4;7\r\n5;7\r\n");
    assert_eq!(bare(&home, "--set heightmap=hills.csv").tile_hash(), world.tile_hash());
    home.refuse("info -s 1 --set heightmap=missing.png", 1, "missing.png: cannot be read");
    home.write("hills.csv", "1\n2\nx");
    home.refuse("info -s 1 --set heightmap=hills.csv", 1, "line 3: `x` is not a number");
}

#[test]
fn a_larger_world_has_more_places() {
    let places = |size| {
        Report::of(&generate("frontier", 1, size, &[]))
            .structures
            .iter()
            .filter(|place| place.kind != "tree")
            .count()
    };
    assert!(places("1000x500") + 8 < places("medium"));
}

#[test]
fn names_outlive_a_save() {
    let home = Home::new();
    home.succeed("new Moss -s 3 --size 1000x500");
    let (saved, fresh) = (home.json("info Moss"), home.json("info -s 3 --size 1000x500"));
    assert_eq!([&saved["structures"], &saved["features"]], [&fresh["structures"], &fresh["features"]]);
    assert!(saved["structures"][0]["name"].is_string());
}

#[test]
fn a_mistake_in_a_biome_or_in_the_order_of_stages_is_named() {
    let home = Home::new();
    home.write("early.toml", "[[stage]]\nname = 'caves'");
    home.refuse(
        "info -g early.toml -s 1",
        1,
        "`caves` failed: it needs a stage of the kind `land` before it",
    );
    home.write(
        "templates/biomes/forest.toml",
        include_str!("../../templates/biomes/forest.toml").replace("\"pine\"", "\"pien\""),
    );
    home.refuse("info -s 1", 1, "unknown plant `pien`; did you mean `pine`?");
    home.refuse("check templates/biomes", 1, "forest.toml, line");
    home.write("templates/places/lore.toml", "[place.mine]\nnames = ['{stem} Pit']");
    home.refuse("check templates/places", 1, "line 2: unknown list of words `stem`");
}
