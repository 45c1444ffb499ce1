//! The shares of blocks that the published designs of the generators give.

mod support;

use std::ops::Range;

use loamfall::{TilePos, World};
use support::generate;

/// In per cent, away from the sides.
fn share(world: &World, block: &str, rows: Range<i32>) -> f64 {
    let columns = 20..world.size().width() - 20;
    let tiles = rows.clone().flat_map(|y| columns.clone().map(move |x| TilePos::new(x, y)));
    100.0 * tiles.filter(|&pos| world.block_name(pos) == Some(block)).count() as f64
        / (rows.len() * columns.len()) as f64
}

#[track_caller]
fn assert_near(found: f64, reference: f64, tolerance: f64) {
    assert!((found - reference).abs() <= tolerance, "{found:.3} is not within {tolerance} of {reference}");
}

#[test]
fn random_is_a_third_each() {
    let world = generate("random", 1, "500x500", &[]);
    for block in ["air", "dirt", "stone"] {
        assert_near(share(&world, block, 20..500), 100.0 / 3.0, 0.5);
    }
}

#[test]
fn each_rule_of_the_automaton_leaves_its_share_of_air() {
    for (overrides, reference) in [
        (&["rule=literal", "fill=0.5"][..], 71.0),
        (&["rule=inverted", "fill=0.5"], 37.0),
        (&["rule=inverted", "fill=0.5", "terrain.steps=3"], 63.0),
        (&["fill=0.5"], 50.0),
        (&[], 29.0),
    ] {
        assert_near(share(&generate("cellular", 2, "1000x1000", overrides), "air", 130..880), reference, 1.5);
    }
}

#[test]
fn cellular_deposits_have_their_shares_underground() {
    let world = generate("cellular", 3, "1500x1500", &[]);
    for (block, reference, tolerance) in
        [("stone", 8.5, 0.7), ("water", 0.8, 0.08), ("gold", 0.2, 0.05), ("realgar", 0.13, 0.02)]
    {
        assert_near(share(&world, block, 170..1500), reference, tolerance);
    }
}

#[test]
fn perlin_has_the_shares_of_its_two_fields() {
    let world = generate("perlin", 4, "1500x1500", &[]);
    let of = |block| share(&world, block, 300..1500);
    assert_near(of("stone"), 4.8, 0.4);
    assert_near(of("air"), 22.0, 1.0);
    let dirt_of_the_first_field = (100.0 - of("stone") - of("air")) / 100.0;
    assert_near(of("water") / dirt_of_the_first_field, 3.5, 0.4);
    assert_near(of("gold") / dirt_of_the_first_field, 0.23, 0.06);
}

#[test]
fn perlin_has_hills_and_realgar_only_near_water() {
    let world = generate("perlin", 5, "500x500", &[]);
    let is = |x, y, block| world.block_name(TilePos::new(x, y)) == Some(block);
    let surface: Vec<i32> = (0..500).filter_map(|x| (0..500).find(|&y| is(x, y, "grass"))).collect();
    assert!(surface.iter().max().unwrap() - surface.iter().min().unwrap() > 15);
    let realgar: Vec<(i32, i32)> =
        (0..250_000).map(|tile| (tile % 500, tile / 500)).filter(|&(x, y)| is(x, y, "realgar")).collect();
    assert!(realgar.len() > 50);
    assert!(realgar.iter().all(|&(x, y)| (0..25).any(|near| is(
        x - 2 + near % 5,
        y - 2 + near / 5,
        "water"
    ))));
}

#[test]
fn rooms_has_gold_in_its_one_sanctuary_alone() {
    for seed in 0..20 {
        let world = generate("rooms", seed, "205x153", &[]);
        let report = loamfall::Report::of(&world);
        let [sanctuary] = &report.structures[..] else { panic!("{:?}", report.structures) };
        let inside =
            support::tiles(sanctuary.area).filter(|&pos| world.block_name(pos) == Some("gold")).count();
        assert_eq!(report.blocks.get("gold").copied().unwrap_or(0), inside as u64, "seed {seed}");
    }
}
