//! The head and what grows on it: ears, horns, gills and a lantern.

use super::canvas::{Canvas, Seam, Stuff};
use super::figure::{Figure, Plan};
use super::shape::{Point, Shape, at, curve, heading};
use super::stance::Stance;
use crate::world::fauna::Diet;

#[derive(Clone, Copy)]
enum Ears {
    Pointed,
    Round,
    Long,
    Swept,
}

#[derive(Clone, Copy)]
enum Horns {
    Scimitar,
    Crescent,
    Antlers,
    Hook,
    Lance,
}

/// The skull's middle and radius.
#[derive(Clone, Copy)]
struct Skull(Point, f32);

pub(super) fn draw(canvas: &mut Canvas, figure: &Figure, stance: &Stance) {
    let skull = Skull(stance.head, figure.face.height() as f32 / 2.0);
    draw_horn(canvas, figure, skull, true);
    draw_ear(canvas, figure, stance, skull, true);
    draw_lantern(canvas, figure, stance, skull);
    draw_ruff(canvas, figure, skull);
    draw_gills(canvas, figure, stance, skull);
    draw_ear(canvas, figure, stance, skull, false);
    draw_horn(canvas, figure, skull, false);
    let nape = skull.0 + at(-0.6, 0.45) * skull.1;
    let seamless = skull.1 * if figure.furry() { 1.5 } else { 1.15 };
    figure.face.draw(canvas, figure.genes, stance, Seam::Beyond((nape, seamless)));
}

fn draw_ruff(canvas: &mut Canvas, figure: &Figure, Skull(middle, radius): Skull) {
    if !figure.furry() {
        return;
    }
    let locks = [105.0, 140.0, 180.0, 215.0, 250.0].map(|degrees| {
        let way = heading(degrees);
        Shape::spike(
            middle + way * (radius * 0.6),
            radius * 0.45,
            middle + way * (radius + figure.shag() * 0.7),
        )
    });
    canvas.fill(&locks, Seam::Beyond((middle + at(-0.5, 1.0) * radius, radius * 1.2)), |spot| {
        (Stuff::Coat, spot.shade().max(2))
    });
}

fn draw_ear(canvas: &mut Canvas, figure: &Figure, stance: &Stance, Skull(middle, radius): Skull, far: bool) {
    let genes = figure.genes;
    let earless = !figure.furry() && (figure.plan == Plan::Serpent || genes.quirk("earless") < 0.3);
    if earless || genes.gills > 0.0 || far && (genes.horns > 0.0 || figure.has_lantern()) {
        return;
    }
    let ears = match genes.diet {
        _ if genes.horns > 0.0 => Ears::Swept,
        Diet::Herbivore => genes.style("ears", &[Ears::Long, Ears::Long, Ears::Round, Ears::Swept]),
        Diet::Omnivore => genes.style("ears", &[Ears::Round, Ears::Pointed]),
        Diet::Carnivore => Ears::Pointed,
    };
    let (degrees, length, [base, belly, tip]) = match ears {
        Ears::Pointed => (105.0, 1.2, [0.5, 0.34, 0.0]),
        Ears::Round => (120.0, 0.55, [0.3, 0.5, 0.48]),
        Ears::Long => (112.0, 1.8, [0.22, 0.4, 0.2]),
        Ears::Swept => (160.0, 1.25, [0.24, 0.36, 0.05]),
    };
    let droop = if stance.lying() { 22.0 } else { 6.0 * stance.sway };
    let way = heading(degrees + droop - if far { 24.0 } else { 0.0 });
    let root = middle + at(if far { 0.2 } else { -0.5 }, if degrees > 150.0 { 0.4 } else { 0.65 }) * radius;
    let end = root + way * (length * radius);
    let joints = [(root, base * radius), (root.towards(end, 0.55), belly * radius), (end, tip * radius)];
    canvas.fill(&Shape::chain(&joints), Seam::Inked, |spot| match (far, spot.lean.length() < 0.42) {
        (true, _) => (Stuff::Coat, spot.shade().min(2)),
        (false, true) if radius > 3.0 => (Stuff::Coat, 1),
        (false, _) => (Stuff::Coat, 3),
    });
}

