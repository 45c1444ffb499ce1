//! An animal's proportions, in pixels.

use super::Anatomy;
use super::face::Face;
use super::shape::heading;
use crate::world::TilePos;

/// The spine and tail of a longer animal are shortened to fit.
const WIDEST: f32 = 48.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Plan {
    Serpent,
    Biped,
    Quadruped,
    /// With this many pairs of legs.
    Crawler(u8),
}

pub(super) struct Figure<'a> {
    pub genes: &'a Anatomy,
    pub plan: Plan,
    pub face: Face,
    /// The nominal height, of which other lengths are shares.
    pub stature: f32,
    /// The radius of the trunk, and of its two ends.
    pub girth: f32,
    pub rump: f32,
    pub chest: f32,
    /// From the middle of the rump to that of the chest.
    pub spine: f32,
    /// How far the spine rises from the level, in degrees.
    pub tilt: f32,
    /// From the ground to the belly.
    pub clearance: f32,
    pub neck: f32,
    pub tail: f32,
    pub wing: f32,
}

impl Anatomy {
    /// From 0 to 1.
    pub(super) fn quirk(&self, name: &str) -> f32 {
        self.quirks.stream(name).roll(TilePos::new(0, 0)) as f32
    }

    pub(super) fn style<T: Copy>(&self, name: &str, styles: &[T]) -> T {
        styles[self.quirks.stream(name).bits(TilePos::new(0, 0)) as usize % styles.len()]
    }
}

impl<'a> Figure<'a> {
    pub fn of(genes: &'a Anatomy) -> Self {
        let plan = match genes.legs {
            0 => Plan::Serpent,
            1..=3 => Plan::Biped,
            4..=5 => Plan::Quadruped,
            legs => Plan::Crawler((legs / 2).min(5)),
        };
        let stature = 10.0 + 24.5 * genes.size;
        let upright = genes.upright > 0.0;
        let (stoutness, length, legginess, tilt) = match plan {
            Plan::Serpent => (0.72, 0.42, 0.0, 0.0),
            Plan::Biped | Plan::Quadruped if upright => (0.92, 0.27, 0.85, 52.0 + 24.0 * genes.upright),
            Plan::Biped => (1.0, 0.2, 1.1, 20.0),
            Plan::Quadruped => (1.0, 0.36, 1.0, 10.0 * genes.quirk("slope") - 2.0),
            Plan::Crawler(pairs) => (0.88, 0.26 + 0.045 * f32::from(pairs), 0.9, 0.0),
        };
        let girth = (0.9 + stature * (0.11 + 0.075 * genes.bulk)) * stoutness;
        let (rump, chest) = match plan {
            Plan::Quadruped if !upright => genes.style("build", &[(1.0, 1.0), (0.8, 1.12), (1.1, 0.85)]),
            _ => (1.1, 0.85),
        };
        let rears = upright && tilt == 0.0 || plan == Plan::Serpent;
        let neck = if rears {
            0.24 + 0.1 * genes.upright
        } else if upright {
            0.04
        } else {
            genes.style("neck", &[0.0, 0.0, 0.06, 0.12, 0.24])
        };
        let face = Face::of(genes);
        let spine = stature * length * (0.9 + 0.25 * genes.quirk("length")) + 1.5;
        let tail = 3.0 + stature * (0.26 + 0.1 * genes.quirk("tail length"));
        let width = tail + spine * heading(tilt).x + girth * 1.6 + face.width() as f32;
        let squeeze = (1.0 - (width - WIDEST) / (spine + tail)).min(1.0);
        Self {
            genes,
            plan,
            face,
            stature,
            girth,
            rump: girth * rump,
            chest: girth * chest,
            spine: spine * squeeze,
            tilt,
            clearance: (legginess * (1.0 + 2.0 * genes.hair + stature * (0.1 + 0.19 * genes.speed))).round(),
            neck: stature * neck,
            tail: tail * squeeze,
            wing: if genes.wings > 0.0 { 5.5 + stature * (0.28 + 0.2 * genes.wings) } else { 0.0 },
        }
    }

    pub fn furry(&self) -> bool {
        self.genes.hair > 0.0
    }

    /// Horns leave no room for one.
    pub fn has_lantern(&self) -> bool {
        self.genes.glow > 0.0 && self.genes.horns == 0.0 && self.genes.quirk("lantern") < 0.7
    }

    /// From the ground to the belly in flight, which leaves room for the downstroke.
    pub fn flying_clearance(&self) -> f32 {
        self.clearance.max((self.wing * 0.85 - self.girth * 1.4).round())
    }

    /// The length of a lock of fur.
    pub fn shag(&self) -> f32 {
        1.5 + self.stature * (0.045 + 0.03 * self.genes.hair)
    }

    /// Whether the front limbs are arms.
    pub fn two_legged(&self) -> bool {
        self.plan == Plan::Biped || self.plan == Plan::Quadruped && self.genes.upright > 0.0
    }

    /// How far any pose reaches to either side, and upward.
    pub fn room(&self) -> (i32, i32) {
        let ahead = self.chest + self.neck * 0.6 + self.face.width() as f32 + self.stature * 0.1;
        let behind = self.rump + (self.tail * 1.4).max(self.wing * 0.8);
        let back = self.flying_clearance() + 2.0 * self.girth + self.spine * (self.tilt / 65.0).max(0.35);
        let above = (self.neck + self.face.height() as f32 * 2.0).max(self.wing).max(self.tail * 1.4);
        ((self.spine / 2.0 + ahead.max(behind)) as i32 + 6, (back + above) as i32 + 6)
    }
}
