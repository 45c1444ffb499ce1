//! The living world behind the menus.

use macroquad::math::DVec2;

use super::art::TILE_PIXELS;
use super::scene::{Camera, Scene, View};
use super::screens::Frame;
use super::services::Services;
use super::sound::Surroundings;
use crate::content::Content;
use crate::sim::Almanac;
use crate::world::{Seed, Size, TilePos, World};
use crate::worldgen::Generator;

const SEED: i64 = 21;
/// Small enough to grow before the window has opened.
const SIZE: Size = Size::unchecked(2100, 600);
const FIRST_HOUR: f64 = 15.5;
const HOURS_A_SECOND: f64 = 1.0 / 20.0;
/// How long the camera takes to go to one end of the world, to the other, and back.
const ROUND_SECONDS: f64 = 3000.0;

pub(super) struct Backdrop {
    world: World,
    scene: Scene,
    seconds: f64,
}

impl Backdrop {
    pub fn new() -> Self {
        let generator = Generator::load(&Content::built_in(), Generator::DEFAULT);
        let world = generator.and_then(|generator| generator.generate(&Seed::from(SEED), SIZE));
        Self { world: world.expect("the built-in recipe is valid"), scene: Scene::default(), seconds: 0.0 }
    }

    pub fn advance(&mut self, frame: &Frame, services: &mut Services) -> &Scene {
        self.seconds += f64::from(frame.seconds);
        let (middle, reach) = (f64::from(SIZE.width()) * 0.5, f64::from(SIZE.width()) * 0.36);
        let at_spawn = ((f64::from(self.world.spawn.x) - middle) / reach).clamp(-1.0, 1.0).asin();
        let column = middle + reach * (at_spawn + self.seconds / ROUND_SECONDS * std::f64::consts::TAU).sin();
        let view = View {
            world: &self.world,
            almanac: Almanac {
                hour: ((FIRST_HOUR + self.seconds * HOURS_A_SECOND) % 24.0) as f32,
                storm: 0.0,
            },
            focus: DVec2::new(column, self.ground_near(column) - 6.5) * f64::from(TILE_PIXELS),
            free_eye: None,
            game: None,
            lag: 0.0,
            screen: frame.screen,
            zoom: Camera::usual_zoom(frame.screen),
            seconds: frame.seconds,
        };
        self.scene.prepare(&view, &services.art, &services.settings);
        let around = Surroundings::at(&self.world, TilePos::new(column as i32, 0), view.almanac);
        services.sound.advance(frame.seconds, &around, services.settings.volume);
        &self.scene
    }

    /// The height of the land, smoothed so that the camera glides.
    fn ground_near(&self, column: f64) -> f64 {
        const REACH: f64 = 24.0;
        let weight = |x: usize| (1.0 - (x as f64 - column).abs() / REACH).max(0.0) / REACH;
        self.world.horizon.iter().enumerate().map(|(x, &row)| f64::from(row) * weight(x)).sum()
    }
}
