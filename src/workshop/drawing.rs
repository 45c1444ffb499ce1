//! A template's map, and the tools that draw on it.

use pathfinding::directed::bfs::bfs_reach;
use toml_edit::{DocumentMut, Value};

use super::keys;
use crate::content::Template;
use crate::world::{Grid, Rect, TilePos};

/// It has one cell at least.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Drawing(pub Grid<char>);

impl Drawing {
    /// A row that is too short is filled out with its last character.
    pub fn read(toml: &DocumentMut) -> Self {
        let rows = keys::text(toml.as_table(), "map").lines().map(str::trim).filter(|row| !row.is_empty());
        let rows: Vec<Vec<char>> = rows
            .take(Template::MOST_SIDE)
            .map(|row| row.chars().take(Template::MOST_SIDE).collect())
            .collect();
        let width = rows.iter().map(Vec::len).max().unwrap_or(1);
        let symbol = |pos: TilePos| {
            rows.get(pos.y as usize).map_or('.', |row| row[(pos.x as usize).min(row.len() - 1)])
        };
        Self(Grid::from_fn(width as i32, rows.len().max(1) as i32, symbol))
    }

    pub fn write(&self, toml: &mut DocumentMut) {
        let rows: String = self.0.bounds().rows().flat_map(|y| self.0.row(y).iter().chain(&['\n'])).collect();
        let literal =
            format!("'''\n{rows}'''").parse::<Value>().ok().filter(|value| value.as_str() == Some(&rows));
        keys::set(toml.as_table_mut(), "map", literal.unwrap_or_else(|| rows.into()));
    }

    pub fn line(&mut self, [from, to]: [TilePos; 2], symbol: char) {
        let steps = from.distance(to).max(1);
        let along = |span: i32, step: i32| (2 * span * step + steps).div_euclid(2 * steps);
        (0..=steps).for_each(|step| {
            self.0.set(from.offset(along(to.x - from.x, step), along(to.y - from.y, step)), symbol)
        });
    }

    pub fn block(&mut self, area: Rect, symbol: char) {
        area.intersection(self.0.bounds()).positions().for_each(|pos| self.0[pos] = symbol);
    }

    /// The cells that are like the one at `start`, and joined to it.
    pub fn fill(&mut self, start: TilePos, symbol: char) {
        let Some(old) = self.0.get(start) else { return };
        let alike =
            |pos: &TilePos| pos.side_neighbours().into_iter().filter(|&side| self.0.get(side) == Some(old));
        bfs_reach(start, alike).collect::<Vec<TilePos>>().into_iter().for_each(|pos| self.0[pos] = symbol);
    }

    /// What it uncovers becomes `behind`; with none, it is copied.
    pub fn shift(&mut self, area: Rect, [dx, dy]: [i32; 2], behind: Option<char>) {
        let before = self.0.clone();
        behind.inspect(|&symbol| self.block(area, symbol));
        area.intersection(before.bounds())
            .positions()
            .for_each(|pos| self.0.set(pos.offset(dx, dy), before[pos]));
    }

    /// Left to right.
    pub fn mirror(&mut self, area: Rect) {
        let area = area.intersection(self.0.bounds());
        for y in area.rows().filter(|_| area.width > 0) {
            self.0.row_mut(y)[area.x as usize..area.right() as usize].reverse();
        }
    }

    /// At its right and its bottom. New cells repeat the old edge.
    pub fn resize(&mut self, size: [i32; 2]) {
        let [width, height] = size.map(|side| side.clamp(1, Template::MOST_SIDE as i32));
        self.0 = Grid::from_fn(width, height, |pos| self.0[self.0.bounds().nearest(pos)]);
    }
}
