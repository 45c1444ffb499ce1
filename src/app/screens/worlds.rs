//! The list of saved worlds and showcases.

use egui::{Context, Ui, vec2};

use super::world_dialog::{Answer, Dialog, Outcome, Task};
use super::world_row::{Command, Entry, WorldRow};
use super::{Frame, Route, Screen};
use crate::app::job::Job;
use crate::app::services::Services;
use crate::app::ui::{self, Focusing, Tone, theme};
use crate::save::Showcase;

pub(super) struct Worlds {
    /// The user's own, then the showcases.
    rows: Vec<WorldRow>,
    dialog: Option<Dialog>,
    job: Option<Job<Outcome>>,
}

impl Worlds {
    pub fn new(services: &mut Services) -> Self {
        let listings = services.worlds.list().unwrap_or_else(|cause| {
            services.notices.warn(ui::sentence(&cause.to_string()));
            Vec::new()
        });
        log::info!("worlds: {}", listings.len());
        let entries =
            listings.into_iter().map(Entry::Saved).chain(Showcase::all().into_iter().map(Entry::Showcase));
        Self { rows: entries.map(WorldRow::new).collect(), dialog: None, job: None }
    }

    fn start(&mut self, task: Task, services: &Services) {
        let (worlds, content) = (services.worlds.clone(), services.content.clone());
        self.job.get_or_insert_with(|| Job::start(move |_| task.run(&worlds, &content)));
    }

    fn obey(&mut self, row: usize, command: Command, services: &Services) {
        let listing = match &self.rows[row].entry {
            Entry::Showcase(showcase) => return self.start(Task::Adopt(showcase.clone()), services),
            Entry::Saved(listing) => listing,
        };
        let (file, name) = (listing.file.clone(), listing.name());
        match command {
            Command::Play => self.start(Task::Open(file), services),
            Command::Copy => self.start(Task::Copy(file, name), services),
            Command::Rename => self.dialog = Some(Dialog::Rename { file, name: name.to_string() }),
            Command::Delete => self.dialog = Some(Dialog::Delete { file, name }),
        }
    }

    /// Showcases do not count.
    fn is_empty(&self) -> bool {
        self.rows.iter().all(|row| matches!(row.entry, Entry::Showcase(_)))
    }

    fn show_rows(&mut self, ui: &mut Ui) -> Option<(usize, Command)> {
        let first_showcase = self.rows.iter().position(|row| matches!(row.entry, Entry::Showcase(_)));
        if self.is_empty() {
            ui.label("You have no worlds yet. Grow a new one from a seed, or look at a showcase.");
            ui.add_space(theme::GAP);
        }
        let (mut asked, takes_focus) = (None, !self.is_empty());
        for (index, row) in self.rows.iter_mut().enumerate() {
            if first_showcase == Some(index) {
                ui.colored_label(theme::SOFT, "Showcases: open one to get a copy of your own");
            }
            asked = ui
                .push_id(index, |ui| row.show(ui, takes_focus && index == 0))
                .inner
                .map(|command| (index, command))
                .or(asked);
        }
        asked
    }
}

impl Screen for Worlds {
    fn update(&mut self, frame: &Frame, services: &mut Services) -> Option<Route> {
        let Some(job) = &mut self.job else {
            return (frame.wants_back() && self.dialog.take().is_none()).then_some(Route::Title);
        };
        let dialog = match job.finished()? {
            Outcome::Opened(open) => return Some(Route::Play(open)),
            Outcome::Changed => None,
            Outcome::Failed(dialog) => Some(dialog),
        };
        frame.gui.memory_mut(|memory| memory.stop_text_input());
        *self = Self { dialog, ..Self::new(services) };
        None
    }

    fn show(&mut self, context: &Context, services: &mut Services) -> Option<Route> {
        let route = ui::page(context, "Worlds", vec2(880.0, 600.0), |ui| {
            let (mut body, mut foot) = ui::footer(ui);
            if let Some((row, command)) = ui::scrolling().show(&mut body, |ui| self.show_rows(ui)) {
                self.obey(row, command, services);
            }
            let create = ui::button(&mut foot, "New world", Tone::Leading);
            let create = if self.is_empty() { create.focused_at_first() } else { create };
            ui::chosen([(create, Route::Create), (ui::button(&mut foot, "Back", Tone::Plain), Route::Title)])
        });
        if let Some(answer) = self.dialog.as_mut().and_then(|dialog| dialog.show(context)) {
            self.dialog = None;
            if let Answer::Do(task) = answer {
                self.start(task, services);
            }
        }
        if self.job.as_ref().is_some_and(|job| job.progress().is_slow()) {
            ui::dialog(context, "One moment", |ui| ui.label("Large worlds take a little while."));
        }
        route.filter(|_| self.job.is_none())
    }
}
