//! What the three editors share: history, saving, the live result, and the test.

use std::sync::Arc;

use egui::{Context, Id, Key, Modifiers, Rect, Ui, vec2};

use super::plant::PlantBench;
use super::recipe::RecipeBench;
use super::rehearsal::Rehearsal;
use super::template::TemplateBench;
use super::{Answer, Naming, Workshop};
use crate::app::job::Job;
use crate::app::latest::Latest;
use crate::app::scene::Scene;
use crate::app::screens::{Frame, Route, Screen};
use crate::app::services::Services;
use crate::app::ui::theme::{self, GAP};
use crate::app::ui::{self, Focusing, Tone};
use crate::content::write_whole;
use crate::workshop::{Document, Samples, Subject, try_out};
use crate::world::Seed;
use crate::worldgen::GenerateError;

/// Two lines.
const STATUS_HEIGHT: f32 = 48.0;

/// What an editor's own part works on.
pub(super) struct Work<'a> {
    pub document: &'a mut Document,
    /// Of the latest text that had no mistake.
    pub samples: &'a Samples,
    pub mistake: Option<&'a GenerateError>,
    pub services: &'a Services,
}

pub(super) trait Bench {
    /// Returns a line of help, or of news on the samples.
    fn show(&mut self, ui: &mut Ui, room: Rect, work: Work) -> (String, egui::Color32);

    /// There are new samples, or other files have changed.
    fn refresh(&mut self);
}

/// A text, the seed for its samples, and how often the other files have changed.
type Wish = (Arc<str>, Seed, u32);

pub(super) struct Editor {
    subject: Subject,
    document: Document,
    /// Whether it has a file in the home folder to be saved to.
    is_own: bool,
    bench: Box<dyn Bench>,
    seed: Seed,
    reloads: u32,
    trial: Latest<Wish, Result<Samples, GenerateError>>,
    /// The wish that the samples or the mistake are for.
    tried: Option<Wish>,
    samples: Samples,
    mistake: Option<GenerateError>,
    overlay: Overlay,
    /// The text field that is being typed in.
    field: Option<Id>,
}

enum Overlay {
    None,
    /// Each with where the user is going afterwards.
    Naming(Naming, Option<Exit>),
    Leaving(Exit),
    Rehearsal(Box<Rehearsal>),
}

#[derive(Clone, Copy)]
enum Exit {
    ToTheList,
    Quit,
}

#[derive(Clone, Copy)]
enum Command {
    Back,
    Test,
    Save,
    SaveAs,
    Redo,
    Undo,
    Reroll,
}

impl Editor {
    pub fn new(subject: Subject, document: Document, is_own: bool) -> Self {
        Self {
            bench: match subject {
                Subject::Template => Box::new(TemplateBench::default()),
                Subject::Plant => Box::new(PlantBench),
                Subject::Recipe => Box::new(RecipeBench::default()),
            },
            subject,
            document,
            is_own,
            seed: Seed::from(1),
            reloads: 0,
            trial: Latest::default(),
            tried: None,
            samples: Samples::default(),
            mistake: None,
            overlay: Overlay::None,
            field: None,
        }
    }

    fn follow_the_text(&mut self, services: &Services) {
        let wish = Some((self.document.text().clone(), self.seed.clone(), self.reloads))
            .filter(|wish| self.tried.as_ref() != Some(wish));
        self.trial.follow(wish.as_ref(), |(_, seed, _), _| {
            let (subject, name, file) =
                (self.subject, self.document.name().to_owned(), self.document.source());
            let content = services.content.clone();
            Job::start(move |reporter| try_out((subject, &name, &file), &content, &seed, reporter))
        });
        let Some(outcome) = self.trial.take() else { return };
        self.tried = wish;
        self.mistake = outcome.map(|samples| self.samples = samples).err();
        self.bench.refresh();
        match &self.mistake {
            Some(mistake) => log::info!("mistake: {mistake}"),
            None => log::info!("tried: {:?}", Vec::from_iter(self.samples.flaws.values())),
        }
    }

    fn go(&self, exit: Exit, services: &Services) -> Route {
        match exit {
            Exit::ToTheList => Route::Open(
                "workshop",
                Box::new(Workshop::new(Some((self.subject, self.document.name().into())), services)),
            ),
            Exit::Quit => Route::Quit,
        }
    }

