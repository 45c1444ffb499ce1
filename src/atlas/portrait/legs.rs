//! Legs, arms and feet, and the gait that moves them.

use super::canvas::{Canvas, Seam, Stuff};
use super::figure::{Figure, Plan};
use super::shape::{Point, Shape, at};
use super::stance::Stance;
use super::{Pose, torso};
use crate::world::fauna::Diet;

#[derive(Clone, Copy, PartialEq)]
enum Limb {
    Hind,
    Fore,
    Arm,
    /// One of many, splayed from -1 (backward) to 1.
    Splayed(f32),
}

pub(super) fn draw_far(canvas: &mut Canvas, figure: &Figure, stance: &Stance) {
    draw_limbs(canvas, figure, stance, true, |_| true);
}

/// A shaggy coat hangs over the tops of the near legs.
pub(super) fn draw_under_fur(canvas: &mut Canvas, figure: &Figure, stance: &Stance) {
    draw_limbs(canvas, figure, stance, false, |limb| figure.furry() && limb != Limb::Arm);
}

pub(super) fn draw_near(canvas: &mut Canvas, figure: &Figure, stance: &Stance) {
    draw_limbs(canvas, figure, stance, false, |limb| !figure.furry() || limb == Limb::Arm);
}

fn draw_limbs(
    canvas: &mut Canvas,
    figure: &Figure,
    stance: &Stance,
    far: bool,
    wanted: impl Fn(Limb) -> bool,
) {
    let below = stance.backward() * (-0.25 * figure.girth);
    let (hip, shoulder) = (stance.rump + below, stance.chest + below);
    let limbs = match figure.plan {
        Plan::Serpent if figure.genes.burrowing > 0.0 && !far => vec![(Limb::Arm, shoulder)],
        Plan::Serpent => Vec::new(),
        Plan::Crawler(pairs) => (0..pairs)
            .map(|pair| f32::from(pair) / f32::from(pairs - 1))
            .map(|share| (Limb::Splayed(share * 2.0 - 1.0), hip.towards(shoulder, share * 1.2 - 0.1) + below))
            .collect(),
        Plan::Biped if figure.genes.upright == 0.0 && figure.genes.burrowing == 0.0 => {
            vec![(Limb::Hind, hip.towards(shoulder, 0.3))]
        }
        _ if figure.two_legged() => vec![(Limb::Hind, hip), (Limb::Arm, shoulder)],
        _ => vec![(Limb::Hind, hip), (Limb::Fore, shoulder)],
    };
    for (pair, (limb, root)) in (0..).zip(limbs).filter(|(_, (limb, _))| wanted(*limb)) {
        let root = if far { root + at(1.0 + (figure.stature * 0.06).round(), 0.0) } else { root };
        let foot = foothold(figure, stance, limb, root, pair, far);
        draw_limb(canvas, figure, stance, limb, [root, foot], far);
    }
}

fn foothold(figure: &Figure, stance: &Stance, limb: Limb, root: Point, pair: u8, far: bool) -> Point {
    // Diagonal feet step together.
    let lag = 2 * (pair + u8::from(far));
    let spread = figure.stature * if far { 0.02 } else { -0.04 };
    let length = figure.clearance + figure.girth * 0.7;
    let (lead, splay) = match limb {
        Limb::Hind => (-1.0, 0.0),
        Limb::Fore | Limb::Arm => (1.0, 0.0),
        Limb::Splayed(splay) => (splay, splay * length * 0.55),
    };
    let stride = (length * if matches!(limb, Limb::Splayed(_)) { 0.22 } else { 0.42 }).max(1.5);
    let step =
        |frame: u8| [at(1.0, 0.0), at(0.0, 0.0), at(-1.0, 0.0), at(0.0, 0.7)][usize::from((frame + lag) % 4)];
    let arm = figure.chest + 1.0 + figure.stature * 0.06;
    let foot = match stance.pose {
        Pose::Dead => root + at(lead * 0.25, 0.9) * (length + 1.5),
        Pose::Sleep => at(root.x + figure.girth * 0.6, 0.0),
        Pose::Attack if limb == Limb::Arm => root + at(1.2, -0.2) * arm,
        Pose::Walk(frame) if limb == Limb::Arm => root + at(0.8 + 0.2 * step(frame).x, -0.55) * arm,
        _ if limb == Limb::Arm => root + at(0.85, -0.5) * arm,
        Pose::Walk(frame) => at(root.x + splay, 0.0) + step(frame) * stride,
        Pose::Leap => root + at(lead * 0.75, -0.7) * length,
        Pose::Fly(_) => root + at(-0.5 + lead * 0.2, -0.7) * length,
        Pose::Attack => at(root.x + lead * length * 0.5, 0.0),
        Pose::Stand(_) | Pose::Feed(_) => at(root.x + splay + spread, 0.0),
    };
    at(foot.x, foot.y.max(0.0)).snapped()
}

