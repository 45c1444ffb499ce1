//! Asks what a file of the workshop is to be called.

use egui::{Context, Ui};

use crate::app::services::Services;
use crate::app::ui::{self, Focusing, Tone, theme};
use crate::workshop::{Document, checked_name};

const LABEL_WIDTH: f32 = 100.0;
const FIELD_WIDTH: f32 = 440.0;

pub(crate) struct Naming {
    folder: String,
    name: String,
    may_choose_folder: bool,
}

pub(crate) enum Answer {
    /// As `folder/name`.
    Named(String),
    Cancelled,
}

impl Naming {
    /// It suggests a name like `folder/name` that nothing has yet.
    pub fn new(like: &str, may_choose_folder: bool, services: &Services) -> Self {
        let (folder, name) = like.split_once('/').unwrap_or(("mine", like));
        let (taken, stem) = (
            services.content.library.names_in(&format!("templates/{folder}")),
            name.trim_start_matches("my_"),
        );
        let names = [format!("my_{stem}")].into_iter().chain((2..).map(|count| format!("my_{stem}_{count}")));
        let name = names.take(taken.len() + 1).find(|name| !taken.contains(name)).unwrap_or_default();
        Self { folder: folder.into(), name, may_choose_folder }
    }

    pub fn show(&mut self, context: &Context, services: &Services) -> Option<Answer> {
        ui::dialog(context, "Save as", |ui| {
            let field = |ui: &mut Ui, label: &str, text: &mut String| {
                ui::labelled(ui, label, LABEL_WIDTH, |ui| ui::text_field(ui, text, "", FIELD_WIDTH))
            };
            let name = field(ui, "Name", &mut self.name);
            let folder = self.may_choose_folder.then(|| field(ui, "Folder", &mut self.folder));
            let is_submitted = folder.iter().chain([&name]).any(ui::is_submitted);
            name.focused_at_first();

            let checked = checked_name(&self.folder, &self.name);
            let replaces =
                checked.as_ref().is_ok_and(|name| Document::path_of(&services.home, name).exists());
            let (colour, note) = match &checked {
                Err(why) => (theme::WARNING, ui::sentence(why)),
                Ok(_) if replaces => (theme::WARNING, "You have a file of that name.".into()),
                Ok(name) if services.content.library.read(&format!("templates/{name}")).is_ok() => {
                    (theme::SOFT, "It will stand in for the built-in one, until you delete it.".into())
                }
                Ok(name) => (theme::SOFT, format!("In your home folder, as templates/{name}.toml")),
            };
            ui.colored_label(colour, note);
            ui::answers(ui, |ui| {
                let (text, tone) =
                    if replaces { ("Replace", Tone::Dangerous) } else { ("Save", Tone::Leading) };
                let save = ui.add_enabled(checked.is_ok(), |ui: &mut Ui| ui::button(ui, text, tone));
                let named =
                    checked.ok().filter(|_| save.clicked() || (is_submitted && !replaces)).map(Answer::Named);
                named.or(ui::button(ui, "Cancel", Tone::Plain).clicked().then_some(Answer::Cancelled))
            })
        })
    }
}
