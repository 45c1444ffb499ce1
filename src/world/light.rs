//! Coloured light, worked out for one window of the world.

use super::{Fluid, Grid, Rect, TilePos, World};
use crate::content::BlockId;

/// Red, green and blue, with 1 for daylight.
pub(crate) type Glow = [f32; 3];

/// A fourth lane makes a colour one vector instruction wide.
type Lanes = [f32; 4];

/// The share of light that gets across a tile.
const THROUGH_AIR: Lanes = [0.92; 4];
const THROUGH_WATER: Lanes = [0.87, 0.91, 0.92, 0.0];
const THROUGH_ROCK: Lanes = [0.75, 0.725, 0.74, 0.0];
/// Taken off at every step, so that light ends instead of fading for ever.
const LOSS: f32 = 0.012;
/// Each round of sweeps takes light around one more pair of corners.
const ROUNDS: usize = 2;

#[derive(Clone, Copy, Default)]
struct Cell {
    light: Lanes,
    /// What it lets through to a neighbour at its side, and to one at its corner.
    straight: Lanes,
    slanted: Lanes,
}

pub(crate) struct LightMap {
    area: Rect,
    cells: Grid<Cell>,
}

impl Default for LightMap {
    fn default() -> Self {
        Self { area: Rect::default(), cells: Grid::filled(0, 0, Cell::default()) }
    }
}

impl LightMap {
    /// No light carries further than this.
    const REACH: i32 = 30;

    /// Lights `view` by the sky, by glowing blocks and by `lamps`. `flicker` scales a torch's light.
    pub fn update(
        &mut self,
        world: &World,
        view: Rect,
        sky: Glow,
        lamps: &[(TilePos, Glow)],
        flicker: impl Fn(TilePos) -> f32,
    ) {
        self.area = view.grown(Self::REACH);
        if self.cells.bounds() != Rect::new(0, 0, self.area.width, self.area.height) {
            self.cells = Grid::filled(self.area.width, self.area.height, Cell::default());
        }
        self.gather(world, sky, flicker);
        for &(pos, glow) in lamps.iter().filter(|(pos, _)| self.area.contains(*pos)) {
            let cell = &mut self.cells[pos.offset(-self.area.x, -self.area.y)];
            cell.light = brighter(cell.light, lanes(glow));
        }
        for _ in 0..ROUNDS {
            self.sweep::<true>();
            self.sweep::<false>();
        }
    }

    /// Dark outside the window.
    pub fn at(&self, pos: TilePos) -> Glow {
        let [red, green, blue, _] =
            self.cells.get(pos.offset(-self.area.x, -self.area.y)).unwrap_or_default().light;
        [red, green, blue]
    }

    fn gather(&mut self, world: &World, sky: Glow, flicker: impl Fn(TilePos) -> f32) {
        let passing =
            |through: Lanes| (through, through.map(|share| libm::powf(share, std::f32::consts::SQRT_2)));
        let [air, water, rock] = [THROUGH_AIR, THROUGH_WATER, THROUGH_ROCK].map(passing);
        for (pos, cell) in self.area.positions().zip(self.cells.cells_mut()) {
            // Beyond the edge, the edge goes on.
            let pos = world.bounds().nearest(pos);
            let tile = world.tile(pos).unwrap_or_default();
            let (block, fluid) = (&world.blocks[tile.block], tile.liquid.fluid());
            let strength = if tile.block == BlockId::TORCH { flicker(pos) } else { 1.0 };
            let mut light = lanes(block.glow.map(|channel| channel * strength));
            if fluid == Some(Fluid::Magma) {
                light = brighter(light, lanes(world.blocks[BlockId::MAGMA].glow));
            }
            if !block.is_solid() && world.is_outdoors(pos) {
                light = brighter(light, lanes(sky));
            }
            let (straight, slanted) = if block.is_solid() {
                rock
            } else if fluid.is_some() {
                water
            } else {
                air
            };
            *cell = Cell { light, straight, slanted };
        }
    }

    /// Carries light down and to the right, or up and to the left.
    fn sweep<const FORWARD: bool>(&mut self) {
        let (width, height) = (self.area.width as usize, self.area.height as usize);
        let back = |index: usize, by: usize| if FORWARD { index - by } else { index + by };
        let cells = self.cells.cells_mut();
        for (row, column) in (1..height).flat_map(|row| (1..width - 1).map(move |column| (row, column))) {
            let index = if FORWARD { row * width + column } else { cells.len() - 1 - row * width - column };
            let [beside, ahead, over, behind] =
                [1, width - 1, width, width + 1].map(|by| &cells[back(index, by)]);
            let straight = brighter(passed(beside.light, beside.straight), passed(over.light, over.straight));
            let slanted = brighter(passed(ahead.light, ahead.slanted), passed(behind.light, behind.slanted));
            cells[index].light = brighter(cells[index].light, brighter(straight, slanted));
        }
    }
}

fn lanes([red, green, blue]: Glow) -> Lanes {
    [red, green, blue, 0.0]
}

#[inline]
fn passed(light: Lanes, through: Lanes) -> Lanes {
    std::array::from_fn(|lane| light[lane] * through[lane] - LOSS)
}

#[inline]
fn brighter(a: Lanes, b: Lanes) -> Lanes {
    std::array::from_fn(|lane| if a[lane] > b[lane] { a[lane] } else { b[lane] })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::world::Dice;

    const NOON: Glow = [1.0; 3];
    const IN_THE_CAVE: TilePos = TilePos::new(4, 14);

    fn sealed_cave() -> World {
        let mut world = World::sketch(&format!("......... {}#.......# #########", "######### ".repeat(13)));
        world.horizon.fill(1);
        world
    }

    fn lit(world: &World, view: Rect) -> LightMap {
        let mut light = LightMap::default();
        light.update(world, view, NOON, &[], |_| 1.0);
        light
    }

    #[test]
    fn a_sealed_cave_is_dark_and_a_torch_lights_it_warmly() {
        let mut world = sealed_cave();
        let light = lit(&world, world.bounds());
        assert_eq!((light.at(TilePos::new(4, 0)), light.at(IN_THE_CAVE)), (NOON, [0.0; 3]));

        world.set_block(IN_THE_CAVE.offset(-3, 0), BlockId::TORCH);
        let [red, _, blue] = lit(&world, world.bounds()).at(IN_THE_CAVE);
        assert!(red > 0.9 && red > blue * 1.3, "{red} {blue}");
    }

    #[test]
    fn light_after_edits_and_a_pan_equals_light_computed_afresh() {
        let mut world = World::sketch(&format!("{} ", ".".repeat(120)).repeat(90));
        world.horizon.fill(20);
        let mut kept = lit(&world, Rect::new(0, 0, 30, 20));
        for round in 0..12 {
            for pos in world.bounds().positions().filter(|&pos| Dice(round).chance(pos, 0.05)) {
                let blocks = [BlockId::STONE, BlockId::AIR, BlockId::WATER];
                let is_torch = Dice(round + 99).chance(pos, 0.01);
                world.set_block(
                    pos,
                    if is_torch { BlockId::TORCH } else { blocks[Dice(round + 50).bits(pos) as usize % 3] },
                );
            }
            let view = Rect::new(round as i32 * 7, round as i32 * 5, 30, 20);
            kept.update(&world, view, NOON, &[], |_| 1.0);
            let whole = lit(&world, world.bounds());
            assert!(view.positions().all(|pos| kept.at(pos) == whole.at(pos)), "round {round}");
        }
    }
}
