//! Plants that grow from L-systems, laid down as tiles.

use std::collections::BTreeMap;

use rand::RngExt;

use crate::content::{BlockId, BlockTable, ContentError, PlantFile, SourceFile};
use crate::world::{Dice, Rect, TilePos};
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader};
use crate::worldgen::technique::lsystem::{Drawing, Rule, System, Turtle, Word};

/// No part of a plant is further than this from its root, in tiles.
const REACH: f64 = 128.0;
const WIDEST_STROKE: f64 = 12.0;

pub(crate) struct Species {
    pub name: String,
    pub traits: PlantFile,
    system: System,
    source: SourceFile,
}

/// The species of one folder, from the coldest to the warmest.
pub(crate) struct Flora(pub Vec<Species>);

impl Parameter for Flora {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        let files = given.files(reader)?.into_iter();
        let species =
            files.map(|(name, file)| Species::parse(name, file, reader.blocks).map_err(Fault::InTemplate));
        let mut species: Vec<Species> = species.collect::<Result<_, _>>()?;
        species.sort_by(|a, b| a.traits.warmth.total_cmp(&b.traits.warmth));
        Ok(Self(species))
    }
}

impl Species {
    /// It grows one on trial, so that a rule that runs away is found when the file is read.
    pub fn parse(name: String, source: SourceFile, blocks: &BlockTable) -> Result<Self, ContentError> {
        let traits = PlantFile::parse(&source, blocks)?;
        let axiom = Word::parse(traits.axiom.get_ref())
            .map_err(|why| source.error_at(traits.axiom.span(), format!("in the axiom, {why}")))?;
        let rules = traits.rules.iter().map(|rule| {
            Rule::parse(rule.get_ref())
                .map_err(|why| source.error_at(rule.span(), format!("in this rule, {why}")))
        });
        let system = System { axiom, rules: rules.collect::<Result<_, _>>()? };
        let species = Self { name, traits, system, source };
        species.grow(1.0, Dice(0)).map(|_| species)
    }

    /// Its tiles, with the foot of its trunk at the origin. `size` scales its height.
    pub fn grow(&self, size: f64, dice: Dice) -> Result<BTreeMap<TilePos, BlockId>, ContentError> {
        let (traits, mut rng) = (&self.traits, dice.rng());
        let word = self.system.expand(traits.depth, &mut rng).map_err(|runaway| {
            let rule = traits.rules.get(runaway.rule).unwrap_or(&traits.axiom);
            self.source.error_at(rule.span(), format!("the rule `{rule}` {}", runaway.reason))
        })?;
        let drawing =
            Turtle { angle: traits.angle, wobble: traits.wobble, tropism: traits.tropism, bend: traits.bend }
                .draw(&word, &mut rng);
        let height = f64::from(rng.random_range(traits.height.clone())) * size;
        Ok(self.lay_down(&drawing, height, if rng.random() { 1.0 } else { -1.0 }))
    }

    fn lay_down(&self, drawing: &Drawing, height: f64, facing: f64) -> BTreeMap<TilePos, BlockId> {
        let points = drawing.strokes.iter().flat_map(|(ends, _)| ends).chain(&drawing.leaves);
        let scale = (height - 1.0) / points.map(|point| point[1]).fold(1e-6, f64::max);
        let tile = |[across, up]: [f64; 2]| {
            let [x, y] =
                [across * facing, -up].map(|part| (part * scale).clamp(-REACH, REACH).round() as i32);
            TilePos::new(x, y)
        };
        // A dense drawing falls on the same tiles over and over.
        let mut strokes: Vec<([TilePos; 2], u32)> = drawing
            .strokes
            .iter()
            .map(|(ends, width)| (ends.map(tile), (width * scale).min(WIDEST_STROKE).round() as u32))
            .collect();
        let mut leaves: Vec<TilePos> = drawing.leaves.iter().copied().map(tile).collect();
        strokes.sort_unstable();
        strokes.dedup();
        leaves.sort_unstable();
        leaves.dedup();

        let mut tiles = BTreeMap::new();
        for ([from, to], width) in strokes {
            let width = width.max(1) as i32;
            let brush =
                |pos: TilePos| Rect::new(pos.x - width / 2, pos.y - width / 2, width, width).positions();
            tiles.extend(line(from, to).flat_map(brush).map(|pos| (pos, self.traits.trunk)));
        }
        let (radius, reach) = (self.traits.leaf_size, self.traits.leaf_size as i32);
        for middle in leaves {
            let is_near = |pos: &TilePos| {
                f64::from((pos.x - middle.x).pow(2)) + 1.6 * f64::from((pos.y - middle.y).pow(2))
                    <= radius * radius
            };
            tiles.extend(
                Rect::around(middle, reach, reach)
                    .positions()
                    .filter(is_near)
                    .map(|pos| (pos, self.traits.leaves)),
            );
        }
        tiles
    }
}

/// Each tile shares a side with the one before, so that a branch is never broken.
fn line(from: TilePos, to: TilePos) -> impl Iterator<Item = TilePos> {
    let (across, down) = (to.x - from.x, to.y - from.y);
    std::iter::successors(Some(from), move |&here| {
        let lags_across =
            (2 * (here.x - from.x).abs() + 1) * down.abs() < (2 * (here.y - from.y).abs() + 1) * across.abs();
        (here != to).then(|| {
            if lags_across { here.offset(across.signum(), 0) } else { here.offset(0, down.signum()) }
        })
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::content::Content;

    #[test]
    fn the_species_fit_their_heights_and_no_two_plants_are_alike() {
        let content = Content::built_in();
        let names = content.library.names_in("templates/plants");
        assert_eq!(
            names,
            ["cactus", "coral", "jungle_giant", "mushroom", "oak", "palm", "pine", "poplar", "willow"]
        );
        for name in names {
            let file = content.library.read(&format!("templates/plants/{name}")).unwrap();
            let species = Species::parse(name, file, &content.blocks).unwrap();
            let plants: BTreeSet<_> = (0..20).map(|seed| species.grow(1.0, Dice(seed)).unwrap()).collect();
            assert_eq!(plants.len(), 20, "{}", species.name);
            for plant in plants {
                let (height, wanted) =
                    (1 - plant.keys().map(|pos| pos.y).min().unwrap(), &species.traits.height);
                assert!(
                    (*wanted.start()..=wanted.end() + 3).contains(&height)
                        && plant.contains_key(&TilePos::default()),
                    "{}",
                    species.name
                );
            }
        }
    }
}
