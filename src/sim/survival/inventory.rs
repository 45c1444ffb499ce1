//! Stacks, and the slots that hold them.

use super::Make;
use crate::content::rules::{ItemId, Items, Role};
use crate::sim::HOTBAR_SLOTS;

pub(crate) const CHEST_SLOTS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Stack {
    pub item: ItemId,
    /// That of a found sword.
    pub make: Option<Make>,
    /// Never 0.
    pub count: u16,
}

pub(crate) type Slot = Option<Stack>;
pub(crate) type Chest = [Slot; CHEST_SLOTS];

impl Stack {
    pub fn of(item: ItemId, count: u16) -> Self {
        Self { item, make: None, count }
    }

    pub fn with_count(self, count: u16) -> Slot {
        (count > 0).then_some(Self { count, ..self })
    }

    pub fn is_like(self, other: Self) -> bool {
        (self.item, self.make) == (other.item, other.make)
    }
}

/// Moves up to `most` from one slot to another, if that is empty or holds the like.
pub(super) fn pour(from: &mut Slot, into: &mut Slot, most: u16, items: &Items) {
    let Some(stack) = from.filter(|stack| into.is_none_or(|other| other.is_like(*stack))) else { return };
    let there = into.map_or(0, |other| other.count);
    let moved = stack.count.min(most).min(items[stack.item].stack.saturating_sub(there));
    (*from, *into) = (stack.with_count(stack.count - moved), stack.with_count(there + moved));
}

/// On to stacks of the like first, and then into empty slots.
pub(super) fn spread(from: &mut Slot, slots: &mut [Slot], items: &Items) {
    for is_empty in [false, true] {
        slots
            .iter_mut()
            .filter(|slot| slot.is_none() == is_empty)
            .for_each(|slot| pour(from, slot, u16::MAX, items));
    }
}

#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct Inventory {
    /// The first ten are the hotbar.
    pub bag: [Slot; 40],
    /// On the head, the body and the legs, and the cloak.
    pub worn: [Slot; 4],
    /// What is being moved from one slot to another.
    pub lifted: Slot,
}

impl Default for Inventory {
    fn default() -> Self {
        Self { bag: [None; 40], worn: [None; 4], lifted: None }
    }
}

impl Inventory {
    /// Returns what has no room in the bag.
    pub fn stow(&mut self, stack: Stack, items: &Items) -> Slot {
        let mut rest = Some(stack);
        spread(&mut rest, &mut self.bag, items);
        rest
    }

    /// The same for what is picked up, which leaves the end of the hotbar to what is made. A material leaves all of it.
    pub fn gather(&mut self, stack: Stack, items: &Items) -> Slot {
        let (mut rest, open) =
            (Some(stack), if items[stack.item].role == Role::Material { 0 } else { HOTBAR_SLOTS - 3 });
        self.bag
            .iter_mut()
            .filter(|slot| slot.is_some())
            .for_each(|slot| pour(&mut rest, slot, u16::MAX, items));
        for slots in [0..open, HOTBAR_SLOTS..self.bag.len(), 0..HOTBAR_SLOTS] {
            spread(&mut rest, &mut self.bag[slots], items);
        }
        rest
    }

    /// The best of a kind of tool changes places with the first worse one in the hotbar.
    pub(super) fn promote(&mut self, item: ItemId, items: &Items) {
        let tool_in = |slot: &Slot| items[(*slot)?.item].role.tool();
        let Some((kind, tool)) = items[item].role.tool() else { return };
        let worse = self.bag[..HOTBAR_SLOTS]
            .iter()
            .position(|slot| tool_in(slot).is_some_and(|(other, old)| other == kind && old.tier < tool.tier));
        let new = self.bag.iter().rposition(|slot| slot.is_some_and(|stack| stack.item == item));
        if let Some((worse, new)) = worse.zip(new).filter(|(worse, new)| worse < new) {
            self.bag.swap(worse, new);
        }
    }

    pub fn has_room_for(&self, stack: Stack, items: &Items) -> bool {
        self.bag.iter().any(|slot| {
            slot.is_none_or(|other| other.is_like(stack) && other.count < items[stack.item].stack)
        })
    }

    /// In the bag.
    pub fn count(&self, item: ItemId) -> u32 {
        self.bag.iter().flatten().filter(|stack| stack.item == item).map(|stack| u32::from(stack.count)).sum()
    }

    /// From the back of the bag, so that the hotbar lasts.
    pub(super) fn spend(&mut self, item: ItemId, mut count: u16) {
        for slot in self.bag.iter_mut().rev() {
            if let Some(stack) = slot.filter(|stack| stack.item == item) {
                (*slot, count) =
                    (stack.with_count(stack.count.saturating_sub(count)), count.saturating_sub(stack.count));
            }
        }
    }

    pub(super) fn spend_one_from(&mut self, index: usize) {
        self.bag[index] = self.bag[index].and_then(|stack| stack.with_count(stack.count - 1));
    }

    /// The armour, the warmth and the shade of all that is worn.
    pub fn protection(&self, items: &Items) -> [i32; 3] {
        self.worn.iter().flatten().fold([0; 3], |sums, stack| match items[stack.item].role {
            Role::Worn { armour, warmth, shade, .. } => {
                std::array::from_fn(|kind| sums[kind] + i32::from([armour, warmth, shade][kind]))
            }
            _ => sums,
        })
    }

    pub fn stacks(&self) -> impl Iterator<Item = Stack> {
        self.bag.iter().chain(&self.worn).chain([&self.lifted]).flatten().copied()
    }
}
