//! The form for a new world, beside a map of that very world.

use egui::{Align2, Context, Rect, Sense, Ui, UiBuilder, vec2};

use super::atlas::Atlas;
use super::founding::{Charter, Founding};
use super::mode::choose_mode;
use super::preview::Preview;
use super::tuning::{Tuning, choose_size};
use super::{Frame, Route, Screen};
use crate::app::services::Services;
use crate::app::ui::theme::{self, GAP, ROW};
use crate::app::ui::{self, Focusing, MapView, Tone, paint};
use crate::atlas::{Order, Sweep};
use crate::save::SaveError;
use crate::sim::Difficulty;
use crate::world::{Seed, Size, WorldName};
use crate::worldgen::{GenerateError, Generator};

const LABEL_WIDTH: f32 = 108.0;
const FIELD_WIDTH: f32 = 280.0;

pub(super) struct Create {
    name: String,
    seed: String,
    size: String,
    /// With none, the world is to be explored.
    difficulty: Option<Difficulty>,
    /// Until the user has chosen one, the mode suits the world.
    is_mode_chosen: bool,
    generators: Vec<Tuning>,
    generator: usize,
    /// Stands in while the seed is blank.
    blank_seed: Seed,
    /// The names of the worlds that exist, folded.
    taken: Vec<String>,
    preview: Preview,
    map: MapView,
    step: Step,
}

enum Step {
    Choosing,
    /// Create has been pressed, and the world is not ready.
    Waiting,
    Saving(Founding),
    /// The form waits behind the atlas.
    Browsing(Box<Atlas>),
}

fn tunings(services: &Services) -> Vec<Tuning> {
    let all =
        Generator::names(&services.content).into_iter().map(|name| Tuning::new(&services.content, name));
    all.filter(|tuning| !tuning.generator.as_ref().is_ok_and(Generator::is_challenge)).collect()
}

impl Create {
    pub fn new(services: &Services) -> Self {
        let seed = Seed::random();
        let mut form = Self {
            name: services.worlds.free_name(&WorldName::tidied("New world")).to_string(),
            seed: seed.to_string(),
            size: String::new(),
            difficulty: Some(Difficulty::Normal),
            is_mode_chosen: false,
            generators: tunings(services),
            generator: 0,
            blank_seed: seed,
            taken: services
                .worlds
                .list()
                .unwrap_or_default()
                .iter()
                .map(|listing| listing.name().folded())
                .collect(),
            preview: Preview::default(),
            map: MapView::default(),
            step: Step::Choosing,
        };
        form.choose_generator(0);
        form
    }

    fn generator(&self) -> Result<&Generator, &GenerateError> {
        self.generators[self.generator].generator.as_ref()
    }

    /// A size that the user has chosen stays, if the new generator can make it.
    fn choose_generator(&mut self, index: usize) {
        let usual = self.generator().ok().map(Generator::default_size);
        let chosen = self.size.parse().ok().filter(|&size| Some(size) != usual);
        self.generator = index;
        if let Ok(generator) = self.generator() {
            self.size = chosen
                .filter(|&size| generator.check_size(size).is_ok())
                .unwrap_or(generator.default_size())
                .to_string();
        }
    }

    fn order(&self) -> Result<Order, String> {
        let generator = self.generator().map_err(ToString::to_string)?.clone();
        let size = self.size.parse::<Size>().map_err(|why| why.to_string())?;
        generator.check_size(size).map_err(|why| why.to_string())?;
        let seed =
            if self.seed.trim().is_empty() { self.blank_seed.clone() } else { Seed::from_text(&self.seed) };
        Ok(Sweep { generator, size }.order(seed))
    }

    /// The world's name, or what stands in the way of creating it.
    fn verdict(&self) -> Result<WorldName, String> {
        if let Some(failure) = self.preview.failure_of(&self.order()?) {
            return Err(failure.to_string());
        }
        let name = self.name.parse::<WorldName>().map_err(|why| why.to_string())?;
        if self.taken.contains(&name.folded()) {
            Err(SaveError::NameTaken(name.to_string()).to_string())
        } else {
            Ok(name)
        }
    }

