use std::collections::BTreeSet;

use rand::RngExt;

use super::{Outcome, Run, Stage};
use crate::content::{BlockId, Lore, PlaceLore, Substance};
use crate::world::{Dice, Rect};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader, parameters};

/// A name that is taken is drawn again, this often at most.
const NAMING_TRIES: usize = 20;
const LAMP_SPACING: i32 = 11;

parameters! {
    /// Gives each place a name, and puts furniture on the free floors of its rooms and lamps under their ceilings.
    struct NameAndFurnish {
        /// The chance of furniture on each stretch of floor that has room for it.
        furniture: f64 = 0.3, 0.0..=1.0;
        /// The file of names and furniture.
        lore: Lore = "places/lore";
    }
}

impl Parameter for Lore {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        let file =
            reader.templates.file(given.text().trim()).map_err(|error| given.fault(error.to_string()))?;
        Self::parse(&file, reader.blocks).map_err(Fault::InTemplate)
    }
}

impl Stage for NameAndFurnish {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (mut taken, mut rng) = (BTreeSet::new(), run.dice.stream("names").rng());
        for index in 0..canvas.landmarks.len() {
            let Some(lore) = self.lore.0.get(&canvas.landmarks[index].kind) else { continue };
            let draw = |_| {
                let parts = lore.names.get(rng.random_range(0..lore.names.len().max(1)))?;
                Some(
                    parts
                        .iter()
                        .map(|words| words[rng.random_range(0..words.len())].as_str())
                        .collect::<String>(),
                )
            };
            let names: Vec<String> = (0..NAMING_TRIES).filter_map(draw).collect();
            let name = names.iter().find(|name| !taken.contains(*name)).or(names.first()).cloned();
            taken.extend(name.clone());
            canvas.landmarks[index].name = name;
            for room in canvas.landmarks[index].rooms.clone() {
                self.furnish(canvas, room.intersection(canvas.bounds()).grown(-1), lore, run.dice);
            }
        }
        Ok(())
    }
}

impl NameAndFurnish {
    fn furnish(&self, canvas: &mut Canvas, room: Rect, lore: &PlaceLore, dice: Dice) {
        for pos in room.positions() {
            if canvas.blocks[pos] != BlockId::AIR || canvas.walls[pos] == BlockId::AIR {
                continue;
            }
            let is_free =
                |area: Rect| area.positions().all(|near| canvas.blocks.get(near) == Some(BlockId::AIR));
            let is_solid = |dx: i32, dy: i32| {
                canvas.table[canvas.blocks[pos.offset(dx, dy)]].substance == Substance::Solid
            };
            let block = if (-1..=1).all(|dx| is_solid(dx, 1))
                && dice.chance(pos, self.furniture)
                && is_free(Rect::new(pos.x - 2, pos.y - 2, 5, 3))
            {
                lore.furniture.as_ref().map(|furniture| *furniture.pick(dice.nth(1).roll(pos)))
            } else {
                let is_due = (pos.x - room.centre().x).rem_euclid(LAMP_SPACING) == 3;
                lore.lamp.filter(|_| is_due && is_solid(0, -1) && is_free(Rect::new(pos.x, pos.y, 1, 4)))
            };
            if let Some(block) = block {
                canvas.build(pos, block, None);
            }
        }
    }
}
