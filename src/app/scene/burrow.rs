//! Meshes the ground where ants have dug: as it was before, cut along the contour of its density.

use macroquad::math::{Vec2, vec2};

use super::chunks::ChunkMesh;
use super::ground::{Neighbourhood, tile_of};
use super::props;
use super::quads::{Quads, Style, corner_of};
use crate::app::art::{Art, Border, TILE_PIXELS};
use crate::content::{BlockId, Rgb};
use crate::world::contour::Square;
use crate::world::{Rect, Tile, TilePos, World};

const SIDE: usize = TILE_PIXELS as usize;

/// What a pixel of a tile shows.
#[derive(Clone, Copy, PartialEq)]
enum Layer {
    Open,
    /// On the back wall, right by the ground.
    Shadow,
    Outline,
    /// The edge of a floor, which catches the light.
    Lip,
    /// The edge of a ceiling.
    Eave,
    Ground,
}

/// False if no ant has dug or heaped there or beside it.
pub(super) fn add(mesh: &mut ChunkMesh, world: &World, art: &Art, pos: TilePos) -> bool {
    let is_near =
        |test: fn(&World, TilePos) -> bool| Rect::around(pos, 1, 1).positions().any(|near| test(world, near));
    if world.burrows.densities.is_empty() || !is_near(World::is_shaped_by_ants) {
        return false;
    }
    let (around, before) = (
        Neighbourhood::of(world, art, pos),
        Neighbourhood::among(world, art, pos, |near| undug(world, near)),
    );
    // What is cut from the turf at a nest's mouth has no wall behind it, and would show the sky.
    let is_cut_turf = world.is_solid(pos) && !world.is_anthill(pos) && is_near(World::is_burrow);
    let wall = around.tile(0, 0).wall;
    if wall == world.blocks.burrow || (wall == BlockId::AIR && is_cut_turf) {
        // It is not dimmed like other walls, so that dark ants stand out against it.
        let sheet = art.block(world.blocks.burrow).sheets[Border::None as usize];
        mesh.walls.put(tile_of(sheet, pos), corner_of(pos), Style::MOTTLED);
    } else {
        around.add_wall(&mut mesh.walls);
    }
    if around.tile(0, 0).block != BlockId::AIR {
        props::add(mesh, &around);
    }
    if before.ground(0, 0).is_none() {
        return true;
    }
    let (layers, mut whole) = (layers_of(world, pos), Quads::default());
    before.add_ground(&mut whole);
    for (corner, size, _) in
        patches(&layers.map(|row| row.map(|layer| !matches!(layer, Layer::Open | Layer::Shadow))), false)
    {
        mesh.ground.add_within(&whole, corner_of(pos) + corner, size);
    }
    for (corner, size, layer) in patches(&layers, Layer::Open) {
        let (quads, style) = match layer {
            Layer::Open | Layer::Ground => continue,
            Layer::Shadow if wall == BlockId::AIR && !is_cut_turf => continue,
            Layer::Shadow => (&mut mesh.walls, Style::tinted(Rgb([40, 16, 24]), 0.28)),
            Layer::Outline => (&mut mesh.ground, Style::tinted(Rgb([26, 14, 24]), 0.8)),
            Layer::Lip => (&mut mesh.ground, Style::tinted(Rgb([255, 214, 150]), 0.3)),
            Layer::Eave => (&mut mesh.ground, Style::tinted(Rgb([26, 14, 24]), 0.25)),
        };
        quads.stretch(art.white, corner_of(pos) + corner, size, [style; 2]);
    }
    true
}

/// A burrow counts as filled with the ground beside it, and the air around a mound with its spoil.
fn undug(world: &World, pos: TilePos) -> Tile {
    let tile = world.tile(world.bounds().nearest(pos)).unwrap_or_default();
    if !world.is_solid(pos) && Rect::around(pos, 1, 1).positions().any(|near| world.is_anthill(near)) {
        return Tile { block: world.blocks.anthill, ..tile };
    } else if !world.is_burrow(pos) {
        return tile;
    }
    let beside = [(-1, 0), (1, 0), (0, 1), (0, -1), (-1, 1), (1, 1), (-1, -1), (1, -1)]
        .map(|(dx, dy)| pos.offset(dx, dy));
    let block = beside.into_iter().filter(|&near| world.is_solid(near)).find_map(|near| world.tile(near));
    Tile { block: block.map_or(BlockId::DIRT, |tile| tile.block), ..tile }
}

fn layers_of(world: &World, pos: TilePos) -> [[Layer; SIDE]; SIDE] {
    let (squares, is_solid) = (Vec::from_iter(Square::around(world, pos, 0)), world.is_solid(pos));
    let walls =
        Vec::from_iter(squares.iter().filter(|square| square.is_shaped).flat_map(|square| &square.segments));
    let layer_at = |x: usize, y: usize| {
        let point = (vec2(x as f32, y as f32) + 0.5) / SIDE as f32 - 0.5;
        let square = &squares[2 * (2 * y / SIDE) + 2 * x / SIDE];
        let gaps = walls
            .iter()
            .map(|wall| (Vec2::from(wall.nearest_to(point.into())).distance(point) * SIDE as f32, wall));
        let (gap, facing) = gaps
            .min_by(|one, other| one.0.total_cmp(&other.0))
            .map_or((f32::MAX, 0.0), |(gap, wall)| (gap, wall.normal()[1]));
        let is_ground = if square.is_shaped { square.is_ground_at(point.into()) } else { is_solid };
        match (is_ground, gap) {
            (false, ..3.0) => Layer::Shadow,
            (false, _) => Layer::Open,
            (true, ..1.0) => Layer::Outline,
            (true, ..3.0) if facing < -0.2 => Layer::Lip,
            (true, ..3.0) => Layer::Eave,
            (true, _) => Layer::Ground,
        }
    };
    std::array::from_fn(|y| std::array::from_fn(|x| layer_at(x, y)))
}

/// Rectangles of equal pixels, each with its corner and its size, that cover all but the `blank` ones.
fn patches<T: Copy + PartialEq>(pixels: &[[T; SIDE]; SIDE], blank: T) -> Vec<(Vec2, Vec2, T)> {
    let mut found: Vec<(Vec2, Vec2, T)> = Vec::new();
    for (y, row) in pixels.iter().enumerate() {
        let mut start = vec2(0.0, y as f32);
        for run in row.chunk_by(|one, other| one == other) {
            let length = run.len() as f32;
            let above = found.iter_mut().find(|(corner, size, value)| {
                (*corner + Vec2::Y * size.y, size.x, *value) == (start, length, run[0])
            });
            match above {
                Some((_, size, _)) => size.y += 1.0,
                None => found.extend((run[0] != blank).then_some((start, vec2(length, 1.0), run[0]))),
            }
            start.x += length;
        }
    }
    found
}
