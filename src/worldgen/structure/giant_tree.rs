//! A tree that is large enough to live in.

use std::f32::consts::FRAC_PI_2;

use rand::{Rng, RngExt};

use crate::content::BlockId;
use crate::world::{Dice, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::technique::stroke::{Dab, Shoot};
use crate::worldgen::technique::vector_noise::Noise;

const STOREY: i32 = 12;
const CELLARS: i32 = 2;
const BARK: i32 = 4;
const DOOR_HEIGHT: i32 = 4;

pub(crate) struct GiantTree {
    /// Of its trunk.
    pub height: i32,
    pub wood: BlockId,
    pub leaves: BlockId,
}

impl GiantTree {
    pub const LEAST_HEIGHT: i32 = 3 * STOREY;

    /// Half its width at the ground.
    pub fn foot(&self) -> i32 {
        self.half_width(0) as i32 + 2
    }

    /// How far it reaches to either side, above the ground and below it.
    pub fn reach(&self) -> [i32; 3] {
        [self.height * 4 / 5 + 8, self.height * 7 / 5 + 8, self.height * 3 / 4 + CELLARS * STOREY]
    }

    /// `ground` is the tile under the middle of its floor.
    pub fn build(&self, canvas: &mut Canvas, ground: TilePos, dice: Dice) {
        let ([aside, above, below], mut rng) = (self.reach(), dice.rng());
        let area = Rect::spanning(ground.x - aside..ground.x + aside, ground.y - above..ground.y + below)
            .intersection(canvas.bounds());
        let (boughs, roots) = (self.boughs(ground, area, &mut rng), self.roots(ground, area, &mut rng));
        for twig in boughs.iter().filter(|dab| dab.radius < 2.1).step_by(5) {
            let radius = rng.random_range(3.0..5.0) + self.height as f32 * 0.025;
            for lean in [-0.7, 0.0, 0.7] {
                let puff = Dab {
                    at: [twig.at[0] + lean * radius, twig.at[1] - radius * (0.6 - 0.4 * f32::abs(lean))],
                    radius: radius * (1.0 - 0.4 * f32::abs(lean)),
                };
                puff.paint(&mut canvas.blocks, |_, block| {
                    *block = if *block == BlockId::AIR { self.leaves } else { *block }
                });
            }
        }
        for dab in boughs.iter().filter(|dab| dab.radius > 0.8) {
            dab.paint(&mut canvas.blocks, |_, block| *block = self.wood);
        }
        for dab in roots {
            dab.paint(&mut canvas.blocks, |pos, block| {
                if pos.y >= canvas.horizon[pos.x as usize].max(ground.y) && *block != BlockId::WATER {
                    *block = self.wood;
                }
            });
        }
        let rooms = self.raise_trunk(canvas, ground, dice);
        canvas.landmarks.push(Landmark {
            entrance: Some(ground.offset(2 - self.foot(), -1)),
            rooms,
            ..Landmark::structure("hollow_tree", area)
        });
    }

    /// At `up` rows above the ground. It flares at its foot, and tapers to a taproot.
    fn half_width(&self, up: i32) -> f32 {
        let (girth, share) = (11.0 + self.height as f32 * 0.03, up as f32 / self.height as f32);
        let flare = self.height as f32 * 0.1 / (1.0 + (up.abs() as f32 / 9.0) * (up.abs() as f32 / 9.0));
        girth * (1.0 - 0.28 * share.max(0.0)) + flare - (-up - CELLARS * STOREY).max(0) as f32 * 0.9
    }

    fn boughs(&self, ground: TilePos, area: Rect, rng: &mut impl Rng) -> Vec<Dab> {
        const COUNT: i32 = 10;
        let height = self.height as f32;
        let bough = |index: i32| {
            let (share, side) = (index as f32 / (COUNT - 1) as f32, if index % 2 == 0 { 1.0 } else { -1.0 });
            let up = height * (0.52 + 0.46 * share.sqrt());
            let from = [ground.x as f32 + side * (self.half_width(up as i32) - 3.0), ground.y as f32 - up];
            let heading =
                -FRAC_PI_2 + side * (1.35 - 1.15 * share * share.sqrt() + rng.random_range(-0.1..0.1));
            Shoot {
                from,
                heading,
                length: height * (0.62 - 0.2 * share),
                radius: 2.2 + height * 0.02,
                curl: 0.04,
                forks: 5.0,
            }
            .grow(rng)
        };
        within(area.grown(-10 - self.height / 20), (0..COUNT).flat_map(bough))
    }

    fn roots(&self, ground: TilePos, area: Rect, rng: &mut impl Rng) -> Vec<Dab> {
        let height = self.height as f32;
        let root = |index: i32| {
            let aside = index as f32 / 3.0;
            let from = [
                ground.x as f32 + aside * self.half_width(-8) * 0.8,
                (ground.y + CELLARS * STOREY) as f32 - 19.0 * aside.abs(),
            ];
            Shoot {
                from,
                heading: FRAC_PI_2 - aside * 1.1,
                length: height * rng.random_range(0.6..0.85),
                radius: 2.0 + height * 0.028,
                curl: 0.05,
                forks: 3.5,
            }
            .grow(rng)
        };
        within(area.grown(-3), (-3..=3).flat_map(root))
    }

    /// Returns its rooms, which a ladder runs through.
    fn raise_trunk(&self, canvas: &mut Canvas, ground: TilePos, dice: Dice) -> Vec<Rect> {
        let (top, bottom) = (self.height / STOREY * STOREY, -CELLARS * STOREY);
        let knots = [0, 1].map(|side| Noise::new(dice.nth(side)).line((top - bottom + 20) as usize, 17.0, 2));
        for up in bottom - 16..=top {
            let [left, right] = knots.each_ref().map(|knots| {
                (self.half_width(up) + 1.8 * knots[(up - bottom + 16) as usize].clamp(-1.0, 1.0)) as i32
            });
            // The ceiling of each room is vaulted.
            let in_storey = (up - 1).rem_euclid(STOREY);
            let inner = (self.half_width(up.max(14)) as i32
                - BARK
                - [4, 2, 1].get((STOREY - 2 - in_storey) as usize).unwrap_or(&0))
            .max(2);
            for across in -left..=right {
                let block = match (across.abs(), in_storey) {
                    _ if up <= bottom => self.wood,
                    (0, _) => BlockId::LADDER,
                    (1, floor) if floor == STOREY - 1 => BlockId::PLATFORM,
                    (_, floor) if floor == STOREY - 1 => self.wood,
                    (aside, _) if aside <= inner || (1..=DOOR_HEIGHT).contains(&up) => BlockId::AIR,
                    _ => self.wood,
                };
                canvas.build(ground.offset(across, -up), block, Some(self.wood));
            }
        }
        // No bough closes the way out to the crown.
        Rect::around(ground.offset(0, -top - 3), 3, 2)
            .positions()
            .for_each(|pos| canvas.blocks.set(pos, BlockId::AIR));
        let room = |floor: i32| {
            let half = self.half_width(floor.max(14)) as i32 - BARK + 1;
            Rect::new(ground.x - half, ground.y - floor - STOREY, 2 * half + 1, STOREY + 1)
        };
        (bottom..top).step_by(STOREY as usize).map(room).collect()
    }
}

/// Each branch as far as it stays in `area`.
fn within(area: Rect, branches: impl Iterator<Item = Vec<Dab>>) -> Vec<Dab> {
    branches.flat_map(|branch| branch.into_iter().take_while(move |dab| area.contains(dab.tile()))).collect()
}
