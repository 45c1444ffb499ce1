//! Every recipe, those that can be made first, with what is missing for the one that is chosen.

use std::collections::BTreeSet;

use egui::{Align2, Rect, Ui, Vec2, vec2};

use super::bag::SLOT;
use super::controls::Controls;
use super::slot;
use crate::app::art::Art;
use crate::app::ui::theme::{self, GAP, PIXEL, ROW};
use crate::app::ui::{self, Tone, paint};
use crate::content::canonical;
use crate::content::rules::{Recipe, RecipeId, Station};
use crate::sim::Game;
use crate::sim::survival::{Stack, Survival, next_steps, stations_near};

const LINE: f32 = 24.0;
/// For the name, the ingredients, and as much as fits of what it does.
const DETAIL_LINES: usize = 5;
const DETAILS_HEIGHT: f32 = DETAIL_LINES as f32 * LINE + ROW + 2.0 * GAP;
const ENOUGH: egui::Color32 = egui::Color32::from_rgb(120, 196, 65);

#[derive(Default)]
pub(super) struct Book {
    search: String,
    /// With the search that gave them. They keep their places while the bag is open.
    listed: Option<(String, Vec<RecipeId>)>,
    chosen: Option<RecipeId>,
}

struct Workshop<'a> {
    survival: &'a Survival,
    stations: BTreeSet<Station>,
    art: &'a Art,
}

impl Book {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        search_width: f32,
        (game, survival): (&Game, &Survival),
        art: &Art,
        controls: &mut Controls,
    ) {
        let workshop = Workshop {
            survival,
            stations: stations_near(game.world(), &survival.rules, game.player_position()),
            art,
        };
        ui::text_field(ui, &mut self.search, "Find a recipe", search_width);
        let wanted = canonical(&self.search);
        if self.listed.as_ref().is_none_or(|(search, _)| *search != wanted) {
            let goal = next_steps(game, survival).find_map(|step| survival.rules.recipe_for(step.name).ok());
            self.listed = Some((wanted.clone(), workshop.list(&wanted, goal)));
            self.chosen = None;
        }
        let listed = self.listed.iter().flat_map(|(_, ids)| ids);
        let recipes: Vec<(RecipeId, &Recipe)> =
            listed.map(|&id| (id, &survival.rules.recipes[id.0])).collect();
        self.chosen = self.chosen.or(recipes.first().map(|(id, _)| *id));

        let room = ui.available_rect_before_wrap();
        let (grid, details) = room.split_top_bottom_at_y(room.bottom() - DETAILS_HEIGHT);
        ui::scrolling().show(&mut ui::part(ui, "grid", grid), |ui| self.show_grid(ui, &recipes, &workshop));
        match self.chosen {
            Some(id) => {
                let batches = workshop.show_details(
                    &mut ui::part(ui, "details", details.with_min_y(details.top() + GAP)),
                    &survival.rules.recipes[id.0],
                );
                (0..batches).for_each(|_| controls.craft(id));
            }
            None => {
                paint::lettering(
                    ui.painter(),
                    grid.center(),
                    Align2::CENTER_CENTER,
                    "No recipe has that word.",
                    theme::FAINT,
                );
            }
        }
    }

    fn show_grid(&mut self, ui: &mut Ui, recipes: &[(RecipeId, &Recipe)], workshop: &Workshop) {
        let (pitch, columns) =
            (SLOT + PIXEL, ((ui.available_width() + PIXEL) / (SLOT + PIXEL)).max(1.0) as usize);
        ui.set_min_size(vec2(ui.available_width(), recipes.len().div_ceil(columns) as f32 * pitch));
        for (index, &(id, recipe)) in recipes.iter().enumerate() {
            let rect = Rect::from_min_size(
                ui.max_rect().min + vec2((index % columns) as f32, (index / columns) as f32) * pitch,
                Vec2::splat(SLOT),
            );
            let can_be_made = workshop.batches(recipe) > 0;
            let tone = if can_be_made { Tone::Leading } else { Tone::Quiet };
            let (button, mut painter) =
                (ui::pressable_at(ui, rect, ui.id().with(id.0), tone), ui.painter().clone());
            if self.chosen == Some(id) {
                painter.rect_stroke(rect, 0.0, (2.0 * PIXEL, theme::TEXT), egui::StrokeKind::Inside);
            }
            painter.set_opacity(if can_be_made || self.chosen == Some(id) { 1.0 } else { 0.5 });
            slot::paint_stack(&painter, workshop.art, product_of(recipe), rect);
            if button.hovered() && self.chosen != Some(id) {
                slot::show_tooltip(ui.ctx(), rect, product_of(recipe), &workshop.survival.rules);
            }
            if button.clicked() {
                self.chosen = Some(id);
            }
        }
    }
}

