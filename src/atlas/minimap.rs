//! The map of a world, at a pixel a tile or smaller.

use super::{Overlay, Picture};
use crate::content::{BlockId, Rgb};
use crate::world::{Grid, Rect, Tile, TilePos, World};

/// What shadows tend to, and what lit edges do.
const DARKNESS: Rgb = Rgb([14, 12, 24]);
const SUNLIGHT: Rgb = Rgb([255, 248, 222]);
/// The sky at the top of the map, and at the ground.
const SKY: [Rgb; 2] = [Rgb([44, 86, 176]), Rgb([190, 226, 246])];
/// What water tends to at its surface, and at [`DEEPEST_WATER`]; then the same for magma.
const WATER: [Rgb; 2] = [Rgb([104, 230, 255]), Rgb([0, 0, 30])];
const MAGMA: [Rgb; 2] = [Rgb([255, 255, 90]), Rgb([150, 0, 24])];
const DEEPEST_WATER: i32 = 128;
/// The light on a back wall, and the colour of a cave that has none.
const WALL_LIGHT: Rgb = Rgb([88, 90, 120]);
const DISTANCE: Rgb = Rgb([17, 17, 34]);
/// How many tiles in from an edge its light or shadow falls, and how strongly at each.
const RELIEF: [f32; 3] = [1.0, 0.55, 0.25];

/// The whole world, a pixel a tile.
///
/// ```
/// use loamfall::{Content, Generator, Seed, minimap};
///
/// let world = Generator::load(&Content::built_in(), "cellular")?.generate(&Seed::from(7), "300x200".parse()?)?;
/// let (picture, mut file) = (minimap(&world), Vec::new());
/// picture.write_png(&mut file)?;
/// assert_eq!((picture.width(), &file[1..4]), (300, &b"PNG"[..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn minimap(world: &World) -> Picture {
    let colours = MapColours::of(world);
    Picture(Grid::par_from_fn(world.size().width(), world.size().height(), |pos| colours.at(pos)))
}

/// The whole world, shrunk to fit in `width` by `height` pixels.
pub(crate) fn thumbnail(world: &World, width: i32, height: i32) -> Picture {
    MapColours::of(world).picture(world.bounds(), world.size().tiles_a_pixel_in([width, height]))
}

pub(crate) struct MapColours<'a> {
    world: &'a World,
    blocks: [Rgb; 256],
    walls: [Rgb; 256],
    is_solid: [bool; 256],
    /// For each row down to the lowest ground.
    sky: Vec<Rgb>,
    overlay: Option<&'a Overlay>,
}

impl<'a> MapColours<'a> {
    /// A tile's colour depends on others up to this far above and beside it.
    pub const REACH: i32 = DEEPEST_WATER;

    pub fn of(world: &'a World) -> Self {
        let lowest = world.horizon.iter().copied().max().unwrap_or(0);
        Self {
            world,
            blocks: world.blocks.lookup(|block| block.colour),
            walls: world
                .blocks
                .lookup(|block| if block.backdrop { block.colour } else { block.colour.under(WALL_LIGHT) }),
            is_solid: world.blocks.lookup(|block| block.is_solid()),
            sky: (0..lowest).map(|y| SKY[0].mixed(SKY[1], y as f32 / lowest as f32)).collect(),
            overlay: None,
        }
    }

    pub fn under(self, overlay: Option<&'a Overlay>) -> Self {
        Self { overlay, ..self }
    }

    /// `area` at a pixel for each square of `side` tiles. Its corner is on a multiple of that.
    pub fn picture(&self, area: Rect, side: i32) -> Picture {
        let cells = area.in_cells_of(side);
        Picture(Grid::from_fn(cells.width, cells.height, |cell| {
            let corner = TilePos::new(area.x + cell.x * side, area.y + cell.y * side);
            let square = Rect::new(corner.x, corner.y, side, side);
            let plain = if side == 1 { self.at(corner) } else { self.average(square) };
            let is_sky =
                || self.world.tile(corner) == Some(Tile::default()) && !self.world.is_underground(corner);
            self.overlay.map_or(plain, |overlay| overlay.over(plain, square, is_sky()))
        }))
    }

