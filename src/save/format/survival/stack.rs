use serde::{Deserialize, Serialize};

use super::{Restorer, if_any, index_in};
use crate::content::rules::{Element, Rules};
use crate::sim::survival::{Inventory, Make, Slot, Stack};

pub(super) const ELEMENTS: [Element; 3] = [Element::Fire, Element::Frost, Element::Spark];

#[derive(Serialize, Deserialize)]
pub(super) struct StoredStack {
    item: String,
    count: u16,
    /// Its level, rarity, blade and style, and its element.
    make: Option<([u8; 4], Option<u8>)>,
}

impl StoredStack {
    pub fn of(Stack { item, make, count }: Stack, rules: &Rules) -> Self {
        let make = make.map(|make| {
            (
                [make.level, make.rarity, make.blade, make.style],
                make.element.map(|element| index_in(&ELEMENTS, element)),
            )
        });
        Self { item: rules.items[item].name.clone(), count, make }
    }

    pub fn of_slots(slots: &[Slot], rules: &Rules) -> Vec<Option<Self>> {
        slots.iter().map(|slot| slot.map(|stack| Self::of(stack, rules))).collect()
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredInventory {
    bag: Vec<Option<StoredStack>>,
    worn: Vec<Option<StoredStack>>,
    lifted: Option<StoredStack>,
}

impl StoredInventory {
    pub fn of(inventory: &Inventory, rules: &Rules) -> Self {
        Self {
            bag: StoredStack::of_slots(&inventory.bag, rules),
            worn: StoredStack::of_slots(&inventory.worn, rules),
            lifted: inventory.lifted.map(|stack| StoredStack::of(stack, rules)),
        }
    }
}

pub(super) fn element(index: u8) -> Option<Element> {
    ELEMENTS.get(usize::from(index)).copied()
}

impl Restorer {
    pub(super) fn inventory(&mut self, stored: StoredInventory) -> Option<Inventory> {
        let lifted = if_any(stored.lifted, |stack| self.stack(stack))?;
        Some(Inventory { bag: self.slots(stored.bag)?, worn: self.slots(stored.worn)?, lifted })
    }

    pub(super) fn stack(&mut self, stored: StoredStack) -> Option<Stack> {
        let make = if_any(stored.make, |([level, rarity, blade, style], index)| {
            Some(Make { level, rarity, blade, style, element: if_any(index, element)? })
        })?;
        Stack { item: self.rules.items.find_or_stand_in(&stored.item)?, make, count: 1 }
            .with_count(stored.count)
    }

    pub(super) fn slots<const COUNT: usize>(
        &mut self,
        stored: Vec<Option<StoredStack>>,
    ) -> Option<[Slot; COUNT]> {
        let slots: Vec<Slot> =
            stored.into_iter().map(|slot| if_any(slot, |stack| self.stack(stack))).collect::<Option<_>>()?;
        slots.try_into().ok()
    }
}
