//! The workshop: a list of the templates, plants and generators, and an editor for each.

mod editor;
mod form;
mod naming;
mod plant;
mod recipe;
mod rehearsal;
mod template;

use egui::{Align2, Context, Ui, vec2};

use super::{Frame, Route, Screen};
use crate::app::services::Services;
use crate::app::ui::theme::{self, GAP, PIXEL, ROW};
use crate::app::ui::{self, Focusing, Tone, paint};
use crate::workshop::{Document, Subject};
use editor::Editor;
pub(super) use naming::{Answer, Naming};

pub(super) struct Workshop {
    subject: Subject,
    folders: Vec<String>,
    folder: usize,
    /// Each with whether it is the user's own.
    files: Vec<(String, bool)>,
}

impl Workshop {
    /// On the folder of the file `name`, if one is given.
    pub fn new(place: Option<(Subject, String)>, services: &Services) -> Self {
        let (subject, name) = place.unwrap_or((Subject::Template, "rooms/".into()));
        let mut workshop = Self { subject, folders: Vec::new(), folder: 0, files: Vec::new() };
        workshop.list(name.split('/').next().unwrap_or_default(), services);
        workshop
    }

    fn list(&mut self, folder: &str, services: &Services) {
        let library = &services.content.library;
        self.folders = self.subject.folders(library);
        self.folder = self.folders.iter().position(|other| other == folder).unwrap_or(0);
        let folder = &self.folders[self.folder];
        let with_owner = |name: String| {
            let is_own = Document::path_of(&services.home, &format!("{folder}/{name}")).exists();
            (name, is_own)
        };
        self.files = self.subject.files_in(library, folder).into_iter().map(with_owner).collect();
        self.files.sort_by_key(|(_, is_own)| !is_own);
    }

    fn show_tabs(&mut self, ui: &mut Ui, services: &Services) {
        for (subject, text) in Subject::ALL.into_iter().zip(["Templates", "Plants", "Generators"]) {
            let tab = ui::button(ui, text, Tone::of_tab(subject == self.subject));
            if tab.clicked() {
                self.subject = subject;
                self.list("rooms", services);
            }
        }
        let names: Vec<String> = self.folders.iter().map(|folder| ui::spoken(folder)).collect();
        if let Some(index) =
            (names.len() > 1).then(|| ui::change(ui, &names, Some(self.folder), 240.0)).flatten()
        {
            self.list(&self.folders[index].clone(), services);
        }
    }

    /// Returns the name of one that was pressed.
    fn show_files(&self, ui: &mut Ui) -> Option<String> {
        const COLUMNS: usize = 3;
        ui.spacing_mut().item_spacing = egui::Vec2::splat(2.0 * PIXEL);
        let width = (ui.available_width() / COLUMNS as f32 - 2.0 * PIXEL).floor();
        let mut buttons = Vec::new();
        for row in self.files.chunks(COLUMNS) {
            ui.horizontal(|ui| {
                for (name, is_own) in row {
                    let button =
                        ui::pressable(ui, vec2(width, ROW), if *is_own { Tone::Plain } else { Tone::Quiet });
                    let text = paint::fitted(ui.painter(), &ui::spoken(name), width - 2.0 * GAP);
                    paint::lettering(
                        ui.painter(),
                        button.rect.shrink(GAP).left_center(),
                        Align2::LEFT_CENTER,
                        &text,
                        theme::TEXT,
                    );
                    buttons.push((button, name));
                }
            });
        }
        ui::chosen(buttons).map(|name| format!("{}/{name}", self.folders[self.folder]))
    }
}

impl Screen for Workshop {
    fn update(&mut self, frame: &Frame, _services: &mut Services) -> Option<Route> {
        frame.wants_back().then_some(Route::Title)
    }

    fn show(&mut self, context: &Context, services: &mut Services) -> Option<Route> {
        ui::page(context, "Workshop", vec2(900.0, 610.0), |ui| {
            let (mut body, mut foot) = ui::footer(ui);
            body.horizontal(|ui| self.show_tabs(ui, services));
            let pressed = ui::scrolling().filling().show(&mut body, |ui| self.show_files(ui));
            let new = ["New room", "New plant", "New generator"][self.subject as usize];
            let is_new = ui::button(&mut foot, new, Tone::Leading).focused_at_first().clicked();
            if ui::button(&mut foot, "Back", Tone::Plain).clicked() {
                return Some(Route::Title);
            }
            let hint = "Yours come first. A built-in one is saved as a copy.";
            paint::lettering(
                foot.painter(),
                foot.max_rect().left_center(),
                Align2::LEFT_CENTER,
                hint,
                theme::FAINT,
            );
            let opened = pressed.map(|name| Document::open(&services.content.library, &name));
            let document = opened.or(is_new.then(|| Ok(self.subject.new_document())))?;
            let document = document.inspect_err(|mistake| services.notices.warn(mistake.to_string())).ok()?;
            let is_own = !is_new && Document::path_of(&services.home, document.name()).exists();
            Some(Route::Open("editor", Box::new(Editor::new(self.subject, document, is_own))))
        })
    }

    fn reload(&mut self, _has_new_art: bool, services: &mut Services) -> Option<Route> {
        self.list(&self.folders[self.folder].clone(), services);
        None
    }
}
