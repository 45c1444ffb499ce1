//! The pixel font.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;
use unicode_normalization::UnicodeNormalization;

use crate::content::{ContentError, SourceFile};

const MOST_SIDE: usize = 16;

/// Its inked pixels, with `y` upward from the baseline.
#[derive(Clone, Debug)]
pub(crate) struct Glyph {
    pub width: i16,
    pub pixels: Vec<[i16; 2]>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    glyphs: BTreeMap<char, Spanned<String>>,
    accents: BTreeMap<char, Spanned<String>>,
}

pub(crate) struct Font {
    pub glyphs: BTreeMap<char, Glyph>,
}

impl Font {
    pub fn parse(file: &SourceFile) -> Result<Self, ContentError> {
        let written: Written = file.parse()?;
        let parse_all =
            |table: &BTreeMap<char, Spanned<String>>| -> Result<BTreeMap<char, Glyph>, ContentError> {
                let malformed = format!(
                    "a glyph is up to {MOST_SIDE} rows of `#` and `.`, all of one width of up to {MOST_SIDE}"
                );
                let parse = |rows: &Spanned<String>| {
                    Glyph::parse(rows.get_ref()).ok_or_else(|| file.error_at(rows.span(), &malformed))
                };
                table.iter().map(|(letter, rows)| Ok((*letter, parse(rows)?))).collect()
            };
        let (mut glyphs, accents) = (parse_all(&written.glyphs)?, parse_all(&written.accents)?);
        for letter in '\u{c0}'..='\u{17f}' {
            if let [base, accent] = letter.nfd().collect::<Vec<char>>()[..]
                && let (Some(base), Some(accent)) =
                    (glyphs.get(&if base == 'i' { 'ı' } else { base }), accents.get(&accent))
            {
                let accented = base.with_accent(accent);
                glyphs.entry(letter).or_insert(accented);
            }
        }
        Ok(Self { glyphs })
    }
}

impl Glyph {
    /// Rows are split at spaces. Those after a `_` hang below the baseline.
    fn parse(text: &str) -> Option<Self> {
        let above_baseline = text.split('_').next()?.split_whitespace().count();
        let rows: Vec<&str> = text.split_whitespace().filter(|row| *row != "_").collect();
        let width = rows.first()?.len();
        let is_tidy = |row: &&str| row.len() == width && row.chars().all(|pixel| matches!(pixel, '#' | '.'));
        (width.max(rows.len()) <= MOST_SIDE && rows.iter().all(is_tidy)).then_some(())?;
        let inked = (1..).zip(rows).flat_map(|(down, row)| {
            row.match_indices('#').map(move |(x, _)| [x as i16, above_baseline as i16 - down])
        });
        Some(Self { width: width as i16, pixels: inked.collect() })
    }

    fn with_accent(&self, accent: &Self) -> Self {
        let hangs_below = accent.pixels.iter().any(|[_, y]| *y < 0);
        let lift = if hangs_below { 0 } else { self.pixels.iter().map(|[_, y]| y + 2).max().unwrap_or(0) };
        let marks = accent.pixels.iter().map(|[x, y]| [x + (self.width - accent.width) / 2, y + lift]);
        Self { width: self.width, pixels: self.pixels.iter().copied().chain(marks).collect() }
    }
}
