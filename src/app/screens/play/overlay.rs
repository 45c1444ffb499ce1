//! What covers the world, and the keys and buttons that lead from one cover to another.

use egui::Context;

use super::bag::Bag;
use super::bestiary::Bestiary;
use super::figures::Figures;
use super::pause::{self, Choice, FailedSave};
use super::planning::Planning;
use super::stencil::Stencil;
use super::{Play, map, picker};
use crate::app::input::{Action, Button};
use crate::app::screens::settings::SettingsPage;
use crate::app::screens::{Frame, Route, Screen};
use crate::app::services::Services;
use crate::app::ui;

pub(super) enum Overlay {
    None,
    Picker,
    Bag(Bag),
    Planning(Box<Planning>),
    Stencil(Box<Stencil>),
    Ending,
    Map(map::FullMap),
    Bestiary(Bestiary),
    Pause,
    Settings(SettingsPage),
    FailedSave(FailedSave),
}

impl Overlay {
    pub fn lets_the_game_go_on(&self) -> bool {
        matches!(
            self,
            Self::None | Self::Picker | Self::Bag(_) | Self::Planning(_) | Self::Stencil(_) | Self::Ending
        )
    }
}

impl Play {
    pub(super) fn answer_keys(&mut self, frame: &Frame, services: &mut Services) {
        let is_pressed = |action: Action| services.settings.keys.is_pressed(action, frame.devices);
        if let Overlay::Bag(bag) = &mut self.overlay {
            bag.is_shift_held = Button::SHIFTS.into_iter().any(|shift| frame.devices.is_held(shift));
            // While a search is typed, its letters are no keys.
            if frame.devices.is_pressed(Button::ESCAPE)
                || (is_pressed(Action::Inventory) && !ui::is_typing(frame.gui))
            {
                self.shut_bag();
            }
            return;
        }
        self.overlay = match std::mem::replace(&mut self.overlay, Overlay::None) {
            Overlay::None if is_pressed(Action::Inventory) && self.game().survival().is_some() => {
                Overlay::Bag(Bag::default())
            }
            Overlay::None if is_pressed(Action::Pause) => Overlay::Pause,
            Overlay::None if is_pressed(Action::Inventory) => Overlay::Picker,
            Overlay::None | Overlay::Picker if is_pressed(Action::Map) => {
                Overlay::Map(map::FullMap::new(self.game()))
            }
            Overlay::None if is_pressed(Action::Bestiary) => {
                Overlay::Bestiary(Bestiary::new(self.game(), self.controls.inspected))
            }
            Overlay::None if is_pressed(Action::Colony) => Planning::open(self.game()).map_or_else(
                || {
                    services.notices.tell("You have no colony yet. Set an ant queen down on soil.");
                    Overlay::None
                },
                Overlay::Planning,
            ),
            Overlay::None if is_pressed(Action::Templates) && self.game().survival().is_none() => {
                Overlay::Stencil(Box::default())
            }
            Overlay::Stencil(mut stencil) if frame.devices.is_pressed(Button::ESCAPE) => {
                if stencil.step_back() { Overlay::Stencil(stencil) } else { Overlay::None }
            }
            Overlay::Stencil(stencil) if stencil.is_naming() => Overlay::Stencil(stencil),
            Overlay::Stencil(_) if is_pressed(Action::Templates) => Overlay::None,
            Overlay::Planning(_) if is_pressed(Action::Colony) => Overlay::None,
            Overlay::Planning(mut planning) if frame.devices.is_pressed(Button::ESCAPE) => {
                if planning.step_back() { Overlay::Planning(planning) } else { Overlay::None }
            }
            Overlay::Planning(_) if is_pressed(Action::Pause) => Overlay::Pause,
            Overlay::Bestiary(_) if is_pressed(Action::Bestiary) => Overlay::None,
            Overlay::Picker if is_pressed(Action::Inventory) => Overlay::None,
            Overlay::Map(_) if is_pressed(Action::Map) => Overlay::None,
            _ if is_pressed(Action::Pause) => Overlay::None,
            overlay => overlay,
        };
        if is_pressed(Action::Figures) {
            self.figures = self.figures.is_none().then(Figures::default);
        }
        let shows_the_world = matches!(self.overlay, Overlay::None | Overlay::Planning(_))
            || matches!(&self.overlay, Overlay::Stencil(stencil) if !stencil.is_naming());
        if self.game().survival().is_some() {
            self.runner.pace = 1;
        } else if is_pressed(Action::Hurry) && shows_the_world {
            self.runner.hurry();
        }
        if shows_the_world {
            self.runner.zoom_by(
                i32::from(is_pressed(Action::ZoomIn)) - i32::from(is_pressed(Action::ZoomOut)),
                frame.screen,
            );
        }
    }

    pub(super) fn show_overlay(&mut self, context: &Context, services: &mut Services) -> Option<Route> {
        let game = &self.runner.game;
        match &mut self.overlay {
            Overlay::None => {}
            Overlay::Picker => match picker::show(context, game, &services.art)? {
                picker::Answer::Take(block) => self.controls.pick(block),
                picker::Answer::Close => self.overlay = Overlay::None,
            },
            Overlay::Bag(bag) => {
                bag.show(context, (game, game.survival()?), &services.art, &mut self.controls)
                    .then_some(())?;
                self.shut_bag();
            }
            Overlay::Planning(planning) => {
                planning.show(context, &mut self.runner, &mut self.controls, services).then_some(())?;
                self.overlay = Overlay::None;
            }
            Overlay::Stencil(stencil) => {
                stencil.show(context, &mut self.runner, services).then_some(())?;
                self.overlay = Overlay::None;
            }
            Overlay::Ending if pause::show_ending(context, game, game.survival()?) => {
                self.overlay = Overlay::None
            }
            Overlay::Ending => {}
            Overlay::Map(view) => {
                self.controls.travel(view.show(context, game, services)?);
                self.overlay = Overlay::None;
            }
            Overlay::Bestiary(bestiary) => {
                bestiary.show(context, game, &services.art).then_some(())?;
                self.overlay = Overlay::None;
            }
            Overlay::Settings(page) => {
                page.show(context, services)?;
                self.overlay = Overlay::Pause;
            }
            Overlay::Pause => match pause::show(context, &mut self.runner.game, &services.content)? {
                Choice::Resume => self.overlay = Overlay::None,
                Choice::Settings => self.overlay = Overlay::Settings(SettingsPage::default()),
                Choice::Save(next) => return self.save(next, services),
                Choice::Leave(route) => return Some(route),
            },
            Overlay::FailedSave(failure) => match failure.show(context)? {
                Choice::Save(next) => return self.save(next, services),
                Choice::Leave(route) => return Some(route),
                Choice::Resume | Choice::Settings => self.overlay = Overlay::None,
            },
        }
        None
    }
}
