//! Keeps `docs/stages.md` equal to what the stages declare. `UPDATE=1 cargo test` rewrites it.

use std::fmt::Write;

use super::KINDS;

const INTRODUCTION: &str = "# Stages

Every kind of stage that a [recipe](recipes.md#recipes) can use, with its parameters. Counts and radii grow with
the map. They are given for one of 500×500, or of 4200×1200 in `land` and the stages that need it.

This page is made from the code: `UPDATE=1 cargo test reference` rewrites it.
";

#[test]
fn the_page_of_stages_is_up_to_date() {
    let mut page = String::from(INTRODUCTION);
    for kind in KINDS {
        writeln!(page, "\n## `{}`\n\n{}\n", kind.name, kind.help.trim()).unwrap();
        writeln!(page, "| Parameter | Default | Range | Meaning |\n|---|---|---|---|").unwrap();
        for spec in kind.specs {
            let range = spec.range.map_or(String::new(), |(least, most)| format!("{least} to {most}"));
            writeln!(page, "| `{}` | `{}` | {range} | {} |", spec.name, (spec.default)(), spec.help.trim())
                .unwrap();
        }
    }
    crate::testing::assert_page_is("stages.md", &page);
}
