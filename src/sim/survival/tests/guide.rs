//! Keeps `docs/crafting.md` equal to the data. `UPDATE=1 cargo test` rewrites it.

use std::fmt::Write;

use super::*;
use crate::content::rules::Station;

const INTRODUCTION: &str = "# Crafting

Every recipe of [survival](survival.md), by the station that you must stand near. This page is made from
`assets/crafting.toml` and `assets/items.toml`: `UPDATE=1 cargo test guide` rewrites it.
";

#[test]
fn the_page_of_recipes_is_up_to_date() {
    let (rules, mut page) = (Content::built_in().rules, String::from(INTRODUCTION));
    let words = |item: ItemId, count: u16| format!("{count} {}", rules.items[item].name.replace('_', " "));
    for station in Station::ALL {
        let heading =
            if station == Station::Hand { "By hand".into() } else { format!("At the {}", station.name()) };
        writeln!(page, "\n## {heading}\n\n| Makes | From | Notes |\n|---|---|---|").unwrap();
        for recipe in rules.recipes.iter().filter(|recipe| recipe.station == station) {
            let needs: Vec<String> = recipe.needs.iter().map(|&(item, count)| words(item, count)).collect();
            let notes = [rules.items[recipe.makes].role.figures(), rules.items[recipe.makes].about.clone()];
            let notes: Vec<String> = notes.into_iter().filter(|note| !note.is_empty()).collect();
            writeln!(
                page,
                "| {} | {} | {} |",
                words(recipe.makes, recipe.count).trim_start_matches("1 "),
                needs.join(", "),
                notes.join(". ")
            )
            .unwrap();
        }
    }
    crate::testing::assert_page_is("crafting.md", &page);
}
