//! The vaults, their guardians and the beacon.

use super::enemy::Enemy;
use super::{Difficulty, Turn};
use crate::content::rules::{EnemyId, Role};
use crate::motion::{TILE, Vector};
use crate::sim::{Event, Refusal};
use crate::world::{TilePos, World};

/// A guardian wakes when the player is this near its vault, and in sight of it.
const WAKES_WITHIN: i32 = 12 * TILE;

/// Where the generator has put those of this kind of landmark.
pub(super) fn places<'a>(world: &'a World, kind: &'a str) -> impl Iterator<Item = TilePos> {
    world.landmarks.iter().filter(move |place| place.kind == kind).map(|place| place.area.centre())
}

/// The kind that guards the block at `at`, unless it has been killed.
fn guardian_of(turn: &Turn, at: TilePos) -> Option<EnemyId> {
    let found = turn.rules.enemies.iter().position(|kind| kind.guards == Some(turn.block_at(at)));
    found
        .map(EnemyId)
        .filter(|_| turn.difficulty != Difficulty::Peaceful && !turn.state.unguarded.contains(&at))
}

pub(super) fn is_guarded(turn: &Turn, at: TilePos) -> bool {
    guardian_of(turn, at).is_some()
}

pub(super) fn wake_guardians(turn: &mut Turn) {
    if !turn.is_due(30)
        || turn.state.needs.dying.is_some()
        || turn.any(|_, enemy: &Enemy| enemy.vault.is_some())
    {
        return;
    }
    // Those of the landmarks, and one that was put down by hand or in Tiled, once it is struck.
    let struck = turn
        .events
        .iter()
        .filter_map(|event| if let Event::Refused(Refusal::Guarded(at)) = event { Some(*at) } else { None });
    let is_near = |&vault: &TilePos| {
        let (place, player) = (Vector::middle_of(vault), turn.middle());
        (place - player).is_within(WAKES_WITHIN) && player.sees(place, turn.world)
    };
    let woken = places(turn.world, "vault")
        .filter(is_near)
        .chain(struck)
        .find_map(|vault| Some((vault, guardian_of(turn, vault)?)));
    if let Some((vault, kind)) = woken {
        let (body, enemy) = Enemy::new(kind, turn.rules, Vector::floor_of(vault.offset(0, -2)));
        turn.spawn(body, Enemy { vault: Some(vault), timer: 90, ..enemy });
        turn.events.push(Event::Woke(kind));
    }
}

pub(super) fn light_beacon(turn: &mut Turn, at: TilePos) -> Result<(), Refusal> {
    let items = &turn.rules.items;
    if items.with_role(Role::Core).any(|core| turn.state.inventory.count(core) == 0) {
        return Err(Refusal::LacksCores);
    }
    items.with_role(Role::Core).for_each(|core| turn.state.inventory.spend(core, 1));
    turn.set_block(at, turn.rules.fixtures.lit_beacon);
    turn.state.has_won = true;
    turn.events.push(Event::BeaconLit { at });
    Ok(())
}
