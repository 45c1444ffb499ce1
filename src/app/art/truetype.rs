//! Writes the pixel font as the smallest TrueType file that egui reads: a square outline for each pixel.

use crate::content::art::{Font, Glyph};

/// Font units to a pixel. An em is twelve pixels.
const UNIT: i16 = 64;
const ASCENT: i16 = 10 * UNIT;
const DESCENT: i16 = -2 * UNIT;

pub(super) fn encode(font: &Font) -> Vec<u8> {
    // Glyph 0 stands for a missing letter, which makes egui try its other fonts.
    let (mut outlines, mut offsets, mut metrics, mut ranges) =
        (Vec::new(), longs([0, 0]), words([0, 0]), Vec::new());
    for (index, (letter, glyph)) in (1..).zip(&font.glyphs) {
        outlines.extend(outline(glyph));
        offsets.extend(longs([outlines.len() as u32]));
        metrics.extend(words([(glyph.width + 1) * UNIT, 0]));
        ranges.extend(longs([u32::from(*letter), u32::from(*letter), index]));
    }
    let (letters, glyphs) = (font.glyphs.len() as u32, font.glyphs.len() as i16 + 1);
    let long_offsets = 1;
    let tables: [(&[u8; 4], Vec<u8>); 7] = [
        (
            b"cmap",
            [words([0, 1, 3, 10, 0, 12, 12, 0]), longs([16 + 12 * letters, 0, letters]), ranges].concat(),
        ),
        (b"glyf", outlines),
        (
            b"head",
            [
                longs([1 << 16, 0, 0, 0x5f0f_3cf5]),
                words([0, ASCENT - DESCENT]),
                vec![0; 30],
                words([long_offsets, 0]),
            ]
            .concat(),
        ),
        (b"hhea", [words([1, 0, ASCENT, DESCENT]), vec![0; 26], words([glyphs])].concat()),
        (b"hmtx", metrics),
        (b"loca", offsets),
        (b"maxp", words([0, 0x5000, glyphs])),
    ];
    let mut file = words([1, 0, tables.len() as i16, 0, 0, 0]);
    let mut start = file.len() + 16 * tables.len();
    for (tag, table) in &tables {
        file.extend(*tag);
        file.extend(longs([0, start as u32, table.len() as u32]));
        start += table.len();
    }
    file.extend(tables.into_iter().flat_map(|(_, table)| table));
    file
}

fn outline(glyph: &Glyph) -> Vec<u8> {
    const ON_CURVE: u8 = 1;
    if glyph.pixels.is_empty() {
        return Vec::new();
    }
    let corners = |&[x, y]: &[i16; 2]| [[x, y], [x, y + 1], [x + 1, y + 1], [x + 1, y]];
    let points: Vec<[i16; 2]> =
        glyph.pixels.iter().flat_map(corners).map(|point| point.map(|pixels| pixels * UNIT)).collect();
    let steps = |axis: usize| {
        words(points.iter().scan(0, |last, point| Some(point[axis] - std::mem::replace(last, point[axis]))))
    };
    let squares = glyph.pixels.len() as i16;
    let header = words([squares, 0, DESCENT, glyph.width * UNIT, ASCENT]);
    let last_points = words((0..squares).map(|square| square * 4 + 3));
    [header, last_points, words([0]), vec![ON_CURVE; points.len()], steps(0), steps(1)].concat()
}

fn words(values: impl IntoIterator<Item = i16>) -> Vec<u8> {
    values.into_iter().flat_map(i16::to_be_bytes).collect()
}

fn longs(values: impl IntoIterator<Item = u32>) -> Vec<u8> {
    values.into_iter().flat_map(u32::to_be_bytes).collect()
}
