use std::borrow::Cow;

use anyhow::Result;
use serde::Serialize;

use super::{Context, output};
use crate::save::{Listing, Summary};
use crate::world::Seed;

#[derive(Serialize)]
struct Row<'a> {
    name: &'a str,
    generator: &'a str,
    seed: &'a Seed,
    width: i32,
    height: i32,
    play_seconds: u64,
    path: Cow<'a, str>,
    bytes: u64,
}

pub(super) fn run(context: &Context) -> Result<()> {
    let listings = context.worlds.list()?;
    let mut whole: Vec<(&Listing, &Summary)> = Vec::new();
    for listing in &listings {
        match &listing.summary {
            Ok(summary) => whole.push((listing, summary)),
            Err(error) => output::tell(format_args!("warning: {error}")),
        }
    }
    whole.sort_by_key(|(_, summary)| summary.name.folded());
    if listings.is_empty() && !context.json {
        output::tell("There are no worlds yet. Make one with: loamfall new NAME");
    }

    let rows = whole.iter().map(|(listing, summary)| Row {
        name: summary.name.as_str(),
        generator: &summary.origin.generator,
        seed: &summary.origin.seed,
        width: summary.size.width(),
        height: summary.size.height(),
        play_seconds: summary.play_time.whole_seconds(),
        path: listing.file.path().to_string_lossy(),
        bytes: listing.bytes,
    });
    let cells = |(_, summary): &(&Listing, &Summary)| {
        let Summary { name, origin, size, play_time, .. } = summary;
        [
            name.to_string(),
            origin.generator.clone(),
            format!("seed {}", origin.seed),
            size.to_string(),
            format!("played {play_time}"),
        ]
    };
    output::report(context, &rows.collect::<Vec<Row>>(), || output::table(whole.iter().map(cells)))
}
