//! Choosing a challenge: its seed and settings beside its map, and the best times so far.

mod plot;

use egui::{Align2, Context, Rect, Ui, vec2};

use super::preview::Preview;
use super::trial::{self, Trial};
use super::tuning::Tuning;
use super::{Frame, Route, Screen};
use crate::app::bookmark::Bookmark;
use crate::app::records::{Record, Records};
use crate::app::services::Services;
use crate::app::ui::theme::{self, GAP, PIXEL, ROW};
use crate::app::ui::{self, Focusing, MapView, Tone, paint};
use crate::atlas::{Order, Sweep};
use crate::sim::Game;
use crate::world::challenge::Kind;
use crate::world::{Seed, Size, World};
use crate::worldgen::Generator;

const LABEL_WIDTH: f32 = 118.0;
const FIELD_WIDTH: f32 = 260.0;
const CAPTION_HEIGHT: f32 = 28.0;

pub(super) struct Challenges {
    tunings: Vec<Tuning>,
    chosen: usize,
    seed: String,
    /// Stands in while the seed is blank.
    blank_seed: Seed,
    /// That of a level that was played with another than its usual one.
    size: Option<Size>,
    records: Records,
    preview: Preview,
    map: MapView,
    /// What was asked for before the level was ready.
    wish: Option<Wish>,
}

#[derive(Clone, Copy, PartialEq)]
enum Wish {
    Play,
    Watch,
}

impl Challenges {
    pub fn new(level: Option<&Bookmark>, services: &mut Services) -> Self {
        let all =
            Generator::names(&services.content).into_iter().map(|name| Tuning::new(&services.content, name));
        let is_listed = |tuning: &Tuning| match &tuning.generator {
            Ok(generator) => generator.is_challenge(),
            // A user's broken copy shows its mistake.
            Err(_) => Generator::load(&crate::content::Content::built_in(), &tuning.name)
                .is_ok_and(|own| own.is_challenge()),
        };
        let records = Records::read(&services.home).unwrap_or_else(|mistake| {
            services.notices.warn(format!("No times are shown or kept: {mistake}"));
            Records::default()
        });
        let seed = Seed::random();
        let mut screen = Self {
            tunings: all.filter(is_listed).collect(),
            chosen: 0,
            seed: seed.to_string(),
            blank_seed: seed,
            size: None,
            records,
            preview: Preview::default(),
            map: MapView::default(),
            wish: None,
        };
        level.inspect(|level| screen.turn_to(level, services));
        screen
    }

    fn turn_to(&mut self, level: &Bookmark, services: &Services) {
        let Some(index) = self.tunings.iter().position(|tuning| tuning.name == level.generator) else {
            return;
        };
        self.tunings[index].adopt(level.load_generator(&services.content));
        (self.chosen, self.seed, self.size) = (index, level.seed.to_string(), Some(level.size));
    }

    fn order(&self) -> Result<Order, String> {
        let tuning = self.tunings.get(self.chosen).ok_or("none of the recipes is a challenge")?;
        let generator = tuning.generator.as_ref().map_err(ToString::to_string)?.clone();
        let seed =
            if self.seed.trim().is_empty() { self.blank_seed.clone() } else { Seed::from_text(&self.seed) };
        Ok(Sweep { size: self.size.unwrap_or(generator.default_size()), generator }.order(seed))
    }

    fn obstacle(&self) -> Option<String> {
        self.order().map_or_else(Some, |order| self.preview.failure_of(&order).map(ToString::to_string))
    }

    fn show_form(&mut self, ui: &mut Ui, services: &Services) {
        ui.spacing_mut().item_spacing.y = 2.0 * PIXEL;
        let before = self.order().ok().map(|order| order.sweep);
        let names: Vec<String> = self.tunings.iter().map(|tuning| ui::spoken(&tuning.name)).collect();
        ui::labelled(ui, "Challenge", LABEL_WIDTH, |ui| {
            ui::chooser(ui, &names, &mut self.chosen, FIELD_WIDTH)
        })
        .focused_at_first();
        let seed = ui::labelled(ui, "Seed", LABEL_WIDTH, |ui| {
            ui::seed_field(ui, &mut self.seed, &self.blank_seed.to_string(), &services.art, FIELD_WIDTH)
        });
        self.wish = self.wish.or(ui::is_submitted(&seed).then_some(Wish::Play));
        let Some(tuning) = self.tunings.get_mut(self.chosen) else { return };
        tuning.show_dials(ui, &services.content, [LABEL_WIDTH, FIELD_WIDTH]);
        if self.order().ok().map(|order| order.sweep) != before {
            self.size = None;
        }
        if let Some(level) = ui::scrolling().show(ui, |ui| self.show_details(ui)) {
            self.turn_to(&level, services);
        }
    }