fn draw_limb(
    canvas: &mut Canvas,
    figure: &Figure,
    stance: &Stance,
    limb: Limb,
    [root, foot]: [Point; 2],
    far: bool,
) {
    let genes = figure.genes;
    let slim =
        (figure.girth * (0.2 + 0.08 * genes.bulk)).max(0.9 * figure.face.grade.min(1) as f32).max(0.75);
    let span = foot - root;
    let ahead = span.turned() * if stance.pose == Pose::Dead { -1.0 } else { 1.0 };
    // An even width needs its middle on the edge between two pixels.
    let ankle = foot + at(if (0.9..1.5).contains(&slim) { 0.5 } else { 0.0 }, 0.0);
    let joints = match limb {
        Limb::Hind => vec![
            (root, figure.rump * 0.62),
            (root + span * 0.33 + ahead * 0.1, (figure.rump * 0.42).max(slim)),
            (root + span * 0.66 - ahead * 0.14, slim),
            (ankle, slim),
        ],
        Limb::Fore => {
            vec![(root, figure.chest * 0.46), (root + span * 0.5 - ahead * 0.04, slim * 1.1), (ankle, slim)]
        }
        Limb::Arm => {
            vec![(root, slim * 1.3), (root + span * 0.5 - ahead * 0.2, slim * 0.9), (foot, slim * 0.9)]
        }
        Limb::Splayed(splay) => {
            let knee = root + span * 0.35 + at(splay * 0.25 - 0.05, 0.0) * span.length();
            vec![(root, slim * 1.2), (knee, slim * 0.9), (ankle, slim * 0.8)]
        }
    };
    let hoofed = genes.diet == Diet::Herbivore && figure.plan == Plan::Quadruped && !figure.two_legged();
    let pawed = !hoofed && matches!(limb, Limb::Hind | Limb::Fore);
    let toe = ankle + at(if pawed { slim * if figure.two_legged() { 1.8 } else { 0.9 } } else { 0.0 }, 0.0);
    let mut shapes = Shape::chain(&joints);
    if pawed {
        shapes.push(Shape::Limb((ankle, slim), (toe, slim * 0.85)));
    }
    let socks = genes.style("socks", &[None, Some((Stuff::Belly, 3)), Some((Stuff::Coat, 1))]);
    let seam = if far {
        Seam::None
    } else if limb == Limb::Arm {
        Seam::Beyond((root - span.unit(), slim * 1.3 + 1.0))
    } else {
        Seam::Beyond((root - span.unit() * (joints[0].1 * 0.8), joints[0].1 * 1.5 + 0.6))
    };
    canvas.fill(&shapes, seam, |spot| {
        let height = (foot - spot.place).dot(span.unit());
        let (stuff, shade) = match socks {
            _ if hoofed && height < 0.3 + figure.stature * 0.035 => (Stuff::Ink, 4),
            Some(sock) if !hoofed && height < span.length() * 0.22 => sock,
            _ if limb == Limb::Arm && !far => (Stuff::Coat, spot.shade().max(2)),
            _ if far => (Stuff::Coat, 2),
            _ => {
                (Stuff::Coat, torso::coat_shade(figure, spot, root).clamp(if slim > 1.2 { 1 } else { 2 }, 3))
            }
        };
        (stuff, if far { (shade - 1).max(1) } else { shade })
    });
    if genes.burrowing > 0.0 && !far && [Limb::Fore, Limb::Arm, Limb::Splayed(1.0)].contains(&limb) {
        draw_claws(
            canvas,
            figure,
            if limb == Limb::Arm { toe + at(1.5, -0.1 * figure.stature) } else { toe },
        );
    } else if pawed && genes.diet == Diet::Carnivore && !far {
        canvas.mark((toe + at(slim * 0.6, 0.0)).pixel(), (Stuff::Bone, 4));
    }
}

fn draw_claws(canvas: &mut Canvas, figure: &Figure, toe: Point) {
    let length = 1.5 + figure.stature * (0.03 + 0.05 * figure.genes.burrowing);
    for offset in [1.0, -1.0 - figure.face.grade.min(1) as f32] {
        let root = toe + at(offset, (length * 0.6).round());
        let talon = Shape::spike(root, 0.5 + figure.stature * 0.025, root + at(0.55, -0.8) * length);
        canvas.fill(&[talon], Seam::Inked, |_| (Stuff::Bone, 4));
    }
}
