//! The puffs of leaves that a tree's crown is heaped from.

use super::paint::{CLEAR, Image, jitter, opaque, shade_of};
use crate::content::Ramp;
use crate::world::{Dice, Rect, TilePos};

const SIDE: i32 = 32;
const VARIANTS: u64 = 4;
/// In the shade, in between and in the sun.
const TONES: [f32; 3] = [1.25, 1.9, 2.6];
/// One spray of leaves: `#` is leaf, `+` its lit edge and `-` the shadow under it.
const SPRAY: &str = ".++.. +##+. ##### -###- .-#-.";

/// All the variants of the darkest tone, then those of the next.
pub(super) fn puffs(ramp: &Ramp, spray: Option<&str>) -> Vec<Image> {
    let spray = spray.unwrap_or(SPRAY);
    TONES
        .iter()
        .flat_map(|&tone| {
            (0..VARIANTS).map(move |variant| puff(ramp, spray, tone, Dice(variant).stream("puff")))
        })
        .collect()
}

fn puff(ramp: &Ramp, spray: &str, tone: f32, dice: Dice) -> Image {
    const RADIUS: f32 = 11.5;
    let mut image = Image::filled(SIDE, SIDE, CLEAR);
    let from_middle = |pos: TilePos| [pos.x, pos.y].map(|place| (place - SIDE / 2) as f32 / RADIUS);
    for pos in image.bounds().positions() {
        let [x, y] = from_middle(pos);
        if x.hypot(y) < 0.95 {
            image[pos] = opaque(shade_of(ramp, tone - 0.7));
        }
    }
    // From the bottom up, so that each spray hangs over the one below.
    let sprays: Vec<TilePos> = Rect::new(0, 0, 9, 11).positions().collect();
    for cell in sprays.into_iter().rev() {
        let stray = |axis: u64| (jitter(dice.nth(axis), cell.x, cell.y) * 1.6) as i32;
        let middle = TilePos::new(cell.x * 4 + cell.y % 2 * 2 + stray(0), cell.y * 3 + stray(1));
        let [x, y] = from_middle(middle);
        if x.hypot(y) > 1.0 {
            continue;
        }
        let shade = tone - 0.75 * y - 0.3 * x + 0.3 * jitter(dice.nth(2), cell.x, cell.y);
        for (dy, row) in (-2..SIDE).zip(spray.split_whitespace()) {
            for (dx, mark) in (-2..SIDE).zip(row.chars()).filter(|(_, mark)| *mark != '.') {
                let light = match mark {
                    '*' => 1.2,
                    '+' => 0.5,
                    '-' => -0.7,
                    _ => 0.0,
                };
                image.set(middle.offset(dx, dy), opaque(shade_of(ramp, shade + light)));
            }
        }
    }
    image
}
