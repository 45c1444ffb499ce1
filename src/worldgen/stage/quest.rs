use rand::{Rng, RngExt};

use super::shared::PLANETOID;
use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::{Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::scan::Marks;
use crate::worldgen::technique::stroke::Dab;

/// Half the width of the hall in the obsidian deep, and its height.
const HALL: [i32; 2] = [24, 17];

parameters! {
    /// Sets out what the ending needs: a vault in a laboratory, one in the dungeon and one in a hall of the obsidian deep,
    /// and the beacon on a planetoid. A world that lacks one of those places gets none of them.
    struct Quest {
        /// The block of the laboratory's vault.
        laboratory_vault: BlockId = "spark_vault";
        /// That of the dungeon's.
        dungeon_vault: BlockId = "grave_vault";
        /// That of the one in the deep.
        deep_vault: BlockId = "ember_vault";
        /// That of the beacon.
        beacon: BlockId = "beacon";
        /// What the beacon's terrace is made of.
        terrace: BlockId = "marble_brick";
    }
}

impl Stage for Quest {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["vault", "beacon"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let home = run.geography(canvas)?.home;
        let nearest = |kind: &str| {
            let all = canvas.landmarks.iter().filter(|landmark| landmark.kind == kind);
            all.min_by_key(|landmark| (landmark.area.centre().x - home).abs())
        };
        let [laboratory, dungeon] =
            ["laboratory", "dungeon"].map(|kind| innermost_floor(canvas, nearest(kind)?));
        let summit = nearest(PLANETOID).and_then(|planetoid| {
            canvas.first_block_below(TilePos::new(planetoid.area.centre().x, planetoid.area.y))
        });
        let (Some(laboratory), Some(dungeon), Some(summit), Some(hall)) =
            (laboratory, dungeon, summit, find_hall(canvas, &mut run.dice.rng()))
        else {
            return Ok(());
        };
        hollow_hall(canvas, hall, &mut run.dice.nth(1).rng());
        for pos in Rect::new(summit.x - 4, summit.y - 6, 9, 9).positions() {
            let is_terrace = pos.y >= summit.y && (pos.x - summit.x).abs() <= 4 - (pos.y - summit.y);
            if is_terrace || pos.y < summit.y {
                canvas.build(pos, if is_terrace { self.terrace } else { BlockId::AIR }, Some(BlockId::AIR));
            }
        }
        let vaults =
            [(laboratory, self.laboratory_vault), (dungeon, self.dungeon_vault), (hall, self.deep_vault)];
        for (kind, (pos, block)) in vaults
            .map(|vault| ("vault", vault))
            .into_iter()
            .chain([("beacon", (summit.above(), self.beacon))])
        {
            canvas.build(pos, block, None);
            canvas.landmarks.push(Landmark {
                name: Some(canvas.table[block].name.replace('_', " ")),
                ..Landmark::feature(kind, Rect::around(pos, 0, 0))
            });
        }
        Ok(())
    }
}

/// A free stretch of floor near the middle of the room that is furthest from the entrance, of those that have one.
fn innermost_floor(canvas: &Canvas, structure: &Landmark) -> Option<TilePos> {
    let entrance = structure.entrance?;
    let is_free = |&pos: &TilePos| {
        Rect::new(pos.x - 1, pos.y - 2, 3, 3)
            .positions()
            .all(|near| canvas.blocks.get(near) == Some(BlockId::AIR))
            && (-1..=1).all(|dx| {
                canvas.blocks.get(pos.offset(dx, 1)).is_some_and(|block| canvas.table[block].is_solid())
            })
    };
    let floor_in = |room: &Rect| {
        room.grown(-1).positions().filter(is_free).min_by_key(|pos| (-pos.y, (pos.x - room.centre().x).abs()))
    };
    structure
        .rooms
        .iter()
        .filter_map(floor_in)
        .max_by_key(|pos| (pos.x - entrance.x).abs() + 3 * (pos.y - entrance.y))
}

/// The middle of its floor: in the obsidian, and clear of magma and of other places.
fn find_hall(canvas: &Canvas, rng: &mut impl Rng) -> Option<TilePos> {
    const TRIES: usize = 3000;
    let (liquids, band) =
        (Marks::of(&canvas.blocks, &[BlockId::WATER, BlockId::MAGMA]), canvas.band(0.7..0.95));
    (0..TRIES)
        .map(|_| TilePos::new(rng.random_range(band.columns()), rng.random_range(band.y..=band.bottom())))
        .find(|&floor| {
            let area = Rect::new(floor.x - HALL[0], floor.y - HALL[1], 2 * HALL[0], HALL[1]).grown(5);
            canvas.bounds().encloses(area)
                && canvas.biomes.at(area.centre()) == Biome::Obsidian
                && !liquids.any_in(area)
                && canvas.is_unclaimed(area)
        })
}

/// An uneven dome over a level floor.
fn hollow_hall(canvas: &mut Canvas, middle: TilePos, rng: &mut impl Rng) {
    let [half_width, height] = HALL.map(|tiles| tiles as f32);
    for step in -5..=5 {
        let aside = step as f32 / 5.0;
        let radius = height * (0.6 - 0.3 * aside * aside) * rng.random_range(0.8..1.0);
        let dab = Dab {
            at: [middle.x as f32 + aside * (half_width - 5.0), middle.y as f32 - radius * 0.6],
            radius,
        };
        dab.paint(&mut canvas.blocks, |pos, block| {
            *block = if pos.y <= middle.y { BlockId::AIR } else { *block }
        });
    }
    for dx in 4 - HALL[0]..=HALL[0] - 4 {
        let thickness = 2 + (HALL[0] - dx.abs()) / 8 + rng.random_range(0..2);
        (1..=thickness).for_each(|dy| canvas.build(middle.offset(dx, dy), BlockId::OBSIDIAN, None));
    }
}
