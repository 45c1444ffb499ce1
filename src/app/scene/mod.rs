//! Turns the world around the camera into quads and a light map. It needs no graphics card.

mod ants;
mod burrow;
mod camera;
mod cast;
mod cave;
mod chunks;
mod dressing;
mod figure;
mod forage;
mod gloom;
mod ground;
mod lighting;
mod liquids;
mod mass;
mod motes;
mod particles;
mod props;
mod quads;
mod reactions;
mod sky;
mod things;
mod timber;
mod weather;
mod wildlife;

use macroquad::math::{DVec2, Vec2, vec2};
use rand::RngExt;

pub(super) use camera::Camera;
pub(super) use lighting::Lighting;
pub(super) use quads::Quads;

use super::art::{Art, Form, TILE_PIXELS};
use super::settings::Settings;
use crate::content::{BlockId, Rgb};
use crate::motion::{Facing, Stance, TILE, Vector};
use crate::sim::{Almanac, Game};
use crate::world::challenge::Kind;
use crate::world::{Dice, Fluid, Rect, TilePos, World};
use ants::Ants;
use cave::Caves;
use chunks::Chunks;
use figure::Figure;
use particles::{Burst, Particles};
use quads::{Style, corner_of};
use sky::{Conditions, Sky};
use things::Things;
use timber::Timber;
use wildlife::Wildlife;

/// Animations start again after this many seconds, before a float runs out of digits.
const TIME_WRAP: f32 = 3600.0;

/// What to show in one frame.
pub(super) struct View<'a> {
    pub world: &'a World,
    pub almanac: Almanac,
    /// The point that the camera follows, in pixels of the art. A player's feet are there.
    pub focus: DVec2,
    /// Where the camera looks instead, in the planning view. It sees in the dark.
    pub free_eye: Option<DVec2>,
    /// With none, there is no player in it.
    pub game: Option<&'a Game>,
    /// The share of a tick by which the frame is behind the game.
    pub lag: f32,
    pub screen: [i32; 2],
    pub zoom: i32,
    /// Since the last frame.
    pub seconds: f32,
}

#[derive(Default)]
pub(super) struct Scene {
    pub camera: Camera,
    pub chunks: Chunks,
    /// Drawn first, with a fixed camera of its own.
    pub sky: (Camera, Quads),
    pub cave: Quads,
    /// Between the props and the ground.
    pub actors: Quads,
    pub foreground: Quads,
    pub lighting: Lighting,
    pub haze: Rgb,
    pub time: f32,
    pub wind: f32,
    /// The player has just put a foot down.
    pub stepped: bool,
    /// The player is the solver, and can be seen through.
    pub shows_a_ghost: bool,
    pub ants: Ants,
    horizon: Sky,
    caves: Caves,
    particles: Particles,
    figure: Figure,
    things: Things,
    timber: Timber,
    wildlife: Wildlife,
    /// Where the camera has eased to; `None` before the first frame.
    eye: Option<DVec2>,
    /// How far the player is drawn below the body, to smooth a step up.
    step_lag: f32,
    shake: f32,
}

pub(super) fn in_pixels(place: Vector) -> DVec2 {
    DVec2::new(place.x.into(), place.y.into()) * f64::from(TILE_PIXELS) / f64::from(TILE)
}

impl Scene {
    pub fn prepare(&mut self, view: &View, art: &Art, settings: &Settings) {
        let world = view.world;
        self.time = (self.time + view.seconds) % TIME_WRAP;
        self.step_lag *= (-22.0 * view.seconds).exp();
        let feet = view.focus + DVec2::Y * f64::from(self.step_lag);
        self.move_camera(view, feet, art, settings);
        let tiles = self.camera.tiles();
        let now = self.horizon.conditions(art, view.almanac, self.time);
        (self.haze, self.wind) = (now.colours.haze(), 1.0 + view.almanac.storm);

        self.chunks.update(world, art, tiles);
        self.lighting.update(view, art, (&self.camera, &self.wildlife.lamps), now, settings);
        self.particles.advance(world, art, view.seconds);

        self.sky.0 = Camera::fixed(view.screen, Camera::usual_zoom(view.screen));
        for quads in [&mut self.sky.1, &mut self.cave, &mut self.actors, &mut self.foreground] {
            quads.clear();
        }
        self.add_backdrops(world, art, now);
        self.add_actors(view, feet, art);
        self.ants.add(&mut self.foreground, art, view, tiles);
        self.particles.add(&mut self.foreground, art);
        if let Some((game, survival)) = view.game.and_then(|game| Some((game, game.survival()?))) {
            things::add_cracks(&mut self.foreground, art, game, survival);
            self.things.add(&mut self.foreground, art, (view, game, survival), tiles, self.time);
        }
        if let Some(attempt) = view.game.and_then(Game::attempt) {
            cast::add(&mut self.foreground, art, (view, attempt), (tiles, feet.as_vec2()), self.time);
        }
        let outdoors = self.horizon.motes(art).map(|(motes, share)| (motes, share, false));
        for swarm in outdoors.chain(self.caves.motes(art).map(|(motes, share)| (motes, share, true))) {
            motes::add(&mut self.foreground, world, art, &self.camera, swarm, now);
        }
        weather::add(&mut self.foreground, world, art, &self.camera, now);
    }

