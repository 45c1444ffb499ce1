//! Paints a block's texture from the layers of its look.

use std::f32::consts::TAU;
use std::num::NonZeroU8;

use super::noise::{Cells, Noise};
use super::paint::{self, jitter};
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
        let own_ramp = layer.ramp().and_then(|name| palette.ramp(name).ok());
        if let Layer::Stamps { count, shapes, .. } = layer {
            stamp(&mut texture, *count, own_ramp.unwrap_or(ramp), shapes, dice.nth(index));
            continue;
        }
        for (texel, &light) in texture.cells_mut().iter_mut().zip(relief(layer, dice.nth(index)).cells()) {
            *texel = match own_ramp {
                Some(ramp) if light != 0.0 => Texel { ramp, shade: light },
                _ => texel.lit(light),
            };
        }
    }
    texture
}

/// How much a layer lightens each pixel.
fn relief(layer: &Layer, dice: Dice) -> Grid<f32> {
    let counts = |across: NonZeroU8, down: NonZeroU8| [across, down].map(|count| i32::from(count.get()));
    let noise = |swells: [i32; 2]| Noise::new(dice, swells, [SIDE; 2]);
    let each = |light: &dyn Fn(TilePos) -> f32| Grid::from_fn(SIDE, SIDE, light);
    let tone = |cell: TilePos| jitter(dice.nth(9), cell.x, cell.y);
    match *layer {
        Layer::Noise { across, down, amount } => {
            let noise = noise(counts(across, down));
            each(&|pos| amount * noise.at(pos))
        }
        Layer::Cobbles { across, down, vary, crack, bevel } => {
            let cells = Cells::new(dice, counts(across, down), SIDE).map();
            each(&|pos| {
                let ends = |dx: i32, dy: i32| cells[wrapped(pos.offset(dx, dy))] != cells[pos];
                match () {
                    () if ends(0, 1) || ends(1, 0) => -crack,
                    () if ends(0, -1) => vary * tone(cells[pos]) + bevel,
                    () if ends(0, 2) || ends(1, 2) => vary * tone(cells[pos]) - bevel * 0.6,
                    () => vary * tone(cells[pos]),
                }
            })
        }
        Layer::Facets { across, down, vary, glint } => {
            let tones = Cells::new(dice, counts(across, down), SIDE).map().map(tone);
            each(&|pos| {
                let outshines = |dx: i32, dy: i32| tones[pos] > tones[wrapped(pos.offset(dx, dy))];
                vary * tones[pos] + if outshines(-1, 0) || outshines(0, -1) { glint } else { 0.0 }
            })
        }
        Layer::Billows { across, down, amount } => {
            let cells = Cells::new(dice, counts(across, down), SIDE);
            each(&|pos| {
                let [x, y] = cells.nearest(pos).1;
                amount * (0.9 - 2.4 * (x + 0.12).hypot(y + 0.2))
            })
        }
        Layer::Courses { width, height, stagger, vary, mortar, bevel } => each(&|pos| {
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
        }),
        Layer::Scales { width, height, vary } => each(&|pos| {
            let [width, height] = counts(width, height);
            // How far a pixel lies beyond the round tip of its scale in a course, and that scale's tone.
            let scale_in = |course: i32| {
                let along = (pos.x + course.rem_euclid(2) * width / 2) % SIDE;
                let aside = ((along % width) as f32 + 0.5) / width as f32 * 2.0 - 1.0;
                let tip = ((course + 1) * height) as f32 - 0.45 * height as f32 * aside.abs().powi(3);
                (pos.y as f32 + 0.5 - tip, jitter(dice, along / width, (course * height).rem_euclid(SIDE)))
            };
            match (scale_in(pos.y / height), scale_in(pos.y / height + 1)) {
                ((0.0.., _), (_, tone)) => vary * tone - 0.7,
                ((-1.0.., _), _) => -1.8,
                ((beyond, tone), _) => vary * tone + 0.9 + 1.5 * beyond / height as f32,
            }
        }),
        Layer::Ripples { across, down, wobble, amount } => {
            let noise = noise([3, 3]);
            each(&|pos| {
                let [u, v] = [pos.x, pos.y].map(|place| (place as f32 + 0.5) / SIDE as f32);
                amount * ((u * f32::from(across) + v * f32::from(down) + wobble * noise.at(pos)) * TAU).sin()
            })
        }
        Layer::Strata { down, wobble, vary, crack } => {
            let (beds, wear) = (i32::from(down.get()), noise([7, 9]));
            let bends = noise([3, (beds + 1) / 2]);
            let bed_at = |pos: TilePos| {
                let bed = ((pos.y * beds) as f32 / SIDE as f32 + wobble * bends.at(pos)).floor();
                (bed as i32).rem_euclid(beds)
            };
            each(&|pos| {
                let ends = |dy: i32| f32::from(bed_at(pos.offset(0, dy)) != bed_at(pos));
                let parting = crack * (0.7 + 0.7 * wear.at(pos)).min(1.0);
                vary * jitter(dice, 0, bed_at(pos)) + parting * (0.55 * ends(-1) - ends(1))
            })
        }
        Layer::Veins { across, down, width, amount, .. } => {
            let (broad, fine) = (noise(counts(across, down)), noise([13, 13]));
            let field = each(&|pos| broad.at(pos) + 0.16 * fine.at(pos));
            each(&|pos| {
                // Measured by the field's slope, so that a vein keeps its width.
                let [dx, dy] =
                    [(1, 0), (0, 1)].map(|(dx, dy)| field[wrapped(pos.offset(dx, dy))] - field[pos]);
                if field[pos].abs() < 0.5 * width * dx.hypot(dy) { amount + 0.5 * fine.at(pos) } else { 0.0 }
            })
        }
        Layer::Rivets { pitch } => {
            each(&|pos| match ((pos.x + 1) % i32::from(pitch.get()), pos.y % TILE_PIXELS) {
                (4, 3 | 11) => 1.8,
                (4, 4 | 12) | (5, 3 | 4 | 11 | 12) => -0.9,
                _ => 0.0,
            })
        }
        Layer::Stamps { .. } => each(&|_| 0.0),
    }
}

pub(super) fn wrapped(pos: TilePos) -> TilePos {
    TilePos::new(pos.x.rem_euclid(SIDE), pos.y.rem_euclid(SIDE))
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
