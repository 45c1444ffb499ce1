//! Reads the rows of characters of a template.

use toml::Spanned;

use crate::content::{ContentError, SourceFile};

const MOST_SIDE: usize = super::Template::MOST_SIDE;

pub(super) struct Map {
    pub width: usize,
    pub height: usize,
    /// Each character's place among the legend's, row by row.
    pub cells: Vec<u16>,
}

/// `symbols` are the legend's characters, in order.
pub(super) fn parse(file: &SourceFile, map: &Spanned<String>, symbols: &[char]) -> Result<Map, ContentError> {
    let rows: Vec<(usize, &str)> = file.rows_of(map).collect();
    let width = usual_width(&rows).ok_or_else(|| file.error_at(map.span(), "the map is empty"))?;
    let height = rows.len();
    if width.max(height) > MOST_SIDE {
        let message = format!("the map is {width}×{height}; the limit is {MOST_SIDE}×{MOST_SIDE}");
        return Err(file.error_at(map.span(), message));
    }

    let mut cells = Vec::with_capacity(width * height);
    for (line, row) in rows {
        let length = row.chars().count();
        if length != width {
            return Err(
                file.error_on(line, format!("this row has {length} characters and the others have {width}"))
            );
        }
        for symbol in row.chars() {
            let index = symbols
                .binary_search(&symbol)
                .map_err(|_| file.error_on(line, not_in_legend(symbol, symbols)))?;
            cells.push(index as u16);
        }
    }
    Ok(Map { width, height, cells })
}

/// The median, so that the odd row out is the one blamed.
fn usual_width(rows: &[(usize, &str)]) -> Option<usize> {
    let mut widths: Vec<usize> = rows.iter().map(|(_, row)| row.chars().count()).collect();
    widths.sort_unstable();
    widths.get(widths.len() / 2).copied()
}

fn not_in_legend(symbol: char, symbols: &[char]) -> String {
    let known: String = symbols.iter().flat_map(|&known| [' ', known]).collect();
    format!("the character {symbol:?} is not in the legend; add it under [legend], or use one of:{known}")
}
