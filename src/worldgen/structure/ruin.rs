//! Towers, arches and cellars, fitted together by wave function collapse.

use rand::Rng;

use super::{Piece, TileSet};
use crate::world::{Dice, Grid, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::technique::collapse::Options;

/// From the top down: each layer's kind of template, and the socket that meets the edge of the grid in it.
const LAYERS: [(&str, &str); 3] = [("upper", "sky"), ("surface", "ground"), ("cellar", "earth")];

/// Its sizes are in cells of the tile set.
pub(crate) struct Ruin<'a> {
    pub set: &'a TileSet,
    pub columns: i32,
    pub storeys: i32,
    pub cellars: i32,
    /// How many cells of open ground there are in the middle, where a visitor stands first.
    pub clearing: i32,
}

impl<'a> Ruin<'a> {
    /// `floor` is the leftmost tile of the top row of the ground.
    pub fn area(&self, floor: TilePos) -> Rect {
        let (width, height) = (self.set.width, self.set.height);
        Rect::new(
            floor.x,
            floor.y + 1 - (self.storeys + 1) * height,
            self.columns * width,
            (self.storeys + 1 + self.cellars) * height,
        )
    }

    pub fn plan(&self, floor: TilePos, rng: &mut impl Rng) -> Result<(Vec<Piece<'a>>, Landmark), String> {
        let (set, area) = (self.set, self.area(floor));
        let grid = set.rules.solve(
            &self.allowed(Rect::new(0, 0, self.columns, self.storeys + 1 + self.cellars), self.storeys),
            rng,
        )?;
        let piece = |cell: TilePos| {
            set.piece(
                grid[cell].into(),
                TilePos::new(area.x + cell.x * set.width, area.y + cell.y * set.height),
            )
        };
        let pieces: Vec<Piece> = grid.bounds().positions().map(piece).collect();
        let landmark = Landmark {
            entrance: Some(floor.offset(self.columns / 2 * set.width, -1)),
            rooms: pieces.iter().filter(|piece| !piece.template.exits.is_empty()).map(Piece::area).collect(),
            ..Landmark::structure("ruins", area)
        };
        Ok((pieces, landmark))
    }

    pub fn build(canvas: &mut Canvas, (pieces, landmark): (Vec<Piece>, Landmark), dice: Dice) {
        for piece in pieces {
            piece.lay(dice, |pos, block, wall| canvas.build(pos, block, wall));
        }
        canvas.landmarks.push(landmark);
    }

    /// Each cell keeps to its layer, and the border and the clearing are fixed beforehand.
    fn allowed(&self, cells: Rect, surface_row: i32) -> Grid<Options> {
        let set = self.set;
        let with_socket = |side: usize, name: &str| set.rules.tiles_with(|_, sockets| sockets[side] == name);
        let layers = LAYERS.map(|(kind, edge)| {
            (
                set.rules.tiles_with(|tile, _| set.template(tile).kind == kind),
                [0, 1].map(|side| with_socket(side, edge)),
            )
        });
        let (open_above, closed_below) = (with_socket(2, LAYERS[0].1), with_socket(3, LAYERS[2].1));
        let bare = set.rules.tiles_with(|tile, _| set.template(tile).wall.is_none());
        Grid::from_fn(cells.width, cells.height, |cell| {
            let (of_kind, [ends_left, ends_right]) = layers[((cell.y - surface_row).signum() + 1) as usize];
            let is_clearing = cell.y == surface_row
                && (0..self.clearing).contains(&(cell.x - (cells.width - self.clearing + 1) / 2));
            let limits = [
                (cell.x == 0, ends_left),
                (cell.x == cells.width - 1, ends_right),
                (cell.y == 0, open_above),
                (cell.y == cells.height - 1, closed_below),
                (is_clearing && of_kind & bare != 0, bare),
            ];
            limits
                .into_iter()
                .filter(|(applies, _)| *applies)
                .fold(of_kind, |options, (_, limit)| options & limit)
        })
    }
}
