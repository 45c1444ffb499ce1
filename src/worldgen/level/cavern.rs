//! The flooded cavern of `isles`: land and sea by wave function collapse, with air trapped under its roofs.

use rand::seq::IteratorRandom;
use rand::{Rng, RngExt};

use super::{Level, blocks};
use crate::content::{Biome, BlockId};
use crate::world::challenge::{Challenge, Kind, Objective};
use crate::world::{Dice, Grid, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::technique::collapse::Rules;
use crate::worldgen::technique::noise::Field;

/// The side of a cell. One cell of land frames the grid.
pub(crate) const CELL: i32 = 8;
/// How much of that frame cannot be dug.
const RIM: i32 = 3;
/// The rows of air in a pocket, where its roof holds so much.
const POCKET_DEPTHS: std::ops::RangeInclusive<i32> = 2..=4;
/// A pocket is made this far from any other, if no roof there holds air by itself.
const POCKET_PITCH: i32 = 26;
/// From the start to the diamond, in cells.
const LEAST_WAY: i32 = 2;

/// Whether there is land at the top left, top right, bottom left and bottom right.
type Corners = [bool; 4];

/// All but the two chequered ones.
pub(super) fn tiles() -> Vec<Corners> {
    (0..16)
        .filter(|bits| ![0b0110, 0b1001].contains(bits))
        .map(|bits| [0, 1, 2, 3].map(|bit| bits >> bit & 1 == 1))
        .collect()
}

pub(super) fn collapse([columns, rows]: [i32; 2], rng: &mut impl Rng) -> Result<Grid<Corners>, String> {
    let tiles = tiles();
    let rule = |corners: &Corners| {
        let sockets =
            [[0, 2], [1, 3], [0, 1], [2, 3]].map(|side| format!("{:?}", side.map(|corner| corners[corner])));
        let weight = match corners.iter().filter(|&&is_land| is_land).count() {
            0 => 3.0,
            3 => 0.6,
            4 => 0.9,
            _ => 1.0,
        };
        (sockets, weight)
    };
    let rules = Rules::new(tiles.iter().map(rule).collect());
    // The outermost corners are land, which closes the cavern.
    let allowed = Grid::from_fn(columns, rows, |cell| {
        let is_outermost = |corner: i32| {
            [0, columns].contains(&(cell.x + corner % 2)) || [0, rows].contains(&(cell.y + corner / 2))
        };
        rules.tiles_with(|tile, _| (0..4).all(|corner| tiles[tile][corner as usize] || !is_outermost(corner)))
    });
    let chosen = rules.solve(&allowed, rng)?;
    Ok(chosen.map(|tile| tiles[usize::from(tile)]))
}

pub(crate) fn build(canvas: &mut Canvas, size: [i32; 2], dice: Dice) -> Result<Level, String> {
    let mut rng = dice.rng();
    let cells = collapse(size, &mut rng)?;
    let ([width, height], middle) = (size.map(|count| count * CELL), canvas.bounds().centre());
    let grid = Rect::new(middle.x - width / 2, middle.y - height / 2, width, height);
    let area = grid.grown(CELL - RIM);
    flood_and_raise(canvas, &cells, grid, dice);
    let pockets = trap_air(canvas, area);

    let is_berth = |at: &TilePos| {
        let holds = |dy: i32, block: BlockId| (-1..=1).all(|dx| canvas.blocks[at.offset(dx, dy)] == block);
        (-3..=3).all(|dx| canvas.blocks[at.offset(dx, 1)] == BlockId::WATER)
            && (-2..=0).all(|dy| holds(dy, BlockId::AIR))
    };
    let spawn = area
        .grown(-2)
        .positions()
        .filter(is_berth)
        .choose(&mut rng)
        .ok_or("no air pocket had room to start in")?;
    let [lantern, shore] = blocks(canvas, ["lantern", "limestone"]);
    (-1..=1).for_each(|dx| canvas.blocks[spawn.offset(dx, 1)] = shore);
    pockets.into_iter().for_each(|roof| canvas.blocks[roof] = lantern);

    let land = cells.bounds().positions().filter(|&cell| cells[cell] == [true; 4]);
    let middles =
        land.map(|cell| TilePos::new(grid.x + cell.x * CELL + CELL / 2, grid.y + cell.y * CELL + CELL / 2));
    let hiding = middles.filter(|at| at.distance(spawn) >= LEAST_WAY * CELL).choose(&mut rng);
    let goal =
        hiding.ok_or("no cell was all land")?.offset(rng.random_range(-2..=2), rng.random_range(-2..=2));
    let objective = Objective { kind: Kind::Isles, area, goal };
    canvas.table[canvas.blocks[goal]].is_solid().then_some(()).ok_or("the diamond lay in the open")?;
    Ok(Level { spawn, challenge: Challenge::proposed(objective, Vec::new()) })
}

/// Blends the corners of each cell, and roughens the shore with noise.
fn flood_and_raise(canvas: &mut Canvas, cells: &Grid<Corners>, grid: Rect, dice: Dice) {
    let [shore, rock, rim, sand] = blocks(canvas, ["limestone", "bluestone", "basalt", "silt"]);
    let corner = |x: i32, y: i32| {
        let cell = cells.bounds().nearest(TilePos::new(x, y));
        let is_on_the_grid = (0..=cells.width()).contains(&x) && (0..=cells.height()).contains(&y);
        f64::from(!is_on_the_grid || cells[cell][(x - cell.x + 2 * (y - cell.y)) as usize])
    };
    let (roughness, area) = (Field::rolling(dice.stream("shore"), 7.0), grid.grown(CELL - RIM - 1));
    canvas.blocks.cells_mut().fill(rim);
    canvas.walls.cells_mut().fill(rock);
    canvas.horizon.fill(0);
    canvas.biomes.paint(canvas.blocks.bounds(), Biome::Sea, |_| true);
    for pos in area.positions() {
        let (x, y) = (pos.x - grid.x, pos.y - grid.y);
        let [across, down] = [x, y].map(|place| (f64::from(place.rem_euclid(CELL)) + 0.5) / f64::from(CELL));
        let (left, top) = (x.div_euclid(CELL), y.div_euclid(CELL));
        let [upper, lower] =
            [top, top + 1].map(|y| corner(left, y) * (1.0 - across) + corner(left + 1, y) * across);
        let land = upper * (1.0 - down) + lower * down + 0.3 * roughness.at(pos.x, pos.y);
        canvas.blocks[pos] = match land {
            ..0.5 => BlockId::WATER,
            _ if canvas.blocks[pos.above()] == BlockId::WATER => sand,
            ..0.85 => shore,
            _ => rock,
        };
    }
}

/// Empties the domes of the roof. Returns a tile at the top of each.
fn trap_air(canvas: &mut Canvas, area: Rect) -> Vec<TilePos> {
    let mut roofs: Vec<TilePos> = Vec::new();
    for may_carve in [false, true] {
        for top in area.grown(-2).positions() {
            if canvas.blocks[top] != BlockId::WATER || !canvas.table[canvas.blocks[top.above()]].is_solid() {
                continue;
            }
            if !may_carve {
                let Some(pocket) = POCKET_DEPTHS.rev().find_map(|depth| pocket_under(canvas, top, depth))
                else {
                    continue;
                };
                pocket.into_iter().for_each(|pos| canvas.blocks[pos] = BlockId::AIR);
                roofs.push(top);
            } else if roofs.iter().all(|roof| roof.distance(top) > POCKET_PITCH) {
                roofs.extend(carve_pocket(canvas, area, top));
            }
        }
    }
    roofs
}

/// The water within `depth` rows from `top` that is joined to it. `None` if air would leak out of that, or it is a mere bubble.
fn pocket_under(canvas: &Canvas, top: TilePos, depth: i32) -> Option<Vec<TilePos>> {
    const LEAST_TILES: usize = 6;
    let (mut pocket, mut next) = (vec![top], 0);
    while let Some(&pos) = pocket.get(next) {
        for side in pos.side_neighbours().into_iter().filter(|side| side.y < top.y + depth) {
            if !canvas.table[canvas.blocks[side]].is_solid() && !pocket.contains(&side) {
                (side.y >= top.y && canvas.blocks[side] == BlockId::WATER).then_some(())?;
                pocket.push(side);
            }
        }
        next += 1;
    }
    (pocket.len() >= LEAST_TILES).then_some(pocket)
}

/// Hollows the rock over `water`, if it is thick enough. Returns the top of the hollow.
fn carve_pocket(canvas: &mut Canvas, area: Rect, water: TilePos) -> Option<TilePos> {
    let hollow = Rect::new(water.x - 2, water.y - 3, 5, 3);
    let shell = Rect { height: hollow.height + 1, ..hollow.grown(1) };
    let is_rock = |pos: TilePos| area.contains(pos) && canvas.table[canvas.blocks[pos]].is_solid();
    shell.positions().all(is_rock).then_some(())?;
    for pos in hollow.positions().filter(|pos| pos.y > hollow.y || (pos.x - water.x).abs() < 2) {
        canvas.blocks[pos] = BlockId::AIR;
    }
    Some(TilePos::new(water.x, hollow.y))
}
