//! The tail, which shows a climber's curl, a sting or a swimmer's fin.

use super::canvas::{Canvas, Seam, Stuff};
use super::figure::{Figure, Plan};
use super::shape::{Joint, Shape, at, curve, heading};
use super::stance::Stance;
use super::torso;

#[derive(Clone, Copy, PartialEq)]
enum Tail {
    Taper,
    Brush,
    Stub,
    Tassel,
    Curl,
    Sting,
}

fn kind(figure: &Figure) -> Tail {
    match figure.genes {
        genes if genes.venom > 0.0 => Tail::Sting,
        genes if genes.arboreal > 0.0 => Tail::Curl,
        genes if genes.gills > 0.0 || figure.plan == Plan::Serpent => Tail::Taper,
        genes if figure.furry() => genes.style("tail", &[Tail::Brush, Tail::Brush, Tail::Stub]),
        genes => genes.style("tail", &[Tail::Taper, Tail::Taper, Tail::Tassel, Tail::Stub]),
    }
}

pub(super) fn draw(canvas: &mut Canvas, figure: &Figure, stance: &Stance) {
    let (genes, kind) = (figure.genes, kind(figure));
    let (degrees, stretch, bend, [base, middle, end]) = match kind {
        Tail::Taper => (205.0, 1.15, -65.0, [0.62, 0.34, 0.05]),
        Tail::Brush => (175.0, 1.0, -75.0, [0.25, 0.56, 0.18]),
        Tail::Stub => (150.0, 0.32, -30.0, [0.3, 0.42, 0.3]),
        Tail::Tassel => (165.0, 0.9, 85.0, [0.2, 0.12, 0.12]),
        Tail::Curl => (185.0, 2.1, -430.0, [0.32, 0.2, 0.14]),
        Tail::Sting => (200.0, 1.3 + 0.3 * genes.arboreal, -115.0, [0.5, 0.28, 0.18]),
    };
    let (degrees, bend) =
        if stance.lying() { (200.0, bend * 0.6) } else { (degrees - 9.0 * stance.sway, bend) };
    // An upright back is in the way of a raised tail.
    let degrees = degrees + if stance.forward().y > 0.6 { 38.0 } else { 0.0 };
    let thickness = if figure.plan == Plan::Serpent { 1.55 } else { 1.0 };
    let radius = |share: f32| {
        let towards = if share < 0.5 { base } else { end };
        figure.girth * thickness * (middle + (towards - middle) * (share * 2.0 - 1.0).abs())
    };
    let bend = |share: f32| if kind == Tail::Curl { bend * (0.3 + 2.0 * share * share) } else { bend };
    let root = stance.rump + at(-0.7, if base < 0.4 { 0.3 } else { 0.0 }) * figure.rump;
    let mut joints = curve(root, degrees, figure.tail * stretch, bend, radius);
    for (place, radius) in &mut joints {
        place.y = place.y.max(*radius * 0.7);
    }
    let tip = joints[joints.len() - 1];
    if genes.gills > 0.0 && kind == Tail::Taper {
        draw_fin(canvas, figure, joints[8]);
    }
    let mut shapes = Shape::chain(&joints);
    if figure.furry() && matches!(kind, Tail::Brush | Tail::Taper) {
        shapes.extend(torso::locks(
            figure,
            (joints[7].0, joints[7].1 * 0.8),
            (joints[4].0, joints[4].1 * 0.8),
        ));
    }
    let pale_tip = matches!(kind, Tail::Brush | Tail::Stub);
    canvas.fill(&shapes, Seam::None, |spot| {
        if pale_tip && (spot.place - tip.0).length() < figure.tail * 0.3 {
            (Stuff::Belly, spot.shade() + 1)
        } else {
            torso::hide(figure, stance, spot)
        }
    });
    match kind {
        Tail::Sting => draw_sting(canvas, figure, tip),
        Tail::Tassel => {
            let tuft = Shape::spike(tip.0, 0.6 + figure.girth * 0.22, tip.0 + at(-0.2, -0.3) * figure.tail);
            canvas.fill(&[tuft], Seam::None, |spot| (Stuff::Accent, spot.shade()));
        }
        _ => {}
    }
}

fn draw_fin(canvas: &mut Canvas, figure: &Figure, (root, _): Joint) {
    let lobes = [115.0, 195.0].map(|degrees| {
        let reach = heading(degrees) * (figure.tail * 0.55);
        Shape::spike(root + reach * 0.4, figure.tail * 0.17, root + reach)
    });
    canvas.fill(&lobes, Seam::None, |spot| (Stuff::Accent, spot.shade().max(2)));
}

fn draw_sting(canvas: &mut Canvas, figure: &Figure, (bulb, _): Joint) {
    let radius = 1.1 + figure.stature * (0.025 + 0.03 * figure.genes.venom);
    let barb = curve(bulb, 70.0, radius * 2.7, |_| -80.0, |share| radius * 0.6 * (1.0 - share));
    canvas.fill(&Shape::chain(&barb), Seam::None, |_| (Stuff::Bone, 4));
    canvas.fill(&[Shape::ball(bulb, radius)], Seam::None, |spot| {
        (Stuff::Accent, spot.shade() + i32::from(spot.light() > 0.55))
    });
}
