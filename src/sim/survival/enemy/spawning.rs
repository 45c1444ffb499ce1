//! Enemies appear by biome and depth: out of sight, in the dark, and never before a wall that the player has built.

use std::collections::BTreeSet;

use rand::{Rng, RngExt};

use super::Enemy;
use crate::content::Weighted;
use crate::content::rules::{EnemyId, EnemyKind, Gait, Haunt};
use crate::motion::{Body, TILE, Vector};
use crate::sim::survival::surroundings::open_within;
use crate::sim::survival::{Difficulty, Turn};
use crate::sim::{Almanac, Event, Input};
use crate::world::{Fluid, LightMap, Rect, TilePos};

/// The breadth of the ring around the view in which they do.
const RING: i32 = 14;
const TICKS_BETWEEN_TRIES: u64 = 40;
const BRIGHTEST: f32 = 0.3;

pub(in crate::sim::survival) fn appear(turn: &mut Turn, input: &Input) {
    let (most, chance) = match turn.difficulty {
        Difficulty::Peaceful => return,
        Difficulty::Normal => (5, 0.07),
        Difficulty::Hard => (9, 0.15),
    };
    turn.events.extend(Almanac::sun_begins_to_set(turn.calendar()).then_some(Event::SunSets));
    if !turn.is_due(TICKS_BETWEEN_TRIES) {
        return;
    }
    let (mut rng, here) = (turn.dice("enemies").rng(), turn.middle().tile());
    let sight = input.sight_around(here);
    let ring = sight.grown(RING);
    // Those that have been left behind, or find no way into view, make room for others.
    turn.each(|_, body, enemy: &mut Enemy| {
        let at = body.middle().tile();
        enemy.vault.is_some()
            || sight.contains(at)
            || (ring.grown(RING).contains(at) && !rng.random_ratio(1, 30))
    });
    let count = turn.entities.query_mut::<&Enemy>().into_iter().count();
    if count >= most || !rng.random_bool(chance) || turn.any(|_, enemy: &Enemy| enemy.vault.is_some()) {
        return;
    }
    let open: BTreeSet<TilePos> = open_within(turn, ring).into_iter().collect();
    // None appears in a cave that has no way to the player. The open air always has, though the player is walled in.
    let has_way = |pos: &TilePos| {
        open.contains(pos)
            || turn.world.is_solid(*pos)
            || (turn.world.is_outdoors(*pos) && !turn.world.is_underground(here))
    };
    let found = (0..30).find_map(|_| {
        let near = Some(TilePos::new(rng.random_range(ring.columns()), rng.random_range(ring.rows())))
            .filter(has_way)?;
        propose(turn, near, &mut rng)
            .filter(|(body, _)| !sight.overlaps(body.tiles()) && is_lonely(turn, body))
    });
    if let Some((body, enemy)) = found.filter(|(body, _)| is_dark(turn, body.middle().tile())) {
        turn.spawn(body, enemy);
    }
}

/// One of the kinds that live `near` there, on the floor, the ceiling or whatever else it needs.
fn propose(turn: &Turn, near: TilePos, rng: &mut impl Rng) -> Option<(Body, Enemy)> {
    let world = &*turn.world;
    let (tile, depth) = (world.tile(near)?, f64::from(near.y) / f64::from(world.size().height()));
    let is_sunlit = |pos: TilePos| world.is_outdoors(pos) && !turn.is_night();
    let lives_here = |kind: &EnemyKind| {
        let has_medium = match kind.gait {
            Gait::Guardian => false,
            Gait::Burrower => world.is_solid(near) && !is_sunlit(turn.middle().tile()),
            Gait::Swimmer => tile.liquid.deep_fluid() == Some(Fluid::Water),
            _ => !world.is_solid(near) && tile.liquid.fluid().is_none(),
        };
        let shunned = if world.is_underground(near) { Haunt::Surface } else { Haunt::Underground };
        has_medium
            && kind.haunt != shunned
            && depth >= kind.below
            && (kind.biomes.is_empty() || kind.biomes.contains(&world.biomes.at(near)))
    };
    let kinds = turn.rules.enemies.iter().enumerate().filter(|(_, kind)| lives_here(kind));
    let id = *Weighted::new(kinds.map(|(index, kind)| (EnemyId(index), kind.weight)))?.pick(rng.random());
    let (kind, (mut body, enemy)) =
        (&turn.rules.enemies[id.0], Enemy::new(id, turn.rules, Vector::floor_of(near)));
    let search = 40 * TILE;
    let is_placed = match kind.gait {
        // Rock is everywhere, so a burrower's weight is its chance too.
        Gait::Burrower => rng.random::<f64>() < kind.weight / 10.0,
        _ if !body.fits(world) => false,
        Gait::Flier | Gait::Swimmer => true,
        Gait::Ambusher => body.sink(world, -search, true),
        _ => body.sink(world, search, false) && body.immersed_in(world).is_none(),
    };
    is_placed.then_some((body, enemy))
}

fn is_lonely(turn: &Turn, body: &Body) -> bool {
    body.tiles()
        .positions()
        .all(|pos| turn.world.bounds().contains(pos) && !turn.state.built_walls.contains(&pos))
}

fn is_dark(turn: &Turn, at: TilePos) -> bool {
    let mut light = LightMap::default();
    light.update(
        turn.world,
        Rect::around(at, 0, 0),
        [if turn.is_night() { 0.0 } else { 1.0 }; 3],
        &[],
        |_| 1.0,
    );
    light.at(at).into_iter().all(|channel| channel < BRIGHTEST)
}
