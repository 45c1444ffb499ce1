//! Lays parts over one another, shades them and inks the outline.

use super::Anatomy;
use super::shape::{Joint, Point, Shape, at};
use crate::content::Rgb;
use crate::world::{Grid, Rect, TilePos};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stuff {
    Coat,
    Belly,
    Accent,
    Shell,
    Bone,
    Ink,
}

/// A material and a shade of its ramp.
pub(super) type Paint = (Stuff, i32);

/// The line that a part leaves on whatever lies behind it.
#[derive(Clone, Copy)]
pub(super) enum Seam {
    None,
    Inked,
    /// A shadow, left out around the joint where the part grows from the body.
    Beyond(Joint),
}

/// One pixel of a part.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub place: Point,
    /// Nothing where the surface faces the viewer, and a whole step outward at its rim.
    pub lean: Point,
}

impl Spot {
    /// From -1 to 1, lit from the top left.
    pub fn light(self) -> f32 {
        self.lean.dot(at(-0.42, 0.9))
    }

    /// Three shades, for small parts.
    pub fn shade(self) -> i32 {
        1 + i32::from(self.light() > -0.5) + i32::from(self.light() > 0.1)
    }
}

pub(super) struct Canvas {
    area: Rect,
    cells: Grid<Option<Paint>>,
}

impl Canvas {
    pub fn new((reach, height): (i32, i32)) -> Self {
        // The row under the ground holds the outline of the soles.
        let area = Rect::new(-reach, -1, 2 * reach + 1, height + 1);
        Self { area, cells: Grid::filled(area.width, area.height, None) }
    }

    fn cell(&self, pixel: TilePos) -> TilePos {
        TilePos::new(pixel.x - self.area.x, self.area.bottom() - 1 - pixel.y)
    }

    fn get(&self, pixel: TilePos) -> Option<Paint> {
        self.cells.get(self.cell(pixel)).flatten()
    }

    /// Whatever would sink into the ground is pressed flat against it.
    pub fn dot(&mut self, pixel: TilePos, paint: Paint) {
        if pixel.y >= 0 {
            self.cells.set(self.cell(pixel), Some(paint));
        }
    }

    /// Paints only on what is there already.
    pub fn mark(&mut self, pixel: TilePos, paint: Paint) {
        if self.get(pixel).is_some() {
            self.dot(pixel, paint);
        }
    }

    /// Draws the shapes as one part.
    pub fn fill(&mut self, shapes: &[Shape], seam: Seam, paint: impl Fn(Spot) -> Paint) {
        let Some(area) = shapes.iter().map(|shape| shape.bounds()).reduce(Rect::union) else { return };
        let mut deepest = Grid::filled(area.width, area.height, None::<(f32, Point)>);
        for shape in shapes {
            for pixel in shape.bounds().positions() {
                let held = &mut deepest[pixel.offset(-area.x, -area.y)];
                if let Some(surface) = shape.surface(Point::middle_of(pixel))
                    && held.is_none_or(|(depth, _)| surface.0 > depth)
                {
                    *held = Some(surface);
                }
            }
        }
        let painted = area.positions().zip(deepest.cells()).filter_map(|(pixel, surface)| {
            surface.map(|(_, lean)| (pixel, paint(Spot { place: Point::middle_of(pixel), lean })))
        });
        self.lay(&painted.collect::<Vec<_>>(), seam);
    }

    /// Draws the pixels as one part.
    pub fn lay(&mut self, pixels: &[(TilePos, Paint)], seam: Seam) {
        for beside in pixels.iter().flat_map(|(pixel, _)| pixel.side_neighbours()) {
            let Some((stuff, _)) = self.get(beside) else { continue };
            match seam {
                Seam::None => {}
                // Bone is as pale as many coats, so it is always ruled off.
                _ if stuff == Stuff::Bone => self.dot(beside, (Stuff::Ink, 2)),
                Seam::Inked => self.dot(beside, (stuff, 0)),
                Seam::Beyond((joint, radius)) if (Point::middle_of(beside) - joint).length() > radius => {
                    self.dot(beside, (stuff, 0));
                }
                Seam::Beyond(_) => {}
            }
        }
        for &(pixel, paint) in pixels {
            self.dot(pixel, paint);
        }
    }

    pub fn outlined(&self, anatomy: &Anatomy) -> Grid<Option<Rgb>> {
        let Anatomy { coat, accent, bone, ink, .. } = anatomy;
        let colour = |(stuff, shade): Paint| {
            let shade = shade.clamp(0, 4) as usize;
            match stuff {
                Stuff::Coat => coat[shade],
                Stuff::Belly if shade == 0 => coat[0],
                Stuff::Belly => coat[(shade + 1).min(4)].mixed(bone[shade], 0.55),
                Stuff::Accent => accent[shade],
                // Wings have the accent already, and thorns the pale of bone.
                Stuff::Shell if anatomy.wings > 0.0 => ink[shade].mixed(bone[shade.saturating_sub(1)], 0.4),
                Stuff::Shell => accent[shade].mixed(bone[shade.saturating_sub(2)], 0.1 * shade.min(3) as f32),
                Stuff::Bone => bone[shade],
                Stuff::Ink => ink[shade],
            }
        };
        let mut picture = self.cells.map(|paint| paint.map(colour));
        for cell in self.cells.bounds().positions().filter(|&cell| self.cells[cell].is_some()) {
            for beside in cell.side_neighbours() {
                if self.cells.get(beside) == Some(None) {
                    picture[beside] = Some(ink[1]);
                }
            }
        }
        picture
    }
}
