//! What `classic` holds on every seed.

mod support;

use loamfall::{Content, Game, Generator, Input, Place, Report, Seed, TilePos, World};
use rayon::prelude::*;
use support::{Home, tiles};

const SEEDS: i64 = 200;

fn count(world: &World, place: &Place, block: &str) -> usize {
    tiles(place.area).filter(|&pos| world.block_name(pos) == Some(block)).count()
}

fn places<'a>(report: &'a Report, kind: &str) -> Vec<&'a Place> {
    report.features.iter().chain(&report.structures).filter(|place| place.kind == kind).collect()
}

fn row_share(world: &World, y: i32, blocks: &[&str]) -> f64 {
    (0..500).filter(|&x| blocks.contains(&world.block_name(TilePos::new(x, y)).unwrap())).count() as f64
        / 500.0
}

fn on_every_seed(holds: impl Fn(&Seed, &World, &Report) -> Result<(), String> + Sync) {
    let classic = Generator::load(&Content::built_in(), "classic").unwrap();
    (0..SEEDS).into_par_iter().map(Seed::from).for_each(|seed| {
        let world = classic.generate(&seed, classic.min_size()).unwrap();
        holds(&seed, &world, &Report::of(&world)).unwrap_or_else(|fault| panic!("seed {seed}: {fault}"));
    });
}

macro_rules! require {
    ($condition:expr) => {
        $condition.then_some(()).ok_or(stringify!($condition))?
    };
}

#[test]
fn every_seed_has_every_feature() {
    on_every_seed(|_, world, report| {
        let amount = |block: &str| report.blocks.get(block).copied().unwrap_or(0);
        let planetoids = places(report, "planetoid");
        require!(planetoids.len() == 2);
        require!(
            planetoids
                .iter()
                .any(|place| count(world, place, "water") + count(world, place, "blue_ice") > 50)
        );
        require!(planetoids.iter().any(|place| count(world, place, "gold_ore") > 50));
        require!(amount("sand") > 1000 && amount("sandstone") > 200 && report.biomes["desert"] > 10_000);
        require!(amount("snow") > 1000 && amount("ice") > 200 && report.biomes["tundra"] > 10_000);
        require!(places(report, "sea").len() == 2);
        require!(
            places(report, "sea")
                .iter()
                .all(|sea| count(world, sea, "water") + count(world, sea, "blue_ice") > 200)
        );
        let pockets = places(report, "jade_pocket");
        require!(pockets.len() == 3);
        require!(
            pockets
                .iter()
                .all(|pocket| count(world, pocket, "jade") > 200 && count(world, pocket, "ruby") > 0)
        );
        require!(row_share(world, 440, &["obsidian", "crystal", "air", "magma"]) > 0.98);
        require!(row_share(world, 440, &["obsidian"]) > 0.3 && amount("crystal") > 100);
        require!(row_share(world, 497, &["magma"]) > 0.95);
        require!(places(report, "tree").len() >= 5 && amount("trunk") >= 20);
        Ok(())
    });
}

/// `classic` up to the stage of that name.
fn classic_before(stage: &str) -> Generator {
    let recipe = include_str!("../templates/generators/classic.toml").replace('\r', "");
    let home = Home::new();
    home.write("part.toml", recipe.split_once(&format!("[[stage]]\nname = \"{stage}\"")).unwrap().0);
    Generator::load(&Content::built_in(), home.path("part.toml").to_str().unwrap()).unwrap()
}

#[test]
fn the_laboratory_and_the_dungeon_stand_as_they_were_built() {
    let parts = ["structures", "underground_biome", "prove"].map(classic_before);
    on_every_seed(|seed, world, report| {
        let [bare, built, unrepaired] =
            parts.each_ref().map(|part| part.generate(seed, world.size()).unwrap());
        let (&[laboratory], &[dungeon]) = (&places(report, "laboratory")[..], &places(report, "dungeon")[..])
        else {
            return Err("there is not one of each".into());
        };
        require!(laboratory.rooms.len() == 3 && laboratory.area.x < 250 && laboratory.area.y > 250);
        require!(count(world, laboratory, "iron") > 200 && count(world, laboratory, "magma") > 0);
        require!(dungeon.rooms.len() >= 9 && count(world, dungeon, "brick") > 1000);
        require!(dungeon.entrance.is_some_and(|door| door.x >= 250 && (90..170).contains(&door.y)));
        let mut laid = tiles(laboratory.area)
            .chain(tiles(dungeon.area))
            .filter(|&pos| bare.block_name(pos) != built.block_name(pos));
        // The ground that is levelled around the hall is no part of it, and may grow grass.
        require!(laid.all(|pos| unrepaired.block_name(pos) == built.block_name(pos)
            || built.block_name(pos) == Some("dirt")));
        Ok(())
    });
}

#[test]
fn the_spawn_is_dry_firm_open_ground_near_the_middle() {
    on_every_seed(|_, world, _| {
        let spawn = world.spawn();
        require!((spawn.x - 250).abs() <= 60 && (90..170).contains(&spawn.y));
        require!((0..3).all(|up| world.block_name(spawn.offset(0, -up)) == Some("air")));
        let mut game = Game::new(world.clone());
        (0..60).for_each(|_| game.tick(&Input::default()));
        require!(game.player_position() == spawn);
        for right in [true, false] {
            let (mut game, mut input) = (Game::new(world.clone()), Input::default());
            (input.right, input.left) = (right, !right);
            for tick in 0..180 {
                input.jump = tick % 45 < 30;
                game.tick(&input);
            }
            require!((game.player_position().x - spawn.x).abs() >= 6);
        }
        Ok(())
    });
}
