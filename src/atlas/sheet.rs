//! The maps of many seeds on one picture, each over its caption.

use super::{Pen, Picture, thumbnail};
use crate::content::Rgb;
use crate::world::{Grid, Rect, Size, TilePos, World};

const PAPER: Rgb = Rgb([22, 20, 42]);
const INK: Rgb = Rgb([255, 250, 234]);
const GUTTER: i32 = 10;
const CAPTION_HEIGHT: i32 = 30;
/// No map on a sheet is larger than this, in pixels.
const LARGEST_MAP: [i32; 2] = [1050, 600];
const NARROWEST_CELL: i32 = 160;

pub(crate) struct Sheet {
    pub picture: Picture,
    /// Of a map and its caption.
    cell: [i32; 2],
    columns: i32,
    filled: i32,
}

impl Sheet {
    pub const MOST_SEEDS: u64 = 400;

    /// For `count` worlds of `size`, in as many columns as make it about as wide as a screen is.
    pub fn new(count: u64, size: Size) -> Self {
        let (count, side) = (count.clamp(1, Self::MOST_SEEDS) as i32, size.tiles_a_pixel_in(LARGEST_MAP));
        let map = Rect::new(0, 0, size.width(), size.height()).in_cells_of(side);
        let cell = [map.width.max(NARROWEST_CELL), map.height + CAPTION_HEIGHT];
        let columns =
            ((1.6 * f64::from(count * cell[1]) / f64::from(cell[0])).sqrt().round() as i32).clamp(1, count);
        let [width, height] = [(columns, cell[0]), ((count + columns - 1) / columns, cell[1])]
            .map(|(cells, length)| cells * (length + GUTTER) + GUTTER);
        Self { picture: Picture(Grid::filled(width, height, PAPER)), cell, columns, filled: 0 }
    }

    pub fn map_of(world: &World) -> Picture {
        thumbnail(world, LARGEST_MAP[0], LARGEST_MAP[1])
    }

    /// Fills the next cell.
    pub fn add(&mut self, map: Option<&Picture>, caption: &str, pen: &Pen) {
        let ([width, height], column, row) =
            (self.cell, self.filled % self.columns, self.filled / self.columns);
        let mut cell = Picture(Grid::filled(width, height, PAPER));
        map.inspect(|map| cell.0.paste(TilePos::default(), &map.0));
        let scale = if pen.measure(caption, 2)[0] <= width { 2 } else { 1 };
        pen.write(&mut cell, caption, TilePos::new(0, height - CAPTION_HEIGHT + 2), scale, INK);
        let corner = TilePos::new(column * (width + GUTTER), row * (height + GUTTER)).offset(GUTTER, GUTTER);
        self.picture.0.paste(corner, &cell.0);
        self.filled += 1;
    }
}
