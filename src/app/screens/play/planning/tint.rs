//! Shapes laid over the world as one picture, so that where they overlap no pixel is tinted twice.

use egui::{Color32, ColorImage, Painter, TextureHandle, TextureOptions};

use super::marks::rect_of;
use crate::app::scene::Camera;
use crate::app::ui::paint;
use crate::world::colony::Shape;
use crate::world::{Grid, Rect};

const PIXELS_A_TILE: i32 = 8;
const FILL: f32 = 0.3;

#[derive(Default)]
pub(super) struct Tint {
    /// What the picture shows; a later shape covers an earlier one.
    shapes: Vec<(Shape, Color32)>,
    picture: Option<(Rect, TextureHandle)>,
}

impl Tint {
    pub fn paint(&mut self, painter: &Painter, camera: &Camera, shapes: Vec<(Shape, Color32)>) {
        if shapes != self.shapes {
            let area = shapes.iter().map(|(shape, _)| shape.area().grown(1)).reduce(Rect::union);
            let upload = |area: Rect| {
                painter.ctx().load_texture("tint", picture_of(area, &shapes), TextureOptions::NEAREST)
            };
            (self.picture, self.shapes) = (area.map(|area| (area, upload(area))), shapes);
        }
        if let Some((area, picture)) = &self.picture {
            paint::texture(painter, picture, rect_of(painter, camera, *area));
        }
    }
}

fn picture_of(area: Rect, shapes: &[(Shape, Color32)]) -> ColorImage {
    let mut colours =
        Grid::filled(area.width * PIXELS_A_TILE, area.height * PIXELS_A_TILE, Color32::TRANSPARENT);
    for &(shape, colour) in shapes {
        for tile in shape.area().positions() {
            for part in Rect::new(0, 0, PIXELS_A_TILE, PIXELS_A_TILE).positions() {
                let shift = [part.x, part.y].map(|place| (place as f32 + 0.5) / PIXELS_A_TILE as f32 - 0.5);
                if shape.distance(tile, shift) < 0.0 {
                    colours.set(
                        part.offset((tile.x - area.x) * PIXELS_A_TILE, (tile.y - area.y) * PIXELS_A_TILE),
                        colour,
                    );
                }
            }
        }
    }
    let pixels = colours.bounds().positions().map(|pos| {
        let is_inside = pos.side_neighbours().into_iter().all(|near| colours.get(near) == Some(colours[pos]));
        colours[pos].gamma_multiply(if is_inside { FILL } else { 0.9 })
    });
    ColorImage { size: [colours.width() as usize, colours.height() as usize], pixels: pixels.collect() }
}