fn draw_horn(canvas: &mut Canvas, figure: &Figure, Skull(middle, radius): Skull, far: bool) {
    let genes = figure.genes;
    let style =
        genes.style("horns", &[Horns::Scimitar, Horns::Crescent, Horns::Antlers, Horns::Hook, Horns::Lance]);
    if genes.horns == 0.0 || far && matches!(style, Horns::Lance | Horns::Hook) {
        return;
    }
    let (along, degrees, stretch, bend, stoutness) = match style {
        Horns::Scimitar => (-0.1, 88.0, 1.1, 85.0, 0.34),
        Horns::Crescent => (-0.45, 142.0, 1.05, -75.0, 0.36),
        Horns::Antlers => (-0.3, 128.0, 1.1, -60.0, 0.2),
        Horns::Hook => (-0.1, 100.0, 1.9, 250.0, 0.38),
        Horns::Lance => (0.3, 62.0, 1.0, 10.0, 0.36),
    };
    let length = (1.5 + radius * (0.9 + 0.8 * genes.horns)) * stretch;
    let root = middle + at(along + if far { 0.8 } else { 0.0 }, 0.85) * radius;
    let antlers = matches!(style, Horns::Antlers);
    // The far one of a spreading pair is its mirror image.
    let mirrored = far && matches!(style, Horns::Antlers | Horns::Crescent);
    let (degrees, bend) = if mirrored { (195.0 - degrees, -bend) } else { (degrees, bend) };
    let joints =
        curve(root, degrees, length, |_| bend, |share| radius * stoutness * (1.0 - share * 0.85) + 0.1);
    let mut shapes = Shape::chain(&joints);
    if antlers {
        for (joint, turn) in [(4, 55.0), (7, 35.0)] {
            let fork = joints[joint].0;
            shapes.push(Shape::spike(
                fork,
                0.7,
                fork + heading(degrees + if far { -turn } else { turn }) * (length * 0.42),
            ));
        }
    }
    canvas.fill(&shapes, Seam::Inked, |spot| {
        let ridge = !antlers && radius > 3.0 && (spot.place - root).length() as i32 % 3 == 2;
        let shade = if far { 2 } else { (spot.shade() + 1).max(3) };
        (Stuff::Bone, shade - i32::from(ridge))
    });
}

fn draw_gills(canvas: &mut Canvas, figure: &Figure, stance: &Stance, Skull(middle, radius): Skull) {
    if figure.genes.gills == 0.0 {
        return;
    }
    for degrees in [195.0, 158.0, 121.0] {
        let way = heading(degrees + 5.0 * stance.sway);
        let [root, wide, tip] =
            [0.7, 1.4, 1.6 + 0.3 * figure.genes.gills].map(|out| middle + way * ((radius + 0.6) * out));
        let frond = Shape::chain(&[(root, radius * 0.16), (wide, radius * 0.24), (tip, radius * 0.16)]);
        canvas.fill(&frond, Seam::Inked, |spot| {
            (Stuff::Accent, 2 + i32::from(spot.light() > -0.2) + i32::from((spot.place - tip).length() < 1.5))
        });
    }
}

fn draw_lantern(canvas: &mut Canvas, figure: &Figure, stance: &Stance, Skull(middle, radius): Skull) {
    if !figure.has_lantern() {
        return;
    }
    let root = middle + at(0.3, 0.8) * radius;
    let stalk = curve(root, 80.0 + 6.0 * stance.sway, 2.0 + radius * 1.7, |_| -125.0, |_| 0.0);
    canvas.fill(&Shape::chain(&stalk), Seam::None, |_| (Stuff::Coat, 2));
    let bulb = Shape::ball(
        stalk[stalk.len() - 1].0.snapped(),
        1.5 + (radius * 0.2 * figure.genes.glow).round() * 0.9,
    );
    canvas.fill(&[bulb], Seam::None, |spot| match spot.lean.length() {
        ..0.5 => (Stuff::Bone, 4),
        _ => (Stuff::Accent, 3 + i32::from(spot.light() > -0.3)),
    });
}
