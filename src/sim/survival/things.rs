//! The entities of survival. Each has a [`Serial`], a body, and one component that says what it is.

use hecs::{Component, Entity};

use super::{Enemy, Inventory, Pickup, Shot, Turn};
use crate::motion::Body;
use crate::sim::Game;

/// Things act in the order of these, since the order of an ECS is not the same after a load.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Serial(pub u64);

/// What the player carried at a death, each stack in its slot.
#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct Pack(pub Box<Inventory>);

/// A copy of that component.
#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) enum Thing {
    Enemy(Enemy),
    Pickup(Pickup),
    Shot(Shot),
    Pack(Pack),
}

fn in_order<C: Component + Clone>(entities: &hecs::World) -> Vec<(Serial, Entity, Body, C)> {
    let mut query = entities.query::<(&Serial, Entity, &Body, &C)>();
    let mut all: Vec<_> =
        query.iter().map(|(&serial, entity, &body, what)| (serial, entity, body, what.clone())).collect();
    all.sort_unstable_by_key(|(serial, ..)| *serial);
    all
}

impl Turn<'_> {
    pub fn spawn(&mut self, body: Body, what: impl Component) {
        self.entities.spawn((self.state.next_serial, body, what));
        self.state.next_serial.0 = self.state.next_serial.0.wrapping_add(1);
    }

    /// Lets each thing of a kind act, the oldest first. One for which `act` returns false is gone.
    pub fn each<C: Component + Clone>(&mut self, mut act: impl FnMut(&mut Self, &mut Body, &mut C) -> bool) {
        for (_, entity, mut body, mut what) in in_order::<C>(self.entities) {
            if !act(self, &mut body, &mut what) {
                let _ = self.entities.despawn(entity);
            } else if let Ok(stored) = self.entities.query_one_mut::<(&mut Body, &mut C)>(entity) {
                (*stored.0, *stored.1) = (body, what);
            }
        }
    }

    pub fn any<C: Component>(&self, fits: impl Fn(&Body, &C) -> bool) -> bool {
        self.entities.query::<(&Body, &C)>().iter().any(|(body, what)| fits(body, what))
    }
}

impl Game {
    /// Those of one kind, the oldest first.
    pub(crate) fn all<C: Component + Clone>(&self) -> impl Iterator<Item = (Serial, Body, C)> + use<C> {
        in_order(&self.entities).into_iter().map(|(serial, _, body, what)| (serial, body, what))
    }

    pub(crate) fn things(&self) -> Vec<(Serial, Body, Thing)> {
        fn copies<C: Component + Clone>(game: &Game, wrap: fn(C) -> Thing) -> Vec<(Serial, Body, Thing)> {
            game.all().map(|(serial, body, what)| (serial, body, wrap(what))).collect()
        }
        [
            copies(self, Thing::Enemy),
            copies(self, Thing::Pickup),
            copies(self, Thing::Shot),
            copies(self, Thing::Pack),
        ]
        .concat()
    }

    pub(crate) fn put_back(&mut self, serial: Serial, body: Body, thing: Thing) {
        match thing {
            Thing::Enemy(enemy) => self.entities.spawn((serial, body, enemy)),
            Thing::Pickup(pickup) => self.entities.spawn((serial, body, pickup)),
            Thing::Shot(shot) => self.entities.spawn((serial, body, shot)),
            Thing::Pack(pack) => self.entities.spawn((serial, body, pack)),
        };
    }
}
