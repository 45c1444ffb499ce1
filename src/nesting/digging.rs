//! What is left to dig of a nest, and what a bite does to the ground.

use std::cmp::Reverse;

use crate::content::BlockId;
use crate::world::colony::{Colony, Progress, Purpose, Shape};
use crate::world::{Density, Grid, Rect, Tile, TilePos, World};

/// Ants leave ore, what was built, what holds back liquid or sand, and what something stands on.
pub(crate) fn can_dig(world: &World, pos: TilePos) -> bool {
    let block_at = |pos: TilePos| world.layers().blocks.get(pos).unwrap_or_default();
    let above = block_at(pos.above());
    world.blocks[block_at(pos)].bite_ticks.is_some()
        && (above == BlockId::AIR || (world.blocks[above].is_solid() && !world.blocks[above].falls))
        && pos.side_neighbours().into_iter().all(|near| world.liquid(near).fluid().is_none())
        && !world.burrows.built.contains(&pos)
}

/// How many of a tile's sides are open.
pub(crate) fn exposure(world: &World, pos: TilePos) -> usize {
    pos.side_neighbours().into_iter().filter(|&near| !world.is_solid(near)).count()
}

/// The open tiles of a chamber on which something can lie.
pub(crate) fn floor_of(world: &World, chamber: Shape) -> Vec<TilePos> {
    let is_clear = |pos: TilePos| !world.is_solid(pos) && world.liquid(pos).deep_fluid().is_none();
    chamber.tiles().filter(|&pos| is_clear(pos) && world.is_solid(pos.below())).collect()
}

/// Takes out a tile that is to be dug, and shapes the wall around it. Returns its block, unless it must stay.
pub(crate) fn dig(world: &mut World, colony: &mut Colony, pos: TilePos) -> Option<BlockId> {
    let tile = world.tile(pos).filter(|_| colony.nest.undug.remove(&pos) && can_dig(world, pos))?;
    let (around, wall) = (Rect::around(pos, 1, 1), world.blocks.burrow);
    let shapes = colony.nest.parts.iter().map(|part| part.shape);
    let near: Vec<Shape> = shapes.filter(|shape| shape.area().overlaps(around.grown(1))).collect();
    let depth = |pos: TilePos| near.iter().map(|shape| shape.distance(pos, [0.0; 2])).fold(1.0, f32::min);
    world.set_tile(pos, Tile { wall, ..Tile::default() });
    world.set_density(pos, Density::at_depth(depth(pos).min(-0.01)));
    for pos in around.positions() {
        if let Some(rim) = world.tile(pos).filter(|_| can_dig(world, pos)) {
            // Under the open sky, a wall would show behind the turf.
            let is_covered = Rect::around(pos, 1, 1).positions().all(|near| !world.is_open_air(near));
            world.set_tile(pos, Tile { wall: if is_covered { wall } else { rim.wall }, ..rim });
        }
        // What is still to be dug, or is refused, keeps its full size.
        let is_kept = world.is_solid(pos) && (colony.nest.contains(pos) || !can_dig(world, pos));
        world.wear_down(pos, Density::at_depth(if is_kept { 1.0 } else { depth(pos) }));
    }
    colony.tiles_dug = colony.tiles_dug.saturating_add(1);
    Some(tile.block)
}

/// For ants that have no bodies. False if there is nothing to dig.
pub(crate) fn dig_the_most_exposed(world: &mut World, colony: &mut Colony) -> bool {
    let faces = colony.nest.undug.iter().map(|&pos| (Reverse(exposure(world, pos)), pos));
    let best = faces.filter(|(Reverse(sides), _)| *sides > 0).min();
    best.map(|(_, pos)| dig(world, colony, pos)).is_some()
}

/// Works out anew what is to be dug and which parts are finished, since the player and falling sand change the ground too.
pub(crate) fn survey(world: &World, colony: &mut Colony) {
    let (nest, area) = (&colony.nest, colony.nest.area());
    let tiles =
        || area.intersection(world.bounds()).positions().filter_map(|pos| Some((pos, nest.index_at(pos)?)));
    // For each part: its open tiles, less its solid ones.
    let (mut openness, mut is_whole) = (vec![0; nest.parts.len()], true);
    for (pos, index) in tiles() {
        openness[index] += if world.is_solid(pos) { -1 } else { 1 };
        is_whole &= !world.is_solid(pos);
    }
    let is_way_in = |&pos: &TilePos| {
        !world.is_solid(pos)
            && (pos.distance(colony.mouth) <= 2
                || nest.chamber_at(pos) == Some(Purpose::Queen)
                || world.is_open_air(pos))
    };
    let mut open: Vec<TilePos> =
        tiles().map(|(pos, _)| pos).filter(|pos| !is_whole && is_way_in(pos)).collect();
    let (mut is_seen, mut undug) = (Grid::filled(area.width, area.height, false), Vec::new());
    while let Some(pos) = open.pop() {
        if !nest.contains(pos) || std::mem::replace(&mut is_seen[pos.offset(-area.x, -area.y)], true) {
            continue;
        }
        if can_dig(world, pos) {
            undug.push(pos);
        } else if world.is_solid(pos) || world.liquid(pos).deep_fluid().is_some() {
            continue;
        }
        open.extend(pos.side_neighbours());
    }
    let mut has_work = vec![false; nest.parts.len()];
    undug.iter().filter_map(|&pos| nest.index_at(pos)).for_each(|index| has_work[index] = true);
    for ((part, has_work), openness) in colony.nest.parts.iter_mut().zip(has_work).zip(openness) {
        part.progress = match (openness >= 0, has_work) {
            (true, _) if !has_work || part.progress == Progress::Dug => Progress::Dug,
            (_, true) => Progress::Digging,
            (_, false) => Progress::Blocked,
        };
    }
    colony.nest.undug = undug.into_iter().collect();
}
