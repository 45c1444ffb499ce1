//! A felled tree tips over, away from the player, and bursts into chips.

use std::collections::BTreeMap;

use macroquad::math::{Vec2, vec2};

use super::chunks::ChunkMesh;
use super::ground::Neighbourhood;
use super::particles::{Burst, Particles};
use super::props;
use super::quads::{Quads, corner_of};
use crate::app::art::Art;
use crate::content::BlockId;
use crate::motion::Facing;
use crate::world::{Tile, TilePos, World};

const SECONDS: f32 = 0.9;
/// How far it has tipped by then, in radians.
const LAST_ANGLE: f32 = 1.35;
const MOST_BURSTS: usize = 60;

#[derive(Default)]
pub(super) struct Timber {
    /// The tiles of the tree that is about to fall.
    pub loosened: BTreeMap<TilePos, BlockId>,
    falling: Vec<Tree>,
}

struct Tree {
    tiles: BTreeMap<TilePos, BlockId>,
    quads: Quads,
    foot: Vec2,
    towards: Facing,
    age: f32,
}

impl Tree {
    fn place_of(&self, upright: Vec2) -> Vec2 {
        let angle = self.towards.sign() as f32 * LAST_ANGLE * (self.age / SECONDS).powi(2);
        self.foot + Vec2::from_angle(angle).rotate(upright - self.foot)
    }
}

impl Timber {
    pub fn fell(&mut self, cut: TilePos, towards: Facing, world: &World, art: &Art) {
        let (tiles, mut mesh) = (std::mem::take(&mut self.loosened), ChunkMesh::default());
        let tile_at =
            |pos: TilePos| Tile { block: tiles.get(&pos).copied().unwrap_or_default(), ..Tile::default() };
        for &pos in tiles.keys().rev() {
            props::add(&mut mesh, &Neighbourhood::among(world, art, pos, tile_at));
        }
        let quads = Quads([mesh.props.0, mesh.crowns.0].concat());
        self.falling.push(Tree { tiles, quads, foot: corner_of(cut) + vec2(8.0, 16.0), towards, age: 0.0 });
    }

    pub fn add(&mut self, quads: &mut Quads, particles: &mut Particles, art: &Art, seconds: f32) {
        self.falling.iter_mut().for_each(|tree| tree.age += seconds);
        for tree in self.falling.extract_if(.., |tree| tree.age >= SECONDS) {
            for (&pos, &block) in tree.tiles.iter().step_by(1 + tree.tiles.len() / MOST_BURSTS) {
                particles.burst(Burst::CHIPS, tree.place_of(corner_of(pos)), &art.block(block).ramp);
            }
        }
        for tree in &self.falling {
            quads.0.extend(tree.quads.0.iter().copied().map(|mut vertex| {
                vertex.position = tree.place_of(vertex.position.truncate()).extend(0.0);
                vertex
            }));
        }
    }
}
