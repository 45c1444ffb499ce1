//! The game's name, in letters of soil with turf on top.

use super::paint::{self, CLEAR, Image};
use crate::content::art::Font;
use crate::content::{Ramp, Rgb};
use crate::world::{Dice, Grid, Rect, TilePos};

const NAME: &str = "LOAMFALL";
/// A pixel of the font becomes a blot this far from the next, and wider than that.
const PITCH: i32 = 7;
const BLOT: i32 = 13;
const MARGIN: i32 = 10;
const HEIGHT: i32 = 6 * PITCH + BLOT + 2 * MARGIN;
const INK: Rgb = Rgb([11, 10, 20]);
const DICE: Dice = Dice(0x1060);

/// `soil` is a texture that repeats.
pub(super) fn paint(font: &Font, soil: &Image, earth: &Ramp, turf: &Ramp) -> Image {
    let shape = letters(font);
    let is_in = |pos: TilePos| shape.get(pos) == Some(true);
    let run = |pos: TilePos, dx: i32, dy: i32| {
        (1..9).take_while(|&step| is_in(pos.offset(dx * step, dy * step))).count() as i32
    };
    let roll = |x: i32, purpose: i32| DICE.bits(TilePos::new(x, purpose)) as i32 & 0xff;
    Image::from_fn(shape.width(), HEIGHT, |pos| {
        if is_in(pos) {
            let (depth, fringe) = (run(pos, 0, -1), 4 + roll(pos.x / 2, 0) % 3);
            let [red, green, blue, _] = soil[TilePos::new(pos.x % soil.width(), pos.y % soil.height())];
            paint::opaque(match depth {
                _ if depth < fringe => {
                    turf[if depth == 0 {
                        4
                    } else if depth < fringe - 2 {
                        3
                    } else {
                        2
                    }]
                }
                _ if depth == fringe => turf[0],
                _ if run(pos, 0, 1) < 2 || run(pos, 1, 0) < 1 => earth[1],
                _ if run(pos, -1, 0) < 1 => earth[4],
                _ => Rgb([red, green, blue]).mixed(earth[4], 0.3),
            })
        } else if Rect::around(pos, 2, 2)
            .positions()
            .any(|near| is_in(near) && (near.x - pos.x).abs() + (near.y - pos.y).abs() < 4)
        {
            paint::opaque(INK)
        } else if Rect::around(pos.offset(0, -3), 2, 2).positions().any(is_in) {
            [INK.0[0], INK.0[1], INK.0[2], 110]
        } else {
            CLEAR
        }
    })
}

fn letters(font: &Font) -> Grid<bool> {
    let glyphs = || NAME.chars().filter_map(|letter| font.glyphs.get(&letter));
    let advance = |width: i16| i32::from(width - 1) * PITCH + BLOT + 5;
    let mut shape =
        Grid::filled(glyphs().map(|glyph| advance(glyph.width)).sum::<i32>() + 2 * MARGIN, HEIGHT, false);
    let mut left = MARGIN;
    for (index, glyph) in (0..).zip(glyphs()) {
        let baseline = HEIGHT - MARGIN - BLOT + [0, -2, 1, -1][index % 4];
        for &[x, y] in &glyph.pixels {
            let blot = Rect::new(left + i32::from(x) * PITCH, baseline - i32::from(y) * PITCH, BLOT, BLOT);
            let is_corner =
                |pos: &TilePos| (pos.x - blot.centre().x).abs() + (pos.y - blot.centre().y).abs() > BLOT - 3;
            blot.positions().filter(|pos| !is_corner(pos)).for_each(|pos| shape.set(pos, true));
        }
        left += advance(glyph.width);
    }
    shape
}