    /// With light on the edges that face up and left, and shadow on and under the others.
    #[inline]
    fn at(&self, pos: TilePos) -> Rgb {
        let Some(tile) = self.world.tile(pos) else { return DARKNESS };
        let (block, colour, is_solid) =
            (tile.shown_block(), self.flat(pos, tile), |block: BlockId| self.is_solid[usize::from(block.0)]);
        // Rock stands out from caves, and leaves and the like from the air.
        let is_open = |other: BlockId| other == BlockId::AIR || (is_solid(block) && !is_solid(other));
        let light = match block {
            BlockId::AIR if tile.wall != BlockId::AIR => -1.4 * self.edge(pos, -1, is_solid),
            BlockId::AIR | BlockId::WATER | BlockId::MAGMA => 0.0,
            _ => self.edge(pos, -1, is_open) - self.edge(pos, 1, is_open),
        };
        match light {
            0.0 => colour,
            ..0.0 => colour.mixed(DARKNESS, -0.34 * light),
            _ => colour.mixed(SUNLIGHT, 0.26 * light),
        }
    }

    #[inline]
    fn flat(&self, pos: TilePos, tile: Tile) -> Rgb {
        let liquid = |block: BlockId, [shallow, deep]: [Rgb; 2], deepest: i32| {
            let tint = shallow.mixed(deep, (self.depth(pos) as f32 / deepest as f32).min(1.0).sqrt());
            self.blocks[usize::from(block.0)].mixed(tint, 0.5)
        };
        match (tile.shown_block(), tile.wall) {
            (BlockId::AIR, BlockId::AIR) if self.world.is_underground(pos) => DISTANCE,
            (BlockId::AIR, BlockId::AIR) => self.sky[pos.y as usize],
            (BlockId::AIR, wall) => self.walls[usize::from(wall.0)],
            (BlockId::WATER, _) => liquid(BlockId::WATER, WATER, DEEPEST_WATER),
            (BlockId::MAGMA, _) => liquid(BlockId::MAGMA, MAGMA, 50),
            (block, _) => self.blocks[usize::from(block.0)],
        }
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

    /// How far `pos` is under the surface of its liquid. Under rock, that is sought to either side.
    fn depth(&self, pos: TilePos) -> i32 {
        const ASIDE: [i32; 13] = [0, 4, -4, 9, -9, 16, -16, 26, -26, 40, -40, 60, -60];
        // Its many air pockets would each start a shade of their own.
        if let Some(challenge) = &self.world.challenge {
            return (pos.y - challenge.objective.area.y).max(0);
        }
        let is_liquid = |pos: TilePos| self.world.liquid(pos).deep_fluid().is_some();
        let mut deepest = 0;
        for start in ASIDE.into_iter().map(|dx| pos.offset(dx, 0)).filter(|&start| is_liquid(start)) {
            let roughly = (4..DEEPEST_WATER)
                .step_by(4)
                .take_while(|&up| is_liquid(start.offset(0, -up)))
                .last()
                .unwrap_or(0);
            let depth =
                roughly + (1..4).take_while(|up| is_liquid(start.offset(0, -roughly - up))).count() as i32;
            if !self.world.is_solid(start.offset(0, -depth - 1)) {
                return depth;
            }
            deepest = deepest.max(depth);
        }
        deepest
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
            for (sum, channel) in
                sums.iter_mut().zip(self.world.tile(pos).map_or(DARKNESS, |tile| self.flat(pos, tile)).0)
            {
                *sum += u32::from(channel);
            }
        }
        Rgb(sums.map(|sum| (sum / samples.area().max(1) as u32) as u8))
    }
}
