//! The dust, chips and jolts that go with the game's events.

use macroquad::math::{Vec2, vec2};

use super::particles::Burst;
use super::quads::corner_of;
use super::{Scene, in_pixels};
use crate::app::art::Art;
use crate::content::BlockId;
use crate::motion::{Facing, TILE, Vector};
use crate::sim::wildlife::{Deed, Story, Who};
use crate::sim::{Event, Hit, Player};
use crate::world::{TilePos, World};

impl Scene {
    /// Shows what happened in a tick.
    pub fn react(&mut self, event: Event, world: &World, player: &Player, art: &Art) {
        let body = player.walker.body;
        let feet = in_pixels(body.feet).as_vec2();
        let floor = &art.block(world.tile(body.feet.tile()).unwrap_or_default().block).ramp;
        let towards =
            |at: TilePos| if Vector::floor_of(at).x < body.feet.x { Facing::Left } else { Facing::Right };
        match event {
            Event::Jumped if world.is_solid(body.feet.tile().below()) => {
                self.particles.burst(Burst::DUST, feet, floor)
            }
            Event::Landed { speed } if speed > TILE / 5 => {
                self.particles.burst(Burst::THUD, feet - Vec2::Y, floor);
                self.shake = (speed as f32 / TILE as f32 - 0.42).max(0.0) * 20.0;
            }
            Event::SteppedUp { height } => self.step_lag += in_pixels(Vector { x: 0, y: height }).y as f32,
            Event::Splashed { fluid } => self.particles.burst(
                Burst::SPLASH,
                in_pixels(body.middle()).as_vec2(),
                &art.block(fluid.block()).ramp,
            ),
            Event::Mined { at, block } => {
                self.particles.crumble(at, block);
                self.figure.swing(None, towards(at));
            }
            Event::Placed { at, block } => {
                self.particles.burst(Burst::DUST, corner_of(at) + vec2(8.0, 0.0), &art.block(block).ramp);
                self.figure.swing(Some(block), towards(at));
            }
            Event::Hardened { at } => self.particles.burst(
                Burst::STEAM,
                corner_of(at) + vec2(8.0, 0.0),
                &art.block(BlockId::SNOW).ramp,
            ),
            Event::Settled { at, block } => {
                self.particles.burst(Burst::THUD, corner_of(at) + vec2(8.0, 0.0), &art.block(block).ramp)
            }
            Event::Toppled { at, block } => _ = self.timber.loosened.insert(at, block),
            Event::Felled { at } => self.timber.fell(at, towards(at), world, art),
            Event::Chipped { at, block } => {
                self.particles.burst(Burst::FEW_CHIPS, corner_of(at) + 8.0, &art.block(block).ramp)
            }
            Event::Struck { at, hit, damage } => {
                let ramp = &art.block(if hit == Hit::Shield { BlockId::GOLD } else { BlockId::RUBY }).ramp;
                self.particles.burst(Burst::FEW_CHIPS, in_pixels(at).as_vec2(), ramp);
                self.shake =
                    self.shake.max(if hit == Hit::Player { f32::from(damage.min(20)) / 5.0 } else { 1.0 });
            }
            Event::Slain { at, .. } => {
                self.particles.burst(Burst::STEAM, in_pixels(at).as_vec2(), &art.block(BlockId::SNOW).ramp)
            }
            Event::Blast { at } => {
                self.particles.burst(Burst::BLAST, in_pixels(at).as_vec2(), &art.block(BlockId::MAGMA).ramp);
                self.shake = 6.0;
            }
            Event::BeaconLit { at } => self.particles.burst(
                Burst::BLAST,
                corner_of(at) - Vec2::Y * 30.0,
                &art.block(BlockId::GOLD).ramp,
            ),
            Event::Wild(Story { at, deed, .. }) => {
                let (burst, block) = match deed {
                    Deed::Grazed { .. } => (Burst::FEW_CHIPS, BlockId::LEAVES),
                    Deed::Drank => (Burst::FEW_CHIPS, BlockId::WATER),
                    Deed::Devoured | Deed::Struck { victim: Who::Animal(_), .. } => {
                        (Burst::FEW_CHIPS, BlockId::RUBY)
                    }
                    Deed::Bore { .. } => (Burst::STEAM, BlockId::SNOW),
                    _ => return,
                };
                self.particles.burst(burst, in_pixels(at).as_vec2(), &art.block(block).ramp);
            }
            Event::Challenge(happening) => {
                self.show_happening(happening, in_pixels(body.middle()).as_vec2(), art)
            }
            Event::Woke(_) => self.shake = 3.0,
            _ => {}
        }
    }
}
