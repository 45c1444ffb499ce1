//! Paints a block's texture from the layers of its look.

use std::f32::consts::TAU;
use std::num::NonZeroU8;

use super::paint::{self, jitter, repeating_noise};
use super::{TEXTURE_TILES, TILE_PIXELS};
use crate::content::art::{Bitmap, Layer, Look};
use crate::content::{Palette, Ramp, Rgb};
use crate::world::{Dice, Grid, TilePos};

pub(super) const SIDE: i32 = TEXTURE_TILES * TILE_PIXELS;

/// A colour that can still be lit or shadowed within its ramp.
#[derive(Clone, Copy)]
pub(super) struct Texel {
    pub ramp: Ramp,
    pub shade: f32,
}

impl Texel {
    pub fn colour(self) -> Rgb {
        paint::shade_of(&self.ramp, self.shade)
    }

    pub fn lit(self, by: f32) -> Self {
        Self { shade: self.shade + by, ..self }
    }
}

pub(super) type Texture = Grid<Texel>;

pub(super) fn from_bitmap(bitmap: &Bitmap) -> Texture {
    let image = paint::image_of(bitmap);
    Texture::from_fn(SIDE, SIDE, |pos| {
        let [red, green, blue, _] = image[TilePos::new(pos.x % image.width(), pos.y % image.height())];
        Texel { ramp: paint::ramp_around(Rgb([red, green, blue])), shade: 2.0 }
    })
}

pub(super) fn from_look(look: &Look, ramp: Ramp, palette: &Palette, dice: Dice) -> Texture {
    let mut texture = Texture::filled(SIDE, SIDE, Texel { ramp, shade: look.shade });
    for (index, layer) in (0..).zip(&look.layers) {
        if let Layer::Stamps { count, ramp: own_ramp, shapes } = layer {
            let ramp = own_ramp.as_ref().and_then(|name| palette.ramp(name).ok()).unwrap_or(ramp);
            stamp(&mut texture, *count, ramp, shapes, dice.nth(index));
        } else {
            for pos in texture.bounds().positions() {
                texture[pos].shade += relief(layer, pos, dice.nth(index));
            }
        }
    }
    texture
}

/// How much a layer lightens one pixel.
fn relief(layer: &Layer, pos: TilePos, dice: Dice) -> f32 {
    let [u, v] = [pos.x, pos.y].map(|place| (place as f32 + 0.5) / SIDE as f32);
    let counts = |across: NonZeroU8, down: NonZeroU8| [across, down].map(|count| i32::from(count.get()));
    match *layer {
        Layer::Noise { across, down, amount } => amount * repeating_noise(dice, counts(across, down), u, v),
        Layer::Cobbles { across, down, vary, crack, bevel } => {
            let cell_at =
                |dx: i32, dy: i32| nearest_cell(dice, counts(across, down), SIDE, pos.offset(dx, dy));
            let own = cell_at(0, 0);
            match () {
                () if cell_at(0, 1) != own || cell_at(1, 0) != own => -crack,
                () if cell_at(0, -1) != own => vary * jitter(dice.nth(9), own.x, own.y) + bevel,
                () if cell_at(0, 2) != own || cell_at(1, 2) != own => {
                    vary * jitter(dice.nth(9), own.x, own.y) - bevel * 0.6
                }
                () => vary * jitter(dice.nth(9), own.x, own.y),
            }
        }
        Layer::Facets { across, down, vary, glint } => {
            let cell_at =
                |dx: i32, dy: i32| nearest_cell(dice, counts(across, down), SIDE, pos.offset(dx, dy));
            let tone = |cell: TilePos| jitter(dice.nth(9), cell.x, cell.y);
            let own = tone(cell_at(0, 0));
            let catches_light = own > tone(cell_at(-1, 0)) || own > tone(cell_at(0, -1));
            vary * own + if catches_light { glint } else { 0.0 }
        }
        Layer::Courses { width, height, stagger, vary, mortar, bevel } => {
            let [width, height] = counts(width, height);
            let course = pos.y / height;
            let along = (pos.x + course % 2 * i32::from(stagger)) % SIDE;
            let (x, y) = (along % width, pos.y % height);
            let tone = vary * jitter(dice, along / width, course);
            match () {
                () if x == width - 1 || y == height - 1 => -mortar,
                () if x == 0 || y == 0 => tone + bevel,
                () if y == height - 2 => tone - bevel * 0.6,
                () => tone,
            }
        }
        Layer::Ripples { across, down, wobble, amount } => {
            let phase =
                u * f32::from(across) + v * f32::from(down) + wobble * repeating_noise(dice, [3, 3], u, v);
            amount * (phase * TAU).sin()
        }
        Layer::Rivets { pitch } => match ((pos.x + 1) % i32::from(pitch.get()), pos.y % TILE_PIXELS) {
            (4, 3 | 11) => 1.8,
            (4, 4 | 12) | (5, 3 | 4 | 11 | 12) => -0.9,
            _ => 0.0,
        },
        Layer::Stamps { .. } => 0.0,
    }
}

/// A square of `side` pixels is a grid of cells with one point in each. This is the cell whose point is nearest.
pub(super) fn nearest_cell(dice: Dice, [across, down]: [i32; 2], side: i32, pos: TilePos) -> TilePos {
    let (x, y) = ((pos.x * across) as f32 / side as f32, (pos.y * down) as f32 / side as f32);
    let home = TilePos::new(x.floor() as i32, y.floor() as i32);
    let wrapped = |cell: TilePos| TilePos::new(cell.x.rem_euclid(across), cell.y.rem_euclid(down));
    let distance = |cell: TilePos| {
        let offset = |axis: u64| 0.5 + 0.45 * jitter(dice.nth(axis), wrapped(cell).x, wrapped(cell).y);
        (((cell.x as f32 + offset(0) - x).powi(2) + (cell.y as f32 + offset(1) - y).powi(2)) * 1e6) as i32
    };
    wrapped(
        crate::world::Rect::around(home, 1, 1).positions().min_by_key(|&cell| distance(cell)).unwrap_or(home),
    )
}

/// Each stamp goes on the loneliest of several random places, which spreads them evenly.
fn stamp(texture: &mut Texture, count: u8, ramp: Ramp, shapes: &[String], dice: Dice) {
    const CANDIDATES: i32 = 10;
    let mut taken: Vec<TilePos> = Vec::new();
    for (index, shape) in (0..i32::from(count)).zip(shapes.iter().cycle()) {
        let candidate = |attempt: i32| {
            let bits = dice.bits(TilePos::new(index, attempt)) as i32;
            TilePos::new(bits.rem_euclid(SIDE), (bits >> 8).rem_euclid(SIDE))
        };
        let around = |gap: i32| gap.abs().min(SIDE - gap.abs()).pow(2);
        let loneliness = |place: &TilePos| {
            taken.iter().map(|other| around(other.x - place.x) + around(other.y - place.y)).min()
        };
        let corner = (0..CANDIDATES).map(candidate).max_by_key(loneliness).unwrap_or_default();
        taken.push(corner);
        for (y, row) in (corner.y..).zip(shape.split_whitespace()) {
            for (x, mark) in (corner.x..).zip(row.chars()) {
                let texel = &mut texture[TilePos::new(x % SIDE, y % SIDE)];
                *texel = match (mark, mark.to_digit(5)) {
                    (_, Some(shade)) => Texel { ramp, shade: shade as f32 },
                    ('+', _) => texel.lit(0.6),
                    ('-', _) => texel.lit(-0.9),
                    _ => *texel,
                };
            }
        }
    }
}
