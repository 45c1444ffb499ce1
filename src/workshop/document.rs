//! A file that is being edited, and its history.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml_edit::DocumentMut;

use crate::content::{ContentError, Library, SourceFile, write_whole};

/// Beyond this many bytes of history, the oldest steps become one.
const MOST_HISTORY: usize = 32 << 20;

pub(crate) struct Document {
    /// As `folder/name`, under `templates/`.
    name: String,
    text: Arc<str>,
    /// The same, parsed.
    toml: DocumentMut,
    /// The text as it was opened or last saved.
    stored: Arc<str>,
    earlier: Vec<Arc<str>>,
    undone: Vec<Arc<str>>,
    /// Until it is settled, further edits join the last step.
    is_mid_gesture: bool,
}

impl Document {
    /// It may have mistakes, as long as it is TOML.
    pub fn open(library: &Library, name: &str) -> Result<Self, ContentError> {
        let file = library.read(&format!("templates/{name}"))?;
        file.parse::<toml::Table>().map(|_| Self::unsaved(name, file.text()))
    }

    /// `text` is TOML.
    pub fn unsaved(name: &str, text: &str) -> Self {
        let (toml, text): (DocumentMut, Arc<str>) = (text.parse().unwrap_or_default(), text.into());
        Self {
            name: name.into(),
            stored: text.clone(),
            text,
            toml,
            earlier: Vec::new(),
            undone: Vec::new(),
            is_mid_gesture: false,
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &Arc<str> {
        &self.text
    }

    pub fn toml(&self) -> &DocumentMut {
        &self.toml
    }

    pub fn source(&self) -> SourceFile {
        SourceFile::new(format!("{}.toml", self.name), self.text.as_bytes())
    }

    pub fn is_dirty(&self) -> bool {
        self.text != self.stored
    }

    pub fn edit(&mut self, change: impl FnOnce(&mut DocumentMut)) {
        change(&mut self.toml);
        self.step_to(self.toml.to_string().into());
    }

    /// Ends a stroke, a drag or a run of typing: the next edit is undone on its own.
    pub fn settle(&mut self) {
        self.is_mid_gesture = false;
    }

    pub fn before_the_gesture(&self) -> DocumentMut {
        self.earlier.last().filter(|_| self.is_mid_gesture).unwrap_or(&self.text).parse().unwrap_or_default()
    }

    /// Whether there is something to undo, and something to redo.
    pub fn history(&self) -> [bool; 2] {
        [!self.earlier.is_empty(), !self.undone.is_empty()]
    }

    pub fn undo(&mut self) {
        if let Some(text) = self.earlier.pop() {
            let left = self.turn_to(text);
            self.undone.push(left);
        }
    }

    pub fn redo(&mut self) {
        if let Some(text) = self.undone.pop() {
            let left = self.turn_to(text);
            self.earlier.push(left);
        }
    }

    /// Where the user's own file of that name is, or would be.
    pub fn path_of(home: &Path, name: &str) -> PathBuf {
        home.join("templates").join(format!("{name}.toml"))
    }

    /// Into the home folder, and never anywhere else.
    pub fn save_as(&mut self, home: &Path, name: &str) -> Result<(), String> {
        self.source().check_size().map_err(|mistake| mistake.to_string())?;
        write_whole(&Self::path_of(home, name), |file| file.write_all(self.text.as_bytes()))?;
        (self.name, self.stored) = (name.into(), self.text.clone());
        Ok(())
    }

    /// Takes up what another program has written, as a step that can be undone. True if that displaced unsaved work.
    pub fn follow_file(&mut self, library: &Library) -> Result<bool, ContentError> {
        let file = Self::open(library, &self.name)?;
        let displaces = self.is_dirty() && file.text != self.stored;
        if file.text != self.stored {
            self.settle();
            self.step_to(file.text.clone());
            self.turn_to(file.text.clone());
            self.stored = file.text;
        }
        Ok(displaces)
    }

    fn step_to(&mut self, text: Arc<str>) {
        if text == self.text {
            return;
        }
        let left = std::mem::replace(&mut self.text, text);
        if !std::mem::replace(&mut self.is_mid_gesture, true) {
            self.earlier.push(left);
        }
        self.undone.clear();
        while self.earlier.len() > 2
            && self.earlier.iter().map(|text| text.len()).sum::<usize>() > MOST_HISTORY
        {
            self.earlier.remove(1);
        }
    }

    /// Returns the text that it leaves.
    fn turn_to(&mut self, text: Arc<str>) -> Arc<str> {
        (self.toml, self.is_mid_gesture) = (text.parse().unwrap_or_default(), false);
        std::mem::replace(&mut self.text, text)
    }
}
