//! The map of a world, at a pixel a tile or smaller.

use super::Picture;
use crate::content::{BlockId, Rgb};
use crate::world::{Grid, Rect, TilePos, World};

/// The colour of a cave with no back wall.
const DARKNESS: Rgb = Rgb([14, 12, 24]);
/// How far a back wall's colour is moved from its block's towards darkness.
const WALL_SHADE: f32 = 0.68;

/// The whole world, a pixel a tile.
pub fn minimap(world: &World) -> Picture {
    let colours = MapColours::of(world);
    Picture(Grid::par_from_fn(world.size().width(), world.size().height(), |pos| colours.at(pos)))
}

/// The whole world, shrunk to fit in `width` by `height` pixels.
pub(crate) fn thumbnail(world: &World, width: i32, height: i32) -> Picture {
    let bounds = world.bounds();
    let side = ((bounds.width + width - 1) / width).max((bounds.height + height - 1) / height);
    MapColours::of(world).picture(bounds, side)
}

pub(crate) struct MapColours<'a> {
    world: &'a World,
    blocks: [Rgb; 256],
    walls: [Rgb; 256],
}

impl<'a> MapColours<'a> {
    pub fn of(world: &'a World) -> Self {
        let blocks = world.blocks.lookup(|block| block.colour);
        Self {
            world,
            blocks,
            walls: world
                .blocks
                .lookup(|block| block.colour.mixed(DARKNESS, if block.backdrop { 0.0 } else { WALL_SHADE })),
        }
    }

    /// `area` at a pixel for each square of `side` tiles. Its corner is on a multiple of that.
    pub fn picture(&self, area: Rect, side: i32) -> Picture {
        let cells = area.in_cells_of(side);
        Picture(Grid::from_fn(cells.width, cells.height, |cell| {
            let corner = TilePos::new(area.x + cell.x * side, area.y + cell.y * side);
            if side == 1 { self.at(corner) } else { self.average(Rect::new(corner.x, corner.y, side, side)) }
        }))
    }

    #[inline]
    fn at(&self, pos: TilePos) -> Rgb {
        let Some(tile) = self.world.tile(pos) else { return DARKNESS };
        match (tile.shown_block(), tile.wall) {
            (BlockId::AIR, BlockId::AIR) if self.world.is_underground(pos) => DARKNESS,
            (BlockId::AIR, wall) if wall != BlockId::AIR => self.walls[usize::from(wall.0)],
            (block, _) => self.blocks[usize::from(block.0)],
        }
    }

    /// The mean of a few tiles spread over `area`, so that the cost does not grow with it.
    fn average(&self, area: Rect) -> Rgb {
        const MOST_SAMPLES_A_SIDE: i32 = 3;
        let area = area.intersection(self.world.bounds());
        let samples =
            Rect::new(0, 0, area.width.min(MOST_SAMPLES_A_SIDE), area.height.min(MOST_SAMPLES_A_SIDE));
        let mut sums = [0_u32; 3];
        for sample in samples.positions() {
            let pos = TilePos::new(
                area.x + sample.x * area.width / samples.width,
                area.y + sample.y * area.height / samples.height,
            );
            for (sum, channel) in sums.iter_mut().zip(self.at(pos).0) {
                *sum += u32::from(channel);
            }
        }
        Rgb(sums.map(|sum| (sum / samples.area().max(1) as u32) as u8))
    }
}
