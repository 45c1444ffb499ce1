use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId, ContentError, Habitat, Planting};
use crate::world::{Dice, Grid, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::Geography;
use crate::worldgen::parameter::parameters;
use crate::worldgen::scan::Marks;
use crate::worldgen::structure::{Flora, Specimen};

/// Of the tiles that could bear a large plant, this share is tried where the flora is richest.
const SOWING: f64 = 0.55;
/// The columns to either side of the spawn that no plant shades.
const CLEARING: i32 = 2;

parameters! {
    /// Grows turf, trees and the small plants of floors and ceilings, by biome and as thickly as the climate allows. It needs `land`.
    struct Vegetation {
        /// How thickly they grow, beside what the climate and the biomes' files say.
        density: f64 = 1, 0.0..=3.0;
        /// How many different plants are grown of each kind. The rest are copies and mirror images.
        variety: u32 = 4, 1..=32;
        /// The folder of the plants' files. A species that it lacks is left out.
        plants: Flora = "plants";
    }
}

struct Gardener<'a> {
    stage: &'a Vegetation,
    geography: &'a Geography,
    dice: Dice,
    /// By species, size and variant.
    grown: BTreeMap<(&'a str, u64, u32), Rc<Specimen>>,
    /// Squares of 4×4 tiles in which no other large plant can take root.
    is_shaded: Grid<bool>,
    /// A branch in one of these tiles would be cut off again.
    kept_empty: BTreeSet<TilePos>,
}

impl Stage for Vegetation {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["tree"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (geography, cells) = (run.geography(canvas)?, canvas.bounds().in_cells_of(4));
        let mut gardener = Gardener {
            stage: self,
            geography: &geography,
            dice: run.dice,
            grown: BTreeMap::new(),
            is_shaded: Grid::filled(cells.width, cells.height, false),
            kept_empty: canvas.open_air_of_structures().collect(),
        };
        let (mut floors, ceilings) = floors_and_ceilings(canvas, &geography);
        floors.retain(|&floor| lay_turf(canvas, &geography, floor));
        run.check_cancelled()?;
        for &floor in &floors {
            gardener.sow(canvas, floor)?;
        }
        for (grounds, dy) in [(floors, -1), (ceilings, 1)] {
            grounds.into_iter().for_each(|ground| gardener.sprout(canvas, ground, dy));
        }
        Ok(())
    }
}

/// The tiles of natural ground with air or water above them, and those with either below.
fn floors_and_ceilings(canvas: &Canvas, geography: &Geography) -> (Vec<TilePos>, Vec<TilePos>) {
    let open = Marks::of(&canvas.blocks, &[BlockId::AIR, BlockId::WATER]);
    let ground = |dy: i32| -> Vec<TilePos> {
        let beside = open.facing(0, dy).into_iter().map(|pos| pos.offset(0, dy));
        beside.filter(|&pos| geography.habitats.is_ground(canvas.blocks[pos])).collect()
    };
    rayon::join(|| ground(1), || ground(-1))
}

/// On the surface, turf grows on soil in daylight; in a cave, on any floor. Returns whether plants can root there.
fn lay_turf(canvas: &mut Canvas, geography: &Geography, floor: TilePos) -> bool {
    let biome = canvas.biomes.at(floor);
    let habitat = &geography.habitats[biome];
    let is_fertile = !biome.is_on_the_surface()
        || (canvas.blocks[floor] == habitat.soil
            && floor.y < geography.ground[floor.x as usize].max(canvas.horizon[floor.x as usize]) + 6);
    if let Some(turf) = habitat.turf.filter(|_| is_fertile && canvas.blocks[floor.above()] == BlockId::AIR) {
        canvas.blocks[floor] = turf;
        if canvas.blocks.get(floor.below()).is_some_and(|block| geography.habitats.is_ground(block)) {
            canvas.blocks[floor.below()] = habitat.soil;
        }
    }
    is_fertile
}

impl<'a> Gardener<'a> {
    fn sow(&mut self, canvas: &mut Canvas, floor: TilePos) -> Result<(), ContentError> {
        let biome = canvas.biomes.at(floor);
        let habitat: &'a Habitat = &self.geography.habitats[biome];
        let Some(plants) = &habitat.plants else { return Ok(()) };
        let [sowing, kind, variant, side] = self.dice.four_rolls(floor);
        if f64::from(sowing) / 65_536.0 >= self.flora(biome, floor) * SOWING * self.stage.density
            || self.is_shaded[TilePos::new(floor.x / 4, floor.y / 4)]
        {
            return Ok(());
        }
        let planting = plants.pick(f64::from(kind) / 65_536.0);
        let Some(specimen) = self.specimen(planting, u32::from(variant) % self.stage.variety)? else {
            return Ok(());
        };
        let (root, is_mirrored) = (floor.above(), side % 2 == 0);
        let (area, blocks) = (specimen.area_at(root, is_mirrored), [planting.trunk, planting.leaves]);
        let shades_spawn =
            biome.is_on_the_surface() && area.grown(CLEARING).columns().contains(&self.geography.home);
        let is_hindered =
            |x: i32| self.kept_empty.range(TilePos::new(x, area.y)..TilePos::new(x, root.y)).next().is_some();
        if !shades_spawn
            && !area.columns().any(is_hindered)
            && specimen.plant(canvas, root, is_mirrored, blocks, biome.is_on_the_surface())
        {
            if specimen.is_tree && biome.is_on_the_surface() {
                canvas.landmarks.push(Landmark::structure("tree", area));
            }
            Rect::around(floor, area.width / 3 + 1, 8)
                .in_cells_of(4)
                .positions()
                .for_each(|cell| self.is_shaded.set(cell, true));
        }
        Ok(())
    }

    fn flora(&self, biome: Biome, floor: TilePos) -> f64 {
        let least = self.geography.habitats[biome].least_flora;
        // There is always wood near the spawn.
        let near_home = if (floor.x - self.geography.home).abs() < 60 { 0.7 } else { 0.0 };
        f64::from(if biome.is_on_the_surface() {
            self.geography.climate[floor.x as usize].flora().max(least).max(near_home)
        } else {
            least
        })
    }

    /// `None` if the stage's folder lacks the species.
    fn specimen(
        &mut self,
        planting: &'a Planting,
        variant: u32,
    ) -> Result<Option<Rc<Specimen>>, ContentError> {
        let Some(species) = self.stage.plants.0.iter().find(|species| species.name == planting.species)
        else {
            return Ok(None);
        };
        let grow =
            || Specimen::of(species, planting.size, self.dice.stream(&species.name).nth(variant.into()));
        Ok(Some(match self.grown.entry((&planting.species, planting.size.to_bits(), variant)) {
            Entry::Occupied(grown) => grown.get().clone(),
            Entry::Vacant(place) => place.insert(Rc::new(grow()?)).clone(),
        }))
    }

    /// A small plant on a floor, where `dy` is -1, or under a ceiling. What can be climbed hangs in a strand.
    fn sprout(&self, canvas: &mut Canvas, ground: TilePos, dy: i32) {
        let habitats = &self.geography.habitats;
        let habitat = &habitats[canvas.biomes.at(ground)];
        let mut roll = self.dice.nth(1).roll(ground);
        let found =
            (if dy < 0 { &habitat.on_floors } else { &habitat.on_ceilings }).iter().find(|(_, chance)| {
                roll -= chance * self.stage.density;
                roll < 0.0
            });
        let Some(&(plant, _)) = found else { return };
        let length =
            if habitats.is_climbable(plant) { 3 + (self.dice.nth(2).bits(ground) % 13) as i32 } else { 1 };
        // Room is left to walk past it.
        for step in 1..=length {
            let is_free = (step..step + 3)
                .all(|step| canvas.blocks.get(ground.offset(0, dy * step)) == Some(BlockId::AIR));
            if !is_free {
                break;
            }
            canvas.blocks[ground.offset(0, dy * step)] = plant;
        }
    }
}
