//! Saves a game that is being played, on a thread of its own.

use std::io;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};

use super::format::{Archive, Changes};
use super::lock::Lock;
use super::{SaveError, WorldFile};
use crate::sim::Game;
use crate::world::Revision;

pub(crate) struct Saver {
    file: WorldFile,
    /// Changes up to here are with the writer, which keeps them even when a write fails.
    handed_over: Revision,
    /// How many saves have begun whose outcome has not been collected.
    pending: usize,
    outcomes: Receiver<Result<(), SaveError>>,
    writer: Option<(Sender<Changes>, JoinHandle<()>)>,
}

impl Saver {
    pub(super) fn new(
        file: WorldFile,
        lock: Lock,
        mut archive: Archive,
        game: &Game,
    ) -> Result<Self, SaveError> {
        let (work, inbox) = mpsc::channel::<Changes>();
        let (outbox, outcomes) = mpsc::channel();
        let target = file.clone();
        let write_each = move || {
            let _lock = lock;
            for changes in inbox {
                archive.apply(changes);
                // The saver waits for this thread before it drops its end.
                let _ = outbox.send(target.write(&archive));
            }
        };
        let thread = thread::Builder::new()
            .name("saver".into())
            .spawn(write_each)
            .map_err(SaveError::io("open", file.path()))?;
        Ok(Self {
            file,
            handed_over: game.world().revision(),
            pending: 0,
            outcomes,
            writer: Some((work, thread)),
        })
    }

    pub fn file(&self) -> &WorldFile {
        &self.file
    }

    /// Returns at once. [`Saver::finished`] tells how it went.
    pub fn begin(&mut self, game: &Game) {
        self.hand_over(game, false);
    }

    /// The outcome of a save that was begun, once it has one.
    pub fn finished(&mut self) -> Option<Result<(), SaveError>> {
        let outcome = self.outcomes.try_recv().ok()?;
        self.pending -= 1;
        Some(outcome)
    }

    /// Saves with a fresh thumbnail, and waits until that is on the disk.
    pub fn save(&mut self, game: &Game) -> Result<(), SaveError> {
        self.hand_over(game, true);
        let latest = self.outcomes.iter().nth(std::mem::take(&mut self.pending) - 1);
        latest.unwrap_or_else(|| {
            Err(SaveError::io("save", self.file.path())(io::Error::other("the writer has stopped")))
        })
    }

    fn hand_over(&mut self, game: &Game, with_thumbnail: bool) {
        let changes = Changes::since(self.handed_over, game, with_thumbnail);
        self.handed_over = game.world().revision();
        self.pending += 1;
        if let Some((work, _)) = &self.writer {
            // If the writer is gone, waiting for its answer says so.
            let _ = work.send(changes);
        }
    }
}

impl Drop for Saver {
    fn drop(&mut self) {
        if let Some((work, thread)) = self.writer.take() {
            drop(work);
            let _ = thread.join();
        }
    }
}
