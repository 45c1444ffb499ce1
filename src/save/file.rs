//! One `.world` file on disk, and its backup.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::format::Archive;
use super::lock::Lock;
use super::{SaveError, Saver, Summary};
use crate::content::Content;
use crate::sim::Game;

const MOST_HEADER_BYTES: u64 = 1 << 20;
/// More than the largest world takes with every tile random.
const MOST_BYTES: u64 = 1 << 29;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct WorldFile {
    path: PathBuf,
}

impl WorldFile {
    pub fn at(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        // A link and its target must share one lock, and a save must not replace the link.
        Self { path: if path.is_symlink() { path.canonicalize().unwrap_or(path) } else { path } }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn summary(&self) -> Result<Summary, SaveError> {
        Summary::read(&self.read(MOST_HEADER_BYTES)?).map_err(SaveError::unreadable(&self.path))
    }

    /// For looking only. It needs no lock, since a save replaces the file in one step.
    pub fn load(&self, content: &Content) -> Result<Game, SaveError> {
        super::load(content, &self.read(MOST_BYTES)?).map_err(SaveError::unreadable(&self.path))
    }

    /// For playing. No other process can write the world while the [`Saver`] lives.
    pub fn open(&self, content: &Content) -> Result<(Game, Saver), SaveError> {
        let lock = Lock::acquire(&self.path)?;
        let (archive, game) =
            Archive::open(content, &self.read(MOST_BYTES)?).map_err(SaveError::unreadable(&self.path))?;
        let saver = Saver::new(self.clone(), lock, archive, &game)?;
        Ok((game, saver))
    }

    /// The header of the save before the last, if that is whole.
    pub fn backup_summary(&self) -> Option<Summary> {
        self.backup().archive().and_then(|_| self.backup().summary()).ok()
    }

    /// Puts the backup in the file's place. Returns where the file that was there is kept, if there was one.
    pub fn restore_backup(&self, content: &Content) -> Result<Option<PathBuf>, SaveError> {
        let _lock = Lock::acquire(&self.path)?;
        self.backup().load(content)?;
        let bytes = self.backup().read(MOST_BYTES)?;
        let names = (1..=999).map(|number| self.path.with_added_extension(format!("replaced{number}")));
        let kept = names.into_iter().find(|path| !path.exists()).filter(|_| self.path.exists());
        self.replace(&bytes, kept.as_deref()).map_err(SaveError::io("restore", &self.path))?;
        Ok(kept)
    }

    pub fn delete(&self) -> Result<(), SaveError> {
        let _lock = Lock::acquire(&self.path)?;
        self.remove()
    }

    /// The caller holds the lock.
    pub(super) fn remove(&self) -> Result<(), SaveError> {
        fs::remove_file(&self.path).map_err(SaveError::io("delete", &self.path))?;
        // There may be none.
        let _ = fs::remove_file(self.backup().path);
        Ok(())
    }

    pub(super) fn archive(&self) -> Result<Archive, SaveError> {
        Archive::parse(&self.read(MOST_BYTES)?).map_err(SaveError::unreadable(&self.path))
    }

    /// The caller holds the lock. The file as it was becomes the backup.
    pub(super) fn write(&self, archive: &Archive) -> Result<(), SaveError> {
        let backup = self.backup().path;
        let keep_as = self.path.exists().then_some(backup.as_path());
        self.replace(&archive.to_bytes(), keep_as).map_err(SaveError::io("save", &self.path))
    }

    fn backup(&self) -> Self {
        Self { path: self.path.with_added_extension("bak") }
    }

    fn read(&self, most_bytes: u64) -> Result<Vec<u8>, SaveError> {
        let mut bytes = Vec::new();
        let outcome = File::open(&self.path).and_then(|file| file.take(most_bytes).read_to_end(&mut bytes));
        outcome.map(|_| bytes).map_err(SaveError::io("read", &self.path))
    }

    /// At every moment the path holds a whole file: the old one or the new.
    fn replace(&self, bytes: &[u8], keep_old_as: Option<&Path>) -> io::Result<()> {
        // Fixed names, so that what a killed process left is cleared by the next save.
        let (new, old) = (self.path.with_added_extension("new"), self.path.with_added_extension("old"));
        let clear = || [&new, &old].map(fs::remove_file);
        let attempt = || -> io::Result<()> {
            let mut file = File::create(&new)?;
            file.write_all(bytes)?;
            file.sync_all()?;
            if let Some(kept) = keep_old_as {
                fs::hard_link(&self.path, &old).or_else(|_| fs::copy(&self.path, &old).map(drop))?;
                fs::rename(&old, kept)?;
            }
            fs::rename(&new, &self.path)
        };
        let _ = clear();
        let outcome = attempt();
        let _ = clear();
        // Syncing the folder makes the rename last. Not every platform can.
        let _ = self.path.parent().map(|folder| File::open(folder).and_then(|folder| folder.sync_all()));
        outcome
    }
}
