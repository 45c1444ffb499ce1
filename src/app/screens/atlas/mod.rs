//! Seeds to leaf through, search and look into.

mod album;
mod browser;
mod conditions;
mod inspector;
mod legend;
mod pane;
mod search;
mod shelf;
mod study;
mod thumbnails;

use egui::{Context, Ui};

use self::browser::Browser;
use self::inspector::Inspector;
use super::founding::Charter;
use super::{Frame, Route, Screen};
use crate::app::favourites::Favourites;
use crate::app::services::Services;
use crate::app::ui;
use crate::atlas::{Order, Sweep};
use crate::content::Content;
use crate::world::Seed;
use crate::worldgen::Generator;

pub(super) struct Atlas {
    stock: Stock,
    browser: Browser,
    inspector: Option<Inspector>,
    charter: Charter,
}

/// What all its parts draw on.
struct Stock {
    /// Those that can be loaded.
    generators: Vec<Generator>,
    favourites: Favourites,
}

impl Atlas {
    /// It begins at `first`, or else with seed 1 of the default generator.
    pub fn new(first: Option<Order>, charter: Charter, services: &mut Services) -> Self {
        let load = |name: String| Generator::load(&services.content, &name).ok();
        let mut generators: Vec<Generator> =
            Generator::names(&services.content).into_iter().filter_map(load).collect();
        if generators.is_empty() {
            generators.push(
                Generator::load(&Content::built_in(), Generator::DEFAULT)
                    .expect("the built-in recipe is valid"),
            );
        }
        let first = first.unwrap_or_else(|| Sweep::usual(generators[0].clone()).order(Seed::from(1)));
        let mut favourites = Favourites::in_home(&services.home);
        if let Err(mistake) = favourites.reload() {
            services.notices.warn(mistake.to_string());
        }
        Self {
            stock: Stock { generators, favourites },
            browser: Browser::new(first),
            inspector: None,
            charter,
        }
    }
}

impl Screen for Atlas {
    fn update(&mut self, frame: &Frame, services: &mut Services) -> Option<Route> {
        self.browser.update(frame.gui, self.inspector.is_none());
        let Some(inspector) = &mut self.inspector else { return frame.wants_back().then_some(Route::Title) };
        let route = inspector.update(services);
        self.inspector.take_if(|inspector| frame.wants_back() && !inspector.is_leaving());
        route
    }

    fn show(&mut self, context: &Context, services: &mut Services) -> Option<Route> {
        ui::page(context, "Atlas", egui::Vec2::INFINITY, |ui| {
            let mut heading = ui::beside_heading(ui);
            let is_back = ui::button(&mut heading, "Back", ui::Tone::Plain).clicked();
            if let Some(inspector) = &mut self.inspector {
                let mut room = ui::part(ui, "inspector", ui.max_rect());
                inspector.show(&mut room, &mut heading, &mut self.stock, &self.charter, services);
            } else {
                self.inspector =
                    self.browser.show(ui, &mut heading, &mut self.stock, services).map(Inspector::new);
            }
            let is_busy = self.inspector.as_ref().is_some_and(Inspector::is_leaving);
            (is_back && !is_busy && self.inspector.take().is_none()).then_some(Route::Title)
        })
    }
}

impl Stock {
    /// Returns another generator, if one was chosen.
    fn choose_generator(&self, ui: &mut Ui, current: &Generator, width: f32) -> Option<Generator> {
        let names: Vec<String> =
            self.generators.iter().map(|generator| ui::spoken(generator.name())).collect();
        let before = self.generators.iter().position(|generator| generator.name() == current.name());
        ui::change(ui, &names, before, width).map(|chosen| self.generators[chosen].clone())
    }

    fn toggle_favourite(&mut self, order: &Order, services: &mut Services) {
        match self.favourites.toggle(order) {
            Ok(()) => log::info!("favourite: {order} {}", self.favourites.has(order)),
            Err(cause) => services.notices.warn(format!("The favourites cannot be changed: {cause}")),
        }
    }

    fn star_of(&self, order: &Order) -> &'static str {
        if self.favourites.has(order) { "star" } else { "unlit_star" }
    }
}
