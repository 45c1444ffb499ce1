//! Crops ripen and saplings grow, wherever the player is.

use std::collections::BTreeMap;

use super::Turn;
use crate::content::rules::{Bearing, Ripening};
use crate::content::{BlockId, Content};
use crate::world::TilePos;
use crate::worldgen::Species;

/// A sapling with no room tries again after this many ticks.
const PATIENCE: u64 = 3600;

/// Where a user's file of a species is broken, the built-in one serves.
pub(super) fn species_of(content: &Content) -> BTreeMap<String, Species> {
    let read = |content: &Content, name: &String| {
        Species::parse(
            name.clone(),
            content.library.read(&format!("templates/plants/{name}")).ok()?,
            &content.blocks,
        )
        .ok()
    };
    let species = |(ripening, _): &(Ripening, u64)| {
        let Ripening::Tree(name) = ripening else { return None };
        Some((name.clone(), read(content, name).or_else(|| read(&Content::built_in(), name))?))
    };
    content.rules.gathering.crops.values().filter_map(species).collect()
}

pub(super) fn ripen(turn: &mut Turn) {
    if !turn.is_due(20) {
        return;
    }
    let (now, rules) = (turn.calendar().0, turn.rules);
    let due: Vec<(TilePos, u64)> = turn.state.crops.extract_if(.., |_, due| *due <= now).take(2).collect();
    for (at, _) in due {
        match rules.gathering.crops.get(&turn.block_at(at)) {
            Some((Ripening::Block(block), _)) => turn.set_block(at, *block),
            Some((Ripening::Tree(name), _)) if grow_tree(turn, at, name).is_none() => {
                turn.state.crops.insert(at, now.saturating_add(PATIENCE));
            }
            _ => {}
        }
    }
}

/// `None` if it has no room.
fn grow_tree(turn: &mut Turn, root: TilePos, species: &str) -> Option<()> {
    let tree = turn.species.get(species)?.grow(1.0, turn.dice("tree")).ok()?;
    let tiles =
        || tree.iter().filter(|(pos, _)| pos.y <= 0).map(|(pos, &block)| (root.offset(pos.x, pos.y), block));
    let hindered =
        tiles().filter(|&(pos, _)| turn.world.is_solid(pos) || turn.state.built_walls.contains(&pos)).count();
    (hindered * 20 <= tree.len()).then_some(())?;
    let bearing = |block: BlockId| turn.rules.gathering.of(block).bearing;
    for (pos, block) in tiles() {
        // Wood grows through a neighbour's leaves, or the trunk would have a gap.
        let gives_way = turn.block_at(pos) == BlockId::AIR
            || [block, turn.block_at(pos)].map(bearing) == [Some(Bearing::Trunk), Some(Bearing::Crown)];
        if pos == root || (gives_way && !turn.state.built_walls.contains(&pos)) {
            turn.world.set_block(pos, block);
        }
    }
    Some(())
}
