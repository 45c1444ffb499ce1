//! Chips, dust, drops and sparks, and the block that is still crumbling. None of it touches the game.

use macroquad::math::{Vec2, vec2};
use rand::RngExt;
use rand::rngs::Xoshiro256PlusPlus;

use super::quads::{Quads, Style, corner_of};
use crate::app::art::{Art, Form, TILE_PIXELS};
use crate::content::{BlockId, Ramp};
use crate::world::{Dice, TilePos, World};

const MOST_PARTICLES: usize = 1200;
const CRUMBLE_SECONDS: f32 = 0.15;

/// How a handful of particles flies.
#[derive(Clone, Copy)]
pub(super) struct Burst {
    count: u32,
    /// In pixels a second: what all share, and how far each strays from that.
    velocity: Vec2,
    spread: Vec2,
    gravity: f32,
    seconds: f32,
    largest: f32,
    /// The shades of the ramp that they take.
    shades: (usize, usize),
    glow: f32,
}

impl Burst {
    pub const CHIPS: Self = Self {
        count: 12,
        velocity: vec2(0.0, -60.0),
        spread: vec2(70.0, 70.0),
        gravity: 520.0,
        seconds: 0.75,
        largest: 3.0,
        shades: (1, 3),
        glow: 0.0,
    };
    pub const DUST: Self = Self {
        count: 3,
        velocity: vec2(0.0, -14.0),
        spread: vec2(26.0, 10.0),
        gravity: 10.0,
        seconds: 0.45,
        largest: 3.0,
        shades: (3, 4),
        glow: 0.0,
    };
    pub const FEW_CHIPS: Self = Self { count: 4, ..Self::CHIPS };
    pub const BLAST: Self = Self {
        count: 70,
        spread: vec2(170.0, 170.0),
        gravity: 120.0,
        largest: 5.0,
        shades: (2, 4),
        glow: 1.0,
        ..Self::CHIPS
    };
    pub const GLITTER: Self =
        Self { count: 7, spread: vec2(34.0, 34.0), seconds: 0.5, largest: 2.0, ..Self::SPARK };
    pub const THUD: Self = Self { count: 10, spread: vec2(60.0, 14.0), ..Self::DUST };
    pub const SPLASH: Self = Self {
        count: 22,
        velocity: vec2(0.0, -120.0),
        spread: vec2(55.0, 70.0),
        largest: 2.0,
        shades: (3, 4),
        ..Self::CHIPS
    };
    pub const STEAM: Self = Self {
        count: 8,
        velocity: vec2(0.0, -26.0),
        gravity: -20.0,
        seconds: 1.4,
        largest: 5.0,
        shades: (2, 4),
        glow: 0.4,
        ..Self::DUST
    };
    pub const BUBBLE: Self =
        Self { gravity: 0.0, seconds: 1.6, largest: 2.4, shades: (4, 4), glow: 0.5, ..Self::SPARK };
    pub const SPARK: Self = Self {
        count: 1,
        velocity: vec2(0.0, -24.0),
        spread: vec2(9.0, 12.0),
        gravity: -6.0,
        seconds: 1.3,
        largest: 1.0,
        shades: (3, 4),
        glow: 1.0,
    };
}

struct Particle {
    place: Vec2,
    velocity: Vec2,
    gravity: f32,
    seconds_left: f32,
    size: f32,
    style: Style,
}

pub(super) struct Particles {
    flying: Vec<Particle>,
    crumbling: Vec<(TilePos, BlockId, f32)>,
    pub rng: Xoshiro256PlusPlus,
}

impl Default for Particles {
    fn default() -> Self {
        Self { flying: Vec::new(), crumbling: Vec::new(), rng: Dice(0).rng() }
    }
}

impl Particles {
    pub fn burst(&mut self, burst: Burst, place: Vec2, ramp: &Ramp) {
        for _ in 0..burst.count.min((MOST_PARTICLES - self.flying.len()) as u32) {
            let stray = vec2(self.rng.random_range(-1.0..1.0), self.rng.random_range(-1.0..1.0));
            self.flying.push(Particle {
                place: place + stray * burst.spread * 0.07,
                velocity: burst.velocity + stray * burst.spread,
                gravity: burst.gravity,
                seconds_left: burst.seconds * self.rng.random_range(0.5..1.0),
                size: self.rng.random_range(1.0..=burst.largest).round(),
                style: Style::tinted(ramp[self.rng.random_range(burst.shades.0..=burst.shades.1)], 1.0)
                    .glowing(burst.glow),
            });
        }
    }

    pub fn crumble(&mut self, at: TilePos, block: BlockId) {
        self.crumbling.push((at, block, 0.0));
    }

    pub fn advance(&mut self, world: &World, art: &Art, seconds: f32) {
        let is_solid = |place: Vec2| {
            let tile = (place / TILE_PIXELS as f32).floor();
            world.is_solid(TilePos::new(tile.x as i32, tile.y as i32))
        };
        self.flying.retain_mut(|particle| {
            particle.velocity.y += particle.gravity * seconds;
            let next = particle.place + particle.velocity * seconds;
            if is_solid(next) && !is_solid(particle.place) {
                particle.velocity *= vec2(0.5, -0.3);
            } else {
                particle.place = next;
            }
            particle.seconds_left -= seconds;
            particle.seconds_left > 0.0
        });
        self.crumbling.iter_mut().for_each(|(_, _, age)| *age += seconds);
        let crumbled: Vec<_> = self.crumbling.extract_if(.., |(_, _, age)| *age >= CRUMBLE_SECONDS).collect();
        for (at, block, _) in crumbled {
            self.burst(
                Burst::CHIPS,
                corner_of(at) + Vec2::splat(TILE_PIXELS as f32 / 2.0),
                &art.block(block).ramp,
            );
        }
    }

    pub fn add(&self, quads: &mut Quads, art: &Art) {
        for &(at, block, age) in
            self.crumbling.iter().filter(|(_, block, _)| matches!(art.block(*block).form, Form::Ground))
        {
            quads.put(art.block(block).icon, corner_of(at), Style::PLAIN);
            quads.put(
                art.sprite("crack", (age / CRUMBLE_SECONDS * 3.0) as usize),
                corner_of(at),
                Style::faint(0.85),
            );
        }
        for particle in &self.flying {
            let mut style = particle.style;
            style.tint[3] = (particle.seconds_left * 5.0 * 255.0) as u8;
            quads.stretch(
                art.white,
                particle.place - particle.size / 2.0,
                Vec2::splat(particle.size),
                [style; 2],
            );
        }
    }
}
