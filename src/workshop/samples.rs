//! Grows small worlds from a file, to show what it gives.

use std::collections::BTreeMap;

use super::Subject;
use super::inspection::{self, Flaw};
use crate::content::{BlockId, Content, ContentError, SourceFile, TemplateLoader};
use crate::world::{Rect, Seed, TilePos, World};
use crate::worldgen::{GenerateError, Generator, Observer, Species};

const RESULTS_OF_A_TEMPLATE: u64 = 4;
const PLANTS: u64 = 3;

#[derive(Default)]
pub(crate) struct Samples {
    pub worlds: Vec<World>,
    /// By a template's cell: what is wrong there in any of the worlds.
    pub flaws: BTreeMap<TilePos, Flaw>,
}

pub(crate) fn try_out(
    (subject, name, file): (Subject, &str, &SourceFile),
    content: &Content,
    seed: &Seed,
    observer: &mut dyn Observer,
) -> Result<Samples, GenerateError> {
    file.check_size()?;
    let stem = name.rsplit('/').next().unwrap_or(name).to_owned();
    let world = match subject {
        Subject::Template => return Ok(lay_out(name, file, content, seed, observer)?),
        Subject::Plant => nursery(&Species::parse(stem, file.clone(), &content.blocks)?, content, seed)?,
        Subject::Recipe => {
            let generator = Generator::from_file(content, stem, file, &[])?;
            generator.generate_observed(seed, generator.default_size(), observer)?
        }
    };
    Ok(Samples { worlds: vec![world], ..Samples::default() })
}

fn lay_out(
    name: &str,
    file: &SourceFile,
    content: &Content,
    seed: &Seed,
    observer: &dyn Observer,
) -> Result<Samples, ContentError> {
    let template = TemplateLoader::new(&content.library, &content.blocks).load(name, file)?;
    let (template, mut samples) = (template.ok_or_else(|| file.error("has no `map`"))?, Samples::default());
    for index in 0..RESULTS_OF_A_TEMPLATE {
        let (world, flaws) =
            inspection::inspect(&template, content, seed.dice().nth(index), &|| observer.is_cancelled());
        samples.worlds.push(world);
        for (cell, flaw) in flaws {
            samples.flaws.entry(cell).and_modify(|worst| *worst = flaw.max(*worst)).or_insert(flaw);
        }
    }
    Ok(samples)
}

/// A few of the species in a row.
fn nursery(species: &Species, content: &Content, seed: &Seed) -> Result<World, ContentError> {
    const GAP: i32 = 2;
    const SOIL: i32 = 3;
    let plants: Vec<BTreeMap<TilePos, BlockId>> =
        (0..PLANTS).map(|index| species.grow(1.0, seed.dice().nth(index))).collect::<Result<_, _>>()?;
    let extent = |plant: &BTreeMap<TilePos, BlockId>| {
        plant.keys().map(|&pos| Rect::around(pos, 0, 0)).fold(Rect::new(0, 0, 1, 1), Rect::union)
    };
    let ground = GAP + 1 - plants.iter().map(|plant| extent(plant).y).min().unwrap_or(0).min(-12);
    let width = GAP + plants.iter().map(|plant| extent(plant).width.max(6) + GAP).sum::<i32>();
    let mut world = World::empty(&species.name, content.blocks.clone(), [width, ground + SOIL]);
    let mut left = GAP;
    for plant in &plants {
        let root = TilePos::new(left - extent(plant).x, ground - 1);
        plant.iter().for_each(|(pos, &block)| world.set_block(root.offset(pos.x, pos.y), block));
        left += extent(plant).width.max(6) + GAP;
    }
    Rect::new(0, ground, width, SOIL).positions().for_each(|pos| world.set_block(pos, species.traits.soil));
    world.horizon.fill(ground + 1);
    world.spawn = TilePos::new(0, ground - 1);
    Ok(world)
}
