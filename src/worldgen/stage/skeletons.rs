use std::f32::consts::{FRAC_PI_2, PI};

use rand::{Rng, RngExt};

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::{Landmark, Rect};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::site::Berth;
use crate::worldgen::parameter::{BiomeList, parameters};
use crate::worldgen::technique::stroke::{Dab, Point};

parameters! {
    /// Buries the bones of giant serpents, with a cave between the ribs of each. It needs `land`.
    struct Skeletons {
        /// How many there are.
        count: u32 = 2, 0..=16;
        /// The length of each, in tiles.
        length: i32 = 210, 80..=500;
        /// The biomes that they lie in, where there is room.
        biomes: BiomeList = "sandstone_caves, ice_caves";
        /// What they are made of.
        block: BlockId = "bone";
    }
}

impl Stage for Skeletons {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["skeleton"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (geography, mut rng) = (run.geography(canvas)?, run.dice.rng());
        let (length, biomes): (i32, &[Biome]) = (geography.scaled(self.length), &self.biomes.0);
        for _ in 0..geography.count_by_area(self.count) {
            let berth = Berth {
                kind: "skeleton",
                size: [length, length * 2 / 5],
                depths: [0.4, 0.7],
                firmness: 0.6,
                biomes,
            };
            let Some(area) = berth.find(canvas, &geography, &mut rng) else { continue };
            let Anatomy { hollows, bones, holes } = Anatomy::within(area, &mut rng);
            for (dabs, block) in [(hollows, BlockId::AIR), (bones, self.block), (holes, BlockId::AIR)] {
                dabs.iter().for_each(|dab| dab.paint(&mut canvas.blocks, |_, cell| *cell = block));
            }
            canvas.landmarks.push(Landmark::feature(berth.kind, area));
        }
        Ok(())
    }
}

/// In the order in which they are painted.
#[derive(Default)]
struct Anatomy {
    hollows: Vec<Dab>,
    bones: Vec<Dab>,
    holes: Vec<Dab>,
}

impl Anatomy {
    fn within(area: Rect, rng: &mut impl Rng) -> Self {
        let (unit, way) = (area.width as f32 / 100.0, if rng.random() { 1.0 } else { -1.0 });
        let (phase, waves) = (rng.random_range(-0.6..0.6), rng.random_range(0.07..0.11));
        // Places are in hundredths of the length, from the snout and from the middle row.
        let place = |[along, down]: Point| {
            [area.centre().x as f32 + (along - 50.0) * unit * way, area.centre().y as f32 + down * unit]
        };
        let spine = |along: f32| -5.0 - 7.0 * libm::sinf((along - 20.0) * waves + phase);
        let curve = |from: Point, heading: f32, bend: f32, length: f32, [first, last]: [f32; 2]| {
            let count = (length * unit * 1.5) as i32 + 1;
            (0..=count).scan(from, move |at: &mut Point, step| {
                let gone = step as f32 / count as f32;
                let (down, across) = libm::sincosf(heading + bend * gone);
                *at = [at[0] + across * length / count as f32, at[1] + down * length / count as f32];
                Some(Dab { at: place(*at), radius: ((first + (last - first) * gone) * unit).max(0.75) })
            })
        };
        let mut anatomy = Self::default();
        for along in (40..198).map(|half| half as f32 / 2.0) {
            let (at, girth) = ([along, spine(along)], (100.0 - along) / 80.0);
            anatomy.bones.push(Dab { at: place(at), radius: (0.45 + 0.7 * girth) * unit });
            let rib = 17.0 * libm::sinf(((along - 20.0) / 58.0).min(1.0).sqrt() * PI);
            if along % 4.0 == 0.0 {
                anatomy.bones.extend(curve(at, -1.2, 0.5, 1.5 + 3.5 * girth, [0.9, 0.2]));
                anatomy.bones.extend(curve(at, 1.0, 1.15, rib, [0.75, 0.3]));
            }
            anatomy.hollows.push(Dab { at: place([along, at[1] + rib * 0.55]), radius: rib * 0.6 * unit });
        }
        let neck = spine(20.0);
        anatomy.hollows.push(Dab { at: place([9.0, neck + 3.0]), radius: 6.0 * unit });
        anatomy.bones.extend(curve([17.0, neck], PI + 0.15, -0.1, 15.0, [4.2, 1.3]));
        anatomy.bones.extend(curve([17.0, neck + 3.0], PI - 0.75, 0.55, 15.0, [1.7, 0.7]));
        for tooth in [3.0, 5.6, 8.2] {
            anatomy.bones.extend(curve([tooth, neck], FRAC_PI_2, -0.2, 3.4, [0.7, 0.1]));
        }
        anatomy.holes.push(Dab { at: place([14.5, neck - 1.0]), radius: 1.6 * unit });
        anatomy
    }
}