    /// Filling pixels is what a slow graphics card is slow at, so nothing is drawn where walls hide it.
    fn add_backdrops(&mut self, world: &World, art: &Art, now: Conditions) {
        let tiles = self.camera.tiles();
        let lowest_horizon = tiles
            .intersection(world.bounds())
            .columns()
            .map(|x| world.horizon[x as usize])
            .max()
            .unwrap_or(0);
        let is_bare = |pos: &TilePos| {
            world.tile(*pos).is_some_and(|tile| tile.wall == BlockId::AIR || art.block(tile.wall).is_clear)
        };
        let (cave, sky): (Vec<TilePos>, Vec<TilePos>) = tiles
            .grown(1)
            .positions()
            .filter(is_bare)
            .partition(|pos| pos.y > lowest_horizon + cave::COVERED_ROWS);
        if let Some(lowest) = sky.last() {
            let depth = self.camera.place_of(lowest.offset(0, 2))[1] as f32 / self.sky.0.zoom as f32;
            self.horizon.add_open_sky(&mut self.sky.1, art, [&self.camera, &self.sky.0], depth, now);
        }
        if !cave.is_empty() {
            self.caves.add(&mut self.cave, art, &self.camera, lowest_horizon);
        }
    }

    fn add_actors(&mut self, view: &View, feet: DVec2, art: &Art) {
        let (world, tiles) = (view.world, self.camera.tiles());
        self.add_flames(view, art);
        self.timber.add(&mut self.actors, &mut self.particles, art, view.seconds);
        forage::add(&mut self.actors, world, art, tiles);
        if let Some(game) = view.game {
            self.wildlife.add(&mut self.actors, art, (view, game), tiles, self.time);
        }
        let figure_begins = self.actors.0.len();
        if let Some(game) = view.game {
            self.add_player(view, game, feet.as_vec2(), art);
        }
        let figure = figure_begins..self.actors.0.len();
        if self.shows_a_ghost {
            self.actors.haunt(figure.clone());
            let aura = Style::tinted(Rgb([150, 225, 255]), 0.7).glowing(1.0);
            self.actors.stretch(art.halo, feet.as_vec2() - vec2(30.0, 46.0), Vec2::splat(60.0), [aura; 2]);
        }
        liquids::add(&mut self.actors, world, art, tiles, self.time);
        if view.game.is_some_and(|game| world.liquid(game.player_position()).fluid() == Some(Fluid::Water)) {
            // Seen through the water alone, the player would be hard to find.
            self.actors.echo(figure, 0.55);
        }
    }

    fn move_camera(&mut self, view: &View, feet: DVec2, art: &Art, settings: &Settings) {
        /// A leap longer than this, in pixels, is a cut and not a pan.
        const LONGEST_PAN: f64 = 600.0;
        /// On a course it looks so many tiles ahead.
        const LEAD: f64 = 5.0;
        let is_a_course =
            view.game.and_then(Game::attempt).is_some_and(|attempt| attempt.objective.kind == Kind::Course);
        let target = view
            .free_eye
            .unwrap_or(feet + DVec2::new(LEAD * f64::from(is_a_course), -1.0) * f64::from(TILE_PIXELS));
        let eye = self.eye.filter(|eye| eye.distance(target) < LONGEST_PAN);
        let ease = |rate: f32| if eye.is_some() { 1.0 - (-rate * view.seconds).exp() } else { 1.0 };
        let eye = eye.unwrap_or(target).lerp(target, ease(12.0).into());
        let tile = (eye / f64::from(TILE_PIXELS)).as_ivec2();
        self.horizon.follow(view.world, art, TilePos::new(tile.x, tile.y), ease(2.0));
        self.caves.follow(view.world, art, TilePos::new(tile.x, tile.y), ease(1.5));
        self.eye = Some(eye);
        self.shake *= (-12.0 * view.seconds).exp();
        let jolt = if settings.reduce_shaking { 0.0 } else { self.shake * (self.time * 55.0).sin() };
        self.camera =
            Camera::looking_at(eye + DVec2::Y * f64::from(jolt), view.world.bounds(), view.screen, view.zoom);
    }