    fn save_when_ready(&mut self, services: &Services) {
        let (Ok(name), Ok(order)) = (self.verdict(), self.order()) else { return self.step = Step::Choosing };
        if let Some(mut world) = self.preview.take(&order) {
            world.name = name;
            self.step = Step::Saving(Founding::start(world, self.difficulty, services));
        }
    }

    /// The atlas goes back to this form, and not to the title.
    fn after_atlas(&mut self, route: Option<Route>) -> Option<Route> {
        if matches!(route, Some(Route::Title)) {
            self.step = Step::Choosing;
            return None;
        }
        route
    }

    /// True if Enter was pressed in a field.
    fn show_form(&mut self, ui: &mut Ui, services: &Services) -> bool {
        let name =
            ui::labelled(ui, "Name", LABEL_WIDTH, |ui| ui::text_field(ui, &mut self.name, "", FIELD_WIDTH));
        let seed = ui::labelled(ui, "Seed", LABEL_WIDTH, |ui| {
            ui::seed_field(ui, &mut self.seed, &self.blank_seed.to_string(), &services.art, FIELD_WIDTH)
        });
        let names: Vec<String> = self.generators.iter().map(|tuning| ui::spoken(&tuning.name)).collect();
        let mut chosen = self.generator;
        ui::labelled(ui, "Generator", LABEL_WIDTH, |ui| ui::chooser(ui, &names, &mut chosen, FIELD_WIDTH));
        if chosen != self.generator {
            self.choose_generator(chosen);
        }
        let size = ui::labelled(ui, "Size", LABEL_WIDTH, |ui| self.show_size(ui));
        self.is_mode_chosen |=
            ui::labelled(ui, "Mode", LABEL_WIDTH, |ui| choose_mode(ui, &mut self.difficulty, FIELD_WIDTH));
        let is_submitted = [&name, &seed, &size].into_iter().any(ui::is_submitted);
        name.focused_at_first();

        ui::scrolling().by_page_keys().show(ui, |ui| self.show_details(ui, services));
        if let Some(specimen) = self.preview.latest() {
            specimen.show_makeup(ui, &services.art);
        }
        is_submitted
    }

    fn show_details(&mut self, ui: &mut Ui, services: &Services) {
        const DIAL_WIDTH: f32 = 190.0;
        ui.spacing_mut().item_spacing.y = theme::PIXEL;
        let label_width = ui.available_width() - DIAL_WIDTH - GAP;
        self.generators[self.generator].show_dials(ui, &services.content, [label_width, DIAL_WIDTH]);
        ui.add_space(GAP);
        let text = self.generators[self.generator].help.or(self.generator().ok().map(Generator::description));
        ui.colored_label(theme::SOFT, text.unwrap_or_default().replace('`', ""));
    }

    fn show_size(&mut self, ui: &mut Ui) -> egui::Response {
        const CHOOSER_WIDTH: f32 = 140.0;
        if let Some(size) = choose_size(ui, self.generator().ok(), self.size.parse().ok(), CHOOSER_WIDTH) {
            self.size = size.to_string();
        }
        ui::text_field(ui, &mut self.size, "WxH", FIELD_WIDTH - CHOOSER_WIDTH - GAP)
    }

    fn show_map(&mut self, ui: &mut Ui, rect: Rect, services: &Services) {
        match self.preview.latest().map(|specimen| &specimen.world) {
            Some(world) => drop(self.map.explore(ui, rect, (world, None), &services.art, world.spawn())),
            None => drop(ui.painter().add(paint::Plate::WELL.shape(rect))),
        }
        if let Err(why) = self.verdict() {
            ui::warning_over(ui, rect, &why);
        }
        ui::progress_over(ui, rect, self.preview.progress().filter(|_| matches!(self.step, Step::Choosing)));
    }

