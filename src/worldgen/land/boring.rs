//! Traces tunnels that keep clear of buildings, liquids and the surface.

use disjoint::DisjointSet;

use crate::content::BlockId;
use crate::world::{Dice, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::scan::Marks;
use crate::worldgen::technique::stroke::{Dab, point_of, winding};

pub(crate) struct Boring<'a> {
    pub canvas: &'a Canvas,
    buildings: Vec<Rect>,
    /// Liquids, and what was built outside any building: that would be put back, and shut the tunnel.
    obstacles: Marks,
    radius: f32,
}

/// A tunnel that could be dug, and the two things that it would join.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Link {
    effort: i32,
    joins: [usize; 2],
    ends: [TilePos; 2],
}

impl Link {
    pub fn new(joins: [usize; 2], ends: [TilePos; 2]) -> Self {
        Self { effort: Self::effort(ends), joins, ends }
    }

    /// Seen from the side, a steep tunnel is a pit, so depth counts for more than distance.
    pub fn effort([from, to]: [TilePos; 2]) -> i32 {
        (from.x - to.x).pow(2) + 2 * (from.y - to.y).pow(2)
    }
}

impl<'a> Boring<'a> {
    /// The rock that a tunnel leaves between itself and what it keeps clear of.
    pub const COVER: i32 = 4;

    pub fn new(canvas: &'a Canvas, radius: f32) -> Self {
        let buildings = canvas
            .landmarks
            .iter()
            .filter(|landmark| landmark.built)
            .map(|landmark| landmark.area.grown(Self::COVER));
        let mut obstacles = Marks::of(&canvas.blocks, &[BlockId::WATER, BlockId::MAGMA]);
        canvas.blocks_of_structures().for_each(|pos| obstacles.add(pos));
        Self { canvas, buildings: buildings.collect(), obstacles, radius }
    }

    /// The shortest of `links` that join what is not yet `joined`, and others at the chance `loops`.
    pub fn network(
        &self,
        mut links: Vec<Link>,
        joined: &mut DisjointSet,
        loops: f64,
        dice: Dice,
    ) -> Vec<Dab> {
        links.sort_unstable();
        links.dedup();
        let mut dabs = Vec::new();
        for Link { joins: [a, b], ends: [from, to], .. } in links {
            let dice = dice.nth(dice.bits(from).into()).nth(dice.bits(to).into());
            if !joined.is_joined(a, b) || dice.chance(from, loops) {
                let Some(way) = (0..2).find_map(|attempt| self.way(from, to, true, dice.nth(attempt))) else {
                    continue;
                };
                joined.join(a, b);
                dabs.extend(way);
            }
        }
        dabs
    }

    pub fn way(&self, from: TilePos, to: TilePos, is_buried: bool, dice: Dice) -> Option<Vec<Dab>> {
        let way = winding(
            point_of(from),
            point_of(to),
            0.2,
            self.radius * (0.8 + 0.55 * dice.roll(to) as f32),
            dice,
        );
        way.iter().all(|&dab| self.is_clear(dab, is_buried)).then_some(way)
    }

    pub fn is_clear(&self, dab: Dab, is_buried: bool) -> bool {
        let area = dab.area().grown(Self::COVER / 2);
        let is_covered = |x: i32| area.y > self.canvas.horizon[x as usize] + Self::COVER;
        self.canvas.bounds().encloses(area)
            && (!is_buried || [area.x, area.right() - 1].into_iter().all(is_covered))
            && !self.obstacles.any_in(area)
            && !self.buildings.iter().any(|building| building.overlaps(area))
    }

    pub fn dig(canvas: &mut Canvas, dabs: Vec<Dab>) {
        for dab in dabs {
            dab.paint(&mut canvas.blocks, |_, block| *block = BlockId::AIR);
        }
    }
}
