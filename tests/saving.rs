//! What is saved comes back, and what is damaged is refused.

mod support;

use std::collections::BTreeSet;

use loamfall::{Content, FormatError, Game, Input, Report, TilePos, load, save};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use support::generate;

/// Steering bits, a slot, a tile near the player, and how many ticks that lasts.
type Step = (u8, u8, i32, i32, u8);

fn steps() -> impl Strategy<Value = Vec<Step>> {
    prop::collection::vec((any::<u8>(), 0..10_u8, -6..6, -6..6, 1..12_u8), 0..40)
}

fn play(game: &mut Game, steps: &[Step]) {
    for &(bits, slot, dx, dy, ticks) in steps {
        let (bit, mut input) = (|index: u8| bits >> index & 1 == 1, Input::default());
        (input.left, input.right, input.up, input.down, input.jump) =
            (bit(0), bit(1), bit(2), bit(3), bit(4));
        (input.select, input.toggle_flight) = (Some(slot), bits >= 250);
        *(if bit(5) { &mut input.mine } else { &mut input.place }) =
            Some(game.player_position().offset(dx, dy));
        (0..ticks).for_each(|_| game.tick(&input));
    }
}

fn small_file() -> Vec<u8> {
    save(&Game::new(generate("rooms", 1, "100x100", &[])))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn saving_and_loading_changes_nothing_now_or_later(
        generator in prop::sample::select(&["rooms", "cellular", "perlin", "random"]),
        (seed, width, height) in (any::<i64>(), 100..300, 100..300),
        (before, after) in (steps(), steps()),
    ) {
        let mut game = Game::new(generate(generator, seed, &format!("{width}x{height}"), &[]));
        play(&mut game, &before);
        let mut reopened = load(&Content::built_in(), &save(&game)).unwrap();
        prop_assert_eq!(Report::of(reopened.world()), Report::of(game.world()));
        prop_assert!(save(&reopened) == save(&game));
        play(&mut game, &after);
        play(&mut reopened, &after);
        prop_assert_eq!(reopened.state_hash(), game.state_hash());
    }

    #[test]
    fn several_flipped_bits_give_an_error_or_the_right_world(flips in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..6)) {
        let (content, whole) = (Content::built_in(), small_file());
        let mut bytes = whole.clone();
        flips.iter().for_each(|(place, bit)| bytes[place.index(whole.len())] ^= 1 << (bit % 8));
        prop_assert!(load(&content, &bytes).ok().is_none_or(|game| save(&game) == whole));
    }
}

#[test]
fn a_file_cut_at_any_length_is_refused() {
    let (content, bytes) = (Content::built_in(), small_file());
    for length in 0..bytes.len() {
        assert_eq!(load(&content, &bytes[..length]).unwrap_err(), FormatError::CutShort, "{length}");
    }
}

#[test]
fn any_one_flipped_bit_is_refused() {
    let (content, mut bytes) = (Content::built_in(), small_file());
    assert!(bytes.len() * 8 >= 10_000);
    for bit in 0..bytes.len() * 8 {
        bytes[bit / 8] ^= 1 << (bit % 8);
        assert!(load(&content, &bytes).is_err(), "bit {bit}");
        bytes[bit / 8] ^= 1 << (bit % 8);
    }
}

#[test]
fn a_classic_world_of_a_million_tiles_takes_under_100_kb() {
    for seed in 0..3 {
        let game = Game::new(generate("classic", seed, "1000x1000", &[]));
        let bytes = save(&game);
        assert!(bytes.len() < 100_000, "{} bytes", bytes.len());
        assert_eq!(Report::of(load(&Content::built_in(), &bytes).unwrap().world()), Report::of(game.world()));
    }
}

#[test]
fn a_world_of_format_1_opens_whole() {
    let mut game =
        load(&Content::built_in(), &std::fs::read(support::fixture("format-1.world")).unwrap()).unwrap();
    let report = Report::of(game.world());
    assert_eq!(
        [&report.name, &report.seed.to_string(), &report.hash],
        ["Étang 1", "fixture", "053831e1020e9d15"]
    );
    assert_eq!((report.structures.len(), report.features.len(), report.biomes["jade"]), (32, 7, 6048));
    assert_eq!(
        (game.ticks(), game.player_position(), report.spawn),
        (30, TilePos::new(255, 139), TilePos::new(252, 139))
    );
    assert_eq!(game.world().block_name(TilePos::new(252, 142)), Some("air"));

    (0..6).for_each(|_| game.tick(&Input::default()));
    assert_ne!(Report::of(game.world()).hash, report.hash, "water was saved as it fell");
}

#[test]
fn a_world_of_format_1_with_survival_wildlife_and_ants_opens_whole() {
    let home = support::Home::new();
    home.write("old.world", std::fs::read(support::fixture("format-1-lived-in.world")).unwrap());
    let (report, now) = (home.json("info old.world"), home.json("simulate old.world --seconds 0"));
    assert_eq!([&report["hash"], &report["species"][0]["name"]], ["962770ae1727b08e", "Thotate Kiatha"]);
    assert_eq!([&now["player"]["health"], &now["player"]["deaths"]], [24, 1]);
    assert_eq!([&now["wildlife"]["population"], &now["wildlife"]["species"]], [136, 7]);
    let colony = &now["colonies"][1];
    assert_eq!([&colony["workers"], &colony["food"], &colony["tiles_dug"]], [39, 30, 333]);
    home.succeed("simulate old.world --seconds 5 --save");
}

#[test]
fn a_challenge_of_format_1_opens_in_mid_attempt_and_can_still_be_won() {
    let home = support::Home::new();
    home.write("old.world", std::fs::read(support::fixture("format-1-challenge.world")).unwrap());
    let attempt = &home.json("simulate old.world --seconds 0")["challenge"];
    assert_eq!([&attempt["ticks"], &attempt["lives"], &attempt["treasure"]], [359, 3, 4]);
    assert_eq!(home.json("info old.world")["hash"], "b3119ccf688dc06f");
    home.succeed("solve old.world -o run.txt");
    assert_eq!(home.json("simulate old.world --seconds 60 --inputs run.txt")["won"], true);
}

#[test]
fn the_fixtures_hold_every_section_that_the_manual_lists() {
    let rows = include_str!("../docs/file-format.md")
        .lines()
        .filter_map(|line| line.strip_prefix("| `")?.split_once("` |"));
    let listed: BTreeSet<String> =
        rows.filter(|(tag, _)| tag.len() == 4).map(|(tag, _)| tag.into()).collect();
    let mut held = BTreeSet::new();
    for name in ["format-1-lived-in.world", "format-1-challenge.world"] {
        let bytes = std::fs::read(support::fixture(name)).unwrap();
        let mut rest = &bytes[12..];
        while !rest.is_empty() {
            held.insert(String::from_utf8(rest[..4].into()).unwrap());
            rest = &rest[12 + u32::from_le_bytes(rest[4..8].try_into().unwrap()) as usize..];
        }
    }
    assert_eq!(held, listed);
}
