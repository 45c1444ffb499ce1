//! What a creature notices. It must see other creatures, but it finds its kin, food and water by scent.

use super::vitals::{BEATS_A_DAY, Want};
use super::{State, Topic, Who, Wild, foraging};
use crate::motion::{Body, TILE, Vector};
use crate::world::fauna::Diet;
use crate::world::{Fluid, Rect, TilePos};

/// It takes fright at what is within this share of its sight.
const ALARM: f32 = 0.33;
/// The share of that within which it notices a player who keeps still.
const STILLNESS: f32 = 0.45;
const SLEEPERS_SIGHT: f32 = 0.5;
const SHORTEST_MEMORY: f32 = 50.0;
/// How many rows above and below it scents water.
const WATER_ROWS: i32 = 12;

impl Wild<'_> {
    /// In tiles, by the light where it is.
    pub fn sight(&self, me: usize) -> f32 {
        let (creature, eye) = (self.creature(me), self.feet(me).above());
        let is_dark = self.almanac.is_night() || self.world.is_underground(eye.offset(0, -4));
        let stats = &creature.nature.stats;
        stats.sight
            * if is_dark { stats.night_sight } else { 1.0 }
            * if creature.state() == State::Sleep { SLEEPERS_SIGHT } else { 1.0 }
    }

    /// Over a step in the ground, but not over a wall.
    pub fn has_in_view(&self, me: usize, other: &Body) -> bool {
        let head = |body: &Body, rise: i32| Vector { y: body.feet.y - body.height - rise, ..body.feet };
        [-TILE / 2, TILE / 2]
            .iter()
            .any(|&rise| head(self.beasts[me].body, rise).sees(head(other, rise), self.world))
    }

    pub fn distance(&self, me: usize, other: usize) -> i32 {
        self.feet(me).distance(self.feet(other))
    }

    /// Those of other kinds that it makes out within `range`, be they in view or not.
    pub fn strangers(&self, me: usize, range: f32) -> impl Iterator<Item = usize> {
        self.near(me, range as i32).filter(move |&other| {
            self.distance(me, other) as f32 <= range * self.creature(other).nature.stats.visibility
                && !self.are_kin(me, other)
        })
    }

    pub fn kin(&self, me: usize) -> impl Iterator<Item = usize> {
        self.near(me, self.creature(me).nature.stats.sight as i32)
            .filter(move |&other| self.are_kin(me, other))
    }

    pub fn remember(&mut self, me: usize, topic: Topic, at: TilePos) {
        let creature = self.creature_mut(me);
        let span = match topic {
            Topic::Danger | Topic::OutOfReach => SHORTEST_MEMORY,
            Topic::Food | Topic::Water => (creature.nature.stats.memory * BEATS_A_DAY).max(SHORTEST_MEMORY),
        };
        creature.life.memory.note(topic, at, span as u16);
    }
}

/// The nearest that frightens it: the player, a hunter that is awake, or whatever is after it.
pub(super) fn threat(wild: &Wild, me: usize) -> Option<Who> {
    let (own, range) = (wild.creature(me), wild.sight(me) * ALARM);
    let player = wild.player.filter(|player| {
        let is_still = player.body.velocity.x == 0;
        let distance = player.body.feet_tile().distance(wild.feet(me)) as f32;
        player.intimidation > own.nature.courage()
            && distance <= range * if is_still { STILLNESS } else { 1.0 }
            && wild.has_in_view(me, &player.body)
    });
    let is_frightening = |&other: &usize| {
        let stranger = wild.creature(other);
        let prowls = stranger.nature.stats.diet == Diet::Carnivore
            && stranger.state() != State::Sleep
            && stranger.nature.intimidation() > own.nature.courage()
            && 2 * wild.distance(me, other) < range as i32;
        let hunts = matches!(stranger.state(), State::Chase | State::Attack);
        (prowls || hunts) && wild.has_in_view(me, wild.beasts[other].body)
    };
    let beast =
        || wild.strangers(me, range).filter(is_frightening).min_by_key(|&other| wild.distance(me, other));
    player.map(|_| Who::Player).or_else(|| beast().map(|other| Who::Animal(wild.creature(other).id)))
}

/// Brings its memory of food and water up to date.
pub(super) fn survey(wild: &mut Wild, me: usize) {
    wild.creature_mut(me).life.memory.fade();
    let creature = wild.creature(me);
    if creature.state() == State::Sleep {
        return;
    }
    let (here, range) = (wild.feet(me), wild.sight(me) as i32);
    let is_worth_going = |at: &TilePos| !creature.life.memory.is_out_of_reach(*at);
    let scented: Vec<TilePos> = foraging::food_in(wild, me, Rect::around(here, range, range)).collect();
    let food = scented.iter().copied().filter(is_worth_going).min_by_key(|at| at.distance(here));
    let is_surface = |at: &TilePos| {
        wild.world.liquid(*at).deep_fluid() == Some(Fluid::Water)
            && wild.world.liquid(at.above()).deep_fluid().is_none()
            && !wild.world.is_solid(at.above())
    };
    let water = (creature.life.vitals.thirst() > Want::None).then(|| {
        let area = Rect::around(here, range, WATER_ROWS);
        let tiles = area.rows().flat_map(|y| area.columns().map(move |x| TilePos::new(x, y)));
        tiles.filter(is_surface).filter(is_worth_going).min_by_key(|at| at.distance(here))
    });
    wild.creature_mut(me)
        .life
        .memory
        .forget(Topic::Food, |at| at.distance(here) <= range && !scented.contains(&at));
    for (topic, found) in [(Topic::Food, food), (Topic::Water, water.flatten())] {
        found.into_iter().for_each(|at| wild.remember(me, topic, at));
    }
}
