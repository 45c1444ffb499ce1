//! Runs a game's fixed ticks against the frames of the window, and keeps its picture and sound up to date.

use macroquad::math::DVec2;

use super::feedback::Feedback;
use super::scene::{Camera, Scene, View, in_pixels};
use super::screens::Frame;
use super::services::Services;
use super::sound::Surroundings;
use crate::arcade::Happening;
use crate::motion::{TICKS_PER_SECOND, Vector};
use crate::sim::wildlife::{Deed, Story};
use crate::sim::{Event, Game, Input};

const TICK_SECONDS: f32 = 1.0 / TICKS_PER_SECOND as f32;
/// At the last, an hour of the game passes in a second.
const PACES: [u32; 4] = [1, 4, 16, 60];

pub(super) struct Runner {
    pub game: Game,
    pub scene: Scene,
    pub feedback: Feedback,
    /// How many ticks are run in the time of one, while the player does nothing.
    pub pace: u32,
    /// In pixels of the art, while the camera does not follow the player.
    pub free_eye: Option<DVec2>,
    /// Time that has passed and has not been ticked yet.
    owed: f32,
    /// Where the player's feet were before the latest tick. Frames are drawn between there and now.
    earlier_feet: DVec2,
    /// Steps in from the zoom that suits the window.
    zoom_steps: i32,
}

impl Runner {
    pub fn new(game: Game) -> Self {
        Self {
            earlier_feet: feet_in(&game),
            game,
            scene: Scene::default(),
            feedback: Feedback::default(),
            pace: 1,
            free_eye: None,
            owed: 0.0,
            zoom_steps: 0,
        }
    }

    /// Runs the ticks that fall due in `seconds`.
    pub fn run(&mut self, seconds: f32, services: &mut Services, mut next_input: impl FnMut() -> Input) {
        self.owed += seconds;
        self.feedback.advance(seconds);
        while self.owed >= TICK_SECONDS {
            self.owed -= TICK_SECONDS;
            let input = Input {
                sight: (self.scene.camera.zoom > 0).then(|| self.scene.camera.tiles()),
                ..next_input()
            };
            let is_idle = input == Input { sight: input.sight, ..Input::default() };
            (1..self.pace).filter(|_| is_idle).for_each(|_| self.game.tick(&input));
            let before = feet_in(&self.game);
            self.game.tick(&input);
            let rise = self.report_events(services);
            self.earlier_feet = if input.travel.is_some() || self.game.events().contains(&Event::Returned) {
                feet_in(&self.game)
            } else {
                before - rise
            };
        }
    }

    /// Starts a challenge afresh, without waiting for a tick to fall due.
    pub fn restart(&mut self) {
        self.game.tick(&Input { retry: true, ..Input::default() });
        (self.earlier_feet, self.feedback) = (feet_in(&self.game), Feedback::default());
    }

    /// Brings the picture and the sound up to this frame.
    pub fn present(&mut self, frame: &Frame, services: &mut Services) {
        let world = self.game.world();
        let view = View {
            world,
            almanac: self.game.almanac(),
            focus: self.earlier_feet.lerp(feet_in(&self.game), (self.owed / TICK_SECONDS).into()),
            free_eye: self.free_eye,
            game: Some(&self.game),
            lag: 1.0 - self.owed / TICK_SECONDS,
            screen: frame.screen,
            zoom: self.zoom(frame.screen),
            seconds: frame.seconds,
        };
        self.scene.prepare(&view, &services.art, &services.settings);
        if self.scene.stepped {
            services.sound.step(&self.game, &services.art);
        }
        let around = Surroundings::at(world, self.game.player_position().above(), view.almanac);
        services.sound.advance(frame.seconds, &around, services.settings.volume);
    }

    /// Goes on to the next pace, and from the fastest back to the usual one.
    pub fn hurry(&mut self) {
        self.pace = PACES.into_iter().find(|&pace| pace > self.pace).unwrap_or(1);
        log::info!("pace: {}", self.pace);
    }

    pub fn zoom_by(&mut self, steps: i32, screen: [i32; 2]) {
        self.zoom_steps = self.zoom(screen) + steps - Camera::usual_zoom(screen);
    }

    fn zoom(&self, screen: [i32; 2]) -> i32 {
        (Camera::usual_zoom(screen) + self.zoom_steps).clamp(*Camera::ZOOMS.start(), *Camera::ZOOMS.end())
    }

    /// Returns how far the player was lifted onto a step, which the scene smooths in a way of its own.
    fn report_events(&mut self, services: &mut Services) -> DVec2 {
        let (world, player) = (self.game.world(), self.game.player());
        let mut rise = DVec2::ZERO;
        for &event in self.game.events() {
            self.scene.react(event, world, &player, &services.art);
            services.sound.react(event, &self.game, &services.art);
            self.feedback.react(event, &self.game);
            match event {
                Event::SteppedUp { height } => rise = in_pixels(Vector { x: 0, y: height }),
                Event::Collected(stack) => {
                    let name =
                        self.game.survival().map_or("", |survival| &survival.rules.items[stack.item].name);
                    log::info!("collected {name} {}", stack.count)
                }
                Event::Wild(Story { at, deed: Deed::Began(state), .. })
                    if self.scene.camera.tiles().contains(at.tile()) =>
                {
                    let [x, y] = self.scene.camera.place_of_point(at);
                    log::info!("an animal is {} at {x:.0},{y:.0}", state.name())
                }
                Event::Challenge(Happening::Ended(outcome)) => log::info!("the challenge is {outcome:?}"),
                Event::WoundUp { .. } => log::info!("an enemy wound up"),
                Event::Mined { at, block } => {
                    log::info!("mined {} at {},{}", world.blocks[block].name, at.x, at.y)
                }
                Event::Placed { at, block } => {
                    log::info!("placed {} at {},{}", world.blocks[block].name, at.x, at.y)
                }
                _ => {}
            }
        }
        rise
    }
}

fn feet_in(game: &Game) -> DVec2 {
    in_pixels(game.player().walker.body.feet)
}
