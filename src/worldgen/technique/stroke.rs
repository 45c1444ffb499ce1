//! Lines of varying thickness: paths that wind, things that branch, and spikes.

use rand::{Rng, RngExt};

use super::vector_noise::Noise;
use crate::world::{Dice, Grid, Rect, TilePos};

pub(crate) type Point = [f32; 2];

/// In tiles, from one dab of a stroke to the next.
const STEP: f32 = 1.9;
const MOST_DABS: usize = 20_000;

pub(crate) fn point_of(tile: TilePos) -> Point {
    [tile.x as f32, tile.y as f32]
}

/// A disc, many of which make a stroke.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dab {
    pub at: Point,
    pub radius: f32,
}

impl Dab {
    pub fn tile(self) -> TilePos {
        TilePos::new((self.at[0] + 0.5) as i32, (self.at[1] + 0.5) as i32)
    }

    pub fn grown(self, margin: f32) -> Self {
        Self { radius: self.radius + margin, ..self }
    }

    pub fn area(self) -> Rect {
        let reach = (self.radius + 0.5) as i32;
        Rect::around(self.tile(), reach, reach)
    }

    /// Calls `change` with each cell that it covers. However thin it is, it covers one.
    #[inline]
    pub fn paint<T: Copy>(self, cells: &mut Grid<T>, mut change: impl FnMut(TilePos, &mut T)) {
        let (area, square) = (self.area().intersection(cells.bounds()), (self.radius * self.radius).max(0.5));
        for y in area.rows().filter(|_| area.width > 0) {
            let spare = square - (y as f32 - self.at[1]) * (y as f32 - self.at[1]);
            for (x, cell) in area.columns().zip(&mut cells.row_mut(y)[area.x as usize..]) {
                if (x as f32 - self.at[0]) * (x as f32 - self.at[0]) <= spare {
                    change(TilePos::new(x, y), cell);
                }
            }
        }
    }
}

/// A way from one point to another that strays by about `sway` of its length, and swells and narrows about `radius`.
pub(crate) fn winding(from: Point, to: Point, sway: f32, radius: f32, dice: Dice) -> Vec<Dab> {
    let span = [to[0] - from[0], to[1] - from[1]];
    let length = (span[0] * span[0] + span[1] * span[1]).sqrt().max(1.0);
    let count = (length * (1.0 + 3.0 * sway) / STEP) as usize + 2;
    let noise = Noise::new(dice);
    let [across, down] = [0, 1].map(|axis| noise.nth(axis).line(count, count as f32 / 2.3, 3));
    let girth = noise.nth(2).line(count, 13.0, 2);
    let dab = |step: usize| {
        let along = step as f32 / (count - 1) as f32;
        let stray = (5.0 * along * (1.0 - along)).min(1.0) * sway * length;
        Dab {
            at: [
                from[0] + span[0] * along + across[step] * stray,
                from[1] + span[1] * along + down[step] * stray * 0.7,
            ],
            radius: radius * (1.0 + 0.55 * girth[step]).max(0.7),
        }
    };
    let mut way = vec![dab(0)];
    for next in (1..count).map(dab) {
        // Where it swerves, its steps are long enough to leave gaps.
        let last = way[way.len() - 1];
        let gap = [0, 1].map(|axis| next.at[axis] - last.at[axis]);
        let parts =
            ((gap[0] * gap[0] + gap[1] * gap[1]).sqrt() / (1.5 * last.radius.min(next.radius))) as usize + 1;
        let between = |part: usize| [0, 1].map(|axis| last.at[axis] + gap[axis] * part as f32 / parts as f32);
        way.extend((1..parts).map(|part| Dab { at: between(part), ..next }).chain([next]));
    }
    way
}

/// Something that tapers, bends and forks as it grows: a root, a bough or a vein.
#[derive(Clone, Copy)]
pub(crate) struct Shoot {
    pub from: Point,
    /// In radians, clockwise from the right.
    pub heading: f32,
    pub length: f32,
    pub radius: f32,
    /// How much its turning changes in a step.
    pub curl: f32,
    /// About how many shoots branch off it. Each of those has half as many.
    pub forks: f32,
}

