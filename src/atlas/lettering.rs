//! Writes on pictures in the game's pixel font.

use super::Picture;
use super::labels::{Label, Topic, biome_labels, place_labels};
use crate::content::art::{Font, Glyph};
use crate::content::{Content, ContentError, Rgb};
use crate::world::{Rect, TilePos, World};

const OUTLINE: Rgb = Rgb([11, 10, 20]);
/// In pixels of the font: the rows above the baseline, and the height of a line.
const ASCENT: i32 = 10;
const LINE: i32 = 14;

impl Topic {
    fn colour(self) -> Rgb {
        match self {
            Self::Building => Rgb([255, 228, 130]),
            Self::Feature => Rgb([255, 250, 234]),
            Self::Biome => Rgb([190, 226, 246]),
        }
    }
}

pub(crate) struct Pen {
    font: Font,
}

impl Pen {
    pub fn new(content: &Content) -> Result<Self, ContentError> {
        Ok(Self { font: Font::parse(&content.library.read("assets/font")?)? })
    }

    /// Marks the spawn and names the places and biomes on the minimap of `world`.
    pub fn label(&self, picture: &mut Picture, world: &World) {
        let (view, mut taken) = (picture.0.bounds(), Vec::new());
        let scale = (view.width / 2000).clamp(1, 6);
        let start = Label {
            text: "Start".into(),
            topic: Topic::Feature,
            at: world.spawn,
            subject: Rect::around(world.spawn.offset(0, -2 * scale), 0, 4 * scale),
        };
        let labels: Vec<Label> =
            [start].into_iter().chain(place_labels(world)).chain(biome_labels(world)).collect();
        for label in labels.iter().filter(|label| label.topic == Topic::Building || label.at == world.spawn) {
            for (reach, colour) in [(3 * scale, OUTLINE), (2 * scale, label.topic.colour())] {
                let is_diamond =
                    |pos: &TilePos| (pos.x - label.at.x).abs() + (pos.y - label.at.y).abs() <= reach;
                Rect::around(label.at, reach, reach)
                    .positions()
                    .filter(is_diamond)
                    .for_each(|pos| picture.0.set(pos, colour));
            }
        }
        for label in &labels {
            if let Some(place) =
                Label::place(label.subject, self.measure(&label.text, scale), view, &mut taken)
            {
                self.write(picture, &label.text, TilePos::new(place.x, place.y), scale, label.topic.colour());
            }
        }
    }

    pub fn measure(&self, text: &str, scale: i32) -> [i32; 2] {
        [(self.glyphs(text).map(|glyph| i32::from(glyph.width) + 1).sum::<i32>() + 3) * scale, LINE * scale]
    }

    /// With a dark outline, so that it can be read on anything.
    pub fn write(&self, picture: &mut Picture, text: &str, corner: TilePos, scale: i32, colour: Rgb) {
        for (spread, colour) in [(scale, OUTLINE), (0, colour)] {
            let mut left = 2;
            for glyph in self.glyphs(text) {
                for &[x, y] in &glyph.pixels {
                    let pixel =
                        corner.offset((left + i32::from(x)) * scale, (ASCENT - 1 - i32::from(y)) * scale);
                    Rect::new(pixel.x, pixel.y, scale, scale)
                        .grown(spread)
                        .positions()
                        .for_each(|pos| picture.0.set(pos, colour));
                }
                left += i32::from(glyph.width) + 1;
            }
        }
    }

    fn glyphs(&self, text: &str) -> impl Iterator<Item = &Glyph> {
        text.chars().filter_map(|letter| self.font.glyphs.get(&letter).or(self.font.glyphs.get(&'?')))
    }
}
