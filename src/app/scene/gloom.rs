//! The light that is left where no lamp reaches. It is the biome's own, and blends across borders.

use macroquad::math::Vec3;

use crate::content::Biome;
use crate::content::art::Sky;
use crate::world::{Glow, Grid, Rect, TilePos, World};

/// It is worked out at one tile in this many each way, and blended between them.
const PITCH: i32 = 8;
/// Rock keeps this much and a share of the air's, so that its grain always shows.
const IN_ROCK: (Vec3, f32) = (Vec3::new(0.125, 0.115, 0.185), 0.65);

pub(super) struct Gloom {
    /// The tile of the first knot.
    corner: TilePos,
    knots: Grid<Vec3>,
}

impl Gloom {
    pub fn over(area: Rect, world: &World, sky: &Sky) -> Self {
        let ambients = Biome::ALL.map(|biome| {
            sky.caves.get(&sky.cave_of(biome)).map_or(Vec3::ZERO, |cave| cave.ambient.shares().into())
        });
        let ambient = |pos: TilePos| {
            ambients[if world.is_underground(pos) { world.biomes.at(pos) } else { Biome::Caves } as usize]
        };
        let corner = TilePos::new(area.x - area.x.rem_euclid(PITCH), area.y - area.y.rem_euclid(PITCH));
        let knots = Grid::from_fn(area.width / PITCH + 3, area.height / PITCH + 3, |knot| {
            let near = Rect::around(knot, 1, 1).positions();
            near.map(|near| ambient(corner.offset(near.x * PITCH, near.y * PITCH))).sum::<Vec3>() / 9.0
        });
        Self { corner, knots }
    }

    pub fn at(&self, pos: TilePos, is_solid: bool) -> Glow {
        let (x, y) = (pos.x - self.corner.x, pos.y - self.corner.y);
        let knot = TilePos::new(x / PITCH, y / PITCH);
        let [across, down] = [x, y].map(|place| (place % PITCH) as f32 / PITCH as f32);
        let [upper, lower] =
            [knot, knot.below()].map(|left| self.knots[left].lerp(self.knots[left.offset(1, 0)], across));
        let open = upper.lerp(lower, down);
        if is_solid { IN_ROCK.0 + open * IN_ROCK.1 } else { open }.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;
    use crate::content::art::ArtSources;

    #[test]
    fn it_passes_in_small_steps_from_one_biomes_colour_to_the_next() {
        let sky = ArtSources::load(&Content::built_in()).unwrap().sky;
        let mut world = World::sketch(&format!("{} ", ".".repeat(100)).repeat(60));
        world.horizon.fill(0);
        world.biomes.paint(Rect::new(50, 0, 50, 60), Biome::MushroomHollows, |_| true);
        let area = Rect::new(-3, 25, 103, 10);
        let gloom = Gloom::over(area, &world, &sky);
        let blues: Vec<f32> = area.columns().map(|x| gloom.at(TilePos::new(x, 34), false)[2]).collect();
        let [dark, bright] =
            [Biome::Caves, Biome::MushroomHollows].map(|biome| sky.caves[&biome].ambient.shares()[2]);
        assert!((blues[0] - dark).abs() < 1e-4 && (blues[102] - bright).abs() < 1e-4, "{blues:?}");
        assert!(blues.windows(2).all(|pair| (pair[1] - pair[0]).abs() < (bright - dark) / 16.0));
    }
}
