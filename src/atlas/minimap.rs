//! The map of a world, at a pixel a tile or smaller.

use super::Picture;
use crate::content::{BlockId, Rgb};
use crate::world::{Grid, Rect, Tile, TilePos, World};

/// What shadows tend to, and what lit edges do.
const DARKNESS: Rgb = Rgb([14, 12, 24]);
const SUNLIGHT: Rgb = Rgb([255, 248, 222]);
/// The sky at the top of the map, and at the ground.
const SKY: [Rgb; 2] = [Rgb([44, 86, 176]), Rgb([190, 226, 246])];
/// Water at its surface, and at [`DEEPEST_WATER`]; then the same for magma.
const WATER: [Rgb; 2] = [Rgb([70, 160, 232]), Rgb([14, 38, 116])];
const MAGMA: [Rgb; 2] = [Rgb([255, 176, 52]), Rgb([196, 36, 22])];
const DEEPEST_WATER: i32 = 128;
/// How far a back wall's colour is moved from its block's towards darkness.
const WALL_SHADE: f32 = 0.66;
/// How many tiles in from an edge its light or shadow falls, and how strongly at each.
const RELIEF: [f32; 3] = [1.0, 0.55, 0.25];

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
    is_solid: [bool; 256],
    /// The row at which the sky is palest.
    skyline: f32,
}

impl<'a> MapColours<'a> {
    /// A tile's colour depends on others up to this far above it.
    pub const REACH: i32 = DEEPEST_WATER;

    pub fn of(world: &'a World) -> Self {
        let some_ground = world.horizon.iter().step_by(16).map(|&row| row as f32);
        Self {
            world,
            blocks: world.blocks.lookup(|block| block.colour),
            walls: world
                .blocks
                .lookup(|block| block.colour.mixed(DARKNESS, if block.backdrop { 0.0 } else { WALL_SHADE })),
            is_solid: world.blocks.lookup(|block| block.is_solid()),
            skyline: some_ground.fold(1.0, f32::max),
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
        match tile.shown_block() {
            BlockId::AIR => self.behind(pos, tile),
            BlockId::WATER => {
                WATER[0].mixed(WATER[1], (self.depth(pos) as f32 / DEEPEST_WATER as f32).sqrt())
            }
            BlockId::MAGMA => MAGMA[0].mixed(MAGMA[1], (self.depth(pos) as f32 / 40.0).min(1.0).sqrt()),
            block => {
                // Rock stands out from caves, and leaves and the like from the air.
                let is_open = |other: BlockId| {
                    other == BlockId::AIR
                        || (self.is_solid[usize::from(block.0)] && !self.is_solid[usize::from(other.0)])
                };
                let (lit, shaded) = (self.edge(pos, -1, is_open), self.edge(pos, 1, is_open));
                let colour = self.blocks[usize::from(block.0)];
                if lit >= shaded {
                    colour.mixed(SUNLIGHT, 0.26 * (lit - shaded))
                } else {
                    colour.mixed(DARKNESS, 0.34 * (shaded - lit))
                }
            }
        }
    }

    /// The colour of an empty tile.
    fn behind(&self, pos: TilePos, tile: Tile) -> Rgb {
        let wall = match tile.wall {
            BlockId::AIR if !self.world.is_underground(pos) => {
                return SKY[0].mixed(SKY[1], pos.y as f32 / self.skyline);
            }
            BlockId::AIR => self.far_wall(pos),
            wall => self.walls[usize::from(wall.0)],
        };
        wall.mixed(DARKNESS, 0.5 * self.edge(pos, -1, |block| self.is_solid[usize::from(block.0)]))
    }

    /// Where a cave has no back wall, it fades away from the nearest one above.
    fn far_wall(&self, pos: TilePos) -> Rgb {
        let walls =
            (1..DEEPEST_WATER).map_while(|up| Some((up, self.world.layers().walls.get(pos.offset(0, -up))?)));
        let (distance, wall) = walls
            .into_iter()
            .find(|(_, wall)| *wall != BlockId::AIR)
            .unwrap_or((DEEPEST_WATER, BlockId::STONE));
        self.walls[usize::from(wall.0)].mixed(DARKNESS, (0.15 + distance as f32 / 30.0).min(0.85))
    }

    /// How near (0 to 1) a block that `counts` is, up and to the left if `way` is -1, and else down and to the right.
    #[inline]
    fn edge(&self, pos: TilePos, way: i32, counts: impl Fn(BlockId) -> bool) -> f32 {
        let blocks = &self.world.layers().blocks;
        let is_edge = |&(step, _): &(i32, f32)| {
            blocks.get(pos.offset(way * (step / 2), way * step)).is_some_and(&counts)
        };
        (1..).zip(RELIEF).find(is_edge).map_or(0.0, |(_, strength)| strength)
    }

    /// How many tiles of liquid are above `pos`. Thin rock between them is not noticed, so that it casts no streak.
    fn depth(&self, pos: TilePos) -> i32 {
        let is_liquid = |up: i32| self.world.liquid(pos.offset(0, -up)).deep_fluid().is_some();
        let mut depth = 0;
        while depth < DEEPEST_WATER - 16
            && (is_liquid(depth + 8) || (is_liquid(depth + 4) && is_liquid(depth + 16)))
        {
            depth += 8;
        }
        depth + (1..8).take_while(|&up| is_liquid(depth + up)).count() as i32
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
