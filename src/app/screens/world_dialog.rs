//! The questions that the list of worlds asks, and the work that follows from an answer.

use egui::{Context, Key, Ui};

use crate::app::ui::{self, Focusing, Tone, theme};
use crate::content::Content;
use crate::save::{SaveError, Saver, Showcase, Summary, WorldFile, WorldsFolder};
use crate::sim::Game;
use crate::world::WorldName;

pub(super) enum Task {
    Open(WorldFile),
    Adopt(Showcase),
    Restore(WorldFile),
    Rename(WorldFile, WorldName),
    Copy(WorldFile, WorldName),
    Delete(WorldFile),
}

pub(super) enum Outcome {
    Opened(Box<(Game, Saver)>),
    Changed,
    Failed(Dialog),
}

pub(super) enum Dialog {
    Rename { file: WorldFile, name: String },
    Delete { file: WorldFile, name: WorldName },
    Failure { message: String, backup: Option<(WorldFile, Box<Summary>)> },
}

pub(super) enum Answer {
    Do(Task),
    Dismiss,
}

impl Task {
    pub fn run(self, worlds: &WorldsFolder, content: &Content) -> Outcome {
        let open = |file: &WorldFile| file.open(content).map(|open| Outcome::Opened(Box::new(open)));
        let outcome = match &self {
            Self::Open(file) => open(file),
            Self::Adopt(showcase) => worlds.adopt(showcase).and_then(|file| open(&file)),
            Self::Restore(file) => file.restore_backup(content).and_then(|_| open(file)),
            Self::Rename(file, name) => worlds.rename(file, name).map(|_| Outcome::Changed),
            Self::Copy(file, name) => worlds.copy(file, &worlds.free_name(name)).map(|_| Outcome::Changed),
            Self::Delete(file) => file.delete().map(|()| Outcome::Changed),
        };
        outcome.unwrap_or_else(|cause| Outcome::Failed(self.failure(&cause)))
    }

    fn failure(self, cause: &SaveError) -> Dialog {
        let backup = match self {
            Self::Open(file) if cause.is_damage() => {
                file.backup_summary().map(|summary| (file, Box::new(summary)))
            }
            _ => None,
        };
        log::info!("failure: {cause}");
        Dialog::Failure { message: ui::sentence(&format!("{cause}.")), backup }
    }
}

impl Dialog {
    pub fn show(&mut self, context: &Context) -> Option<Answer> {
        match self {
            Self::Rename { file, name } => ui::dialog(context, "Rename", |ui| ask_name(ui, file, name)),
            Self::Delete { file, name } => ui::dialog(context, "Delete", |ui| {
                ui.label(format!("Delete \"{name}\" and its backup? This cannot be undone."));
                ui::answers(ui, |ui| {
                    let delete = ui::button(ui, "Delete", Tone::Dangerous);
                    let keep = ui::button(ui, "Keep it", Tone::Plain).focused_at_first();
                    ui::chosen([(delete, Answer::Do(Task::Delete(file.clone()))), (keep, Answer::Dismiss)])
                })
            }),
            Self::Failure { message, backup } => {
                ui::dialog(context, "That did not work", |ui| explain(ui, message, backup.as_ref()))
            }
        }
    }
}

fn ask_name(ui: &mut Ui, file: &WorldFile, name: &mut String) -> Option<Answer> {
    let field = ui::text_field(ui, name, "", ui.available_width());
    let is_submitted = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    field.focused_at_first();
    let name = name.parse::<WorldName>();
    if let Err(why) = &name {
        ui.colored_label(theme::WARNING, ui::sentence(&why.to_string()));
    }
    ui::answers(ui, |ui| {
        let rename = ui.add_enabled(name.is_ok(), |ui: &mut Ui| ui::button(ui, "Rename", Tone::Leading));
        let task = name
            .ok()
            .filter(|_| rename.clicked() || is_submitted)
            .map(|name| Answer::Do(Task::Rename(file.clone(), name)));
        task.or(ui::button(ui, "Cancel", Tone::Plain).clicked().then_some(Answer::Dismiss))
    })
}

fn explain(ui: &mut Ui, message: &str, backup: Option<&(WorldFile, Box<Summary>)>) -> Option<Answer> {
    ui.label(message);
    if let Some((_, summary)) = backup {
        let offer = format!(
            "Its backup, with {} of play, is whole. The damaged file is kept beside it.",
            summary.play_time
        );
        ui.colored_label(theme::SOFT, offer);
    }
    ui::answers(ui, |ui| {
        let restore = backup.map(|(file, _)| {
            (
                ui::button(ui, "Open the backup", Tone::Leading).focused_at_first(),
                Answer::Do(Task::Restore(file.clone())),
            )
        });
        ui::chosen(
            restore
                .into_iter()
                .chain([(ui::button(ui, "Back", Tone::Plain).focused_at_first(), Answer::Dismiss)]),
        )
    })
}