    fn leave(&mut self, exit: Exit, services: &Services) -> Option<Route> {
        self.overlay = Overlay::Leaving(exit);
        (!self.document.is_dirty()).then(|| self.go(exit, services))
    }

    fn ask_for_a_name(&mut self, then: Option<Exit>, services: &Services) {
        self.overlay = Overlay::Naming(
            Naming::new(self.document.name(), self.subject == Subject::Template, services),
            then,
        );
    }

    /// Under its own name if none is given, and it has one.
    fn save(&mut self, name: Option<String>, then: Option<Exit>, services: &mut Services) -> Option<Route> {
        let Some(name) = name.or(self.is_own.then(|| self.document.name().into())) else {
            self.ask_for_a_name(then, services);
            return None;
        };
        self.overlay = Overlay::None;
        self.document
            .save_as(&services.home, &name)
            .inspect_err(|cause| services.notices.warn(format!("Not saved: {cause}")))
            .ok()?;
        self.is_own = true;
        match self.mistake {
            Some(_) => services
                .notices
                .warn(format!("Saved {name} with its mistake. What uses it will fail until that is mended.")),
            None => services.notices.tell(format!("Saved {name}.")),
        }
        then.map(|exit| self.go(exit, services))
    }

    fn show_commands(&self, ui: &mut Ui) -> Option<Command> {
        let ([can_undo, can_redo], can_test) =
            (self.document.history(), !self.samples.worlds.is_empty() && self.mistake.is_none());
        let commands = [
            ("Back", Tone::Plain, true, Command::Back),
            ("Save", Tone::Leading, true, Command::Save),
            ("Save as", Tone::Plain, true, Command::SaveAs),
            ("Test", Tone::Plain, can_test, Command::Test),
            ("Reroll", Tone::Plain, true, Command::Reroll),
            ("Redo", Tone::Plain, can_redo, Command::Redo),
            ("Undo", Tone::Plain, can_undo, Command::Undo),
        ];
        let button = |(text, tone, works, command)| {
            (ui.add_enabled(works, |ui: &mut Ui| ui::button(ui, text, tone)), command)
        };
        ui::chosen(commands.map(button))
    }

    fn obey(&mut self, command: Command, services: &mut Services) -> Option<Route> {
        match command {
            Command::Back => return self.leave(Exit::ToTheList, services),
            Command::Save => return self.save(None, None, services),
            Command::SaveAs => self.ask_for_a_name(None, services),
            Command::Test => {
                self.overlay =
                    Overlay::Rehearsal(Box::new(Rehearsal::of(self.samples.worlds.first()?.clone())))
            }
            Command::Reroll => self.seed = self.seed.nth_after(1),
            Command::Undo => self.document.undo(),
            Command::Redo => self.document.redo(),
        }
        None
    }

    fn show_page(&mut self, ui: &mut Ui, services: &Services) -> Option<Command> {
        let (room, status) = ui.max_rect().split_top_bottom_at_y(ui.max_rect().bottom() - STATUS_HEIGHT);
        let work = Work {
            document: &mut self.document,
            samples: &self.samples,
            mistake: self.mistake.as_ref(),
            services,
        };
        let (help, colour) = self.bench.show(ui, room.with_max_y(room.bottom() - GAP), work);
        let (text, colour) = match &self.mistake {
            Some(mistake) => (mistake.to_string(), theme::WARNING),
            None => (
                format!(
                    "{}{}: {help}",
                    self.document.name(),
                    if self.document.is_dirty() { " (unsaved)" } else { "" }
                ),
                colour,
            ),
        };
        let mut job =
            egui::text::LayoutJob::simple(text.replace('`', "'"), theme::BODY, colour, status.width());
        job.wrap.max_rows = 2;
        ui.painter().galley(status.min, ui.painter().layout_job(job), colour);
        ui::progress_over(ui, status, self.trial.progress());
        self.show_commands(&mut ui::beside_heading(ui))
    }

    fn show_overlay(&mut self, context: &Context, services: &mut Services) -> Option<Route> {
        match self.overlay {
            Overlay::Naming(ref mut naming, then) => match naming.show(context, services)? {
                Answer::Named(name) => return self.save(Some(name), then, services),
                Answer::Cancelled => self.overlay = Overlay::None,
            },
            Overlay::Leaving(exit) => match ask_to_save(context, self.document.name())? {
                Some(true) => return self.save(None, Some(exit), services),
                Some(false) => return Some(self.go(exit, services)),
                None => self.overlay = Overlay::None,
            },
            Overlay::None | Overlay::Rehearsal(_) => {}
        }
        None
    }

