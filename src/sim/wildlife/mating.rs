//! A content male courts the nearest of his kin who is in heat, and her young are born beside her.

use super::{Creature, Deed, Life, State, Wild, moving};
use crate::ecology::litter_for;

const MATING_THOUGHTS: u16 = 20;

fn is_willing(wild: &Wild, her: usize) -> bool {
    let creature = wild.creature(her);
    creature.nature.is_in_heat
        && !matches!(creature.state(), State::Sleep | State::Mate)
        && creature.life.brain.foe.is_none()
        && creature.life.vitals.is_content()
        && litter_for(creature.life.vitals.energy, &wild.fauna.biology) > 0
        && wild.fauna.habitats[usize::from(creature.home)].room() > 0
}

pub(super) fn seek_mate(wild: &mut Wild, me: usize) -> bool {
    let nature = &wild.creature(me).nature;
    if nature.is_female || !nature.is_adult {
        return false;
    }
    let Some(her) =
        wild.kin(me).filter(|&her| is_willing(wild, her)).min_by_key(|&her| wild.distance(me, her))
    else {
        return false;
    };
    wild.creature_mut(me).life.brain.mate = Some(wild.creature(her).id);
    moving::set_out(wild, me, State::GoToMate, wild.feet(her), 1)
}

fn partner(wild: &Wild, me: usize) -> Option<usize> {
    wild.creature(me).life.brain.mate.and_then(|id| wild.find(id))
}

/// False if she is gone or will not have him.
pub(super) fn court(wild: &mut Wild, me: usize) -> bool {
    let Some(her) = partner(wild, me).filter(|&her| is_willing(wild, her)) else { return false };
    if wild.distance(me, her) > 2 || !wild.creature(her).life.legs.is_steady() {
        return !wild.creature(me).life.legs.route.is_empty();
    }
    for (one, other) in [(me, her), (her, me)] {
        wild.enter(one, State::Mate);
        let (id, way) = (wild.creature(other).id, wild.feet(other).x - wild.feet(one).x);
        let life = &mut wild.creature_mut(one).life;
        life.brain.mate = Some(id);
        life.legs.face(way);
    }
    true
}

/// False once it is over, or broken off.
pub(super) fn mate(wild: &mut Wild, me: usize) -> bool {
    let Some(other) = partner(wild, me).filter(|&other| wild.creature(other).state() == State::Mate) else {
        return false;
    };
    let own = wild.creature(me);
    let is_over = own.nature.is_female && own.life.brain.thoughts >= MATING_THOUGHTS;
    if is_over {
        give_birth(wild, me, other);
    }
    !is_over
}

fn give_birth(wild: &mut Wild, me: usize, father: usize) -> Option<()> {
    let (father, mut rng) = (wild.animal_mut(father)?.chromosome, wild.dice_for(me).rng());
    let Creature { id, home, life: Life { vitals, .. }, .. } = *wild.creature(me);
    let (feet, fauna) = (wild.feet(me), &mut *wild.fauna);
    let habitat = &mut fauna.habitats[usize::from(home)];
    let ((herd, place), room) = (habitat.find(id)?, habitat.room());
    let herd = &mut habitat.herds[herd];
    (herd.animals[place].energy, herd.animals[place].at) = (vitals.energy, feet);
    let mut litter = Vec::new();
    for _ in 0..litter_for(vitals.energy, &fauna.biology).min(room) {
        let mut young = herd.animals[place].bear(
            &father,
            fauna.next_id.take_next(),
            (&fauna.biology, fauna.plan.reroll),
            &mut rng,
        );
        young.is_abroad = true;
        litter.push(Creature::new(home, herd.species, &young, Life::rested(young.energy)));
        herd.animals.push(young);
        fauna.tally.births = fauna.tally.births.saturating_add(1);
    }
    let mother = &mut wild.beasts[me].creature;
    (mother.life.vitals.energy, mother.nature.is_in_heat) =
        (herd.animals[place].energy, herd.animals[place].is_in_heat());
    for young in litter {
        wild.tell(me, Deed::Bore { young: young.id });
        wild.newborn.push((young.build().body_on(feet), young));
    }
    Some(())
}
