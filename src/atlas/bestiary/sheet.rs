//! Sprites as files: the frames of one species, and many species on one page.

use std::io::{self, Write};

use crate::atlas::portrait::{Anatomy, Pose, paint};
use crate::atlas::{Pen, Picture};
use crate::content::Rgb;
use crate::world::{Grid, Rect, TilePos};

const FRAMES: [Pose; 16] = {
    use Pose::*;
    [
        Stand(0),
        Stand(1),
        Walk(0),
        Walk(1),
        Walk(2),
        Walk(3),
        Fly(0),
        Fly(1),
        Fly(2),
        Fly(3),
        Feed(0),
        Feed(1),
        Leap,
        Attack,
        Sleep,
        Dead,
    ]
};
const COLUMNS: i32 = 6;
/// In pixels of the art, which are drawn twice as large.
const CELL: [i32; 2] = [96, 84];
const CAPTION: i32 = 20;
const SKY: Rgb = Rgb([150, 196, 228]);
const GROUND: Rgb = Rgb([36, 31, 61]);

/// The frames side by side, on a clear ground.
pub(crate) fn write_sprites(anatomy: &Anatomy, out: impl Write) -> io::Result<()> {
    let frames = FRAMES.map(|pose| paint(anatomy, pose));
    let Rect { width, height, .. } = frames[0].bounds();
    let pixels = (0..height).flat_map(|y| frames.iter().flat_map(move |frame| frame.row(y)));
    let bytes: Vec<u8> = pixels
        .flat_map(|pixel| pixel.map_or([0; 4], |Rgb([red, green, blue])| [red, green, blue, 255]))
        .collect();
    let mut encoder = png::Encoder::new(out, width as u32 * FRAMES.len() as u32, height as u32);
    encoder.set_color(png::ColorType::Rgba);
    let mut file = encoder.write_header()?;
    file.write_image_data(&bytes)?;
    Ok(file.finish()?)
}

/// Each over two lines of caption. A line that is too long ends at a comma.
pub(crate) fn sheet_of(animals: &[(Anatomy, [String; 2])], pen: &Pen) -> Picture {
    let ([width, height], count) = (CELL.map(|side| 2 * side), animals.len().max(1) as i32);
    let mut sheet =
        Picture(Grid::filled(count.min(COLUMNS) * width, (count + COLUMNS - 1) / COLUMNS * height, GROUND));
    for (index, (anatomy, caption)) in (0..).zip(animals) {
        let sprite = paint(anatomy, Pose::Walk(index as u8));
        let corner = TilePos::new((CELL[0] - sprite.width()) / 2, CELL[1] - CAPTION - sprite.height());
        let mut cell = Picture(Grid::from_fn(width - 2, height, |pos| {
            let behind = if pos.y < height - 2 * CAPTION { SKY } else { GROUND };
            sprite.get(TilePos::new(pos.x / 2 - corner.x, pos.y / 2 - corner.y)).flatten().unwrap_or(behind)
        }));
        for ((row, line), ink) in (0..).zip(caption).zip([Rgb([255, 221, 69]), Rgb([208, 194, 168])]) {
            let mut lists = line.match_indices(',').map(|(end, _)| &line[..end]).chain([line.as_str()]);
            let line = lists.rfind(|list| pen.measure(list, 1)[0] < width - 8).unwrap_or(line);
            pen.write(&mut cell, line, TilePos::new(4, height - 2 * CAPTION + 4 + 16 * row), 1, ink);
        }
        sheet.0.paste(TilePos::new(index % COLUMNS * width + 1, index / COLUMNS * height), &cell.0);
    }
    sheet
}
