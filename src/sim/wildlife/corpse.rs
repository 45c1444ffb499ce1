//! The dead: they lie, are eaten, and rot away.

use super::vitals::BEATS_A_DAY;
use super::{Deed, TICKS_A_BEAT, Wild};
use crate::content::Gene;
use crate::motion::{Body, Facing};
use crate::world::fauna::{AnimalId, Fate, Genes, Level, SpeciesId};

/// The smallest lasts the first of these, in days, and the largest the second.
const LASTS: [f32; 2] = [2.5, 7.5];
/// One that has been picked clean, or butchered, is gone after so many beats.
const BONES: u16 = 4;

#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct Corpse {
    pub id: AnimalId,
    pub species: SpeciesId,
    pub genes: Genes,
    /// Of the animal, in days.
    pub age: u16,
    pub body: Body,
    pub facing: Facing,
    pub meat: Level,
    pub beats_left: u16,
    /// With fewer left than this, it rots.
    pub beats_of_rot: u16,
}

impl Corpse {
    /// From 0 while it is fresh to 1.
    pub fn rot(&self) -> f32 {
        (1.0 - f32::from(self.beats_left) / f32::from(self.beats_of_rot.max(1))).max(0.0)
    }
}

/// Strikes them from their habitats' lists.
pub(super) fn lay_out_the_dead(wild: &mut Wild) {
    for me in 0..wild.beasts.len() {
        if wild.creature(me).is_alive() {
            continue;
        }
        let (beast, fauna) = (&mut wild.beasts[me], &mut *wild.fauna);
        let (creature, fate) = (&beast.creature, beast.creature.life.vitals.bane);
        beast.is_buried = true;
        let Some(animal) = fauna.habitats[usize::from(creature.home)].remove(creature.id) else { continue };
        let (meat, size) =
            (fauna.tally.bury(&animal, fate), animal.stats.genes.share(Gene::Size, &fauna.biology));
        let beats = ((LASTS[0] + (LASTS[1] - LASTS[0]) * size) * BEATS_A_DAY) as u16;
        wild.wilds.corpses.push(Corpse {
            id: animal.id,
            species: creature.nature.species,
            genes: animal.stats.genes,
            age: animal.age,
            body: *beast.body,
            facing: creature.life.legs.facing,
            meat: if fate == Fate::Player { Level::EMPTY } else { Level::of(meat) },
            beats_left: beats,
            beats_of_rot: beats / 2,
        });
        wild.tell(me, Deed::Died(fate));
    }
}

pub(super) fn rot(wild: &mut Wild) {
    let (world, is_beat) = (wild.world, wild.clock.0.is_multiple_of(TICKS_A_BEAT));
    wild.wilds.corpses.retain_mut(|corpse| {
        if is_beat || corpse.body.velocity != Default::default() {
            corpse.body.tumble(world);
        }
        let most = if corpse.meat == Level::EMPTY { BONES } else { u16::MAX };
        corpse.beats_left = corpse.beats_left.min(most).saturating_sub(is_beat.into());
        corpse.beats_left > 0
    });
}
