//! Where the player meets wildlife: blows both ways, and what a hunt yields.

use super::needs::{self, Cause};
use super::{Survival, Turn, pickups};
use crate::content::rules::{Role, Yield};
use crate::motion::{Body, Vector};
use crate::sim::wildlife::{Creature, Deed, Story, Who};
use crate::sim::{Event, Hit};
use crate::world::World;

/// A point of the player's health or damage is worth so many of an animal's.
const SCALE: f32 = 3.5;

impl Survival {
    /// How much the weapon in that slot and the armour add to the player's intimidation.
    pub(in crate::sim) fn menace(&self, slot: u8) -> u16 {
        let weapon = match self.state.inventory.bag[usize::from(slot)].map(|stack| stack.role(&self.rules)) {
            Some(Role::Sword(blow) | Role::Bow(blow)) => blow.damage,
            _ => 0,
        };
        let [armour, ..] = self.state.inventory.protection(&self.rules.items);
        3 * u16::from(weapon) + 5 * armour.clamp(0, 1000) as u16
    }
}

/// Those of this tick.
pub(super) fn suffer_bites(turn: &mut Turn) {
    let bite = turn.events.iter().find_map(|event| match *event {
        Event::Wild(Story {
            species,
            at,
            deed: Deed::Struck { victim: Who::Player, damage, poisons },
            ..
        }) => Some((species, at, f32::from(damage) * if poisons { 1.3 } else { 1.0 })),
        _ => None,
    });
    if let Some((species, from, damage)) = bite {
        needs::strike(turn, (damage / SCALE) as u8, Cause::Animal(species), from);
    }
}

/// Thorns prick the hand.
pub(super) fn strike_by_hand(
    turn: &mut Turn,
    damage: u16,
    from: Vector,
    is_hit: impl Fn(&World, &Body) -> bool,
) {
    let struck = strike(turn, damage, from, usize::MAX, is_hit);
    if let Some((body, creature)) = struck.iter().find(|(_, creature)| creature.nature.stats.thorns > 0.0) {
        let prick = (creature.nature.stats.thorns / SCALE).ceil() as u8;
        needs::strike(turn, prick, Cause::Animal(creature.nature.species), body.middle());
    }
}

pub(super) fn strike_all(turn: &mut Turn, damage: u16, from: Vector, is_hit: impl Fn(&World, &Body) -> bool) {
    strike(turn, damage, from, usize::MAX, is_hit);
}

/// True if there was one to hit.
pub(super) fn strike_first(
    turn: &mut Turn,
    damage: u16,
    from: Vector,
    is_hit: impl Fn(&World, &Body) -> bool,
) -> bool {
    !strike(turn, damage, from, 1, is_hit).is_empty()
}

/// Returns those that were hit, as they are afterwards.
fn strike(
    turn: &mut Turn,
    damage: u16,
    from: Vector,
    most: usize,
    is_hit: impl Fn(&World, &Body) -> bool,
) -> Vec<(Body, Creature)> {
    let all = turn.entities.query_mut::<(&mut Body, &mut Creature)>().into_iter();
    let mut hit: Vec<_> = all
        .filter(|(body, creature)| creature.is_alive() && is_hit(turn.world, &creature.outline(body)))
        .collect();
    hit.sort_by_key(|(_, creature)| creature.id);
    let (damage, mut struck) = (f32::from(damage), Vec::new());
    for (body, creature) in hit.into_iter().take(most) {
        let wound = creature.suffer(body, (damage * SCALE, damage * SCALE / 2.0), Who::Player, from);
        turn.events.push(Event::Struck {
            at: body.middle(),
            damage: (wound / SCALE).ceil() as u16,
            hit: Hit::Enemy,
        });
        struck.push((*body, creature.clone()));
    }
    for (body, Creature { nature, .. }) in struck.iter().filter(|(_, creature)| !creature.is_alive()) {
        let share = |(name, mean): (&str, f32)| {
            Some((turn.rules.items.find(name).ok()?, f64::from(mean * nature.growth)))
        };
        let spoils: Yield = nature.stats.spoils().filter_map(share).collect();
        pickups::drop_yield(turn, body.feet_tile(), &spoils, 1);
    }
    struck
}
