//! The trunk and neck, with their fur, markings and lights.

use super::canvas::{Canvas, Paint, Seam, Spot, Stuff};
use super::figure::{Figure, Plan};
use super::shape::{Joint, Point, Shape, at, heading};
use super::stance::Stance;
use crate::world::TilePos;

const MARKED_FROM: f32 = 0.55;

/// The shade of skin or fur. Fur breaks the bands of light into locks, which stay put around `anchor`.
pub(super) fn coat_shade(figure: &Figure, spot: Spot, anchor: Point) -> i32 {
    let light = spot.light();
    if !figure.furry() {
        let gloss = (0.55..0.8).contains(&light) && spot.lean.x < 0.05 && spot.lean.x != 0.0;
        return 1 + i32::from(light > -0.62) + i32::from(light > 0.1) + i32::from(gloss);
    }
    let TilePos { x, y } = (spot.place - anchor + at(0.5, 0.5)).pixel();
    let lock = [0.3, 0.05, -0.3, -0.1][(x - y.div_euclid(3)).rem_euclid(4) as usize];
    let strand = (x - y.div_euclid(3) + 2 * y.div_euclid(6)).rem_euclid(4) == 2 && y.rem_euclid(6) < 3;
    let shade = [-0.75, -0.1, 0.85].into_iter().filter(|&step| light + lock > step).count() as i32 + 1;
    (shade - i32::from(strand && light < 0.6 && figure.genes.camouflage <= MARKED_FROM)).max(1)
}

/// Locks that stand out from the rim of a limb, swept back and down.
pub(super) fn locks(figure: &Figure, from: Joint, to: Joint) -> Vec<Shape> {
    let (span, shag) = (to.0 - from.0, figure.shag());
    let steps = (span.length() / (3.2 + figure.stature * 0.04)).round().max(1.0) as i32;
    let lock = |centre: Point, radius: f32, outward: Point| {
        let root = centre + outward * (radius - 1.0);
        let sweep = if outward.y < -0.3 { at(-0.3, -0.5) } else { at(-0.9, -0.1) };
        Shape::spike(root, 1.3 + figure.stature * 0.02, root + (outward + sweep).unit() * (shag + 0.7))
    };
    let mut shapes = Vec::new();
    for share in (0..=steps).map(|step| step as f32 / steps as f32) {
        let (centre, radius) = (from.0.towards(to.0, share), from.1 + (to.1 - from.1) * share);
        shapes.extend([1.0, -1.0].map(|side| lock(centre, radius, span.unit().turned() * side)));
    }
    for turn in [-48.0, 0.0, 48.0].map(heading) {
        shapes.push(lock(from.0, from.1, (span.unit() * turn.x + span.unit().turned() * turn.y) * -1.0));
    }
    shapes
}

fn marked(figure: &Figure, stance: &Stance, spot: Spot) -> bool {
    let offset = spot.place - stance.rump;
    let (along, up) = (offset.dot(stance.forward()), spot.lean.dot(stance.backward()));
    let period = 3 + figure.face.grade as i32 + i32::from(figure.face.grade > 0);
    if figure.genes.quirk("pattern") < 0.5 {
        let across = (along + up * 1.5 + 0.5).rem_euclid(period as f32);
        return across < (up + 0.55) * period as f32 * 0.36;
    }
    let TilePos { x, y } = (offset + at(0.5, 0.5)).pixel();
    let y = y + x.div_euclid(period) * (period / 2 + 1);
    let side = if period > 3 { 2 } else { 1 };
    up > -0.35 && x.rem_euclid(period) < side && y.rem_euclid(period) < side
}

/// The trunk's colours, for parts that continue it.
pub(super) fn hide(figure: &Figure, stance: &Stance, spot: Spot) -> Paint {
    let shade = coat_shade(figure, spot, stance.rump);
    if figure.genes.camouflage > MARKED_FROM && marked(figure, stance, spot) {
        let pale = figure.genes.quirk("pattern") > 0.72 && !figure.furry();
        return if pale { (Stuff::Belly, shade + 1) } else { (Stuff::Coat, (shade - 2).max(1)) };
    }
    (Stuff::Coat, shade)
}

pub(super) fn draw(canvas: &mut Canvas, figure: &Figure, stance: &Stance) {
    let (rump, chest) = ((stance.rump, figure.rump), (stance.chest, figure.chest));
    let mut waist = (rump.0.towards(chest.0, 0.5), figure.girth * (0.86 + 0.22 * figure.genes.bulk));
    if figure.plan == Plan::Serpent && !stance.lying() {
        waist.0.y += figure.girth * (0.55 + 0.6 * stance.sway);
    }
    let throat = (figure.face.height() as f32 * 0.3).min(figure.chest * 0.9);
    let nape = (stance.head + at(-1.0, -0.5), throat);
    let collar = (chest.0.towards(nape.0, 0.15), figure.chest * 0.8);
    let mut shapes = Shape::chain(&[rump, waist, chest, collar, nape]);
    if figure.furry() {
        shapes.extend(locks(figure, rump, chest));
        shapes.extend(locks(figure, collar, (nape.0, throat + 0.8)));
    }
    let underside = (stance.backward() * -1.0 + at(0.45, 0.0)).unit();
    let pale_belly = !figure.furry() && figure.genes.quirk("belly") < 0.85;
    canvas.fill(&shapes, Seam::Beyond((rump.0, figure.rump * 1.6)), |spot| {
        if pale_belly && spot.lean.dot(underside) > 0.42 {
            (
                Stuff::Belly,
                if spot.light() < -0.78 {
                    1
                } else if spot.light() < -0.3 {
                    2
                } else {
                    3
                },
            )
        } else {
            hide(figure, stance, spot)
        }
    });
}

/// A row of glowing spots, for those that have no lantern.
pub(super) fn draw_lights(canvas: &mut Canvas, figure: &Figure, stance: &Stance) {
    if figure.genes.glow == 0.0 || figure.has_lantern() {
        return;
    }
    let count = 1 + (figure.spine / 6.0) as i32;
    for light in 0..count {
        let pixel = stance.rump.towards(stance.chest, light as f32 * 5.0 / figure.spine).pixel();
        for halo in pixel.side_neighbours() {
            canvas.mark(halo, (Stuff::Accent, 3));
        }
        canvas.mark(pixel, (Stuff::Bone, 4));
    }
}
