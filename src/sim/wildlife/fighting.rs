//! Hunting, standing up to an attacker as a pack, and running away.

use super::vitals::Want;
use super::{Creature, Deed, State, Topic, Who, Wild, moving, senses};
use crate::content::Gene;
use crate::motion::{Body, Manner, TILE, Vector, tiles_a_second};
use crate::world::fauna::{Fate, Level};

/// In thoughts: how long a fright, a grudge and a chase last.
const FRIGHT: u8 = 8;
const GRUDGE: u8 = 30;
const CHASE: u8 = 30;
/// The thoughts from one hunt to the next: four hours of the game, or fewer for one that is starving.
pub(super) const WINDED: u16 = 800;
const STARVING_WINDED: u16 = 100;
/// A blow lands at the second of so many thoughts.
const THOUGHTS_A_BLOW: u16 = 3;
const REACH: i32 = TILE * 3 / 2;
/// Only so hungry a hunter tries the player.
const RAVENOUS: Level = Level::of(30.0);

impl Creature {
    /// A blow that comes `from` somewhere. Returns the harm done, in points of health.
    pub(crate) fn suffer(
        &mut self,
        body: &mut Body,
        (damage, perforation): (f32, f32),
        by: Who,
        from: Vector,
    ) -> f32 {
        let wound = self.nature.stats.wound_from(self.nature.growth, damage, perforation);
        let bane = if by == Who::Player { Fate::Player } else { Fate::Predation };
        self.life.vitals.harm(self.percent_of_health(wound), bane);
        (self.life.brain.foe, self.life.brain.is_provoked) = (Some((by, GRUDGE)), true);
        let away = if from.x < body.feet.x { 1 } else { -1 };
        body.velocity = Vector { x: away * tiles_a_second(4.0), y: tiles_a_second(-7.0) };
        let legs = &mut self.life.legs;
        (legs.is_grounded, legs.manner) = (false, Manner::Walk);
        legs.stop();
        wound
    }

    fn is_fit_to_fight(&self) -> bool {
        let aggressiveness = f32::from(self.nature.stats.genes[Gene::Aggressiveness]);
        self.life.vitals.health.points() >= (25.0 - 2.0 * aggressiveness).max(10.0)
    }
}

/// True if it fights or flees.
pub(super) fn face_danger(wild: &mut Wild, me: usize) -> bool {
    update_foe(wild, me);
    let brain = wild.creature(me).life.brain;
    let Some((foe, body)) = brain.foe.and_then(|(foe, _)| Some((foe, wild.body_of(foe)?))) else {
        return false;
    };
    let is_hunting = !brain.is_provoked && matches!(brain.state, State::Chase | State::Attack);
    let fights = is_hunting || (brain.is_provoked && outmatches(wild, me, foe));
    if fights && close_in(wild, me, foe, &body) {
        return true;
    }
    if is_hunting {
        wild.creature_mut(me).life.brain.foe = None;
        return false;
    }
    // One that is cornered turns on its attacker.
    if !(brain.is_provoked && brain.state == State::Attack && is_in_reach(wild, me, &body))
        && flee(wild, me, &body)
    {
        return true;
    }
    if brain.is_provoked && is_in_reach(wild, me, &body) && can_hurt(wild, foe) {
        attack(wild, me, foe, &body);
    }
    true
}

/// Its old foe fades from its mind, and a new one may come: a threat, or the attacker of one of its kin.
fn update_foe(wild: &mut Wild, me: usize) {
    let mut brain = wild.creature(me).life.brain;
    let is_chasing = matches!(brain.state, State::Chase | State::Attack);
    let is_near = |foe: Who| {
        wild.body_of(foe)
            .is_some_and(|body| body.feet_tile().distance(wild.feet(me)) as f32 <= 1.5 * wild.sight(me))
    };
    brain.foe =
        brain.foe.and_then(|(foe, left)| Some((foe, left.checked_sub(1)?))).filter(|&(foe, _)| is_near(foe));
    brain.is_provoked &= brain.foe.is_some();
    if !brain.is_provoked
        && let Some(attacker) = attacker_of_kin(wild, me)
    {
        (brain.foe, brain.is_provoked) = (Some((attacker, GRUDGE / 2)), true);
    } else if !brain.is_provoked
        && !is_chasing
        && let Some(threat) = senses::threat(wild, me)
    {
        brain.foe = Some((threat, FRIGHT));
    }
    wild.creature_mut(me).life.brain = brain;
}

