//! The plants that animals eat, as tall as what is left of them.

use macroquad::math::vec2;

use super::props::{roll, standing};
use super::quads::{Quads, Style, corner_of, pixels};
use crate::app::art::Art;
use crate::content::{BlockId, Forage};
use crate::world::fauna::{Habitat, Plant};
use crate::world::{Rect, World};

/// What is left of a stripped one, in pixels.
const STUBBLE: i32 = 4;

pub(super) fn add(quads: &mut Quads, world: &World, art: &Art, tiles: Rect) {
    let Some(fauna) = &world.fauna else { return };
    for habitat in &fauna.habitats {
        for plant in habitat.plants.iter().filter(|plant| tiles.grown(4).contains(plant.at)) {
            let (fullness, variant) = (plant.fullness(&fauna.biology), roll(plant.at, 50));
            if plant.forage == Forage::Fruit {
                let hanging = (0..(3.0 * fullness).ceil() as i32)
                    .map(|fruit| (fruit, plant.at.offset(0, -2 - fruit / 2)));
                for (fruit, at) in
                    hanging.filter(|&(_, at)| world.tile(at).is_some_and(|tile| tile.block == BlockId::TRUNK))
                {
                    let place =
                        corner_of(at) + [vec2(3.0, 11.0), vec2(13.0, 5.0), vec2(4.0, 12.0)][fruit as usize];
                    quads.turned(art.sprite("item_berries", 0), place, 0.0, 0.5, Style::PLAIN);
                }
                continue;
            }
            let whole = art.sprite(sprite_for(plant, habitat, world), variant);
            let height = ((whole.height as f32 * fullness) as i32).max(STUBBLE).min(whole.height);
            let sprite = whole.part(0, whole.height - height, whole.width, height);
            let (corner, top) = (standing(sprite, plant.at) + pixels(0, 2), Style::PLAIN.swaying(fullness));
            quads.stretch(sprite, corner, pixels(sprite.width, height), [top, Style::PLAIN]);
        }
    }
}

fn sprite_for(plant: &Plant, habitat: &Habitat, world: &World) -> &'static str {
    let [low, tall] = match world.tile(plant.at.below()).unwrap_or_default().block {
        _ if habitat.is_cave => ["spore_grass", "toadstool"],
        BlockId::SAND | BlockId::SANDSTONE => ["dry_tuft", "agave"],
        _ if habitat.climate.temperature < 0.28 => ["dry_tuft", "frost_bloom"],
        _ => ["tall_grass", "bush"],
    };
    if plant.forage == Forage::Bush { tall } else { low }
}