fn product_of(recipe: &Recipe) -> Stack {
    Stack::of(recipe.makes, recipe.count)
}

impl Workshop<'_> {
    /// Those named by `word` come first, then the one for the next step, then those that can be made.
    fn list(&self, word: &str, goal: Option<RecipeId>) -> Vec<RecipeId> {
        let rules = &self.survival.rules;
        let mut ids: Vec<RecipeId> = (0..rules.recipes.len()).map(RecipeId).collect();
        ids.retain(|id| self.mentions(&rules.recipes[id.0], word));
        ids.sort_by_key(|&id| {
            let recipe = &rules.recipes[id.0];
            (!rules.items[recipe.makes].name.contains(word), Some(id) != goal, self.batches(recipe) == 0)
        });
        ids
    }

    fn mentions(&self, recipe: &Recipe, word: &str) -> bool {
        let mut items = recipe.needs.iter().map(|&(item, _)| item).chain([recipe.makes]);
        recipe.station.name().starts_with(word)
            || self.survival.rules.items[recipe.makes].role.figures().contains(word)
            || items.any(|item| self.survival.rules.items[item].name.contains(word))
    }

    /// How many times it can be made here and now.
    fn batches(&self, recipe: &Recipe) -> u32 {
        let times = recipe
            .needs
            .iter()
            .map(|&(item, count)| self.survival.state.inventory.count(item) / u32::from(count));
        times.min().filter(|_| self.stations.contains(&recipe.station)).unwrap_or(0)
    }

    /// Returns how many times it is to be made.
    fn show_details(&self, ui: &mut Ui, recipe: &Recipe) -> u32 {
        let (room, rules, painter) = (ui.max_rect(), &self.survival.rules, ui.painter().clone());
        let write = |row: usize, indent: f32, text: &str, colour: egui::Color32| {
            let text = paint::fitted(&painter, text, room.width() - indent);
            paint::lettering(
                &painter,
                room.min + vec2(indent, row as f32 * LINE),
                Align2::LEFT_TOP,
                &text,
                colour,
            );
        };
        let figures = Some(rules.items[recipe.makes].role.figures()).filter(|figures| !figures.is_empty());
        write(0, 0.0, &slot::name_of(product_of(recipe), rules), theme::ACCENT);
        let mut notes = egui::text::LayoutJob::simple(
            figures.unwrap_or_else(|| rules.items[recipe.makes].about.clone()),
            theme::BODY,
            theme::FAINT,
            room.width(),
        );
        notes.wrap.max_rows = DETAIL_LINES.saturating_sub(1 + recipe.needs.len());
        painter.galley(
            room.min + Vec2::Y * LINE * (1 + recipe.needs.len()) as f32,
            painter.layout_job(notes),
            theme::FAINT,
        );
        for (row, &(item, count)) in (1..).zip(&recipe.needs) {
            let (stack, had) = (Stack::of(item, count), self.survival.state.inventory.count(item));
            slot::paint_icon(
                &painter,
                self.art,
                stack,
                room.min + vec2(10.0, (row as f32 + 0.5) * LINE),
                1.0,
            );
            let (text, colour) = match u32::from(count).checked_sub(had) {
                Some(missing @ 1..) => (format!("you lack {missing}"), theme::WARNING),
                _ => (format!("you have {had}"), ENOUGH),
            };
            write(
                row,
                26.0,
                &format!("{count} {}: {text}", slot::name_of(stack, rules).to_lowercase()),
                colour,
            );
        }
        let mut foot = ui::part(ui, "foot", room.with_min_y(room.bottom() - ROW));
        if !self.stations.contains(&recipe.station) {
            let text = format!("Stand near the {}", recipe.station.name());
            paint::lettering(
                &painter,
                foot.max_rect().left_center(),
                Align2::LEFT_CENTER,
                &text,
                theme::WARNING,
            );
            return 0;
        }
        let buttons = |ui: &mut Ui| {
            ui::chosen([(1, "Make", Tone::Leading), (5, "Make 5", Tone::Plain)].map(
                |(batches, label, tone)| {
                    (
                        ui.add_enabled(self.batches(recipe) >= batches, |ui: &mut Ui| {
                            ui::button_of_width(ui, label, tone, 120.0)
                        }),
                        batches,
                    )
                },
            ))
        };
        foot.horizontal(buttons).inner.unwrap_or(0)
    }
}
