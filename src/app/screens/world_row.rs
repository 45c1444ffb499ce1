//! One world in the list.

use egui::{Align, Align2, Context, Layout, Rect, TextureHandle, Ui, UiBuilder, Vec2, vec2};

use crate::app::ui::theme::{self, GAP, ROW};
use crate::app::ui::{self, Focusing, Tone, paint};
use crate::save::{Listing, Showcase, Summary};

const HEIGHT: f32 = 88.0;
const THUMBNAIL: Vec2 = vec2(116.0, 68.0);

pub(super) enum Entry {
    Saved(Listing),
    Showcase(Showcase),
}

#[derive(Clone, Copy)]
pub(super) enum Command {
    Play,
    Rename,
    Copy,
    Delete,
}

pub(super) struct WorldRow {
    pub entry: Entry,
    name: String,
    thumbnail: Option<TextureHandle>,
}

impl WorldRow {
    pub fn new(entry: Entry) -> Self {
        let name = match &entry {
            Entry::Saved(listing) => listing.name().to_string(),
            Entry::Showcase(showcase) => showcase.summary.name.to_string(),
        };
        Self { entry, name, thumbnail: None }
    }

    pub fn show(&mut self, ui: &mut Ui, is_first: bool) -> Option<Command> {
        let commands: &[(&str, Command)] = match &self.entry {
            Entry::Saved(Listing { summary: Ok(_), .. }) => {
                &[("Rename", Command::Rename), ("Copy", Command::Copy), ("Delete", Command::Delete)]
            }
            Entry::Saved(_) => &[("Delete", Command::Delete)],
            Entry::Showcase(_) => &[],
        };
        let mut row = ui::pressable(ui, vec2(ui.available_width(), HEIGHT), Tone::Quiet);
        if is_first {
            row = row.focused_at_first();
        }
        let inside = row.rect.shrink(10.0);
        let (picture, text) = inside.split_left_right_at_x(inside.left() + THUMBNAIL.x);
        let text = text.with_min_x(text.left() + 1.5 * GAP);
        if ui.is_rect_visible(picture) {
            self.show_thumbnail(ui, picture);
        }

        let width: f32 = commands.iter().map(|(label, _)| ui::button_width(ui, label) + GAP).sum();
        let (title, strip) =
            text.with_max_y(text.top() + ROW).split_left_right_at_x(text.right() + GAP - width);
        let mut strip =
            ui.new_child(UiBuilder::new().max_rect(strip).layout(Layout::left_to_right(Align::Min)));
        let buttons: Vec<_> = commands
            .iter()
            .map(|&(label, command)| (ui::button(&mut strip, label, Tone::Plain), command))
            .collect();
        let (painter, (facts, colour)) = (ui.painter(), self.facts());
        let name = paint::fitted(painter, &self.name, title.width() - GAP);
        paint::lettering(painter, text.left_top() + Vec2::Y * 6.0, Align2::LEFT_TOP, &name, theme::TEXT);
        paint::lettering(
            painter,
            text.left_bottom(),
            Align2::LEFT_BOTTOM,
            &paint::fitted(painter, &facts, text.width()),
            colour,
        );
        ui::chosen(buttons.into_iter().chain([(row, Command::Play)]))
    }

    fn summary(&self) -> Option<&Summary> {
        match &self.entry {
            Entry::Saved(listing) => listing.summary.as_ref().ok(),
            Entry::Showcase(showcase) => Some(&showcase.summary),
        }
    }

    fn facts(&self) -> (String, egui::Color32) {
        let Some(Summary { origin, size, play_time, .. }) = self.summary() else {
            return ("This file cannot be read. Open it to see why.".into(), theme::WARNING);
        };
        let played = if matches!(self.entry, Entry::Saved(_)) {
            format!("{play_time} played · ")
        } else {
            String::new()
        };
        (format!("{played}{} · {size} · seed {}", ui::spoken(&origin.generator), origin.seed), theme::SOFT)
    }

    fn show_thumbnail(&mut self, ui: &Ui, rect: Rect) {
        ui.painter().add(paint::Plate { outline: theme::OUTLINE, ..paint::Plate::WELL }.shape(rect));
        if let Some(texture) = self.texture(ui.ctx()) {
            paint::texture(
                ui.painter(),
                &texture,
                Rect::from_center_size(rect.center(), texture.size_vec2().min(rect.size())),
            );
        }
    }

    fn texture(&mut self, context: &Context) -> Option<TextureHandle> {
        if self.thumbnail.is_none() {
            self.thumbnail = Some(paint::upload(context, &self.summary()?.thumbnail));
        }
        self.thumbnail.clone()
    }
}