fn attacker_of_kin(wild: &Wild, me: usize) -> Option<Who> {
    let is_stranger = |foe: &Who| match *foe {
        Who::Player => true,
        Who::Animal(id) => wild.find(id).is_some_and(|other| !wild.are_kin(me, other)),
    };
    let attacker_of = |other: usize| {
        let brain = &wild.creature(other).life.brain;
        let is_fresh = |&(_, left): &(Who, u8)| brain.is_provoked && left > GRUDGE - 3;
        brain
            .foe
            .filter(is_fresh)
            .map(|(foe, _)| foe)
            .filter(|foe| wild.are_kin(me, other) && is_stranger(foe))
    };
    wild.near(me, (wild.sight(me) / 2.0) as i32).find_map(attacker_of)
}

fn can_hurt(wild: &Wild, foe: Who) -> bool {
    foe != Who::Player || wild.player.is_some_and(|player| player.can_be_hurt)
}

/// Whether it and the kin who share its foe have more courage than that has menace. Wounds make a foe look worse.
fn outmatches(wild: &Wild, me: usize, foe: Who) -> bool {
    let menace = match foe {
        Who::Player => wild.player.map(|player| player.intimidation),
        Who::Animal(id) => wild.find(id).map(|other| wild.creature(other).nature.intimidation()),
    };
    let own = wild.creature(me);
    let joins = |ally: &&Creature| {
        ally.is_fit_to_fight() && ally.life.brain.foe.is_some_and(|(other, _)| other == foe)
    };
    let pack = wild.kin(me).chain([me]).map(|other| wild.creature(other)).filter(joins);
    let (courage, fear) =
        (pack.map(|ally| ally.nature.courage()).sum::<f32>(), 2.0 - own.life.vitals.health.points() / 100.0);
    can_hurt(wild, foe)
        && own.is_fit_to_fight()
        && own.nature.is_adult
        && menace.is_some_and(|menace| courage >= menace * fear)
}

/// Goes after the best meal in view for its distance. False if there is none.
pub(super) fn hunt(wild: &mut Wild, me: usize) -> bool {
    let own = wild.creature(me);
    let is_starving = own.life.vitals.hunger().max(own.life.vitals.thirst()) == Want::Urgent;
    if own.life.brain.winded > if is_starving { WINDED - STARVING_WINDED } else { 0 }
        || !own.is_fit_to_fight()
    {
        return false;
    }
    let dares = |intimidation: f32| own.nature.stats.dares_to_hunt(own.nature.growth, intimidation);
    let is_open_to =
        |body: &Body| !own.life.memory.is_out_of_reach(body.feet_tile()) && wild.has_in_view(me, body);
    let worth = |&other: &usize| {
        let nature = &wild.creature(other).nature;
        (100.0 * nature.stats.meat * nature.growth) as i32 / (4 + wild.distance(me, other))
    };
    let is_prey = |&other: &usize| {
        let prey = wild.creature(other);
        // One that burrows sleeps out of reach of those that do not.
        let is_dug_in = prey.state() == State::Sleep
            && prey.nature.stats.has(Gene::Burrowing)
            && !own.nature.stats.has(Gene::Burrowing);
        !is_dug_in
            && (dares(prey.nature.intimidation()) || own.life.vitals.energy < RAVENOUS)
            && is_open_to(wild.beasts[other].body)
    };
    let beast = wild.strangers(me, wild.sight(me)).filter(is_prey).max_by_key(worth);
    let player = wild.player.filter(|player| {
        player.can_be_hurt
            && own.life.vitals.energy < RAVENOUS
            && dares(player.intimidation)
            && player.body.feet_tile().distance(wild.feet(me)) as f32 <= wild.sight(me) / 2.0
            && is_open_to(&player.body)
    });
    let prey = beast.map(|other| Who::Animal(wild.creature(other).id)).or(player.map(|_| Who::Player));
    let Some((prey, body)) = prey.and_then(|prey| Some((prey, wild.body_of(prey)?))) else { return false };
    let is_off = moving::set_out(wild, me, State::Chase, body.feet_tile(), 1);
    let brain = &mut wild.creature_mut(me).life.brain;
    if is_off {
        (brain.foe, brain.winded) = (Some((prey, CHASE)), WINDED);
    }
    is_off
}

