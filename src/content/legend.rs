//! What the characters of a template's map stand for.

use std::sync::Arc;

use toml::Value;

use super::weighted::Weighted;
use super::{BlockId, BlockTable, Template, names};

const MOST_WEIGHT: f64 = 1e9;

/// What one cell does to its tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Paint {
    /// Leaves the tile alone.
    Keep,
    /// Air with no back wall.
    Sky,
    Block(BlockId),
}

#[derive(Clone, Debug)]
pub(crate) enum Fill {
    /// Chosen anew for each tile.
    PerTile(Weighted<Paint>),
    /// Chosen once for all the tiles of one placed piece.
    PerPiece(Weighted<Paint>),
    /// A smaller template, placed with its anchor on the cell.
    Nested(Weighted<Arc<Template>>),
}

/// A legend entry whose nested templates are still only names.
pub(super) enum Entry {
    Ready(Fill),
    Nested(Vec<(String, f64)>),
}

impl Entry {
    pub fn parse(value: &Value, blocks: &BlockTable) -> Result<Self, String> {
        let keyword = |key: &str| {
            value
                .as_table()
                .filter(|table| table.len() == 1)
                .and_then(|table| table.iter().find(|(written, _)| names::canonical(written) == key))
                .map(|(_, value)| value)
        };
        if let Some(templates) = keyword("template") {
            Ok(Self::Nested(odds(templates)?))
        } else if let Some(choices) = keyword("once") {
            Ok(Self::Ready(Fill::PerPiece(paints(choices, blocks)?)))
        } else {
            Ok(Self::Ready(Fill::PerTile(paints(value, blocks)?)))
        }
    }
}

pub(super) fn weighted<T>(options: Vec<(T, f64)>) -> Result<Weighted<T>, String> {
    Weighted::new(options).ok_or_else(|| "at least one weight must be above zero".into())
}

pub(super) fn checked_weight(name: &str, weight: Option<f64>) -> Result<f64, String> {
    weight
        .filter(|weight| (0.0..=MOST_WEIGHT).contains(weight))
        .ok_or_else(|| format!("the weight of `{name}` must be a number from 0 to {MOST_WEIGHT}"))
}

fn paints(value: &Value, blocks: &BlockTable) -> Result<Weighted<Paint>, String> {
    let mut options = Vec::new();
    for (name, weight) in odds(value)? {
        let paint = match name.as_str() {
            "keep" => Paint::Keep,
            "sky" => Paint::Sky,
            _ => Paint::Block(blocks.find(&name)?),
        };
        options.push((paint, weight));
    }
    weighted(options)
}

/// Reads `"dirt"` or `{ dirt = 70, air = 30 }`, in the order of the names however they are spelt.
fn odds(value: &Value) -> Result<Vec<(String, f64)>, String> {
    let mut odds: Vec<(String, f64)> = match value {
        Value::String(name) => vec![(names::canonical(name), 1.0)],
        Value::Table(table) => table
            .iter()
            .map(|(name, weight)| {
                let weight = weight.as_float().or(weight.as_integer().map(|whole| whole as f64));
                Ok((names::canonical(name), checked_weight(name, weight)?))
            })
            .collect::<Result<_, String>>()?,
        _ => return Err("expected a name in quotes, or weights such as { dirt = 70, air = 30 }".into()),
    };
    odds.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(odds)
}
