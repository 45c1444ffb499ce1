//! One seed: its generator, its map, and the slider of its stages.

use egui::{Rect, Ui};

use super::Stock;
use super::study::{Study, Wish};
use crate::app::job::Job;
use crate::app::latest::{Latest, News};
use crate::app::services::Services;
use crate::app::ui::theme::{GAP, ROW};
use crate::app::ui::{self, Focusing, MapView, Tone, Viewpoint, paint};
use crate::atlas::{Lens, Order, Sweep};
use crate::motion::resting_place_near;
use crate::world::{Seed, Size, TilePos};
use crate::worldgen::{GenerateError, Generator};

pub(super) struct Pane {
    pub generator: Generator,
    seed: String,
    moment: Option<usize>,
    /// Where the user would start, in place of the spawn.
    pub pin: Option<TilePos>,
    latest: Latest<Wish, Result<Study, GenerateError>>,
    map: MapView,
}

impl Pane {
    pub fn new(generator: Generator, seed: &Seed) -> Self {
        let (latest, map) = Default::default();
        Self { generator, seed: seed.to_string(), moment: None, pin: None, latest, map }
    }

    pub fn seed(&self) -> Seed {
        Seed::from_text(&self.seed)
    }

    pub fn set_seed(&mut self, seed: &Seed) {
        self.seed = seed.to_string();
    }

    pub fn order(&self, size: Size) -> Order {
        Sweep { generator: self.generator.clone(), size }.order(self.seed())
    }

    /// What is in view, which may be behind what was asked for.
    pub fn study(&self) -> Option<(&Wish, &Study)> {
        self.latest.made().and_then(|(wish, study)| Some((wish, study.as_ref().ok()?)))
    }

    pub fn update(&mut self, size: Size, lens: Option<Lens>) {
        let wish = Wish { order: self.order(size), moment: self.moment, lens };
        self.pin = self.pin.filter(|_| self.study().is_some_and(|(shown, _)| shown.order == wish.order));
        let news = self.latest.follow(Some(&wish), |wish, earlier| {
            let earlier = earlier.and_then(|(old, study)| Some((old.clone(), study.clone().ok()?)));
            Job::start(move |reporter| Study::of(&wish, earlier, reporter))
        });
        if let Some(News::Made) = news {
            log::info!("atlas: {} at {} under {lens:?}", wish.order, self.moment_name());
            self.map.forget_world();
            self.map.overlay = self.study().and_then(|(_, study)| study.overlay.clone());
        }
    }

    pub fn moment_name(&self) -> &str {
        let name = self.moment.zip(self.study()).and_then(|(moment, (_, study))| study.moments.get(moment));
        name.map_or("Finished", String::as_str)
    }

    /// The map shares `viewpoint` with other panes.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        size: Size,
        viewpoint: &mut Viewpoint,
        stock: &mut Stock,
        services: &mut Services,
    ) {
        ui.horizontal(|ui| self.show_source(ui, size, stock, services));
        let (mut body, mut foot) = ui::footer(ui);
        let rect = body.max_rect().with_max_y(foot.max_rect().top() - GAP);
        self.map.viewpoint = *viewpoint;
        self.show_map(&mut body, rect, services);
        *viewpoint = self.map.viewpoint;
        self.show_moments(&mut foot);
    }

    fn show_source(&mut self, ui: &mut Ui, size: Size, stock: &mut Stock, services: &mut Services) {
        let room = (ui.available_width() - ROW - 2.0 * GAP).min(440.0);
        let generator_width = (room * 0.42).max(150.0).round();
        if let Some(generator) = stock.choose_generator(ui, &self.generator, generator_width) {
            (self.generator, self.moment) = (generator, None);
        }
        ui::seed_field(ui, &mut self.seed, "Seed", &services.art, room - generator_width);
        let order = self.order(size);
        if ui::icon_button(ui, &services.art, services.art.sprite(stock.star_of(&order), 0), ROW).clicked() {
            stock.toggle_favourite(&order, services);
        }
    }

    fn show_map(&mut self, ui: &mut Ui, rect: Rect, services: &Services) {
        match self.latest.made() {
            Some((_, Ok(Study { finished, shown, .. }))) => {
                let start = self.pin.unwrap_or(finished.world.spawn);
                let map =
                    self.map.explore(ui, rect, (&shown.world, None), &services.art, start).focused_at_first();
                if map.clicked() {
                    map.request_focus();
                    let tile = self.map.tile_at(map.interact_pointer_pos().unwrap_or(rect.center()));
                    self.pin = resting_place_near(&finished.world, finished.world.bounds().nearest(tile));
                    self.pin.inspect(|pin| log::info!("pin: {},{}", pin.x, pin.y));
                }
            }
            made => {
                ui.painter().add(paint::Plate::WELL.shape(rect));
                if let Some((_, Err(cause))) = made {
                    ui::warning_over(ui, rect, &cause.to_string());
                }
            }
        }
        ui::progress_over(ui, rect, self.latest.progress());
    }

    fn show_moments(&mut self, ui: &mut Ui) {
        let last = self.study().map_or(0, |(_, study)| study.moments.len().saturating_sub(1));
        let mut moment = self.moment.unwrap_or(last).min(last) as f64;
        let text = format!("{}/{}  {}", moment + 1.0, last + 1, self.moment_name());
        let step =
            |ui: &mut Ui, arrow: &str| f64::from(ui::button_of_width(ui, arrow, Tone::Quiet, ROW).clicked());
        ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
            moment -= step(ui, "<");
            let width = ui.available_width() - ROW - GAP;
            ui::slider(
                ui,
                &mut moment,
                0.0..=last.max(1) as f64,
                1.0,
                &paint::fitted(ui.painter(), &text, width - GAP),
                width,
            );
            moment += step(ui, ">");
        });
        self.moment = Some(moment as usize).filter(|&moment| moment < last);
    }
}
