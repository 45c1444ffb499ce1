//! The state machine that all creatures share. Danger comes first, then whatever it is busy with, then a new choice.

use super::vitals::Want;
use super::{Deed, Wild, choice, fighting, foraging, mating};
use crate::world::TilePos;
use crate::world::fauna::{AnimalId, Level};

macro_rules! states {
    ($($state:ident $name:literal),* $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum State { $($state),* }

        impl State {
            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }
        }
    };
}

states! {
    Wander "wandering", Explore "searching", FollowParent "following_its_mother", SeekComfort "seeking_shelter",
    GoToBed "going_to_rest", Sleep "sleeping", GoToDrink "going_to_drink", Drink "drinking",
    GoToEat "going_to_eat", Eat "eating", GoToMate "courting", Mate "mating",
    Chase "chasing", Attack "attacking", Flee "fleeing",
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Who {
    Player,
    Animal(AnimalId),
}

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) struct Brain {
    pub state: State,
    /// How many it has had in this state.
    pub thoughts: u16,
    /// The food or water that the state is about.
    pub place: TilePos,
    pub mate: Option<AnimalId>,
    /// Whom it fights, hunts or runs from, and for how many more thoughts.
    pub foe: Option<(Who, u8)>,
    /// Whether that one has hurt it or its kin.
    pub is_provoked: bool,
    /// Thoughts until it will hunt again.
    pub winded: u16,
}

impl Default for Brain {
    fn default() -> Self {
        Self {
            state: State::Wander,
            thoughts: 0,
            place: TilePos::default(),
            mate: None,
            foe: None,
            is_provoked: false,
            winded: 0,
        }
    }
}

impl Wild<'_> {
    /// A change of state ends its route.
    pub fn enter(&mut self, me: usize, state: State) {
        let life = &mut self.creature_mut(me).life;
        if life.brain.state != state {
            (life.brain.state, life.brain.thoughts) = (state, 0);
            life.legs.stop();
            self.tell(me, Deed::Began(state));
        }
    }
}

pub(super) fn think(wild: &mut Wild, me: usize) {
    let life = &mut wild.creature_mut(me).life;
    life.brain.thoughts = life.brain.thoughts.wrapping_add(1);
    life.brain.winded = life.brain.winded.saturating_sub(1);
    if life.legs.is_steady() && !fighting::face_danger(wild, me) && !carry_on(wild, me) {
        choice::choose(wild, me);
    }
}

/// False once there is no more to do in this state.
fn carry_on(wild: &mut Wild, me: usize) -> bool {
    let life = &wild.creature(me).life;
    let (vitals, is_under_way) = (life.vitals, !life.legs.route.is_empty());
    let craving = vitals.hunger().max(vitals.thirst());
    match life.brain.state {
        State::Sleep => match vitals.weariness() {
            Want::None => vitals.rest < Level::FULL && craving < Want::Seeking,
            _ => craving < Want::Urgent || vitals.rest < Level::of(20.0),
        },
        State::GoToBed if !is_under_way => {
            wild.enter(me, State::Sleep);
            true
        }
        State::GoToBed | State::SeekComfort | State::FollowParent => is_under_way,
        State::GoToEat | State::GoToDrink if is_under_way => true,
        State::GoToEat | State::Eat => foraging::eat(wild, me),
        State::GoToDrink | State::Drink => foraging::drink(wild, me),
        State::GoToMate => mating::court(wild, me),
        State::Mate => mating::mate(wild, me),
        State::Wander | State::Explore | State::Chase | State::Attack | State::Flee => false,
    }
}