    fn show_progress(&mut self, context: &Context) {
        let (done, stage) = match (&self.step, self.preview.progress()) {
            (Step::Choosing | Step::Browsing(_), _) => return,
            (Step::Waiting, Some(progress)) => (progress.done, ui::sentence(&progress.stage)),
            _ => (1.0, "Saving".into()),
        };
        ui::dialog(context, "Growing the world", |ui| {
            let (bar, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::hover());
            ui::progress_bar(ui.painter(), bar, done, &stage);
            let cancel = |ui: &mut Ui| ui::button(ui, "Cancel", Tone::Plain).focused_at_first();
            if ui::answers(ui, |ui| ui.add_enabled(matches!(self.step, Step::Waiting), cancel)).clicked() {
                self.step = Step::Choosing;
            }
        });
    }
}

impl Screen for Create {
    fn reload(&mut self, _has_new_art: bool, services: &mut Services) -> Option<Route> {
        let (chosen, fresh) = (&self.generators[self.generator].name, tunings(services));
        // A home in which every recipe is a challenge leaves the form as it is.
        self.generator =
            fresh.iter().position(|tuning| tuning.name == *chosen).or((!fresh.is_empty()).then_some(0))?;
        (self.generators, self.preview) = (fresh, Preview::default());
        None
    }

    fn update(&mut self, frame: &Frame, services: &mut Services) -> Option<Route> {
        if !matches!(self.step, Step::Saving(_)) && self.preview.follow(self.order().ok().as_ref()) {
            self.map.forget_world();
        }
        if let Some(specimen) = self.preview.latest().filter(|_| !self.is_mode_chosen) {
            self.difficulty = (!specimen.world.antland.is_scenario()).then_some(Difficulty::Normal);
        }
        match &mut self.step {
            Step::Choosing => return frame.wants_back().then_some(Route::Title),
            Step::Waiting if frame.wants_back() => self.step = Step::Choosing,
            Step::Waiting => self.save_when_ready(services),
            Step::Saving(founding) => {
                let route = founding.finished(services)?;
                self.step = Step::Choosing;
                return route;
            }
            Step::Browsing(atlas) => {
                let route = atlas.update(frame, services);
                return self.after_atlas(route);
            }
        }
        None
    }

    fn show(&mut self, context: &Context, services: &mut Services) -> Option<Route> {
        if let Step::Browsing(atlas) = &mut self.step {
            let route = atlas.show(context, services);
            return self.after_atlas(route);
        }
        let is_leaving = ui::page(context, "New world", vec2(1180.0, 610.0), |ui| {
            let room = ui.max_rect();
            let (left, right) = room.split_left_right_at_x(room.left() + LABEL_WIDTH + GAP + FIELD_WIDTH);
            let (mut form, mut foot) = ui::footer(&mut ui.new_child(UiBuilder::new().max_rect(left)));
            let is_submitted = self.show_form(&mut form, services);
            let create = foot.add_enabled(self.verdict().is_ok(), |ui: &mut Ui| {
                ui::button(ui, "Create and play", Tone::Leading)
            });
            if (create.clicked() || is_submitted) && create.enabled() && matches!(self.step, Step::Choosing) {
                self.step = Step::Waiting;
            }
            let [atlas, back] = ["Atlas", "Back"].map(|text| ui::button(&mut foot, text, Tone::Plain));
            if atlas.clicked() {
                log::info!("screen: atlas");
                self.step = Step::Browsing(Box::new(Atlas::new(
                    self.order().ok(),
                    Charter { name: self.name.parse().ok(), difficulty: self.difficulty },
                    services,
                )));
            }
            let map = right.with_min_x(right.left() + 2.0 * GAP).with_max_y(right.bottom() - 28.0);
            self.show_map(ui, map, services);
            paint::lettering(
                ui.painter(),
                room.right_bottom(),
                Align2::RIGHT_BOTTOM,
                "Scroll to zoom, drag to pan",
                theme::FAINT,
            );
            back.clicked()
        });
        self.show_progress(context);
        is_leaving.then_some(Route::Title)
    }
}
