//! The planning view: a free camera over a colony, in which its nest is drawn and its ants are steered.

mod draft;
mod marks;
mod panel;
mod tint;

use egui::Context;
use macroquad::math::{DVec2, Vec2};
use macroquad::miniquad::MouseButton;

use super::controls::{Controls, tile_under};
use crate::app::art::TILE_PIXELS;
use crate::app::input::{Action, Bindings, Button};
use crate::app::runner::Runner;
use crate::app::scene::in_pixels;
use crate::app::screens::Frame;
use crate::app::services::Services;
use crate::motion::Vector;
use crate::sim::Game;
use crate::sim::colony::{AntId, Order};
use crate::world::TilePos;
use crate::world::colony::{ColonyId, Nest, Purpose, Shape};
use draft::Draft;
use tint::Tint;

/// How fast the keys move the camera, in pixels of the screen a second.
const PANNING: f64 = 800.0;
const GRIPS: [Button; 2] = [Button::Mouse(MouseButton::Right), Button::Mouse(MouseButton::Middle)];
const PEN: Button = Button::Mouse(MouseButton::Left);

pub(super) struct Planning {
    /// In pixels of the art.
    pub eye: DVec2,
    colony: ColonyId,
    mode: Mode,
    /// Where the pointer was in the last frame, while it drags the view.
    grip: Option<Vec2>,
    /// Which kinds of finished part are tinted, in the order of [`Purpose::ALL`].
    is_tinted: [bool; 4],
    shows_trails: bool,
    /// Whether the colony's victory has been dismissed.
    plays_on: bool,
    tints: [Tint; 2],
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Watching,
    Drawing(Draft),
    /// By its place in the nest's list.
    Part(usize),
    Ant(AntId),
    Steering(AntId),
}

impl Planning {
    /// On the nearest colony of the player's own. An explorer can plan for a wild one too.
    pub fn open(game: &Game) -> Option<Box<Self>> {
        let (land, here) = (&game.world().antland, game.player_position());
        let open_to_plans =
            land.ids().filter(|&id| land[id].is_alive() && (!land[id].is_wild || game.survival().is_none()));
        let colony = open_to_plans.min_by_key(|&id| land[id].mouth.distance(here))?;
        log::info!("planning");
        Some(Box::new(Self {
            eye: in_pixels(Vector::middle_of(land[colony].mouth.offset(-4, 7))),
            colony,
            mode: Mode::Watching,
            grip: None,
            is_tinted: [false; 4],
            shows_trails: true,
            plays_on: land.is_won(),
            tints: Default::default(),
        }))
    }

    /// Lets go of what is in hand. False if there was nothing.
    pub fn step_back(&mut self) -> bool {
        std::mem::replace(&mut self.mode, Mode::Watching) != Mode::Watching
    }

    pub fn update(&mut self, frame: &Frame, keys: &Bindings, runner: &mut Runner, controls: &mut Controls) {
        let axis = |back: Action, forth: Action| {
            i32::from(keys.is_held(forth, frame.devices)) - i32::from(keys.is_held(back, frame.devices))
        };
        let way = [axis(Action::Left, Action::Right), axis(Action::Up, Action::Down)];
        if let Mode::Ant(id) | Mode::Steering(id) = self.mode {
            match runner.game.ants().into_iter().find(|(ant, _)| ant.id == id) {
                None => self.mode = Mode::Watching,
                Some((_, crawler)) if self.mode == Mode::Steering(id) => {
                    let drawn = runner.scene.ants.middle_of(id).map(|middle| middle.as_dvec2());
                    self.eye = drawn.unwrap_or(in_pixels(Vector::middle_of(crawler.at)));
                    controls.hold_order(Some(Order::Steer(id, way)));
                }
                Some(_) => {}
            }
        }
        if !matches!(self.mode, Mode::Steering(_)) {
            self.pan(frame, runner, way);
        }
        // A drag that ends in the frame in which the tool is changed still counts.
        self.follow_pointer(frame, runner, controls);
        for (&slot, purpose) in Action::slots().iter().zip(Purpose::ALL) {
            if keys.is_pressed(slot, frame.devices) {
                self.take_up(purpose);
            }
        }
    }

