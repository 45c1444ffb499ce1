//! What shows where a cave has no back wall.

use std::collections::BTreeMap;

use macroquad::math::{Vec2, vec2};

use super::Camera;
use super::quads::{Quads, Style, pixels};
use crate::app::art::{Art, Sprite, TILE_PIXELS};
use crate::content::Biome;
use crate::content::art::Motes;
use crate::world::{TilePos, World};

/// The back of the cave begins this far under the lowest horizon in view, behind the back walls there.
pub(super) const COVERED_ROWS: i32 = 4;
/// For each layer, the furthest first: its share of the camera's motion, and how much it shines by itself.
const LAYERS: [(f32, f32); 2] = [(0.25, 0.85), (0.5, 0.7)];

#[derive(Default)]
pub(super) struct Caves {
    /// How much each shows. They fade into each other as the camera crosses a border.
    shares: BTreeMap<Biome, f32>,
}

impl Caves {
    /// `ease` is how far (0 to 1) to move towards the surroundings of `focus`.
    pub fn follow(&mut self, world: &World, art: &Art, focus: TilePos, ease: f32) {
        let here = art.sky.cave_of(world.biomes.at(focus));
        for biome in art.caves.keys() {
            let share = self.shares.entry(*biome).or_default();
            *share += (f32::from(*biome == here) - *share) * ease;
        }
    }

    /// What drifts under the ground here, and how much of it.
    pub fn motes<'a>(&'a self, art: &'a Art) -> impl Iterator<Item = (&'a Motes, f32)> {
        self.shares.iter().filter_map(|(biome, share)| Some((art.sky.caves[biome].motes.as_ref()?, *share)))
    }

    /// In the world's own pixels, so that it is lit.
    pub fn add(&self, quads: &mut Quads, art: &Art, camera: &Camera, lowest_horizon: i32) {
        let top = ((lowest_horizon + COVERED_ROWS) * TILE_PIXELS) as f32;
        let mut drawn = 0.0;
        for (biome, &share) in self.shares.iter().filter(|(_, share)| **share > 0.01) {
            // The first is opaque, and each later one takes its share of the blend so far.
            drawn += share;
            for (layer, (parallax, glow)) in art.caves[biome].into_iter().zip(LAYERS) {
                add_layer(quads, layer, camera, parallax, top, Style::faint(share / drawn).glowing(glow));
            }
        }
    }
}

fn add_layer(quads: &mut Quads, layer: Sprite, camera: &Camera, parallax: f32, top: f32, style: Style) {
    let (corner, size) = (camera.corner(), pixels(layer.width, layer.height));
    let (first, end): (Vec2, Vec2) = (corner - (corner * parallax).rem_euclid(size), corner + camera.size());
    let places = |axis: usize| {
        (0..)
            .map(move |step| first[axis] + step as f32 * size[axis])
            .take_while(move |place| *place < end[axis])
    };
    for y in places(1).filter(|y| y + size.y > top + 1.0) {
        let hidden = (top - y).max(0.0) as i32;
        for x in places(0) {
            let seen = layer.part(0, hidden, layer.width, layer.height - hidden);
            quads.put(seen, vec2(x, y) + pixels(0, hidden), style);
        }
    }
}