    /// A stroke, a drag or a run of typing is undone as one.
    fn settle_when_idle(&mut self, context: &Context) {
        let field = context.memory(|memory| memory.focused()).filter(|_| ui::is_typing(context));
        let is_held = context.input(|input| input.pointer.any_down() || input.key_down(Key::Space));
        if std::mem::replace(&mut self.field, field) != field || (field.is_none() && !is_held) {
            self.document.settle();
        }
    }
}

/// Once it is answered: whether to save, or `None` to stay.
fn ask_to_save(context: &Context, name: &str) -> Option<Option<bool>> {
    ui::dialog(context, "Unsaved work", |ui| {
        ui.label(format!("Save the changes to {name}?"));
        ui::answers(ui, |ui| {
            ui::chosen([
                (ui::button(ui, "Save", Tone::Leading).focused_at_first(), Some(true)),
                (ui::button(ui, "Keep editing", Tone::Plain), None),
                (ui::button(ui, "Drop them", Tone::Dangerous), Some(false)),
            ])
        })
    })
}

/// It takes the keys, so that a text field does not undo for itself as well.
fn shortcut(context: &Context) -> Option<Command> {
    let keys = [
        (Modifiers::CTRL | Modifiers::SHIFT, Key::Z, Command::Redo),
        (Modifiers::CTRL, Key::Z, Command::Undo),
        (Modifiers::CTRL, Key::Y, Command::Redo),
        (Modifiers::CTRL, Key::S, Command::Save),
        (Modifiers::CTRL, Key::T, Command::Test),
    ];
    context.input_mut(|input| {
        keys.into_iter().find(|&(held, key, _)| input.consume_key(held, key)).map(|(.., command)| command)
    })
}

impl Screen for Editor {
    fn update(&mut self, frame: &Frame, services: &mut Services) -> Option<Route> {
        self.follow_the_text(services);
        match &mut self.overlay {
            Overlay::None if frame.wants_back() && self.field.is_none() => {
                return self.leave(Exit::ToTheList, services);
            }
            _ if frame.wants_back() => self.overlay = Overlay::None,
            Overlay::Rehearsal(rehearsal) => rehearsal.update(frame, services),
            _ => {}
        }
        None
    }

    fn show(&mut self, context: &Context, services: &mut Services) -> Option<Route> {
        if let Overlay::Rehearsal(rehearsal) = &mut self.overlay {
            rehearsal.show(context, services);
            return None;
        }
        let typed = matches!(self.overlay, Overlay::None).then(|| shortcut(context)).flatten();
        let title = ["Template", "Plant", "Generator"][self.subject as usize];
        let pressed = ui::page(context, title, vec2(1400.0, 800.0), |ui| self.show_page(ui, services));
        self.settle_when_idle(context);
        let route = self.show_overlay(context, services);
        route.or_else(|| self.obey(typed.or(pressed)?, services))
    }

    fn scene(&self) -> Option<&Scene> {
        if let Overlay::Rehearsal(rehearsal) = &self.overlay { Some(&rehearsal.runner.scene) } else { None }
    }

    fn close(&mut self, services: &mut Services) -> Option<Route> {
        self.leave(Exit::Quit, services)
    }

    fn rescue(&mut self, services: &Services) -> Option<Result<String, String>> {
        let (path, text) = (
            services.home.join("reports").join(format!("{}.toml", self.document.name())),
            self.document.text(),
        );
        let write = || {
            write_whole(&path, |file| file.write_all(text.as_bytes())).map(|()| path.display().to_string())
        };
        self.document.is_dirty().then(write)
    }

    fn reload(&mut self, has_new_art: bool, services: &mut Services) -> Option<Route> {
        self.reloads += 1;
        if has_new_art && matches!(self.overlay, Overlay::Rehearsal(_)) {
            self.overlay = Overlay::None;
        }
        match self.is_own.then(|| self.document.follow_file(&services.content.library))? {
            Ok(false) => {}
            Ok(true) => services
                .notices
                .warn("The file was changed by another program. Undo brings your own version back."),
            Err(mistake) => services.notices.warn(format!("{mistake}. Saving will write over it.")),
        }
        None
    }
}