    /// True when it is closed.
    pub fn show(
        &mut self,
        context: &Context,
        runner: &mut Runner,
        controls: &mut Controls,
        services: &Services,
    ) -> bool {
        marks::paint(context, self, runner);
        panel::show(context, self, runner, controls, &services.settings.keys)
    }

    /// The tool that is in hand is put away.
    fn take_up(&mut self, purpose: Purpose) {
        let is_in_hand = matches!(self.mode, Mode::Drawing(draft) if draft.purpose == purpose);
        self.mode = if is_in_hand { Mode::Watching } else { Mode::Drawing(Draft::new(purpose)) };
    }

    fn pan(&mut self, frame: &Frame, runner: &Runner, [across, down]: [i32; 2]) {
        let (camera, pointer, world) =
            (&runner.scene.camera, Vec2::from(frame.devices.pointer), runner.game.world());
        let grips = || GRIPS.into_iter().chain((!matches!(self.mode, Mode::Drawing(_))).then_some(PEN));
        let grabbed = frame.devices.presses.iter().find(|press| {
            grips().any(|grip| grip == press.button) && tile_under(press.pointer, frame, camera).is_some()
        });
        let from = grabbed.map(|press| Vec2::from(press.pointer)).or(self.grip);
        self.grip = from.filter(|_| grips().any(|grip| frame.devices.is_held(grip))).map(|_| pointer);
        let by_keys = DVec2::new(across.into(), down.into()) * PANNING * f64::from(frame.seconds);
        self.eye += (by_keys + from.map_or(Vec2::ZERO, |from| from - pointer).as_dvec2())
            / f64::from(camera.zoom.max(1));

        let (mouth, reach) = (
            in_pixels(Vector::middle_of(world.antland[self.colony].mouth)),
            f64::from(Nest::REACH * TILE_PIXELS),
        );
        let extent =
            DVec2::new(world.bounds().width.into(), world.bounds().height.into()) * f64::from(TILE_PIXELS);
        let margin =
            (DVec2::from(frame.screen.map(f64::from)) / f64::from(2 * camera.zoom.max(1))).min(extent / 2.0);
        self.eye = self.eye.clamp(mouth - reach, mouth + reach).clamp(margin, extent - margin);
    }

    fn follow_pointer(&mut self, frame: &Frame, runner: &mut Runner, controls: &mut Controls) {
        let (camera, devices) = (runner.scene.camera, frame.devices);
        let pointed = tile_under(devices.pointer, frame, &camera);
        let press = devices.presses.iter().find(|press| press.button == PEN).map(|press| press.pointer);
        let press = press.and_then(|pointer| Some((pointer, tile_under(pointer, frame, &camera)?)));
        let mut notches = pointed.map_or(0, |_| devices.wheel.round() as i32);
        match &mut self.mode {
            Mode::Drawing(draft) => {
                let (world, colony) = (runner.game.world(), &runner.game.world().antland[self.colony]);
                draft.quarters_by(&mut notches);
                draft.follow(world, colony, press.map(|(_, tile)| tile), pointed);
                if let Some(shape) = draft.finish_unless(devices.is_held(PEN)) {
                    let (Shape::Tunnel { ends: [_, at], .. } | Shape::Chamber { centre: at, .. }) = shape;
                    log::info!("drew {:?} at {},{}", draft.purpose, at.x, at.y);
                    controls.order(Order::Plan(self.colony, shape, draft.purpose));
                }
            }
            Mode::Steering(_) => {}
            _ => press.into_iter().for_each(|(pointer, tile)| self.select(runner, pointer, tile)),
        }
        runner.zoom_by(notches, frame.screen);
    }

    fn select(&mut self, runner: &Runner, pointer: [f32; 2], tile: TilePos) {
        let (camera, game) = (&runner.scene.camera, &runner.game);
        let place = camera.corner() + Vec2::from(pointer) / camera.zoom as f32;
        let is_ours =
            |id: &AntId| game.ants().iter().any(|(ant, _)| ant.id == *id && ant.colony == self.colony);
        let ant = runner.scene.ants.nearest_to(place, 0.7 * TILE_PIXELS as f32).filter(is_ours);
        let part = game.world().antland[self.colony].nest.index_at(tile);
        self.mode = ant.map(Mode::Ant).or(part.map(Mode::Part)).unwrap_or(Mode::Watching);
    }
}
