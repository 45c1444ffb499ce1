//! Lays the segments of a course out in tiles.

use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

use super::segment::{Ground, Segment, Table};
use super::{Level, blocks};
use crate::content::{Biome, BlockId, Substance};
use crate::world::challenge::{Challenge, Kind, Objective, Role};
use crate::world::{Rect, Size, TilePos};
use crate::worldgen::canvas::Canvas;

pub(crate) const LEAST_SIZE: Size = Size::unchecked(256, 48);
/// From the lowest ground to the bottom of the map.
const DEPTH: i32 = 9;
const HOPPER_CHANCE: f64 = 0.4;
const GIFT_CHANCE: f64 = 0.4;

/// Each with its turf, its soil and its rock.
const LANDS: [(Biome, [&str; 3]); 6] = [
    (Biome::Forest, ["grass", "dirt", "stone"]),
    (Biome::Grassland, ["meadow_grass", "dirt", "limestone"]),
    (Biome::Jungle, ["jungle_grass", "mud", "serpentine"]),
    (Biome::Desert, ["sand", "sandstone", "red_sandstone"]),
    (Biome::Tundra, ["snow", "snow", "ice"]),
    (Biome::Mountains, ["grass", "shale", "slate"]),
];

struct Track<'a> {
    canvas: &'a mut Canvas,
    layers: [BlockId; 3],
    cast: Vec<(Role, TilePos)>,
    /// The row of the feet on the lowest ground.
    base: i32,
}

pub(crate) fn lay(canvas: &mut Canvas, genome: &[Segment], length: i32, rng: &mut impl Rng) -> Level {
    let (bounds, &(biome, layers)) = (canvas.bounds(), LANDS.choose(rng).unwrap_or(&LANDS[0]));
    let base = bounds.bottom() - DEPTH - 1;
    canvas.biomes.paint(bounds, biome, |_| true);
    canvas.horizon.fill(base + 1);
    let layers = blocks(canvas, layers);
    (base + 1..bounds.bottom()).for_each(|y| canvas.walls.row_mut(y).fill(layers[2]));
    let mut track = Track { layers, canvas, cast: Vec::new(), base };
    track.raise(0..Table::RUNWAY, 0, rng);
    let mut x = Table::RUNWAY;
    for segment in genome {
        track.lay(segment, x, rng);
        x += segment.width;
    }
    track.raise(x..bounds.right(), 0, rng);

    let goal = TilePos::new(length - Table::RUNWAY / 2, base);
    track.canvas.blocks[goal] = track.canvas.table.props.pennant;
    let area = Rect::spanning(0..length, bounds.bottom() - LEAST_SIZE.height()..bounds.bottom());
    let challenge = Challenge::proposed(Objective { kind: Kind::Course, area, goal }, track.cast);
    Level { spawn: TilePos::new(Table::RUNWAY / 3, base), challenge }
}

impl Track<'_> {
    fn lay(&mut self, segment: &Segment, x: i32, rng: &mut impl Rng) {
        let (props, width) = (self.canvas.table.props, segment.width);
        let start = TilePos::new(x, self.base - segment.altitude);
        if segment.ground != Ground::Gap {
            self.raise(x..x + width, segment.altitude, rng);
        }
        match segment.ground {
            Ground::Gap if width > 2 => self.row(TilePos::new(x + 1, self.base - 5), width - 2, props.coin),
            Ground::Gap => {}
            Ground::Cannon => {
                let foot = start.offset(width - 2, 0);
                let at = if rng.random() { foot } else { foot.above() };
                self.canvas.blocks[foot] = BlockId::MASONRY;
                self.canvas.blocks[at] = props.cannon;
                self.cast.push((Role::Cannon, at));
            }
            Ground::Hill => self.lay_hill(segment, start, rng),
            Ground::Flat if rng.random_bool(GIFT_CHANCE) => {
                let at = start.offset(width / 2, -3);
                self.row(at.offset(-1, 0), 3, BlockId::MASONRY);
                self.row(at.offset(-1, -1), 3, props.coin);
                self.row(at, 1, props.gift);
            }
            Ground::Flat => self.row(start.offset(2, -rng.random_range(1..=3)), width - 4, props.coin),
        }
    }

    /// A mound, or ledges over level ground, with the enemies spread over it.
    fn lay_hill(&mut self, segment: &Segment, start: TilePos, rng: &mut impl Rng) {
        let ((role, count), width) = (segment.enemies, segment.width);
        if rng.random() {
            self.raise(start.x + 2..start.x + width - 1, segment.altitude + 2, rng);
        } else {
            self.row(start.offset(2, -2), width - 4, BlockId::PLATFORM);
            self.row(start.offset(3, -5), width - 4, BlockId::PLATFORM);
            self.row(start.offset(4, -6), width - 6, self.canvas.table.props.coin);
        }
        for index in 0..count as i32 {
            let x = start.x + width - 2 - 2 * index;
            // Every second one starts on the ledge, if there is one, but a snapper needs earth.
            let on_a_ledge = index % 2 == 1 && role != Role::Snapper;
            let is_floor = |at: &TilePos| match self.canvas.table[self.canvas.blocks[*at]].substance {
                Substance::Platform => on_a_ledge,
                substance => substance == Substance::Solid,
            };
            let floor = (start.y - 2..=start.y).map(|y| TilePos::new(x, y)).find(is_floor);
            let feet = floor.map_or(TilePos::new(x, start.y), TilePos::above);
            let hops = role == Role::Grub && rng.random_bool(HOPPER_CHANCE);
            self.cast.push((if hops { Role::Hopper } else { role }, feet));
        }
    }

    fn raise(&mut self, columns: std::ops::Range<i32>, altitude: i32, rng: &mut impl Rng) {
        let (top, [turf, soil, rock]) = (self.base - altitude + 1, self.layers);
        for x in columns {
            let bedrock = self.base + 4 + rng.random_range(0..2);
            for y in top..self.canvas.bounds().bottom() {
                let block = if y >= bedrock { rock } else { soil };
                self.canvas.blocks[TilePos::new(x, y)] = if y == top { turf } else { block };
            }
        }
    }

    fn row(&mut self, start: TilePos, width: i32, block: BlockId) {
        (0..width).for_each(|dx| self.canvas.blocks.set(start.offset(dx, 0), block));
    }
}