    /// Doors, coins and torches, and the sparks and bubbles that rise from them and from liquids.
    fn add_flames(&mut self, view: &View, art: &Art) {
        const SPARKS_A_SECOND: f32 = 0.8;
        let embers = &art.block(BlockId::MAGMA).ramp;
        for &pos in self.chunks.visible().into_iter().flat_map(|mesh| &mesh.animated) {
            let frames = match &art.block(view.world.tile(pos).unwrap_or_default().block).form {
                Form::Animated(frames) => frames,
                Form::Door(frames) => {
                    let is_open = view
                        .game
                        .is_some_and(|game| Rect::around(pos.above(), 1, 1).contains(game.player_position()));
                    let sprite = frames[usize::from(is_open) % frames.len()];
                    self.actors.put(sprite, props::standing(sprite, pos), Style::PLAIN);
                    continue;
                }
                _ => continue,
            };
            let sprite =
                frames[((self.time * 8.0) as usize + Dice(0).bits(pos) as usize % 64) % frames.len()];
            if view.world.tile(pos).is_some_and(|tile| view.world.blocks[tile.block].glow == [0.0; 3]) {
                self.actors.put(sprite, props::standing(sprite, pos), Style::PLAIN.glowing(0.8));
                continue;
            }
            let flame = props::standing(sprite, pos) + vec2(sprite.width as f32 / 2.0, 5.0);
            self.actors.stretch(
                art.halo,
                flame - 20.0,
                Vec2::splat(40.0),
                [Style::tinted(embers[3], 0.3).glowing(1.0); 2],
            );
            self.actors.put(sprite, props::standing(sprite, pos), Style::PLAIN.glowing(1.0));
            if self.particles.rng.random::<f32>() < SPARKS_A_SECOND * view.seconds {
                self.particles.burst(Burst::SPARK, flame, embers);
            }
        }
        let tiles = self.camera.tiles();
        for _ in 0..(tiles.area() as f32 * SPARKS_A_SECOND * view.seconds) as u32 {
            let pos = TilePos::new(
                self.particles.rng.random_range(tiles.columns()),
                self.particles.rng.random_range(tiles.rows()),
            );
            let shows = |pos: TilePos, block: BlockId| {
                view.world.tile(pos).is_some_and(|tile| tile.shown_block() == block)
            };
            if shows(pos, Fluid::Magma.block()) && shows(pos.above(), BlockId::AIR) {
                self.particles.burst(Burst::SPARK, corner_of(pos) + vec2(8.0, 2.0), embers);
            } else if (0..4).all(|up| shows(pos.offset(0, -up), BlockId::WATER))
                && self.particles.rng.random_ratio(1, 16)
            {
                self.particles.burst(
                    Burst::BUBBLE,
                    corner_of(pos) + vec2(8.0, 8.0),
                    &art.block(BlockId::WATER).ramp,
                );
            }
        }
    }

    fn add_player(&mut self, view: &View, game: &Game, feet: Vec2, art: &Art) {
        let walker = &game.player().walker;
        self.stepped = self.figure.advance(walker, view.seconds)
            && matches!(walker.stance, Stance::Grounded | Stance::Climbing);
        if let Some(floor) = view
            .world
            .tile(walker.body.feet.tile())
            .filter(|tile| self.stepped && view.world.blocks[tile.block].is_solid())
        {
            self.particles.burst(Burst::DUST, feet - Vec2::Y, &art.block(floor.block).ramp);
        }
        let labour = game
            .attempt()
            .filter(|attempt| attempt.objective.kind == Kind::Isles)
            .and_then(|attempt| attempt.labour);
        if let Some((at, _)) = labour {
            self.figure.swing(
                None,
                if at.x == game.player_position().x {
                    walker.facing
                } else {
                    Facing::of(at.x - game.player_position().x)
                },
            );
        }
        self.figure.add(&mut self.actors, art, game, feet, self.time);
    }
}
