//! Lets tests draw a scene as rows of text.

use super::{TilePos, World};
use crate::content::{BlockId, Content};

const SYMBOLS: [(char, BlockId); 9] = [
    ('.', BlockId::AIR),
    ('#', BlockId::STONE),
    ('~', BlockId::WATER),
    ('!', BlockId::MAGMA),
    ('H', BlockId::LADDER),
    ('=', BlockId::PLATFORM),
    ('^', BlockId::SPIKE),
    ('s', BlockId::SAND),
    ('o', BlockId::OBSIDIAN),
];

impl World {
    /// Rows are split at white space. `@` is air, and the spawn.
    pub(crate) fn sketch(drawing: &str) -> Self {
        let rows: Vec<&str> = drawing.split_whitespace().collect();
        let mut world =
            Self::empty("sketch", Content::built_in().blocks, [rows[0].len() as i32, rows.len() as i32]);
        for (y, row) in (0..).zip(rows) {
            for (x, symbol) in (0..).zip(row.chars()) {
                match SYMBOLS.iter().find(|(known, _)| *known == symbol) {
                    Some((_, block)) => world.set_block(TilePos::new(x, y), *block),
                    None if symbol == '@' => world.spawn = TilePos::new(x, y),
                    None => panic!("{symbol:?} stands for nothing"),
                }
            }
        }
        world
    }

    /// The rows of text that would sketch this world, joined by spaces.
    pub(crate) fn drawing(&self) -> String {
        let symbol =
            |block: BlockId| SYMBOLS.iter().find(|(_, known)| *known == block).map_or('?', |found| found.0);
        let rows =
            self.bounds().rows().map(|y| self.layers.row(y).map(|tile| symbol(tile.shown_block())).collect());
        rows.collect::<Vec<String>>().join(" ")
    }
}
