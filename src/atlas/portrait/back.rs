//! What guards the back: a shell and thorns.

use super::Pose;
use super::canvas::{Canvas, Seam, Spot, Stuff};
use super::figure::Figure;
use super::shape::{Point, Shape, at, heading};
use super::stance::Stance;

const SHELLED_FROM: f32 = 0.66;

/// How far the shell stands above the back.
fn shell_height(figure: &Figure) -> f32 {
    if figure.genes.armour > SHELLED_FROM { 0.6 + figure.girth * 0.22 } else { 0.0 }
}

/// Plates that overlap from the shoulders to the rump.
pub(super) fn draw_shell(canvas: &mut Canvas, figure: &Figure, stance: &Stance) {
    let height = shell_height(figure);
    if height == 0.0 {
        return;
    }
    let (forward, up) = (stance.forward(), stance.backward());
    let centre = stance.rump.towards(stance.chest, 0.36) + up * (figure.girth * 0.05);
    let (long, high) = (figure.spine * 0.4 + figure.rump + 0.5, figure.girth + height + 0.5);
    let plate = 3.0 + figure.face.grade as f32;
    let banded = figure.genes.quirk("shell") < 0.5;
    let area = Shape::ball(centre, long.max(high)).bounds();
    let pixels = area.positions().filter_map(|pixel| {
        let offset = Point::middle_of(pixel) - centre;
        let (along, above) = (offset.dot(forward), offset.dot(up));
        let dome = at(along / long, above / high);
        if dome.length() > 1.0 || above < 0.0 {
            return None;
        }
        let upper = !banded && above > high * 0.5;
        let across = (along * (1.0 + 0.35 * dome.y * dome.y) + if upper { plate / 2.0 } else { 0.0 })
            .rem_euclid(plate + 0.5);
        let groove = across < 1.0 || upper && high > 5.0 && above < high * 0.5 + 1.0;
        let light = Spot { place: centre, lean: forward * dome.x + up * dome.y }.light();
        let shade = if above < 1.0 {
            3
        } else if groove {
            1
        } else {
            2 + i32::from(light > 0.3) + i32::from(across < 2.0 && light > 0.1)
        };
        Some((pixel, (Stuff::Shell, shade)))
    });
    canvas.lay(&pixels.collect::<Vec<_>>(), Seam::Inked);
}

/// A row of spikes from the rump to the shoulders.
pub(super) fn draw_thorns(canvas: &mut Canvas, figure: &Figure, stance: &Stance) {
    if figure.genes.thorns == 0.0 || stance.pose == Pose::Dead {
        return;
    }
    let (forward, up) = (stance.forward(), stance.backward());
    let cover = shell_height(figure).max(if figure.furry() { 1.2 } else { 0.0 });
    let length = 3.0 + figure.stature * (0.05 + 0.07 * figure.genes.thorns);
    let half_width = 1.15 + figure.stature * 0.04;
    let pitch = (half_width * 2.0 + 0.3 + forward.y.abs() * 1.5).round();
    let first = if up.y > 0.7 { -0.55 } else { -0.1 } * figure.rump;
    let count = (((figure.spine * 0.9 - first) / pitch) as i32 + 1).max(2);
    let mut pixels = Vec::new();
    for along in (0..count).map(|thorn| first + thorn as f32 * pitch) {
        let radius = figure.rump + (figure.chest - figure.rump) * (along / figure.spine).max(0.0);
        let root =
            (stance.rump + forward * along + up * (radius + cover + along.min(0.0) * 0.4 - 1.0)).snapped();
        // Only thorns along a row, a column or a diagonal come out as clean triangles.
        let slope =
            libm::atan2f(up.y, up.x).to_degrees() + if along < 0.0 && up.y > 0.96 { 30.0 } else { 0.0 };
        let outward = heading((slope / 45.0).round() * 45.0);
        for pixel in Shape::ball(root, length + 1.0).bounds().positions() {
            let offset = Point::middle_of(pixel) - root;
            let (height, side) = (offset.dot(outward), offset.dot(outward.turned()));
            if height > -0.4 && side.abs() < half_width * (1.0 - height / (length + 0.5)).min(1.0) {
                pixels
                    .push((pixel, (Stuff::Bone, if side > -0.3 { 4 } else { 2 } - i32::from(height < 1.0))));
            }
        }
    }
    canvas.lay(&pixels, Seam::Inked);
}