impl Shoot {
    /// Each branch from its foot to its tip, the first being the shoot itself.
    pub fn grow(self, rng: &mut impl Rng) -> Vec<Vec<Dab>> {
        let (mut waiting, mut branches, mut dabs) = (vec![self], Vec::new(), 0);
        while let Some(shoot) = waiting.pop().filter(|_| dabs < MOST_DABS) {
            let branch = shoot.grow_alone(rng, &mut waiting);
            dabs += branch.len();
            branches.push(branch);
        }
        branches
    }

    fn grow_alone(self, rng: &mut impl Rng, offshoots: &mut Vec<Self>) -> Vec<Dab> {
        let (mut at, mut heading, mut turning, mut gone) = (self.from, self.heading, 0.0, 0.0);
        let (mut dabs, mut side) = (Vec::new(), if rng.random() { 1.0 } else { -1.0 });
        while gone < self.length {
            let left = 1.0 - gone / self.length;
            let radius = self.radius * (0.12 + 0.88 * left);
            let step = (radius * 0.45).max(0.9);
            dabs.push(Dab { at, radius });
            turning = turning * 0.9 + rng.random_range(-1.0..1.0) * self.curl;
            heading += (turning + (self.heading - heading) * 0.03) * step.sqrt();
            let (down, across) = libm::sincosf(heading);
            (at, gone) = ([at[0] + across * step, at[1] + down * step], gone + step);
            if left < 0.9 && radius > 0.7 && rng.random::<f32>() < self.forks * step / self.length {
                side = -side;
                offshoots.push(Self {
                    from: at,
                    heading: heading + side * rng.random_range(0.5..1.0),
                    length: self.length * left * rng.random_range(0.45..0.8),
                    radius: radius * 0.7,
                    forks: self.forks / 2.0,
                    ..self
                });
            }
        }
        dabs
    }
}

/// A prism, or with a `point` of 1 a cone.
pub(crate) struct Spike {
    pub foot: Point,
    pub heading: f32,
    pub length: f32,
    pub half_width: f32,
    /// The share of its length over which it narrows.
    pub point: f32,
}

impl Spike {
    /// Each tile, with whether it is on the left of the axis.
    pub fn tiles(&self) -> impl Iterator<Item = (TilePos, bool)> {
        let (down, across) = libm::sincosf(self.heading);
        let ends = [0.0, self.length].map(|gone| Dab {
            at: [self.foot[0] + across * gone, self.foot[1] + down * gone],
            radius: self.half_width,
        });
        ends[0].area().union(ends[1].area()).positions().filter_map(move |tile| {
            let (dx, dy) = (tile.x as f32 - self.foot[0], tile.y as f32 - self.foot[1]);
            let (along, aside) = (dx * across + dy * down, dx * down - dy * across);
            let width = self.half_width * ((1.0 - along / self.length) / self.point).min(1.0);
            ((0.0..self.length).contains(&along) && aside.abs() <= width.max(0.7))
                .then_some((tile, aside < 0.0))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_winding_way_joins_its_ends_without_a_gap() {
        for seed in 0..50 {
            let way = winding([10.0, 20.0], [210.0, 90.0], 0.2, 2.5, Dice(seed));
            assert_eq!(
                [way[0].tile(), way[way.len() - 1].tile()],
                [TilePos::new(10, 20), TilePos::new(210, 90)]
            );
            let gap = |pair: &[Dab]| (pair[0].at[0] - pair[1].at[0]).hypot(pair[0].at[1] - pair[1].at[1]);
            assert!(way.windows(2).all(|pair| gap(pair) < pair[0].radius + pair[1].radius), "{seed}");
        }
    }

    #[test]
    fn a_shoot_that_forks_without_end_is_cut_short() {
        let shoot =
            Shoot { from: [0.0; 2], heading: 0.0, length: 900.0, radius: 60.0, curl: 0.1, forks: 900.0 };
        assert!(shoot.grow(&mut Dice(1).rng()).concat().len() < MOST_DABS + 1000);
    }
}
