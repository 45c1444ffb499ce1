//! Eggs ripen and hatch, and the young grow.

use super::{Ant, SECOND, Swarm};
use crate::world::colony::{Item, Load, Purpose};

/// How many times as fast as others they ripen.
const IN_AN_EGG_CHAMBER: u8 = 2;
const OF_THE_FIRST_BROOD: u8 = 10;

pub(super) fn grow(swarm: &mut Swarm) {
    if swarm.clock.0 % SECOND != SECOND - 1 {
        return;
    }
    for member in &mut swarm.ants {
        member.ant.age = member.ant.age.saturating_add(1).min(Ant::GROWN);
    }
    let (colonies, mut hatched) = (&swarm.land.colonies, Vec::new());
    swarm.land.items.retain(|_, Item { at, load }| {
        let Load::Egg { colony, age, is_of_first_brood } = load else { return true };
        *age = age.saturating_add(match colonies[usize::from(colony.0)].nest.chamber_at(*at) {
            _ if *is_of_first_brood => OF_THE_FIRST_BROOD,
            Some(Purpose::Eggs) => IN_AN_EGG_CHAMBER,
            _ => 1,
        });
        hatched.extend((*age >= Ant::HATCHED).then_some((*colony, *at)));
        *age < Ant::HATCHED
    });
    for (colony, at) in hatched {
        swarm.land[colony].workers = swarm.land[colony].workers.saturating_add(1);
        if swarm.land[colony].is_awake {
            swarm.embody(colony, at, false, Ant::HATCHED);
        }
    }
}
