use rand::{Rng, RngExt};

use super::shared::SKY_ISLAND;
use super::{Outcome, Run, Stage};
use crate::content::{BlockId, Choice, Template};
use crate::world::{Dice, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::Geography;
use crate::worldgen::land::site::{self, Berth, Plot};
use crate::worldgen::parameter::{BiomeList, Fault, Given, Parameter, Reader, parameters};
use crate::worldgen::structure::Piece;
use crate::worldgen::technique::stroke::Dab;

/// How far the cave before a buried building's door goes.
const PORCH: i32 = 22;

parameters! {
    /// Sets buildings of one template each on the surface, in the rock with a cave before the door, or on sky islands. It needs `land`.
    struct Buildings {
        /// The folder of their templates. Those with `rooms` are buildings, and a template's `kind` is that of its landmark.
        templates: BuildingKit = "cabin";
        /// `surface`, `buried` or `sky`.
        setting: Setting = "surface";
        /// How many there are.
        count: u32 = 3, 0..=64;
        /// The biomes that they stand in, where there is room.
        biomes: BiomeList = "forest, grassland, tundra";
        /// The share of the height above which no buried one has its middle.
        top: f64 = 0.36, 0.0..=1.0;
        /// The share of the height below which none has its middle.
        bottom: f64 = 0.76, 0.0..=1.0;
    }
}

pub(super) struct BuildingKit(Choice);

impl Parameter for BuildingKit {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        given.templates(reader, |set| {
            set.choice("with `rooms`", |template| !template.rooms.is_empty()).map(Self)
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    Surface,
    Buried,
    Sky,
}

impl Parameter for Setting {
    const CHOICES: &[&str] = &["surface", "buried", "sky"];

    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        given.one_of(&[Self::Surface, Self::Buried, Self::Sky])
    }
}

impl Stage for Buildings {
    fn kinds_of_place(&self) -> Vec<&str> {
        self.templates.0.options().map(|template| template.kind.as_str()).collect()
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let geography = run.geography(canvas)?;
        let count = if self.setting == Setting::Buried {
            geography.count_by_area(self.count)
        } else {
            geography.count_by_width(self.count)
        };
        let first_roll: f64 = run.dice.rng().random();
        for index in 0..count {
            let dice = run.dice.nth(index.into());
            let mut rng = dice.rng();
            // Steps of the golden ratio go through the templates before one comes again.
            let template = self.templates.0.pick((first_roll + 0.618 * f64::from(index)).fract());
            let corner = match self.setting {
                Setting::Surface => self.clear_ground(canvas, &geography, template, dice),
                Setting::Buried => self.find_rock(canvas, &geography, template, &mut rng),
                Setting::Sky => find_island(canvas, template),
            };
            let Some(corner) = corner else { continue };
            let piece = Piece::with_corner_at(template, corner).mirrored_in_place(rng.random());
            if self.setting == Setting::Buried {
                site::pack(canvas, piece.area(), 9, dice);
                dig_porch(canvas, piece);
            } else {
                lay_foundation(canvas, piece);
            }
            piece.lay(dice, |pos, block, wall| canvas.build(pos, block, wall));
            canvas.landmarks.push(Landmark {
                entrance: Some(piece.anchor),
                rooms: piece.rooms().collect(),
                ..Landmark::structure(&template.kind, piece.area())
            });
        }
        Ok(())
    }
}

impl Buildings {
    /// Each of these returns the building's top left corner.
    fn clear_ground(
        &self,
        canvas: &mut Canvas,
        geography: &Geography,
        template: &Template,
        dice: Dice,
    ) -> Option<TilePos> {
        let (half, above) = (template.width / 2, template.anchor[1] + 1);
        let plot = Plot {
            footing: template.width + 6,
            reach: [half, above, template.height - above],
            biomes: &self.biomes.0,
        };
        let left = plot.find(canvas, geography, dice)?.x - half;
        Some(TilePos::new(
            left,
            site::terrace(canvas, geography, left - 3..left + template.width + 3) - above,
        ))
    }

    fn find_rock(
        &self,
        canvas: &Canvas,
        geography: &Geography,
        template: &Template,
        rng: &mut impl Rng,
    ) -> Option<TilePos> {
        let berth = Berth {
            kind: &template.kind,
            size: [template.width + 2 * PORCH, template.height],
            depths: [self.top, self.bottom],
            firmness: 0.8,
            biomes: &self.biomes.0,
        };
        berth.find(canvas, geography, rng).map(|area| TilePos::new(area.x + PORCH, area.y))
    }
}

/// On the widest island that has no building yet.
fn find_island(canvas: &Canvas, template: &Template) -> Option<TilePos> {
    let is_free = |island: &Rect| !canvas.is_built_over(*island);
    let islands =
        canvas.landmarks.iter().filter(|landmark| landmark.kind == SKY_ISLAND).map(|island| island.area);
    let island = islands
        .filter(is_free)
        .max_by_key(|island| island.width)
        .filter(|island| island.width > template.width)?;
    let ground = canvas.first_block_below(TilePos::new(island.centre().x, island.y))?;
    Some(ground.offset(-template.width / 2, -template.anchor[1] - 1)).filter(|corner| corner.y >= 0)
}

/// Clears what stands in its way, and fills any dip under its floor.
fn lay_foundation(canvas: &mut Canvas, piece: Piece) {
    const DEEPEST: i32 = 6;
    let floor = piece.anchor.y + 1;
    for x in piece.area().grown(1).columns() {
        (floor - DEEPEST..floor).for_each(|y| canvas.blocks.set(TilePos::new(x, y), BlockId::AIR));
        for pos in (floor..floor + DEEPEST).map(|y| TilePos::new(x, y)) {
            if canvas.blocks.get(pos) != Some(BlockId::AIR) {
                break;
            }
            canvas.blocks[pos] = BlockId::DIRT;
        }
    }
}

/// A cave with a level floor, which widens away from the door.
fn dig_porch(canvas: &mut Canvas, piece: Piece) {
    let way = if piece.anchor.x < piece.area().centre().x { -1 } else { 1 };
    for gone in 0..PORCH - 5 {
        let radius = 3.2 + gone as f32 * 0.17;
        let dab =
            Dab { at: [(piece.anchor.x + way * gone) as f32, piece.anchor.y as f32 + 1.8 - radius], radius };
        dab.paint(&mut canvas.blocks, |pos, block| {
            *block = if pos.y <= piece.anchor.y { BlockId::AIR } else { *block }
        });
    }
    canvas.openings.push(piece.anchor.offset(way * (PORCH - 3), -3));
}
