//! Where a pose puts the body and the head.

use super::Pose;
use super::figure::{Figure, Plan};
use super::shape::{Point, at, heading};

pub(super) struct Stance {
    /// With its frame number wrapped.
    pub pose: Pose,
    pub rump: Point,
    pub chest: Point,
    /// The middle of the skull.
    pub head: Point,
    /// How many pixels the tip of the jaw drops.
    pub gape: i32,
    /// From -1 to 1, for whatever wags.
    pub sway: f32,
}

impl Stance {
    pub fn of(figure: &Figure, pose: Pose) -> Self {
        let pose = match pose {
            Pose::Stand(frame) => Pose::Stand(frame % 2),
            Pose::Walk(frame) => Pose::Walk(frame % 4),
            Pose::Fly(frame) if figure.wing > 0.0 => Pose::Fly(frame % 4),
            Pose::Fly(_) => Pose::Leap,
            Pose::Feed(frame) => Pose::Feed(frame % 2),
            other => other,
        };
        let Figure { stature, clearance, tilt, neck, .. } = *figure;
        let (lift, tilt, sway) = match pose {
            Pose::Stand(frame) => (clearance, tilt, f32::from(frame) * 0.7),
            Pose::Walk(frame) => {
                let bob = f32::from(frame % 2).min(clearance);
                (clearance + bob, tilt * 0.92, [-0.7, 0.0, 0.7, 0.0][usize::from(frame)])
            }
            Pose::Leap => (clearance + 1.0, tilt * 0.5 + 16.0, -1.0),
            Pose::Fly(frame) => {
                let (bob, sway) = [(1.0, 0.7), (1.0, 0.0), (2.0, -0.7), (2.0, 0.0)][usize::from(frame)];
                (figure.flying_clearance() + bob, tilt * 0.4 + 6.0, sway)
            }
            Pose::Feed(frame) => {
                (clearance, if clearance > 0.0 { -14.0 } else { 0.0 }, f32::from(frame) * 0.7)
            }
            Pose::Attack => (clearance * 0.8, tilt * 0.5 - 4.0, 1.0),
            Pose::Sleep | Pose::Dead => (-0.6, 0.0, 0.0),
        };
        let half_spine = heading(tilt) * (figure.spine / 2.0);
        let lunge = if pose == Pose::Attack { stature * 0.08 } else { 0.0 };
        let rump = at(lunge - half_spine.x, lift + figure.rump - 0.4).snapped();
        let mut chest = rump + half_spine * 2.0;
        if figure.plan == Plan::Serpent && !matches!(pose, Pose::Leap | Pose::Fly(_)) {
            chest.y = figure.chest - 0.4;
        }
        let chest = at(chest.x, chest.y.max(figure.chest - 1.0)).snapped();

        let skull = figure.face.height() as f32 / 2.0;
        let reach = figure.chest * 0.7 + skull * 0.7;
        let carried = |degrees| chest + heading(degrees) * reach + heading(degrees + 28.0) * neck;
        let gape = match pose {
            Pose::Attack => figure.face.height() / 3 + 1,
            Pose::Feed(1) | Pose::Dead => 1,
            _ => 0,
        };
        let head = match pose {
            Pose::Stand(frame) => carried(36.0 + tilt * 0.4) - at(0.0, f32::from(frame)),
            Pose::Walk(_) | Pose::Leap | Pose::Fly(_) => carried(32.0 + tilt * 0.4),
            Pose::Attack => carried(14.0 + tilt * 0.4),
            Pose::Feed(_) | Pose::Dead => at(chest.x + reach + neck * 0.4 + 1.0, 0.0),
            Pose::Sleep => at(chest.x + reach * 0.75, 0.0),
        };
        let head = at(head.x, head.y.max(skull + gape as f32)).snapped();
        Self { pose, rump, chest, head, gape, sway }
    }

    pub fn lying(&self) -> bool {
        matches!(self.pose, Pose::Sleep | Pose::Dead)
    }

    pub fn forward(&self) -> Point {
        (self.chest - self.rump).unit()
    }

    /// From the belly to the back. The dead lie belly up.
    pub fn backward(&self) -> Point {
        self.forward().turned() * if self.pose == Pose::Dead { -1.0 } else { 1.0 }
    }
}
