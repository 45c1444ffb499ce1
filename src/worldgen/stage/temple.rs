use rand::RngExt;

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::{Dice, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::site::{self, Plot};
use crate::worldgen::parameter::parameters;
use crate::worldgen::structure::{Chambers, Excavation, Finish, GateKit, RoomKit};

/// Half the width of the top, and the height of a storey and of a step, which one jump climbs.
const TOP: i32 = 14;
const STOREY: i32 = 21;
const STEP: i32 = 3;

parameters! {
    /// Buries a stepped pyramid in the desert, with only its top above the sand. Each storey is cut into rooms by binary space partition. It needs `land`.
    struct Temple {
        /// How many there are.
        count: u32 = 1, 0..=8;
        /// How many storeys the largest has.
        storeys: i32 = 6, 2..=8;
        /// The share of its height that stands above the ground.
        exposed: f64 = 0.3, 0.05..=0.6;
        /// What it is built of.
        block: BlockId = "temple_brick";
        /// What the bands between its storeys are built of.
        trim: BlockId = "red_sandstone";
        /// The folder of the rooms' templates.
        templates: RoomKit = "temple";
        /// The folder of the gate's templates.
        gate_templates: GateKit = "temple";
    }
}

impl Stage for Temple {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["temple"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let geography = run.geography(canvas)?;
        for dice in (0..geography.count_by_width(self.count)).map(|index| run.dice.nth(index.into())) {
            let most = geography.scaled(self.storeys).clamp(2, self.storeys);
            let sites = (2..=most).rev().filter_map(|storeys| {
                let height = storeys * STOREY + 8;
                let above = (f64::from(height) * self.exposed) as i32;
                let plot = Plot {
                    footing: 2 * (TOP + above + 4),
                    reach: [half_width(height), above + 14, height - above],
                    biomes: &[Biome::Desert],
                };
                let ground = plot.find(canvas, &geography, dice)?;
                Some((ground.x, plot.footing / 2, above, storeys))
            });
            let Some((x, half, above, storeys)) =
                sites.into_iter().find(|(x, ..)| geography.surface[*x as usize] == Biome::Desert)
            else {
                continue;
            };
            let row = site::terrace(canvas, &geography, x - half..x + half);
            self.build(canvas, TilePos::new(x, row - above), storeys, dice);
        }
        Ok(())
    }
}

/// At `depth` rows below the top.
fn half_width(depth: i32) -> i32 {
    TOP + depth / STEP * STEP
}

impl Temple {
    fn build(&self, canvas: &mut Canvas, top: TilePos, storeys: i32, dice: Dice) {
        let (mut rng, height) = (dice.rng(), storeys * STOREY + 8);
        let course =
            |depth: i32, inset: i32| Rect::around(top.offset(0, depth), half_width(depth) - inset, 0);
        for depth in 0..height {
            for pos in course(depth, 0).intersection(canvas.bounds()).positions() {
                canvas.blocks[pos] =
                    if depth % STOREY / STEP == 1 && depth > STOREY { self.trim } else { self.block };
                canvas.walls[pos] = self.block;
            }
        }
        let gate = self.gate_templates.standing_on(top, rng.random());
        let chambers =
            Chambers { kit: &self.templates, largest_part: [50, STOREY], room_size: 0.85, furnished: 0.8 };
        let (mut works, mut rooms) = (Excavation::default(), Vec::<Rect>::new());
        for storey in 0..storeys {
            let area = Rect { height: STOREY, ..course(storey * STOREY + 5, 3) };
            let new = chambers.lay_out(&mut works, area, &mut rng);
            let column = top.x + half_width(storey * STOREY) / 2 * if storey % 2 == 0 { 1 } else { -1 };
            let nearest = |rooms: &[Rect]| {
                rooms.iter().copied().min_by_key(|room| (room.centre().x - column).abs() - 2 * room.y)
            };
            match (nearest(&rooms), nearest(&new)) {
                (Some(upper), Some(lower)) => Chambers::join(&mut works, upper, lower, &mut rng),
                _ => Chambers::lead_in(&mut works, &new, gate.foot),
            }
            rooms.extend(new);
        }
        works.pieces.push(gate.piece);
        works.build(canvas, Finish::Masoned(self.block), dice);
        let area = course(height - 1, 0).union(gate.piece.area()).intersection(canvas.bounds());
        canvas.landmarks.push(Landmark {
            entrance: Some(gate.door),
            rooms,
            ..Landmark::structure("temple", area)
        });
    }
}
