//! The species of this world: a list, and for the chosen one its portrait, range, numbers and family.

mod charts;
mod portraits;

use egui::{Align2, Color32, Context, Id, Rect, Ui, Vec2, vec2};

use crate::app::art::Art;
use crate::app::ui::paint::{self, Plate};
use crate::app::ui::theme::{self, GAP, PIXEL};
use crate::app::ui::{self, Focusing, MapView, Tone};
use crate::atlas::bestiary::traits_of;
use crate::atlas::portrait::Pose;
use crate::content::Rgb;
use crate::ecology::{Census, Profile};
use crate::sim::Game;
use crate::world::Climate;
use crate::world::fauna::{AnimalId, Diet, Fauna, SpeciesId, Stats};
use portraits::Portraits;

const LIST_WIDTH: f32 = 270.0;
const LINE: f32 = 26.0;
const SKY: Color32 = Color32::from_rgb(122, 168, 206);

pub(super) struct Bestiary {
    /// The nearest to the player first.
    profiles: Vec<Profile>,
    chosen: usize,
    portraits: Portraits,
    map: MapView,
}

pub(super) fn kind_of(stats: &Stats) -> &'static str {
    match stats.diet {
        Diet::Herbivore => "plant-eater",
        Diet::Omnivore => "omnivore",
        Diet::Carnivore => "hunter",
    }
}

pub(super) fn describe(stats: &Stats) -> String {
    let traits = traits_of(stats);
    if traits.is_empty() {
        "Nothing out of the ordinary.".into()
    } else {
        ui::sentence(&(traits.join(", ") + "."))
    }
}

impl Bestiary {
    /// It opens at the species of `shown`, if that has a page.
    pub fn new(game: &Game, shown: Option<AnimalId>) -> Self {
        let (mut profiles, here) = (Vec::new(), game.player_position());
        let mut wanted = None;
        if let Some(fauna) = &game.world().fauna {
            profiles = Census::of(fauna).established(fauna).0;
            profiles.sort_by_cached_key(|profile| {
                let members = fauna.animals().filter(|&(_, species, _)| species == profile.species);
                members.map(|(.., animal)| animal.at.distance(here)).min()
            });
            wanted =
                fauna.animals().find(|(.., animal)| Some(animal.id) == shown).map(|(_, species, _)| species);
        }
        let mut bestiary =
            Self { profiles, chosen: 0, portraits: Portraits::default(), map: MapView::default() };
        bestiary.turn_to(wanted);
        let first = bestiary.profiles.get(bestiary.chosen).zip(game.world().fauna.as_ref());
        first.inspect(|(profile, fauna)| log::info!("bestiary: {}", fauna[profile.species].name));
        bestiary
    }

    /// True when it is to close.
    pub fn show(&mut self, context: &Context, game: &Game, art: &Art) -> bool {
        ui::page(context, "Bestiary", vec2(1160.0, 660.0), |ui| {
            let is_closed = ui::button(&mut ui::beside_heading(ui), "Close", Tone::Plain).clicked();
            let Some(fauna) = game.world().fauna.as_ref().filter(|_| !self.profiles.is_empty()) else {
                ui.label(if game.world().fauna.is_some() {
                    "All the animals have died out."
                } else {
                    "No animals live in this world."
                });
                return is_closed;
            };
            let (list, page) = ui.max_rect().split_left_right_at_x(ui.max_rect().left() + LIST_WIDTH);
            self.show_list(&mut ui::part(ui, "list", list), fauna, art);
            self.show_page(
                &mut ui::part(ui, "page", page.with_min_x(page.left() + 2.0 * GAP)),
                game,
                fauna,
                art,
            );
            is_closed
        })
    }

    fn turn_to(&mut self, species: Option<SpeciesId>) {
        self.chosen =
            self.profiles.iter().position(|profile| Some(profile.species) == species).unwrap_or(self.chosen);
    }

