//! Making things from other things.

use std::collections::BTreeSet;

use super::{Stack, Turn, pickups};
use crate::content::rules::{RecipeId, Rules, Station};
use crate::sim::{Event, Refusal};
use crate::world::{Rect, TilePos, World};

/// The hand is always among them.
pub(crate) fn stations_near(world: &World, rules: &Rules, feet: TilePos) -> BTreeSet<Station> {
    let near = Rect::around(feet, 6, 4)
        .positions()
        .filter_map(|pos| rules.fixtures.station_of(world.tile(pos)?.block));
    near.chain([Station::Hand]).collect()
}

pub(super) fn craft(turn: &mut Turn, id: RecipeId) -> Result<(), Refusal> {
    let recipe = turn.rules.recipes.get(id.0).ok_or(Refusal::LacksItems)?;
    if !stations_near(turn.world, turn.rules, turn.walker.body.feet_tile()).contains(&recipe.station) {
        return Err(Refusal::LacksStation(recipe.station));
    } else if recipe.needs.iter().any(|&(item, count)| turn.state.inventory.count(item) < count.into()) {
        return Err(Refusal::LacksItems);
    }
    recipe.needs.iter().for_each(|&(item, count)| turn.state.inventory.spend(item, count));
    turn.events.push(Event::Crafted);
    pickups::give(turn, Stack::of(recipe.makes, recipe.count));
    turn.state.inventory.promote(recipe.makes, &turn.rules.items);
    Ok(())
}
