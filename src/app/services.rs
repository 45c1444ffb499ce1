//! What every screen has to work with.

use std::path::{Path, PathBuf};

use super::art::Art;
use super::kept_file::KeptFile;
use super::settings::Settings;
use super::sound::Sound;
use super::ui::Notices;
use super::watch::Part;
use crate::content::Content;
use crate::save::WorldsFolder;

pub(super) struct Services {
    pub home: PathBuf,
    pub content: Content,
    pub worlds: WorldsFolder,
    pub art: Art,
    pub sound: Sound,
    pub settings: Settings,
    pub notices: Notices,
    settings_file: KeptFile<Settings>,
}

impl Services {
    /// A broken file of the user's gives way to the built-in one, with a notice.
    pub fn new(content: Content, home: &Path) -> Self {
        let mut notices = Notices::default();
        let (art, sound) = art_and_sound(&content, &mut notices);
        let settings_file = Settings::file_in(home);
        let settings = settings_file.read().unwrap_or_else(|problem| {
            notices.warn(format!("Using the default settings: {problem}"));
            Settings::default()
        });
        Self {
            home: home.into(),
            content,
            worlds: WorldsFolder::in_home(home),
            art,
            sound,
            settings,
            notices,
            settings_file,
        }
    }

    /// Reads a part of the home folder again. Templates are read whenever they are used.
    pub fn reload(&mut self, part: Part) {
        log::info!("reloaded: {part:?}");
        match part {
            Part::Templates => {}
            Part::Assets => {
                self.content = Content::with_home(&self.home);
                (self.art, self.sound) = art_and_sound(&self.content, &mut self.notices);
            }
            Part::Settings => match self.settings_file.read() {
                Ok(settings) => self.settings = settings,
                Err(problem) => self.notices.warn(format!("Keeping the settings as they were: {problem}")),
            },
        }
    }

    pub fn change_settings(&mut self, change: impl FnOnce(&mut Settings)) {
        change(&mut self.settings);
        self.keep_settings();
    }

    pub fn keep_settings(&mut self) {
        if let Err(cause) = self.settings_file.write(&self.settings) {
            self.notices.warn(format!("These settings last only until you quit: {cause}"));
        }
    }
}

fn art_and_sound(content: &Content, notices: &mut Notices) -> (Art, Sound) {
    for problem in content.problems() {
        notices.warn(format!("{problem}. Using the built-in assets."));
    }
    let art = Art::paint(content).unwrap_or_else(|problem| {
        notices.warn(format!("{problem}. Using the built-in art."));
        Art::paint(&Content::built_in()).expect("the built-in art is valid")
    });
    let sound = Sound::render(content).unwrap_or_else(|problem| {
        notices.warn(format!("{problem}. Using the built-in sounds."));
        Sound::render(&Content::built_in()).expect("the built-in sounds are valid")
    });
    (art, sound)
}
