//! Where a new player starts. It is chosen after the last stage and tried with the real body.

use crate::content::BlockId;
use crate::motion::{Stance, Steering, Walker};
use crate::world::{Rect, Tile, TilePos, World};

/// How many columns on either side of the middle are tried.
const SEARCH_REACH: i32 = 120;
/// A place is no pit if a run gets this far from it.
const ESCAPE_DISTANCE: i32 = 8;
const ESCAPE_TICKS: u32 = 180;

/// Changes the world only if it has no safe place of its own near the column `middle`.
pub(crate) fn choose(world: &mut World, middle: i32) -> TilePos {
    let columns = (0..=SEARCH_REACH).flat_map(|away| [middle + away, middle - away - 1]);
    let mut safe =
        columns.filter_map(|x| world.surface_at(x)).filter(|&feet| is_safe(world, feet)).peekable();
    let nearest = safe.peek().copied();
    let is_under_the_sky =
        |feet: &TilePos| (0..feet.y).all(|y| world.layers().blocks[TilePos::new(feet.x, y)] == BlockId::AIR);
    let found = safe.find(is_under_the_sky).or(nearest);
    found.unwrap_or_else(|| clear_a_place(world, middle))
}

fn is_safe(world: &World, feet: TilePos) -> bool {
    let is_clear = |pos: TilePos| world.tile(pos).is_some_and(|tile| tile.shown_block() == BlockId::AIR);
    let has_wall = world.tile(feet).is_some_and(|tile| tile.wall != BlockId::AIR);
    let outside_structures =
        !has_wall || !world.landmarks.iter().any(|place| place.built && place.area.contains(feet));
    Rect::new(feet.x - 1, feet.y - 2, 3, 3).positions().all(is_clear)
        && (-1..=1).all(|dx| world.is_solid(feet.offset(dx, 1)))
        && outside_structures
        && [true, false].into_iter().all(|right| can_run_away(world, feet, right))
}

/// Runs one way, jumping whenever something is in the way.
fn can_run_away(world: &World, feet: TilePos, right: bool) -> bool {
    let mut walker = Walker::standing_on(feet);
    let mut steering = Steering { right, left: !right, ..Steering::default() };
    for _ in 0..ESCAPE_TICKS {
        walker.step(world, steering);
        let now = walker.body.feet_tile();
        if walker.body.touches_harm(world) || now.y - feet.y > ESCAPE_DISTANCE {
            return false;
        }
        if (now.x - feet.x).abs() >= ESCAPE_DISTANCE {
            return true;
        }
        let is_stuck = walker.body.velocity.x == 0 && walker.stance != Stance::Airborne && !steering.jump;
        steering.jump = is_stuck || walker.body.velocity.y < 0;
    }
    false
}

/// A level, dry hollow with a floor, as near the horizon as the map allows.
fn clear_a_place(world: &mut World, x: i32) -> TilePos {
    const HEADROOM: i32 = 5;
    let horizon = world.horizon[x as usize];
    let has_ground = horizon < world.bounds().bottom();
    let feet = TilePos::new(x, if has_ground { (horizon - 1).max(HEADROOM) } else { HEADROOM });
    let feet = Rect::spanning(x..x + 1, 0..world.bounds().bottom() - 1).nearest(feet);
    let reach = ESCAPE_DISTANCE + 1;
    let hollow = Rect::spanning(x - reach..x + reach + 1, feet.y + 1 - HEADROOM..feet.y + 1);
    for pos in hollow.grown(1).positions() {
        let Some(tile) = world.tile(pos) else { continue };
        if hollow.contains(pos) {
            world.set_tile(pos, Tile { wall: tile.wall, ..Tile::default() });
        } else if tile.liquid.fluid().is_some() || (pos.y > feet.y && !world.is_solid(pos)) {
            world.set_block(pos, BlockId::DIRT);
        }
    }
    feet
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scene(rows: &[&str]) -> World {
        let sky = format!("{} ", ".".repeat(rows[0].len())).repeat(6);
        let mut world = World::sketch(&format!("{sky}{}", rows.join(" ")));
        world.horizon.fill(12);
        world
    }

    #[test]
    fn a_pit_in_the_middle_is_passed_over() {
        let bank = "#".repeat(20);
        let pit = format!("{bank}.....{bank}");
        let mut world = scene(&[&pit, &pit, &pit, &pit, &pit, &pit, &"#".repeat(45)]);
        let before = world.drawing();
        assert_eq!(choose(&mut world, 22).y, 5);
        assert_eq!(world.drawing(), before);
    }

    #[test]
    fn a_sea_of_magma_gets_a_dry_place() {
        let mut world = scene(&["!".repeat(40).as_str(); 12]);
        let feet = choose(&mut world, 20);
        assert!(is_safe(&world, feet), "{}", world.drawing());
    }
}
