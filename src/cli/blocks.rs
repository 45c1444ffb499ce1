use anyhow::Result;
use serde::Serialize;

use super::{Context, output};
use crate::content::Substance;

#[derive(Serialize)]
struct Row<'a> {
    id: u8,
    name: &'a str,
    colour: String,
    solid: bool,
    platform: bool,
    climbable: bool,
    liquid: bool,
    harmful: bool,
}

pub(super) fn run(context: &Context) -> Result<()> {
    let rows = context.content.blocks.iter().map(|(id, block)| Row {
        id: id.0,
        name: &block.name,
        colour: block.colour.to_string(),
        solid: block.is_solid(),
        platform: block.substance == Substance::Platform,
        climbable: block.substance == Substance::Ladder,
        liquid: block.substance == Substance::Liquid,
        harmful: block.harmful,
    });
    let rows: Vec<Row> = rows.collect();
    output::report(context, &rows, || output::table(rows.iter().map(Row::cells)))
}

impl Row<'_> {
    fn cells(&self) -> [String; 4] {
        let traits = [
            (self.solid, "solid"),
            (self.platform, "platform"),
            (self.climbable, "climbable"),
            (self.liquid, "liquid"),
            (self.harmful, "harmful"),
        ];
        let traits: Vec<&str> = traits.into_iter().filter_map(|(has, name)| has.then_some(name)).collect();
        [self.id.to_string(), self.name.into(), self.colour.clone(), traits.join(", ")]
    }
}
