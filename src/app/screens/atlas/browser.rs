//! The sheets of seeds: all in a row, those that a search has found, and the favourites.

use egui::{Context, Ui};

use super::Stock;
use super::search::Search;
use super::shelf::{Card, Shelf};
use super::thumbnails::Thumbnails;
use crate::app::screens::tuning::choose_size;
use crate::app::services::Services;
use crate::app::ui::{self, Tone, theme};
use crate::atlas::{Order, Sweep};
use crate::world::Seed;

/// How far the sheet goes on from its first seed.
const SEEDS_IN_A_ROW: usize = 3000;

#[derive(Clone, Copy, Debug, Hash, PartialEq)]
enum Tab {
    Seeds,
    Search,
    Favourites,
}

pub(super) struct Browser {
    tab: Tab,
    sweep: Sweep,
    first_seed: String,
    search: Search,
    /// As they were when their tab was opened, so that a star taken by mistake can be given back.
    favourites: Vec<Order>,
    thumbnails: Thumbnails,
}

impl Browser {
    pub fn new(Order { sweep, seed }: Order) -> Self {
        let (search, thumbnails) = Default::default();
        Self {
            tab: Tab::Seeds,
            sweep,
            first_seed: seed.to_string(),
            search,
            favourites: Vec::new(),
            thumbnails,
        }
    }

    pub fn update(&mut self, context: &Context, is_in_view: bool) {
        if !is_in_view || self.tab != Tab::Search {
            self.search.stop();
        }
        self.search.update(|order, picture| self.thumbnails.keep(context, order, Ok(picture)));
        self.thumbnails.update(context);
    }

    /// Returns the seed that was opened.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        heading: &mut Ui,
        stock: &mut Stock,
        services: &mut Services,
    ) -> Option<Order> {
        heading.add_space(2.0 * theme::GAP);
        self.show_tabs(heading, stock, services);
        if self.tab != Tab::Favourites {
            ui.horizontal(|ui| self.show_source(ui, stock, services));
        }
        let first = Seed::from_text(&self.first_seed);
        if self.tab == Tab::Search {
            self.search.show(ui, &self.sweep, &first, &services.content);
        }
        let (count, if_empty) = match self.tab {
            Tab::Seeds => (SEEDS_IN_A_ROW, ""),
            Tab::Search => (self.search.hits().len(), "The worlds that fit will stand here."),
            Tab::Favourites => (self.favourites.len(), "Click the star of a seed to keep it here."),
        };
        let card_at = |index: usize| match self.tab {
            Tab::Seeds => {
                Card { order: self.sweep.clone().order(first.nth_after(index)), note: String::new() }
            }
            Tab::Search => self.search.hits()[index].clone(),
            Tab::Favourites => Card::naming_generator(&self.favourites[index]),
        };
        let shelf = Shelf { count, if_empty, card_at: &card_at, takes_focus: self.tab != Tab::Search };
        // Another sheet starts at its top.
        let salt = (self.tab, &self.first_seed, self.sweep.generator.name());
        shelf.show(
            &mut ui::part(ui, salt, ui.available_rect_before_wrap()),
            &mut self.thumbnails,
            stock,
            services,
        )
    }

    fn show_tabs(&mut self, ui: &mut Ui, stock: &Stock, services: &mut Services) {
        for tab in [Tab::Favourites, Tab::Search, Tab::Seeds] {
            if ui::button(ui, &format!("{tab:?}"), Tone::of_tab(tab == self.tab)).clicked() {
                self.tab = tab;
                let orders = if tab == Tab::Favourites {
                    stock.favourites.orders(&services.content)
                } else {
                    Vec::new()
                };
                self.favourites = orders
                    .into_iter()
                    .filter_map(|order| order.map_err(|why| services.notices.warn(why)).ok())
                    .collect();
            }
        }
    }

    fn show_source(&mut self, ui: &mut Ui, stock: &Stock, services: &Services) {
        if let Some(generator) = stock.choose_generator(ui, &self.sweep.generator, 200.0) {
            self.sweep = Sweep::usual(generator);
        }
        self.sweep.size = choose_size(ui, Some(&self.sweep.generator), Some(self.sweep.size), 160.0)
            .unwrap_or(self.sweep.size);
        ui.add_space(2.0 * theme::GAP);
        ui::labelled(ui, "From seed", 104.0, |ui| {
            ui::seed_field(ui, &mut self.first_seed, "", &services.art, 240.0)
        });
    }
}
