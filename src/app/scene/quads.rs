//! Textured rectangles, ready for the graphics card.

use macroquad::math::{Vec2, vec2, vec4};
use macroquad::models::Vertex;

use crate::app::art::{Sprite, TILE_PIXELS};
use crate::content::Rgb;
use crate::world::TilePos;

/// How the top or the bottom of a quad is drawn.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub tint: [u8; 4],
    /// How far the wind moves it, in pixels.
    pub sway: f32,
    /// From 0, lit like its surroundings, to 1, shining by itself.
    pub glow: f32,
    /// How far it fades into the colour of the horizon.
    pub haze: f32,
    /// How much it darkens in broad patches, which hides that a texture repeats.
    pub mottle: f32,
}

impl Style {
    pub const PLAIN: Self = Self { tint: [255; 4], sway: 0.0, glow: 0.0, haze: 0.0, mottle: 0.0 };
    pub const MOTTLED: Self = Self { mottle: 0.2, ..Self::PLAIN };

    pub fn tinted(Rgb([red, green, blue]): Rgb, opacity: f32) -> Self {
        Self { tint: [red, green, blue, (opacity * 255.0) as u8], ..Self::PLAIN }
    }

    pub fn faint(opacity: f32) -> Self {
        Self::tinted(Rgb([255; 3]), opacity)
    }

    pub fn glowing(self, glow: f32) -> Self {
        Self { glow, ..self }
    }

    pub fn swaying(self, sway: f32) -> Self {
        Self { sway, ..self }
    }
}

/// The top left of a tile, in pixels of the art.
pub(super) fn corner_of(tile: TilePos) -> Vec2 {
    pixels(tile.x * TILE_PIXELS, tile.y * TILE_PIXELS)
}

pub(super) fn pixels(x: i32, y: i32) -> Vec2 {
    vec2(x as f32, y as f32)
}

/// Four vertices each, clockwise from the top left.
#[derive(Default)]
pub(crate) struct Quads(pub Vec<Vertex>);

impl Quads {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Draws a run of its vertices once more, faintly, over what has been added since.
    pub fn echo(&mut self, vertices: std::ops::Range<usize>, opacity: f32) {
        let start = self.0.len();
        self.0.extend_from_within(vertices);
        self.0[start..].iter_mut().for_each(|vertex| vertex.color[3] = (opacity * 255.0) as u8);
    }

    /// Makes a run of its vertices pale, shining and half clear.
    pub fn haunt(&mut self, vertices: std::ops::Range<usize>) {
        for vertex in &mut self.0[vertices] {
            (vertex.color, vertex.normal.y) = ([225, 245, 255, 140], 1.0);
        }
    }

    /// Adds what lies within a rectangle of `others`, which are upright and drawn at their own size.
    pub fn add_within(&mut self, others: &Self, corner: Vec2, size: Vec2) {
        for quad in others.0.as_chunks::<4>().0 {
            let [first, last] = [quad[0], quad[2]].map(|vertex| vertex.position.truncate());
            let (from, to) = (first.max(corner), last.min(corner + size));
            self.0.extend(quad.iter().filter(|_| from.cmplt(to).all()).map(|vertex| {
                let place = vertex.position.truncate().clamp(from, to);
                let uv = quad[0].uv + (place - first) * (quad[2].uv - quad[0].uv).signum();
                Vertex { position: place.extend(0.0), uv, ..*vertex }
            }));
        }
    }

    pub fn put(&mut self, sprite: Sprite, corner: Vec2, style: Style) {
        self.stretch(sprite, corner, pixels(sprite.width, sprite.height), [style; 2]);
    }

    /// About its middle, clockwise.
    pub fn turned(&mut self, sprite: Sprite, middle: Vec2, angle: f32, scale: f32, style: Style) {
        let (half, turn) = (pixels(sprite.width, sprite.height) * scale / 2.0, Vec2::from_angle(angle));
        let corners = [-half, vec2(half.x, -half.y), half, vec2(-half.x, half.y)];
        self.shape(sprite, corners.map(|corner| middle + turn.rotate(corner)), [style; 4]);
    }

    /// The styles are for its top and its bottom.
    pub fn stretch(&mut self, sprite: Sprite, corner: Vec2, size: Vec2, [top, bottom]: [Style; 2]) {
        let places = [corner, corner + vec2(size.x, 0.0), corner + size, corner + vec2(0.0, size.y)];
        self.shape(sprite, places, [top, top, bottom, bottom]);
    }

    pub fn shape(&mut self, sprite: Sprite, places: [Vec2; 4], styles: [Style; 4]) {
        let (left, right) = if sprite.mirrored {
            (sprite.x + sprite.width, sprite.x)
        } else {
            (sprite.x, sprite.x + sprite.width)
        };
        let (top, bottom) = (sprite.y, sprite.y + sprite.height);
        let texels = [pixels(left, top), pixels(right, top), pixels(right, bottom), pixels(left, bottom)];
        self.0.extend([0, 1, 2, 3].map(|corner| {
            let Style { tint, sway, glow, haze, mottle } = styles[corner];
            Vertex {
                position: places[corner].extend(0.0),
                uv: texels[corner],
                color: tint,
                normal: vec4(sway, glow, haze, mottle),
            }
        }));
    }
}
