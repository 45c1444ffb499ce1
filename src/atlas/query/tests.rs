use proptest::prelude::*;

use super::*;
use crate::content::Content;
use crate::world::{Landmark, Rect, TilePos, World};

fn parsed(text: &str) -> Result<Query, QueryError> {
    let kinds = ["dungeon", "lake", "temple"].map(String::from);
    Query::parse(text, &Vocabulary::new(&Content::built_in().blocks, kinds))
}

/// Three tiles of stone, two dungeons with three rooms between them, and a lake.
fn report() -> Report {
    let mut world = World::sketch("@.. ###");
    let dungeon = |x, rooms| Landmark {
        entrance: Some(TilePos::new(x, 40)),
        rooms: vec![Rect::default(); rooms],
        ..Landmark::structure("dungeon", Rect::new(0, 0, 99, 99))
    };
    world.landmarks = vec![dungeon(90, 1), dungeon(30, 2), Landmark::feature("lake", Rect::new(7, -5, 9, 9))];
    Report::of(&world)
}

#[test]
fn figures_are_read_from_the_report() {
    let query = parsed(
        "blocks.stone = 3 and blocks.Gold-Ore < 1 and count(dungeon) > count(lake) and rooms(dungeon) >= 3 \
         and distance(dungeon) <= 50 and distance(lake) != 0 and distance(temple) > 1_000 and blocks.stone > spawn.x",
    );
    assert_eq!(
        query.unwrap().judge(&report()),
        Some(vec![3.0, 0.0, 2.0, 1.0, 3.0, 50.0, 7.0, f64::INFINITY, 0.0])
    );
}

#[test]
fn not_binds_tightest_and_or_loosest() {
    for (text, holds) in [
        ("T or F and F", true),
        ("(T or F) and F", false),
        ("not F and F", false),
        ("not (F and F)", true),
        ("NOT T OR T", true),
        ("!!T && (F || T)", true),
    ] {
        let text = text.replace("NOT", "Not").replace('T', "1<2").replace('F', "1>2");
        assert_eq!(parsed(&text).unwrap().judge(&report()).is_some(), holds, "{text}");
    }
}

#[test]
fn a_mistake_is_marked_and_a_fix_is_offered() {
    for (text, marked, fix) in [
        ("blocks.rubby > 4", "rubby", "did you mean `ruby`?"),
        ("block.ruby > 4", "block", "did you mean `blocks`?"),
        ("ruby > 4", "ruby", "did you mean `blocks.ruby`?"),
        ("blocks.dungeon > 4", "dungeon", "did you mean `count(dungeon)`?"),
        ("count(dungen) > 4", "dungen", "did you mean `dungeon`?"),
        ("count.dungeon > 4", ".", "as in `count(dungeon)`"),
        ("count(dungeon > 4", ">", "expected `)`"),
        ("biomes.jungle and 1 < 2", "and", "expected a comparison"),
        ("1 < 2 adn 1 < 2", "adn", "did you mean `and`?"),
        ("1 < 2 & 1 < 2", "&", "did you mean `and`?"),
        ("1 < 2 < 3", "<", "expected `and` or `or`"),
        ("1 < 2,500", "2,500", "not a number"),
        ("(1 < 2 or (2 < 3)", "(", "not closed"),
        ("1 < 2)", ")", "closes no"),
        ("1 <", "", "expected a number"),
    ] {
        let error = parsed(text).err().unwrap();
        assert!(text[error.place.clone()] == *marked && error.message.contains(fix), "{error}");
    }
    assert_eq!(
        parsed("1 ≤\n2 or biomes.dessert > 0").err().unwrap().to_string(),
        "column 17: unknown biome `dessert`; did you mean `desert`?\n  1 ≤ 2 or biomes.dessert > 0\n                  ^^^^^^^"
    );
}

#[test]
fn length_and_depth_are_limited() {
    let nested = |depth| format!("{}1 < 2{}", "(".repeat(depth), ")".repeat(depth));
    assert!(parsed(&nested(32)).is_ok() && parsed(&format!("{:4096}", "1 < 2")).is_ok());
    for (text, limit) in
        [(nested(33), "32 deep"), ("not ".repeat(999), "32 deep"), (nested(9999), "4096 characters")]
    {
        let error = parsed(&text).err().unwrap().to_string();
        assert!(error.contains(limit) && error.len() < 300, "{error}");
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(300))]

    #[test]
    fn any_text_is_a_query_or_has_a_marked_mistake(text in r"(blocks|\.|ruby|count|\(|\)|not|and|<|=|1|-| |é|\PC){0,12}") {
        if let Err(error) = parsed(&text) {
            prop_assert!(error.to_string().ends_with('^'));
        }
    }
}
