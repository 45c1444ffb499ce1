//! Moving stacks between the bag, the body and a chest.

use super::inventory::{pour, spread};
use super::turn::is_in_reach;
use super::{Slot, Stack, State, Turn, crafting, pickups};
use crate::content::rules::{Items, Role};
use crate::sim::{HOTBAR_SLOTS, Input};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Place {
    Bag(usize),
    Worn(usize),
    /// In the one that is open.
    Chest(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    /// Lifts a stack, puts the lifted one down, or swaps the two.
    Take(Place),
    /// Lifts half of a stack, or puts down one of those that are lifted.
    Split(Place),
    /// To or from the open chest, on to the body or off it, or to or from the hotbar.
    QuickMove(Place),
    /// The bag but for the hotbar, and the open chest.
    Sort,
    /// Throws what is lifted on the ground.
    Toss,
    /// Puts back what is lifted, and shuts the chest.
    Close,
}

impl State {
    pub fn slot(&self, place: Place) -> Slot {
        match place {
            Place::Bag(index) => *self.inventory.bag.get(index)?,
            Place::Worn(index) => *self.inventory.worn.get(index)?,
            Place::Chest(index) => *self.chests.get(&self.open_chest?)?.get(index)?,
        }
    }

    fn slot_mut(&mut self, place: Place) -> Option<&mut Slot> {
        match place {
            Place::Bag(index) => self.inventory.bag.get_mut(index),
            Place::Worn(index) => self.inventory.worn.get_mut(index),
            Place::Chest(index) => self.chests.get_mut(&self.open_chest?)?.get_mut(index),
        }
    }
}

pub(super) fn obey(turn: &mut Turn, input: &Input) {
    turn.state.open_chest = turn.state.open_chest.filter(|&chest| is_in_reach(&turn.walker, chest));
    let (state, items) = (&mut *turn.state, &turn.rules.items);
    match input.command {
        Some(Command::Take(place)) => exchange(state, place, items, |lifted, slot| match (*lifted, *slot) {
            (Some(a), Some(b)) if a.is_like(b) => pour(lifted, slot, u16::MAX, items),
            _ => std::mem::swap(lifted, slot),
        }),
        Some(Command::Split(place)) => exchange(state, place, items, |lifted, slot| match (*lifted, *slot) {
            (None, Some(stack)) => pour(slot, lifted, stack.count.div_ceil(2), items),
            _ => pour(lifted, slot, 1, items),
        }),
        Some(Command::QuickMove(place)) => quick_move(state, place, items),
        Some(Command::Sort) => {
            sort(&mut state.inventory.bag[HOTBAR_SLOTS..], items);
            if let Some(chest) = state.open_chest.and_then(|at| state.chests.get_mut(&at)) {
                sort(chest, items);
            }
        }
        Some(Command::Toss) => {
            state.inventory.lifted.take().into_iter().for_each(|stack| pickups::toss(turn, stack))
        }
        Some(Command::Close) => {
            state.open_chest = None;
            state.inventory.lifted.take().into_iter().for_each(|stack| pickups::give(turn, stack));
        }
        None => {}
    }
    if let Some(recipe) = input.craft {
        let outcome = crafting::craft(turn, recipe);
        turn.tell_if_refused(outcome);
    }
}

/// The slot that a stack is worn in.
fn place_on_body(stack: Stack, items: &Items) -> Option<usize> {
    if let Role::Worn { on, .. } = items[stack.item].role { Some(on as usize) } else { None }
}

/// Lets `change` work on what is lifted and on a slot, unless the slot cannot hold that.
fn exchange(state: &mut State, place: Place, items: &Items, change: impl FnOnce(&mut Slot, &mut Slot)) {
    let mut lifted = state.inventory.lifted;
    let fits =
        |stack: Stack| !matches!(place, Place::Worn(index) if place_on_body(stack, items) != Some(index));
    if let Some(slot) = state.slot_mut(place).filter(|_| lifted.is_none_or(fits)) {
        change(&mut lifted, slot);
        state.inventory.lifted = lifted;
    }
}

pub(super) fn quick_move(state: &mut State, place: Place, items: &Items) {
    let Some(stack) = state.slot_mut(place).and_then(Option::take) else { return };
    let (mut rest, inventory) = (Some(stack), &mut state.inventory);
    match (place, state.open_chest.and_then(|at| state.chests.get_mut(&at)), place_on_body(stack, items)) {
        (Place::Bag(_), Some(chest), _) => spread(&mut rest, chest, items),
        (Place::Bag(_), None, Some(index)) => std::mem::swap(&mut rest, &mut inventory.worn[index]),
        (Place::Bag(..HOTBAR_SLOTS), ..) => spread(&mut rest, &mut inventory.bag[HOTBAR_SLOTS..], items),
        (Place::Bag(_), ..) => spread(&mut rest, &mut inventory.bag[..HOTBAR_SLOTS], items),
        _ => spread(&mut rest, &mut inventory.bag, items),
    }
    if let Some(slot) = state.slot_mut(place) {
        *slot = rest;
    }
}

fn sort(slots: &mut [Slot], items: &Items) {
    let order = |slot: &Slot| {
        slot.map_or((u8::MAX, "", None), |stack| {
            (items[stack.item].role.shelf(), items[stack.item].name.as_str(), stack.make)
        })
    };
    slots.sort_by_key(order);
    for index in 1..slots.len() {
        let (before, rest) = slots.split_at_mut(index);
        before
            .iter_mut()
            .filter(|slot| slot.is_some())
            .for_each(|slot| pour(&mut rest[0], slot, u16::MAX, items));
    }
    slots.sort_by_key(order);
}
