//! The template editor: a legend, a canvas with its tools, and four results.

mod canvas;
mod palette;
mod setup;
mod tools;

use std::sync::Arc;

use egui::{Color32, Rect, TextureHandle, Ui, vec2};

use super::editor::{Bench, Work};
use crate::app::ui::paint::{self, Plate};
use crate::app::ui::theme::{self, GAP, PIXEL, ROW};
use crate::app::ui::{self, Tone};
use crate::atlas::Picture;
use crate::content::{BlockId, Rgb};
use crate::workshop::legend::{self, Legend};
use crate::workshop::{Drawing, Flaw, Samples};
use crate::world::{Grid, World};
use canvas::Canvas;
use tools::Tools;

const SIDE_WIDTH: f32 = 290.0;

#[derive(Default)]
pub(super) struct TemplateBench {
    /// What has been read from that text.
    sheet: Option<(Arc<str>, Sheet)>,
    shows_setup: bool,
    tools: Tools,
    canvas: Canvas,
    results: Vec<TextureHandle>,
}

struct Sheet {
    drawing: Drawing,
    legend: Legend,
    /// Every template that could be nested in it, as `folder/name`.
    templates: Vec<String>,
}

impl Bench for TemplateBench {
    fn show(&mut self, ui: &mut Ui, room: Rect, mut work: Work) -> (String, Color32) {
        let (text, sheet) = self.read(&work);
        let (side, rest) = room.split_left_right_at_x(room.left() + SIDE_WIDTH);
        let (middle, results) = rest.split_left_right_at_x(rest.right() - (room.height() / 4.0).round());
        let (bar, canvas) =
            middle.shrink2(vec2(GAP, 0.0)).split_top_bottom_at_y(middle.top() + ROW + 2.0 * PIXEL);

        let mut side = ui::part(ui, "side", side);
        side.horizontal(|ui| {
            for (text, is_setup) in [("Legend", false), ("Setup", true)] {
                let tone = Tone::of_tab(self.shows_setup == is_setup);
                if ui::button_of_width(ui, text, tone, (SIDE_WIDTH - GAP) / 2.0).clicked() {
                    self.shows_setup = is_setup;
                }
            }
        });
        ui::scrolling().id_salt(self.shows_setup).show(&mut side, |ui| match self.shows_setup {
            true => setup::show(ui, &mut work, &sheet.drawing),
            false => palette::show(ui, &mut work, &sheet, &mut self.tools.symbol),
        });
        let help =
            ui::part(ui, "tools", bar).horizontal(|ui| self.tools.show(ui, &mut work, &sheet.drawing)).inner;
        self.canvas.show(ui, canvas, &mut work, &sheet, &mut self.tools);
        self.show_results(ui, results, work.samples);
        self.sheet = Some((text, sheet));
        help.map_or_else(|| verdict(work.samples), |help| (help.into(), theme::SOFT))
    }

    fn refresh(&mut self) {
        (self.sheet, self.results) = (None, Vec::new());
    }
}

impl TemplateBench {
    fn read(&mut self, work: &Work) -> (Arc<str>, Sheet) {
        let (text, toml, library) =
            (work.document.text(), work.document.toml(), &work.services.content.library);
        let templates = match self.sheet.take() {
            Some((read, sheet)) if Arc::ptr_eq(&read, text) => return (read, sheet),
            Some((_, sheet)) => sheet.templates,
            None => crate::workshop::all_templates(library),
        };
        (text.clone(), Sheet { drawing: Drawing::read(toml), legend: legend::read(toml, library), templates })
    }

    fn show_results(&mut self, ui: &Ui, room: Rect, samples: &Samples) {
        if self.results.is_empty() {
            self.results =
                samples.worlds.iter().map(|world| paint::upload(ui.ctx(), &flat_picture(world))).collect();
        }
        for (index, result) in self.results.iter().enumerate() {
            let rect = Rect::from_min_size(
                room.min + vec2(0.0, room.width() * index as f32),
                egui::Vec2::splat(room.width()),
            );
            ui.painter().add(Plate::WELL.shape(rect.shrink(PIXEL)));
            paint::texture_within(ui.painter(), result, rect.shrink(2.0 * PIXEL));
        }
    }
}

/// A minimap's shading would blur one so small.
fn flat_picture(world: &World) -> Picture {
    Picture(Grid::from_fn(world.bounds().width, world.bounds().height, |pos| {
        match world.tile(pos).unwrap_or_default() {
            tile if tile.shown_block() == BlockId::AIR && tile.wall != BlockId::AIR => {
                Rgb([theme::PANEL.r(), theme::PANEL.g(), theme::PANEL.b()])
            }
            tile => world.blocks[tile.shown_block()].colour,
        }
    }))
}

fn verdict(samples: &Samples) -> (String, Color32) {
    let Some(&worst) = samples.flaws.values().max() else {
        return ("In all four results, every exit and floor can be reached and left.".into(), theme::SOFT);
    };
    let text = match worst {
        Flaw::Trap => {
            "A red cross is a trap: a player can get there, and not out again. A ladder or a platform mends it."
        }
        Flaw::Exit => {
            "An orange cross is an exit that is too small, or that cannot be reached from the others."
        }
        Flaw::Unreached => "A blue cross is a floor that no exit leads to.",
    };
    (text.into(), canvas::colour_of(worst))
}