    /// Returns the level of a time that was pressed.
    fn show_details(&self, ui: &mut Ui) -> Option<Bookmark> {
        let tuning = &self.tunings[self.chosen];
        let about = tuning
            .generator
            .as_ref()
            .ok()
            .map(|generator| generator.description().trim_start_matches("A challenge: "));
        ui.colored_label(
            theme::SOFT,
            ui::sentence(&tuning.help.or(about).unwrap_or_default().replace('`', "")),
        );
        let mut records = self.records.of_generator(&tuning.name).peekable();
        ui.colored_label(theme::FAINT, if records.peek().is_some() { "Best times" } else { "No times yet" });
        ui::chosen(records.map(|record| (show_record(ui, record), record)).collect::<Vec<_>>())
            .map(|record| record.level.clone())
    }

    fn show_level(&mut self, ui: &mut Ui, rect: Rect, services: &Services) {
        let Some(world) = self.preview.latest().map(|specimen| &specimen.world) else {
            ui.painter().add(paint::Plate::WELL.shape(rect));
            return;
        };
        let Some(challenge) = &world.challenge else { return };
        let mut map = rect.with_max_y(rect.bottom() - CAPTION_HEIGHT);
        if let Some(grading) = &challenge.grading {
            let (above, below) = map.split_top_bottom_at_y(map.top() + (map.width() * 0.1).round() * 2.0);
            plot::paint(ui.painter(), below.with_min_y(below.top() + GAP), grading);
            map = above;
        }
        self.map.explore(ui, map, (world, None), &services.art, world.spawn());
        let painter = ui.painter_at(map.shrink(PIXEL));
        self.map.dot(&painter, challenge.cast.iter().map(|&(_, at)| at), theme::MAGMA[2]);
        if challenge.objective.kind != Kind::Isles {
            self.map.mark(&painter, &services.art, "goal_marker", challenge.objective.goal);
        }
        paint::lettering(
            ui.painter(),
            rect.left_bottom(),
            Align2::LEFT_BOTTOM,
            &self.caption(world),
            theme::SOFT,
        );
    }

    fn caption(&self, world: &World) -> String {
        let par = world.challenge.as_ref().map_or(0, |challenge| challenge.par);
        let best =
            self.records.of(world).map(|record| format!(" Your best is {}.", trial::time(record.ticks)));
        format!("The solver wins it in {}.{}", trial::time(par), best.unwrap_or_default())
    }
}

fn show_record(ui: &mut Ui, record: &Record) -> egui::Response {
    const TIME_WIDTH: f32 = 100.0;
    let row = ui::pressable(ui, vec2(ui.available_width(), ROW - GAP), Tone::Quiet);
    let (rect, painter) = (row.rect.shrink(GAP), ui.painter());
    let settings = record
        .level
        .set
        .iter()
        .filter_map(|text| text.split_once('='))
        .map(|(_, value)| format!(", {value}"));
    let name = paint::fitted(
        painter,
        &format!("{}{}", record.level.seed, settings.collect::<String>()),
        rect.width() - TIME_WIDTH,
    );
    paint::lettering(painter, rect.left_center(), Align2::LEFT_CENTER, &name, theme::TEXT);
    paint::lettering(
        painter,
        rect.right_center(),
        Align2::RIGHT_CENTER,
        &trial::time(record.ticks),
        theme::ACCENT,
    );
    row
}

impl Screen for Challenges {
    fn reload(&mut self, _has_new_art: bool, services: &mut Services) -> Option<Route> {
        *self = Self::new(self.order().ok().as_ref().map(Bookmark::of).as_ref(), services);
        None
    }

    fn update(&mut self, frame: &Frame, _services: &mut Services) -> Option<Route> {
        let order = self.order().ok();
        if self.preview.follow(order.as_ref()) {
            self.map = MapView::default();
        }
        if frame.wants_back() {
            return Some(Route::Title);
        }
        self.wish = self.wish.filter(|_| self.obstacle().is_none());
        let wish = self.wish?;
        let mut trial = Trial::new(Game::new(self.preview.take(&order?)?), None);
        if wish == Wish::Watch {
            trial.show_the_way();
        }
        Some(Route::Open("trial", Box::new(trial)))
    }

    fn show(&mut self, context: &Context, services: &mut Services) -> Option<Route> {
        ui::page(context, "Challenges", vec2(1180.0, 610.0), |ui| {
            let room = ui.max_rect();
            let (left, right) = room.split_left_right_at_x(room.left() + LABEL_WIDTH + GAP + FIELD_WIDTH);
            let (mut form, mut foot) = ui::footer(&mut ui::part(ui, "form", left));
            self.show_form(&mut form, services);
            let obstacle = self.obstacle();
            let wishes = [("Play", Tone::Leading, Wish::Play), ("Show me", Tone::Plain, Wish::Watch)].map(
                |(text, tone, wish)| {
                    (foot.add_enabled(obstacle.is_none(), |ui: &mut Ui| ui::button(ui, text, tone)), wish)
                },
            );
            self.wish = ui::chosen(wishes).or(self.wish);
            let back = ui::button(&mut foot, "Back", Tone::Plain);
            let level = right.with_min_x(right.left() + 2.0 * GAP);
            self.show_level(ui, level, services);
            obstacle.inspect(|why| ui::warning_over(ui, level, why));
            ui::progress_over(ui, level, self.preview.progress());
            back.clicked().then_some(Route::Title)
        })
    }
}