    fn show_list(&mut self, ui: &mut Ui, fauna: &Fauna, art: &Art) {
        ui::scrolling().show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = PIXEL;
            for (index, profile) in self.profiles.iter().enumerate() {
                let (_, rect) = ui.allocate_space(vec2(ui.available_width(), 56.0));
                let tone = Tone::of_tab(index == self.chosen);
                let row = ui::pressable_at(ui, rect, Id::new(("species", index)), tone);
                let row = if index == self.chosen { row.focused_at_first() } else { row };
                if row.clicked() || row.gained_focus() {
                    self.chosen = index;
                }
                if ui.is_rect_visible(rect) {
                    let (icon, words) = rect.shrink(2.0 * PIXEL).split_left_right_at_x(rect.left() + 68.0);
                    let painter = ui.painter_at(icon);
                    self.portraits.paint(&painter, (fauna, art), (profile, Pose::Stand(0)));
                    let name = paint::fitted(ui.painter(), &fauna[profile.species].name, words.width());
                    paint::lettering(ui.painter(), words.left_top(), Align2::LEFT_TOP, &name, theme::TEXT);
                    let count = format!("{} {}s", profile.population, kind_of(&profile.stats));
                    let count = count.strip_suffix('s').filter(|_| profile.population == 1).unwrap_or(&count);
                    paint::lettering(
                        ui.painter(),
                        words.left_bottom(),
                        Align2::LEFT_BOTTOM,
                        count,
                        theme::SOFT,
                    );
                }
            }
        });
    }

    fn show_page(&mut self, ui: &mut Ui, game: &Game, fauna: &Fauna, art: &Art) {
        let (profile, page) = (self.profiles[self.chosen].clone(), ui.max_rect());
        let (head, rest) = page.split_top_bottom_at_y(page.top() + (page.height() * 0.34).max(7.0 * LINE));
        let (middle, family) = rest.split_top_bottom_at_fraction(0.5);
        let (range, numbers) = middle.split_left_right_at_fraction(0.58);
        let (frame, facts) =
            head.split_left_right_at_x(head.left() + head.height().min(head.width() * 0.3).round());
        self.show_portrait(ui, frame, (fauna, art), &profile);
        show_facts(&mut ui::part(ui, "facts", facts.with_min_x(facts.left() + 2.0 * GAP)), fauna, &profile);

        let Rgb([red, green, blue]) = art.coats.of_species(fauna, profile.species)[3];
        let colour = Color32::from_rgb(red, green, blue);
        let painter = self.map.draw(
            ui.painter(),
            titled(ui, range.with_max_x(range.right() - GAP), "Range"),
            game.world(),
        );
        self.map.draw_veil(&painter, game.survival().map(|survival| &survival.state.seen));
        painter.rect_filled(painter.clip_rect(), 0.0, theme::WELL.gamma_multiply(0.5));
        let members = fauna.animals().filter(|&(_, species, _)| species == profile.species);
        self.map.dot(&painter, members.map(|(.., animal)| animal.at), theme::TEXT);
        self.map.mark(&painter, art, "marker", game.player_position());

        charts::paint_numbers(
            ui.painter(),
            titled(ui, numbers, "Numbers, with its ancestors'"),
            fauna,
            &profile,
            colour,
        );
        let living: Vec<SpeciesId> = self.profiles.iter().map(|profile| profile.species).collect();
        let title = format!("Family, over {} generations", fauna.year());
        let clicked =
            charts::show_family(ui, titled(ui, family, &title), fauna, (profile.species, &living), colour);
        self.turn_to(clicked);
    }

    /// It walks, feeds and stands by turns.
    fn show_portrait(&mut self, ui: &Ui, frame: Rect, world: (&Fauna, &Art), profile: &Profile) {
        let (stage, ground) = frame.shrink(PIXEL).split_top_bottom_at_y(frame.bottom() - 14.0);
        ui.painter().add(Plate { fill: SKY, ..Plate::WELL }.shape(frame));
        ui.painter().rect_filled(ground, 0.0, theme::GRASS[1]);
        let beat = (ui.input(|input| input.time) * 6.0) as u64 % 48;
        let pose = match beat as u8 {
            step @ ..16 => Pose::Walk(step % 4),
            step @ ..28 => Pose::Feed(step / 2 % 2),
            step @ ..40 if profile.stats.air_speed > 0.0 => Pose::Fly(step % 4),
            step => Pose::Stand(step / 4 % 2),
        };
        self.portraits.paint(&ui.painter_at(stage), world, (profile, pose));
    }
}

fn show_facts(ui: &mut Ui, fauna: &Fauna, profile: &Profile) {
    let (stats, species) = (&profile.stats, &fauna[profile.species]);
    let celsius = |temperature: f32| Climate { temperature, humidity: 0.0 }.celsius().round() as i32;
    let spoils: Vec<String> = stats.spoils().map(|(name, _)| name.replace('_', " ")).collect();
    ui::scrolling().by_page_keys().show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.colored_label(theme::ACCENT, format!("{}, {}", species.name, kind_of(stats)));
        ui.label(describe(stats));
        let ([coldest, hottest], usual) = (stats.comfort.map(celsius), celsius(profile.temperature));
        ui.colored_label(theme::SOFT, format!("Lives at {usual} °C, and bears {coldest} to {hottest} °C."));
        let (health, damage, armour, speed) = (stats.health, stats.damage, stats.armour, stats.best_speed());
        ui.colored_label(
            theme::SOFT,
            format!("Health {health:.0}, bite {damage:.0}, armour {armour:.0}, speed {speed:.0}."),
        );
        ui.colored_label(theme::SOFT, format!("Yields {}.", spoils.join(", ")));
        let origin = species
            .parent
            .map(|parent| format!("Arose from {} in generation {}.", fauna[parent].name, species.first_year));
        ui.colored_label(theme::FAINT, origin.unwrap_or("One of the founders.".into()));
    });
}

/// Paints a title over a well, and returns the room in that.
fn titled(ui: &Ui, rect: Rect, title: &str) -> Rect {
    let well = rect.with_min_y(rect.top() + LINE + GAP / 2.0);
    let title = paint::fitted(ui.painter(), title, rect.width());
    paint::lettering(
        ui.painter(),
        well.left_top() - Vec2::Y * PIXEL,
        Align2::LEFT_BOTTOM,
        &title,
        theme::FAINT,
    );
    ui.painter().add(Plate::WELL.shape(well));
    well.shrink(2.0 * PIXEL)
}
