//! Wings of skin or feathers. At rest they are held up, so that a flier is known on the ground too.

use super::Pose;
use super::canvas::{Canvas, Seam, Stuff};
use super::figure::Figure;
use super::shape::{Point, Shape, at};
use super::stance::Stance;

/// The wrist, then the tips from the leading edge back, as shares of the wing's length.
type Outline = [Point; 5];

const RESTING: Outline = [at(-0.1, 0.74), at(-0.82, 1.12), at(-0.88, 0.7), at(-0.72, 0.36), at(-0.42, 0.1)];
const RAISED: Outline = [at(0.08, 0.62), at(-0.3, 1.15), at(-0.62, 0.84), at(-0.7, 0.46), at(-0.5, 0.1)];
const LEVEL: Outline = [at(-0.15, 0.42), at(-1.05, 0.55), at(-0.98, 0.28), at(-0.76, 0.08), at(-0.45, -0.04)];
const LOWERED: Outline =
    [at(0.08, -0.42), at(-0.25, -0.95), at(-0.55, -0.68), at(-0.66, -0.36), at(-0.5, -0.02)];
const FOLDED: Outline =
    [at(-0.06, 0.12), at(-0.95, 0.02), at(-0.82, -0.16), at(-0.6, -0.26), at(-0.3, -0.24)];

/// The wing's outline, and whether the near one covers the flank.
fn beat(pose: Pose) -> (Outline, bool) {
    match pose {
        Pose::Fly(0) | Pose::Leap | Pose::Attack => (RAISED, false),
        Pose::Fly(1) => (LEVEL, false),
        Pose::Fly(2) => (LOWERED, true),
        Pose::Fly(_) | Pose::Sleep | Pose::Dead => (FOLDED, true),
        Pose::Stand(_) | Pose::Walk(_) | Pose::Feed(_) => (RESTING, false),
    }
}

pub(super) fn draw_far(canvas: &mut Canvas, figure: &Figure, stance: &Stance) {
    if !stance.lying() && figure.face.grade > 0 {
        draw(canvas, figure, stance, true);
    }
}

/// A raised wing goes behind the thorns, which it would otherwise hide.
pub(super) fn draw_raised(canvas: &mut Canvas, figure: &Figure, stance: &Stance) {
    if !beat(stance.pose).1 {
        draw(canvas, figure, stance, false);
    }
}

pub(super) fn draw_lowered(canvas: &mut Canvas, figure: &Figure, stance: &Stance) {
    if beat(stance.pose).1 {
        draw(canvas, figure, stance, false);
    }
}

fn draw(canvas: &mut Canvas, figure: &Figure, stance: &Stance, far: bool) {
    if figure.wing == 0.0 {
        return;
    }
    let (outline, on_flank) = beat(stance.pose);
    let rise = figure.chest * if on_flank { 0.4 } else { 0.8 };
    let root = stance.rump.towards(stance.chest, 0.66) + stance.forward().turned() * rise;
    let [wrist, tips @ ..] = outline.map(|share| {
        let share = if far { at(share.x * 0.8 + share.y.abs() * 0.32, share.y) } else { share };
        let lean = if on_flank { 0.0 } else { stance.forward().y * 0.2 };
        let place = root + (share + share.turned() * lean) * figure.wing;
        at(place.x, place.y.max(1.0))
    });
    let dim = i32::from(far);
    let arm = 0.3 + figure.wing * 0.045;
    let mut web = vec![Shape::Sheet([root, wrist, tips[3]])];
    if figure.genes.quirk("feathers") < 0.5 {
        canvas.fill(&web, Seam::Inked, |_| (Stuff::Accent, 2 - dim));
        let quills = [wrist, root.towards(wrist, 0.75), root.towards(wrist, 0.45), root.towards(wrist, 0.15)];
        for (quill, tip) in quills.into_iter().zip(tips).rev() {
            let width = figure.wing * 0.125;
            let feather = Shape::chain(&[(quill, width * 0.8), (quill.towards(tip, 0.6), width), (tip, 0.4)]);
            canvas.fill(&feather, Seam::None, |spot| {
                let shade = if spot.light() < -0.4 { 1 } else { 2 + i32::from(spot.light() > -0.1) };
                (Stuff::Accent, if far { 1 } else { shade })
            });
        }
        let coverts =
            Shape::chain(&[(root, arm * 1.4), (wrist, arm * 1.4), (wrist.towards(tips[0], 0.45), 0.5)]);
        canvas.fill(&coverts, Seam::None, |spot| (Stuff::Accent, spot.shade().max(2) + 1 - 2 * dim));
        return;
    }
    for pair in tips.windows(2) {
        let notch = pair[0].towards(pair[1], 0.5).towards(wrist, 0.2);
        web.extend([pair[0], pair[1]].map(|tip| Shape::Sheet([wrist, tip, notch])));
    }
    canvas.fill(&web, Seam::Inked, |spot| {
        (Stuff::Accent, 2 + i32::from((spot.place - wrist).length() > figure.wing * 0.36) - dim)
    });
    if figure.face.grade > 0 {
        let fingers = [tips[1], tips[2]].map(|tip| Shape::spike(wrist, 0.0, tip));
        canvas.fill(&fingers, Seam::None, |_| (Stuff::Accent, 1));
    }
    let edge = Shape::chain(&[(root, arm * 1.2), (wrist, arm), (tips[0], 0.3)]);
    canvas.fill(
        &edge,
        Seam::None,
        |spot| if far { (Stuff::Accent, 1) } else { (Stuff::Coat, spot.shade().max(2)) },
    );
}
