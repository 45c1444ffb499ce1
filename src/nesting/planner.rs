//! A colony's own plans: a crooked tunnel with a chamber at its end, in sound earth, as near the mouth as may be.

use rand::{Rng, RngExt};

use super::{add, can_dig, check};
use crate::world::colony::{Colony, Part, Progress, Purpose, Shape, Stock};
use crate::world::{Dice, TilePos, World};

const TRIES: usize = 120;
/// The best of so many legal plans is taken.
const CHOICES: usize = 5;
const TUNNEL_QUARTERS: i32 = 5;
/// The earth that is left between a new part and any hollow, in tiles.
const WALL: f32 = 1.7;
/// So near to where it branches off, a tunnel needs no such wall.
const JOINT: i32 = 3;
const MOST_WILD_CHAMBERS: usize = 6;

/// Nothing is planned while there is still something to dig.
pub(crate) fn plan_what_is_short(world: &World, colony: &mut Colony, stock: &Stock, dice: Dice) {
    let is_full_grown = colony.is_wild && stock.chambers.iter().sum::<usize>() >= MOST_WILD_CHAMBERS;
    if colony.plans_for_itself && colony.queen.is_some() && colony.nest.undug.is_empty() && !is_full_grown {
        stock.shortages().next().map(|purpose| plan(world, colony, purpose, &mut dice.rng()));
    }
}

/// False if it has found no place.
pub(super) fn plan(world: &World, colony: &mut Colony, purpose: Purpose, rng: &mut impl Rng) -> bool {
    let legal =
        (0..TRIES).filter_map(|_| propose(colony, rng)).filter(|shapes| is_sound(world, colony, *shapes));
    let remoteness = |[.., chamber]: &[Shape; 3]| {
        let centre = chamber.area().centre();
        3 * (centre.x - colony.mouth.x).abs() + 2 * (centre.y - colony.mouth.y).abs()
    };
    let Some(shapes) = legal.take(CHOICES).min_by_key(remoteness) else { return false };
    let purposes = [Purpose::Tunnel, Purpose::Tunnel, purpose];
    shapes.into_iter().zip(purposes).all(|(shape, purpose)| add(world, colony, shape, purpose).is_ok())
}

fn propose(colony: &Colony, rng: &mut impl Rng) -> Option<[Shape; 3]> {
    let (way, is_first) = (if rng.random() { 1 } else { -1 }, colony.nest.parts.is_empty());
    let start = if is_first { colony.mouth } else { branching_point(colony, way, rng)? };
    let (wide, high) = (rng.random_range(5..=6), 3);
    let down = if is_first { rng.random_range(9..=13) } else { rng.random_range(-2..=15) };
    let door = start.offset(way * rng.random_range(if down > 6 { 1..=8 } else { 5..=11 }), down);
    // It goes down first and levels out, so that it enters from the side.
    let bend = start.offset(
        (door.x - start.x) / 3 + rng.random_range(-2..=1) * way * i32::from(down > 4),
        down * 2 / 3 + rng.random_range(-1..=1),
    );
    let tunnel = |ends: [TilePos; 2]| Shape::Tunnel { ends, quarters: TUNNEL_QUARTERS };
    let chamber = Shape::Chamber { centre: door.offset(way * (wide - 1), 0), axes: [wide, high] };
    Some([tunnel([start, bend]), tunnel([bend, door]), chamber])
}

/// The end of a tunnel or, less often, the side of a chamber: a chain of chambers looks like one fat tunnel.
fn branching_point(colony: &Colony, way: i32, rng: &mut impl Rng) -> Option<TilePos> {
    let parts = &colony.nest.parts;
    let part = parts[rng.random_range(0..parts.len() as u32) as usize];
    (part.progress != Progress::Blocked && (part.purpose == Purpose::Tunnel || rng.random_ratio(1, 6))).then(
        || match part.shape {
            Shape::Tunnel { ends: [_, end], .. } => end,
            Shape::Chamber { centre, axes: [wide, _] } => centre.offset(way * (wide - 1), 0),
        },
    )
}

fn is_sound(world: &World, colony: &Colony, shapes: [Shape; 3]) -> bool {
    let Shape::Tunnel { ends: [start, _], .. } = shapes[0] else { return false };
    let is_earth =
        |pos: TilePos| world.bounds().contains(pos) && world.is_solid(pos) && !colony.nest.contains(pos);
    let suits = |shape: Shape, pos: TilePos| match shape.distance(pos, [0.0; 2]) {
        WALL.. => true,
        ..0.0 if world.is_solid(pos) && !can_dig(world, pos) => false,
        _ => {
            is_earth(pos)
                || (pos.distance(start) <= JOINT + i32::from(colony.nest.parts.is_empty())
                    && shape != shapes[2])
        }
    };
    let lies_in_earth = |&shape: &Shape| shape.area().grown(2).positions().all(|pos| suits(shape, pos));
    shapes.iter().rev().all(lies_in_earth) && {
        let mut parts = colony.nest.parts.clone();
        shapes.into_iter().all(|shape| {
            let is_legal = check(world, colony.mouth, &parts, shape).is_ok();
            parts.push(Part { shape, purpose: Purpose::Tunnel, progress: Progress::Digging });
            is_legal
        })
    }
}
