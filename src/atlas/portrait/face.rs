//! Sets a face on the canvas, with its snout stretched, its jaw dropped and an eye to suit the pose.

use super::canvas::{Canvas, Paint, Seam, Stuff};
use super::features::{
    DEAD_EYE, FIERCE_EYES, FIERCE_NIGHT_EYES, FORAGERS, GRAZERS, HUNTERS, KEEN_EYES, MILD_EYES, NIGHT_EYES,
    SHUT_EYES,
};
use super::stance::Stance;
use super::{Anatomy, Pose};
use crate::world::TilePos;
use crate::world::fauna::Diet;

#[derive(Clone, Copy)]
pub(super) struct Face {
    art: &'static str,
    /// 0, 1 or 2.
    pub grade: usize,
    snout: i32,
    pale_muzzle: bool,
}

fn glyphs(art: &str) -> impl Iterator<Item = (TilePos, char)> {
    let rows = (0..).zip(art.split_whitespace());
    rows.flat_map(|(y, row)| (0..).zip(row.chars()).map(move |(x, glyph)| (TilePos::new(x, y), glyph)))
}

fn width_of(art: &str) -> i32 {
    art.split_whitespace().next().map_or(0, str::len) as i32
}

impl Face {
    pub fn of(genes: &Anatomy) -> Self {
        let grade = usize::from(genes.size > 0.32) + usize::from(genes.size > 0.72);
        let faces = match genes.diet {
            Diet::Herbivore => GRAZERS,
            Diet::Omnivore => FORAGERS,
            Diet::Carnivore => HUNTERS,
        };
        let snout = genes.style("snout", &[0, 0, 1, 2]).min(grade as i32 + 1);
        Self {
            art: faces[grade + genes.style("face", &[0, 3])],
            grade,
            snout,
            pale_muzzle: genes.quirk("muzzle") < 0.7,
        }
    }

    pub fn width(self) -> i32 {
        width_of(self.art) + self.snout
    }

    pub fn height(self) -> i32 {
        6 + 3 * self.grade as i32
    }

    fn paint(self, glyph: char) -> Option<Paint> {
        let muzzle = if self.pale_muzzle { Stuff::Belly } else { Stuff::Coat };
        Some(match glyph {
            '.' => return None,
            'm' => (muzzle, 3),
            'n' | 'j' => (muzzle, 2),
            'i' => (muzzle, 1),
            'k' | '-' => (Stuff::Ink, 1),
            'w' | 'v' => (Stuff::Bone, 4),
            'a' => (Stuff::Accent, 4),
            'b' => (Stuff::Accent, 2),
            _ => (Stuff::Coat, glyph.to_digit(5).unwrap_or(3) as i32),
        })
    }

    pub fn draw(self, canvas: &mut Canvas, genes: &Anatomy, stance: &Stance, seam: Seam) {
        let half = self.height() / 2;
        let corner = stance.head.pixel().offset(-half, self.height() - half - 1);
        let (eye, _) = glyphs(self.art).find(|&(_, glyph)| glyph == 'E').unwrap_or_default();
        let jaw_columns = glyphs(self.art).filter(|&(_, glyph)| glyph == 'j').map(|(place, _)| place.x);
        let hinge = jaw_columns.min().unwrap_or_default();
        let stretched = eye.x + 1;
        let (mut throat, mut jaw, mut skull) = (Vec::new(), Vec::new(), Vec::new());
        for (place, glyph) in glyphs(self.art) {
            let Some(paint) = self.paint(glyph) else { continue };
            let first = place.x + if place.x > stretched { self.snout } else { 0 };
            for x in first..=place.x + if place.x >= stretched { self.snout } else { 0 } {
                let pixel = corner.offset(x, -place.y);
                let jaw_length = (self.width() - hinge) * 2 / 3;
                let drop =
                    (((x - hinge + 1) * stance.gape + jaw_length / 2) / jaw_length).clamp(0, stance.gape);
                if matches!(glyph, 'j' | 'i' | 'v') {
                    jaw.push((pixel.offset(0, -drop), paint));
                    if x < hinge + jaw_length * 2 / 3 {
                        throat.extend((0..drop).map(|row| (pixel.offset(0, -row), (Stuff::Ink, 2))));
                    }
                } else {
                    skull.push((pixel, paint));
                }
            }
        }
        canvas.lay(&[throat, jaw, skull].concat(), seam);
        self.draw_eye(canvas, genes, stance.pose, corner.offset(eye.x, -eye.y));
    }

    fn draw_eye(self, canvas: &mut Canvas, genes: &Anatomy, pose: Pose, top_right: TilePos) {
        let art = match (pose, genes.diet) {
            (Pose::Dead, _) => DEAD_EYE,
            (Pose::Sleep, _) => SHUT_EYES[self.grade],
            (Pose::Attack, _) => FIERCE_EYES[self.grade],
            (_, Diet::Carnivore) if genes.night_vision > 0.0 => FIERCE_NIGHT_EYES[self.grade],
            _ if genes.night_vision > 0.0 => NIGHT_EYES[self.grade],
            (_, Diet::Herbivore) => MILD_EYES[self.grade],
            (_, Diet::Omnivore) => KEEN_EYES[self.grade],
            (_, Diet::Carnivore) => FIERCE_EYES[self.grade],
        };
        let rows = art.split_whitespace().count() as i32;
        // Brows and large eyes start a row higher, to stay clear of the mouth.
        let raised = self.grade > 0 && (rows > self.grade as i32 + 2 || art == FIERCE_EYES[self.grade]);
        let corner = top_right.offset(1 - width_of(art), i32::from(raised));
        for (place, glyph) in glyphs(art) {
            if let Some(paint) = self.paint(glyph) {
                canvas.dot(corner.offset(place.x, -place.y), paint);
            }
        }
    }
}
