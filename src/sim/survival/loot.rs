//! Fills the world's chests, and puts found swords together.

use std::num::NonZeroU8;

use rand::{Rng, RngExt};

use super::inventory::spread;
use super::{CHEST_SLOTS, Chest, Stack, Turn};
use crate::content::rules::{Blow, Element, Loot, Role, Rules};
use crate::world::{TilePos, World};

/// What sets one found sword apart from another. Its numbers wrap around the lists of `loot.toml`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Make {
    pub level: u8,
    pub rarity: u8,
    pub element: Option<Element>,
    pub blade: u8,
    /// It picks the epithet, the guard and the grip.
    pub style: u8,
}

fn wrapped<T>(list: &[T], index: u8) -> Option<&T> {
    list.get(usize::from(index).checked_rem(list.len())?)
}

impl Make {
    fn roll(loot: &Loot, level: u8, rng: &mut impl Rng) -> Self {
        let rarity = *loot.rarities.pick(rng.random());
        let has_element = rng.random::<f64>() < loot.swords.rarities[usize::from(rarity)].element;
        let element = has_element.then(|| Element::ALL[rng.random_range(0..Element::ALL.len())]);
        Self {
            level,
            rarity,
            element,
            blade: rng.random_range(0..loot.swords.blades.len() as u8),
            style: rng.random(),
        }
    }

    pub fn name(self, Loot { swords, .. }: &Loot) -> String {
        let epithet = wrapped(&swords.rarities, self.rarity)
            .and_then(|rarity| wrapped(&rarity.epithets, self.style))
            .cloned();
        let blade = wrapped(&swords.blades, self.blade).map(|blade| blade.name.clone());
        let element =
            self.element.and_then(|element| swords.elements.get(&element)).map(|word| format!("of {word}"));
        [epithet, blade, element].into_iter().flatten().collect::<Vec<String>>().join(" ")
    }

    pub fn rarity_name(self, loot: &Loot) -> &str {
        wrapped(&loot.swords.rarities, self.rarity).map_or("", |rarity| &rarity.name)
    }

    fn blow(self, Loot { swords, .. }: &Loot) -> Option<Blow> {
        let (blade, rarity) = (wrapped(&swords.blades, self.blade)?, wrapped(&swords.rarities, self.rarity)?);
        let plain = u64::from(swords.damage) + u64::from(swords.damage_a_level) * u64::from(self.level);
        let damage = plain * u64::from(blade.damage) * u64::from(rarity.damage) / 10_000;
        let ticks = u32::from(blade.ticks.get()) * 100 / u32::from(rarity.speed.get());
        Some(Blow {
            damage: damage.min(255) as u8,
            ticks: NonZeroU8::new(ticks.clamp(1, 255) as u8)?,
            element: self.element,
        })
    }
}

impl Stack {
    /// A found sword has the role of a sword, with its own figures.
    pub fn role(self, rules: &Rules) -> Role {
        self.make.and_then(|make| make.blow(&rules.loot)).map_or(rules.items[self.item].role, Role::Sword)
    }
}

/// The chest at `at`, which is filled the first time.
pub(super) fn chest<'a>(turn: &'a mut Turn, at: TilePos) -> &'a mut Chest {
    turn.state.chests.entry(at).or_insert_with(|| contents(turn.world, turn.rules, at))
}

/// It follows from the seed and the place.
pub(super) fn contents(world: &World, rules: &Rules, at: TilePos) -> Chest {
    let dice = world.origin.seed.dice().stream("loot");
    let (mut chest, mut rng) = ([None; CHEST_SLOTS], dice.nth(dice.bits(at).into()).rng());
    let is_in =
        |kind: &String| world.landmarks.iter().any(|place| place.kind == *kind && place.area.contains(at));
    let depth = f64::from(at.y) / f64::from(world.size().height());
    let fitting =
        rules.loot.tables.iter().find(|table| {
            depth >= table.below && (table.places.is_empty() || table.places.iter().any(is_in))
        });
    let Some(table) = fitting else { return chest };
    for _ in 0..rng.random_range(table.draws.clone()) {
        let (item, count) = table.items.pick(rng.random()).clone();
        let make = (rules.items[item].role == Role::Found)
            .then(|| Make::roll(&rules.loot, rng.random_range(table.level.clone()), &mut rng));
        spread(
            &mut Some(Stack { item, make, count: rng.random_range(count).into() }),
            &mut chest,
            &rules.items,
        );
    }
    chest
}
