//! Plates, lettering and sprites, in the look of the game's art.

use egui::{
    Align2, Color32, ColorImage, Context, FontId, Id, Painter, Pos2, Rect, Shape, TextureHandle,
    TextureOptions, Vec2, pos2, vec2,
};

use super::theme::{self, PIXEL};
use crate::app::art::{Art, Sprite};
use crate::atlas::Picture;

/// A box with notched corners and a bevel.
#[derive(Clone, Copy)]
pub struct Plate {
    pub outline: Color32,
    pub top: Color32,
    pub fill: Color32,
    pub bottom: Color32,
}

impl Plate {
    pub const PANEL: Self =
        Self { outline: theme::OUTLINE, top: theme::RIM, fill: theme::PANEL, bottom: theme::WELL };
    pub const WELL: Self =
        Self { outline: theme::RAISED, top: theme::OUTLINE, fill: theme::WELL, bottom: theme::WELL };

    pub const fn raised([bottom, fill, top]: [Color32; 3]) -> Self {
        Self { outline: theme::OUTLINE, top, fill, bottom }
    }

    pub fn marked(self, is_marked: bool) -> Self {
        Self { outline: if is_marked { theme::ACCENT } else { self.outline }, ..self }
    }

    pub fn shape(self, rect: Rect) -> Shape {
        let (inner, fill) =
            (rect.shrink(PIXEL), |rect: Rect, colour: Color32| Shape::rect_filled(rect, 0.0, colour));
        Shape::Vec(vec![
            fill(rect.shrink2(vec2(PIXEL, 0.0)), self.outline),
            fill(rect.shrink2(vec2(0.0, PIXEL)), self.outline),
            fill(inner, self.fill),
            fill(inner.with_max_y(inner.top() + PIXEL), self.top),
            fill(inner.with_min_y(inner.bottom() - PIXEL), self.bottom),
        ])
    }
}

/// Text with a shadow, for plates.
pub fn lettering(painter: &Painter, at: Pos2, anchor: Align2, text: &str, colour: Color32) -> Rect {
    shadowed(painter, at, anchor, (text, theme::BODY, colour), &[Vec2::DOWN])
}

/// Text that can be read on any background.
pub fn outlined(painter: &Painter, at: Pos2, anchor: Align2, text: &str, colour: Color32) -> Rect {
    let around = [Vec2::UP, Vec2::DOWN, Vec2::LEFT, Vec2::RIGHT, vec2(1.0, 1.0), vec2(-1.0, 1.0)];
    shadowed(painter, at, anchor, (text, theme::BODY, colour), &around)
}

pub fn shadowed(
    painter: &Painter,
    at: Pos2,
    anchor: Align2,
    (text, font, colour): (&str, FontId, Color32),
    shadows: &[Vec2],
) -> Rect {
    let galley = painter.layout_no_wrap(text.into(), font, Color32::PLACEHOLDER);
    let rect = anchor.anchor_size(at, galley.size());
    let corner = on_pixel(rect.min);
    for &shadow in shadows {
        painter.galley(corner + shadow * PIXEL, galley.clone(), theme::OUTLINE.gamma_multiply_u8(colour.a()));
    }
    painter.galley(corner, galley, colour);
    rect
}

/// `text`, cut short with an ellipsis if it is wider than `width`.
pub fn fitted(painter: &Painter, text: &str, width: f32) -> String {
    let mut job = egui::text::LayoutJob::simple_singleline(text.into(), theme::BODY, theme::TEXT);
    job.wrap = egui::text::TextWrapping::truncate_at_width(width);
    painter.layout_job(job).rows.iter().map(|row| row.text()).collect()
}

/// Centred on `middle`, with `scale` points to each of its pixels.
pub fn sprite(painter: &Painter, art: &Art, sprite: Sprite, middle: Pos2, scale: f32) {
    let size = vec2(sprite.width as f32, sprite.height as f32) * scale;
    sprite_in(painter, art, sprite, Rect::from_min_size(on_pixel(middle - size / 2.0), size));
}

pub fn sprite_in(painter: &Painter, art: &Art, sprite: Sprite, rect: Rect) {
    if rect.is_positive() {
        texture(painter, &texture_of_sprite(painter.ctx(), art, sprite), rect);
    }
}

pub fn texture(painter: &Painter, texture: &TextureHandle, rect: Rect) {
    painter.image(texture.id(), rect, Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), Color32::WHITE);
}

/// As large as fits in the middle of `frame`.
pub fn texture_within(painter: &Painter, picture: &TextureHandle, frame: Rect) {
    let size = picture.size_vec2() * (frame.size() / picture.size_vec2()).min_elem();
    texture(painter, picture, Rect::from_center_size(frame.center(), size));
}

pub fn upload(context: &Context, picture: &Picture) -> TextureHandle {
    context.load_texture("picture", image_of(picture), TextureOptions::NEAREST)
}

/// For a picture that is drawn at no particular scale.
pub fn upload_smooth(context: &Context, picture: &Picture) -> TextureHandle {
    context.load_texture("picture", image_of(picture), TextureOptions::LINEAR)
}

fn image_of(picture: &Picture) -> ColorImage {
    let pixels = picture.pixels().map(|[red, green, blue]| Color32::from_rgb(red, green, blue)).collect();
    ColorImage { size: [picture.width() as usize, picture.height() as usize], pixels }
}

fn on_pixel(place: Pos2) -> Pos2 {
    (place / PIXEL).round() * PIXEL
}

fn texture_of_sprite(context: &Context, art: &Art, sprite: Sprite) -> TextureHandle {
    let id = Id::new(("sprite", sprite.x, sprite.y));
    context.data(|data| data.get_temp(id)).unwrap_or_else(|| {
        let size = [sprite.width as usize, sprite.height as usize];
        let image = ColorImage::from_rgba_unmultiplied(size, art.pixels_of(sprite).cells().as_flattened());
        let texture = context.load_texture("sprite", image, TextureOptions::NEAREST);
        context.data_mut(|data| data.insert_temp(id, texture.clone()));
        texture
    })
}

pub(crate) fn width_of(painter: &Painter, text: &str) -> f32 {
    painter.layout_no_wrap(text.into(), theme::BODY, Color32::PLACEHOLDER).size().x
}
