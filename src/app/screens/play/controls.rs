//! Turns what the user does in a frame into an input for each tick.
//!
//! A frame may hold no tick or several, so a tap or a click is kept until a tick has had it.

use std::collections::VecDeque;

use super::inspector;
use crate::app::input::{Action, Bindings};
use crate::app::runner::Runner;
use crate::app::scene::Camera;
use crate::app::screens::Frame;
use crate::content::BlockId;
use crate::content::rules::RecipeId;
use crate::sim::colony::Order;
use crate::sim::survival::Command;
use crate::sim::{Game, HOTBAR_SLOTS, Input};
use crate::world::TilePos;
use crate::world::fauna::AnimalId;

#[derive(Default)]
pub(crate) struct Controls {
    held: Input,
    /// What the next tick does besides.
    tapped: Input,
    clicks: VecDeque<(Action, TilePos)>,
    /// What was asked for in the bag or of a colony, an input for each.
    errands: VecDeque<Input>,
    /// Mining or placing, begun over the world and still held.
    stroke: Option<Action>,
    /// The tile under the pointer, unless the interface covers it.
    target: Option<TilePos>,
    /// The creature that was clicked last, unless a click since has missed.
    pub inspected: Option<AnimalId>,
}

impl Controls {
    pub fn read(&mut self, frame: &Frame, keys: &Bindings, runner: &Runner) {
        self.read_steering(frame, keys);
        self.read_hotbar(frame, keys, &runner.game);

        for press in &frame.devices.presses {
            let Some(tile) = tile_under(press.pointer, frame, &runner.scene.camera) else { continue };
            if keys.triggers(Action::Mine, press.button) {
                let before =
                    std::mem::replace(&mut self.inspected, inspector::creature_at(&runner.game, tile));
                if before.or(self.inspected).is_some() {
                    continue;
                }
            }
            if let Some(work) =
                [Action::Mine, Action::Place].into_iter().find(|&work| keys.triggers(work, press.button))
            {
                self.clicks.push_back((work, tile));
                self.stroke = Some(work);
            } else if keys.triggers(Action::CopyBlock, press.button) {
                self.tapped.pick = runner.game.world().tile(tile).map(|tile| tile.shown_block());
            }
        }
        self.stroke = self.stroke.filter(|&work| keys.is_held(work, frame.devices));
    }

    pub fn read_steering(&mut self, frame: &Frame, keys: &Bindings) {
        let is_pressed = |action| keys.is_pressed(action, frame.devices);
        self.held = steering(|action| keys.is_held(action, frame.devices));
        self.tapped = joined(self.tapped, steering(is_pressed));
        self.tapped.toggle_flight ^= is_pressed(Action::Fly);
    }

    pub fn read_hotbar(&mut self, frame: &Frame, keys: &Bindings, game: &Game) {
        let selected = self.tapped.select.unwrap_or(game.player().hands.selected);
        let notches = frame.devices.wheel.round() as i32;
        self.select(
            (notches != 0).then(|| (i32::from(selected) - notches).rem_euclid(HOTBAR_SLOTS as i32) as u8),
        );
        self.select(
            (0..)
                .zip(Action::slots())
                .find(|&(_, &slot)| keys.is_pressed(slot, frame.devices))
                .map(|(index, _)| index),
        );
    }

    pub fn aim(&mut self, frame: &Frame, camera: &Camera) {
        self.target = tile_under(frame.devices.pointer, frame, camera);
    }

    pub fn target(&self) -> Option<TilePos> {
        self.target
    }

    pub fn let_go(&mut self) {
        (self.held, self.stroke) = (Input::default(), None);
    }

    pub fn select(&mut self, slot: Option<u8>) {
        self.tapped.select = slot.or(self.tapped.select);
    }

    pub fn pick(&mut self, block: BlockId) {
        self.tapped.pick = Some(block);
    }

    pub fn travel(&mut self, to: Option<TilePos>) {
        self.tapped.travel = to;
    }

    pub fn command(&mut self, command: Command) {
        self.errands.push_back(Input { command: Some(command), ..Input::default() });
    }

    pub fn order(&mut self, order: Order) {
        self.errands.push_back(Input { order: Some(order), ..Input::default() });
    }

    /// It is given in every tick of this frame that has no other.
    pub fn hold_order(&mut self, order: Option<Order>) {
        self.held.order = order;
    }

    pub fn craft(&mut self, recipe: RecipeId) {
        self.errands.push_back(Input { craft: Some(recipe), ..Input::default() });
    }

    pub fn next_input(&mut self) -> Input {
        let Input { command, craft, order, .. } = self.errands.pop_front().unwrap_or_default();
        let order = order.or(self.held.order);
        let input = Input { command, craft, order, ..joined(std::mem::take(&mut self.tapped), self.held) };
        match self.clicks.pop_front().or(self.stroke.zip(self.target)) {
            Some((Action::Mine, tile)) => Input { mine: Some(tile), ..input },
            Some((_, tile)) => Input { place: Some(tile), ..input },
            None => input,
        }
    }
}

fn steering(is_on: impl Fn(Action) -> bool) -> Input {
    let [left, right, up, down, jump] =
        [Action::Left, Action::Right, Action::Up, Action::Down, Action::Jump].map(is_on);
    Input { left, right, up, down, jump, ..Input::default() }
}

/// `input` with the steering of `more` added.
fn joined(input: Input, more: Input) -> Input {
    let Input { left, right, up, down, jump, .. } = more;
    Input {
        left: left | input.left,
        right: right | input.right,
        up: up | input.up,
        down: down | input.down,
        jump: jump | input.jump,
        ..input
    }
}

pub(super) fn tile_under(pointer: [f32; 2], frame: &Frame, camera: &Camera) -> Option<TilePos> {
    let layer = frame.gui.layer_id_at(egui::Pos2::from(pointer) / frame.gui.pixels_per_point());
    let is_over_world = layer.is_none_or(|layer| layer.order == egui::Order::Background);
    // Before its first frame the camera shows nothing.
    (is_over_world && camera.zoom > 0).then(|| camera.tile_under(pointer))
}