fn is_in_reach(wild: &Wild, me: usize, foe: &Body) -> bool {
    let from = wild.beasts[me].body.middle();
    (foe.nearest_point(from) - from).is_within(REACH) && from.sees(foe.nearest_point(from), wild.world)
}

/// False if there is no way to the foe.
fn close_in(wild: &mut Wild, me: usize, foe: Who, body: &Body) -> bool {
    let is_close = is_in_reach(wild, me, body);
    if is_close {
        attack(wild, me, foe, body);
    }
    let under = wild.ways(me).landing(body.feet_tile(), 4).unwrap_or(body.feet_tile());
    moving::set_out(wild, me, if is_close { State::Attack } else { State::Chase }, under, 1) || is_close
}

fn attack(wild: &mut Wild, me: usize, foe: Who, body: &Body) {
    let was_running = wild.creature(me).state() == State::Chase;
    wild.enter(me, State::Attack);
    let (from, own) = (wild.beasts[me].body.middle(), wild.creature_mut(me));
    own.life.legs.face(body.feet.x - from.x);
    // It pounces on prey, but gives the player a moment's warning.
    own.life.brain.thoughts += u16::from(was_running && foe != Who::Player);
    if own.life.brain.thoughts % THOUGHTS_A_BLOW != 1 {
        return;
    }
    let (id, stats, growth) = (own.id, own.nature.stats, own.nature.growth);
    let mut damage = stats.damage * growth;
    if let Who::Animal(victim) = foe
        && let Some(other) = wild.find(victim)
    {
        let victim = &mut wild.beasts[other];
        damage =
            victim.creature.suffer(victim.body, (damage, stats.perforation * growth), Who::Animal(id), from);
        let poison = victim.creature.percent_of_health(stats.poison()) * f32::from(damage > 0.0);
        victim.creature.life.vitals.poison.add(poison);
        let (thorns, own) = (victim.creature.nature.stats.thorns, wild.creature_mut(me));
        own.life.vitals.harm(own.percent_of_health(thorns), Fate::Predation);
        // A blow that tells keeps it at the chase.
        own.life.brain.foe =
            own.life.brain.foe.map(|(foe, left)| (foe, left.max(GRUDGE / 2 * u8::from(damage > 0.0))));
    }
    wild.tell(
        me,
        Deed::Struck { victim: foe, damage: damage as u16, poisons: stats.venom > 0.0 && damage > 0.0 },
    );
}

/// To the place near by that is furthest from the foe without passing it. False if that is here.
fn flee(wild: &mut Wild, me: usize, foe: &Body) -> bool {
    let (danger, here) = (foe.feet_tile(), wild.feet(me));
    wild.enter(me, State::Flee);
    wild.remember(me, Topic::Danger, danger);
    let is_away = |x: i32| (x - danger.x) * (here.x - danger.x) >= 0;
    if wild.creature(me).life.legs.route.first().is_some_and(|end| is_away(end.x)) {
        return true;
    }
    let dives = wild.creature(me).build().dives;
    let route = moving::best_way(wild, me, |at, manner| {
        let refuge = match manner {
            Manner::Swim if !dives => -6,
            Manner::Swim | Manner::Climb | Manner::Fly => 2 * (at.y - danger.y).abs().min(6),
            Manner::Walk | Manner::Vault => 0,
        };
        if is_away(at.x) { (at.x - danger.x).abs().min(22) + refuge } else { -100 }
    });
    !route.is_empty() && moving::take(wild, me, State::Flee, route)
}
