use rand::{Rng, RngExt};

use super::shared::{PLANETOID, SKY_ISLAND};
use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::{Dice, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::{Geography, ease};
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::lattice::Lattice;
use crate::worldgen::technique::lobes::Lobes;
use crate::worldgen::technique::stroke::Dab;
use crate::worldgen::technique::vector_noise::Noise;

/// The rows above each that are kept free for trees and buildings.
const HEADROOM: i32 = 28;

parameters! {
    /// Floats islands on banks of cloud, and lumpy planetoids with a core of ore, clear of the mountains and the spawn. It needs `land`.
    struct SkyIslands {
        /// How many islands there are.
        islands: u32 = 4, 0..=32;
        /// The width of the largest, in tiles.
        width: i32 = 170, 40..=400;
        /// How many planetoids there are.
        planetoids: u32 = 5, 0..=32;
        /// The width of the largest planetoid.
        planetoid_width: i32 = 74, 20..=200;
        /// What clouds are made of.
        cloud: BlockId = "cloud";
        /// What a planetoid's core is made of.
        core: BlockId = "star_iron";
    }
}

impl Stage for SkyIslands {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec![PLANETOID, SKY_ISLAND]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (geography, mut rng) = (run.geography(canvas)?, run.dice.rng());
        let [islands, planetoids] =
            [self.islands, self.planetoids].map(|count| geography.count_by_width(count));
        // In turns, so that a crowded sky has one of each.
        for index in 0..islands.max(planetoids) {
            for (kind, count, width, shape) in
                [(PLANETOID, planetoids, self.planetoid_width, 0.8), (SKY_ISLAND, islands, self.width, 0.42)]
            {
                let width = geography.scaled(width) as f32
                    * if index == 0 { 1.0 } else { rng.random_range(0.5..0.95) };
                let size = [width as i32, (width * shape) as i32];
                let Some(area) = find_room(canvas, &geography, size, &mut rng).filter(|_| index < count)
                else {
                    continue;
                };
                let dice = run.dice.stream(kind).nth(index.into());
                if kind == PLANETOID {
                    self.add_planetoid(canvas, area, dice)
                } else {
                    self.add_island(canvas, area, dice)
                }
                let biome = if kind == PLANETOID { Biome::Grassland } else { Biome::Forest };
                canvas.biomes.paint(area.grown(8), biome, |_| true);
                canvas.landmarks.push(Landmark::feature(kind, area));
            }
        }
        Ok(())
    }
}

/// The freest of a few places that are high above the ground.
fn find_room(
    canvas: &Canvas,
    geography: &Geography,
    [width, height]: [i32; 2],
    rng: &mut impl Rng,
) -> Option<Rect> {
    const TRIES: usize = 200;
    const SPAWN_ROOM: i32 = 60;
    let clearance = geography.scaled(80);
    let place = |_| {
        let x = rng.random_range(canvas.bounds().columns());
        let lowest =
            canvas.horizon.get(x as usize..(x + width) as usize)?.iter().min()?.min(&geography.sea_level)
                - clearance
                - height;
        let area = Rect::new(x, rng.random_range(HEADROOM..=lowest.max(HEADROOM)), width, height);
        let is_free = area.y <= lowest
            && canvas.is_unclaimed(area.grown(HEADROOM))
            && !area.grown(SPAWN_ROOM).columns().contains(&geography.home);
        is_free.then_some(area)
    };
    let elbow_room = |area: &Rect| {
        let aloft =
            canvas.landmarks.iter().filter(|other| [PLANETOID, SKY_ISLAND].contains(&other.kind.as_str()));
        aloft.map(|other| (other.area.centre().x - area.centre().x).abs()).min()
    };
    (0..TRIES).filter_map(place).take(4).max_by_key(elbow_room)
}

impl SkyIslands {
    /// A meadow on an upturned crag.
    fn add_island(&self, canvas: &mut Canvas, area: Rect, dice: Dice) {
        let (noise, mut rng, (width, height)) =
            (Noise::new(dice), dice.rng(), (area.width as f32, area.height as f32));
        for _ in 0..area.width / 5 {
            let aside = rng.random_range(0.16..0.42) * if rng.random() { 1.0 } else { -1.0 };
            let radius = width * rng.random_range(0.03..0.07);
            let at = [
                area.centre().x as f32 + aside * width,
                area.y as f32 + height * (0.62 - 0.7 * f32::abs(aside)) - radius * 0.6,
            ];
            Dab { at, radius }.paint(&mut canvas.blocks, |_, block| *block = self.cloud);
        }
        let [top, crags, soil] = [(0, 40.0), (1, width / 7.0), (2, 14.0)]
            .map(|(index, swell)| noise.nth(index).line(area.width as usize, swell, 3));
        for (at, x) in area.columns().enumerate() {
            let inward = 1.0 - ((at as f32 + 0.5) / width * 2.0 - 1.0).abs() * 1.18;
            let first = area.y as f32
                + 3.0
                + 3.0 * top[at] * (1.0 - ease(inward, 0.4, 0.7))
                + 4.0 * (1.0 - ease(inward, 0.0, 0.2));
            let depth = (height - 6.0)
                * (0.3 * ease(inward, -0.04, 0.16) + 0.7 * inward * inward)
                * (1.0 - 0.75 * crags[at].abs());
            for y in (first as i32..(first + depth) as i32).filter(|_| inward > 0.0) {
                let (pos, down) = (TilePos::new(x, y), y as f32 - first);
                let block = if down < 7.0 + 4.0 * soil[at] { BlockId::DIRT } else { BlockId::STONE };
                canvas.blocks.set(pos, block);
                canvas.walls.set(pos, if down > 2.0 && down < depth * 0.5 { block } else { BlockId::AIR });
            }
        }
    }

    fn add_planetoid(&self, canvas: &mut Canvas, area: Rect, dice: Dice) {
        let lobes = Lobes::filling(area, 2, dice);
        Lattice::sample(area, |_, x, y| lobes.depth(x, y)).for_each(|pos, depth| {
            let (block, wall) = match depth {
                ..0.3 => (self.core, BlockId::STONE),
                ..0.74 => (BlockId::STONE, BlockId::STONE),
                ..1.0 => (BlockId::DIRT, BlockId::AIR),
                _ => return,
            };
            (canvas.blocks[pos], canvas.walls[pos]) = (block, wall);
        });
    }
}
