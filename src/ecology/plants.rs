//! Plants are eaten, grow back, and seed themselves where others were lost.

use rand::RngExt;

use crate::content::{Biology, BlockId, Forage};
use crate::world::fauna::{Habitat, Plant};
use crate::world::{Dice, Rect, TilePos, World};

impl Plant {
    pub(crate) fn new(at: TilePos, forage: Forage) -> Self {
        Self { at, forage, eaten: 0, bare_for: 0 }
    }

    /// From 1 when whole to 0 when stripped.
    pub(crate) fn fullness(&self, biology: &Biology) -> f32 {
        (1.0 - f32::from(self.eaten) / self.health(biology)).max(0.0)
    }

    /// Returns the energy in the mouthful.
    pub(crate) fn bite(&mut self, damage: f32, biology: &Biology) -> f32 {
        let (spec, before) = (biology[self.forage], self.fullness(biology));
        self.eaten = self.eaten.saturating_add(damage.max(1.0) as u16);
        if before > 0.0 && self.fullness(biology) == 0.0 {
            self.bare_for = spec.hours as u16;
        }
        (before - self.fullness(biology)) * spec.nutrition * biology.figures.clump
    }

    pub(crate) fn grow_for_an_hour(&mut self) {
        if self.bare_for == 1 {
            self.eaten = 0;
        }
        self.bare_for = self.bare_for.saturating_sub(1);
    }

    fn health(&self, biology: &Biology) -> f32 {
        biology[self.forage].health * biology.figures.clump
    }
}

/// The energy that a clump gives in a day if it is eaten as soon as it has grown.
pub(super) fn daily_yield(forage: Forage, biology: &Biology) -> f32 {
    biology[forage].nutrition * biology.figures.clump * 24.0 / biology[forage].hours
}

/// Fruit needs its tree, and the others a dry, empty tile on the ground.
pub(crate) fn can_grow_at(world: &World, at: TilePos, forage: Forage) -> bool {
    let block = if forage == Forage::Fruit { BlockId::TRUNK } else { BlockId::AIR };
    world.tile(at).is_some_and(|tile| tile.block == block && tile.liquid.deep_fluid().is_none())
        && world.is_solid(at.below())
}

/// If the habitat has lost plants, one of the rest may seed a place near it that has the same soil.
pub(crate) fn reseed(habitat: &mut Habitat, world: &World, dice: Dice) {
    if !(1..usize::from(habitat.fertility)).contains(&habitat.plants.len()) {
        return;
    }
    let mut rng = dice.rng();
    let parent = habitat.plants[rng.random_range(0..habitat.plants.len() as u32) as usize];
    let soil_of = |pos: TilePos| world.tile(pos.below()).map(|tile| tile.block);
    let is_free =
        |pos: TilePos| habitat.plants.iter().all(|other| !Rect::around(other.at, 1, 1).contains(pos));
    let x = parent.at.x + rng.random_range(-12..=12);
    let place = (parent.at.y - 8..=parent.at.y + 8).map(|y| TilePos::new(x, y)).find(|&pos| {
        can_grow_at(world, pos, Forage::Grass) && soil_of(pos) == soil_of(parent.at) && is_free(pos)
    });
    habitat.plants.extend(place.map(|at| Plant::new(at, Forage::Grass)));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;

    #[test]
    fn a_stripped_bush_has_paid_its_worth_and_is_back_in_five_days() {
        let mut biology = Biology::clone(&Content::built_in().biology);
        biology.figures.clump = 1.0;
        let mut bush = Plant::new(TilePos::default(), Forage::Bush);
        let paid: f32 = (0..5).map(|_| bush.bite(7.0, &biology)).sum();
        assert!((paid - 6.4).abs() < 1e-5 && (paid * biology.figures.omnivore_digestion - 4.48).abs() < 1e-5);
        (0..119).for_each(|_| bush.grow_for_an_hour());
        assert_eq!(bush.bite(7.0, &biology), 0.0);
        bush.grow_for_an_hour();
        assert_eq!(bush.fullness(&biology), 1.0);
    }
}
