//! The folder that holds a user's worlds.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::format::Archive;
use super::lock::Lock;
use super::{SaveError, Saver, Showcase, Summary, WorldFile, file_name};
use crate::content::unknown;
use crate::sim::Game;
use crate::world::WorldName;

#[derive(Clone, Debug)]
pub(crate) struct WorldsFolder {
    path: PathBuf,
}

pub(crate) struct Listing {
    pub file: WorldFile,
    pub summary: Result<Summary, SaveError>,
    pub modified: Option<SystemTime>,
    pub bytes: u64,
}

impl Listing {
    /// The world's name; for a damaged file that of its backup, or else the file's.
    pub fn name(&self) -> WorldName {
        let known = self.summary.as_ref().ok().map(|summary| summary.name.clone());
        let known = known.or_else(|| self.file.backup_summary().map(|summary| summary.name));
        known.unwrap_or_else(|| {
            WorldName::tidied(&self.file.path().file_stem().unwrap_or_default().to_string_lossy())
        })
    }
}

impl WorldsFolder {
    pub fn in_home(home: &Path) -> Self {
        Self { path: home.join("worlds") }
    }

    /// The most recently saved first. Files that cannot be read are listed with the reason.
    pub fn list(&self) -> Result<Vec<Listing>, SaveError> {
        let entries = match self.path.read_dir() {
            Err(cause) if cause.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
            entries => entries.map_err(SaveError::io("list", &self.path))?,
        };
        let paths = entries.flatten().map(|entry| entry.path());
        let listing = |path: PathBuf| {
            let facts = path.metadata().ok().filter(fs::Metadata::is_file)?;
            let file = WorldFile::at(path);
            Some(Listing {
                summary: file.summary(),
                file,
                modified: facts.modified().ok(),
                bytes: facts.len(),
            })
        };
        let mut listings: Vec<Listing> = paths
            .filter(|path| path.extension().is_some_and(|end| end == "world"))
            .filter_map(listing)
            .collect();
        listings.sort_by(|a, b| b.modified.cmp(&a.modified).then_with(|| a.file.path().cmp(b.file.path())));
        Ok(listings)
    }

    pub fn find(&self, name: &WorldName) -> Result<WorldFile, SaveError> {
        let own_file = self.file_for(name);
        let listings = self.list()?;
        let namesakes = listings.iter().filter(|listing| listing.name().folded() == name.folded());
        match namesakes.min_by_key(|listing| listing.file != own_file) {
            Some(listing) => Ok(listing.file.clone()),
            None if own_file.path().exists() || own_file.backup_summary().is_some() => Ok(own_file),
            None if listings.is_empty() => Err(SaveError::NotFound(format!(
                "unknown world `{name}`; there is none in {}",
                self.path.display()
            ))),
            None => Err(SaveError::NotFound(unknown(
                "world",
                name.as_str(),
                listings.iter().map(|listing| listing.name().to_string()),
            ))),
        }
    }

    pub fn is_taken(&self, name: &WorldName) -> bool {
        self.find(name).is_ok()
    }

    /// `name` if it is free, else the first of "name 2", "name 3" and so on that is.
    pub fn free_name(&self, name: &WorldName) -> WorldName {
        let taken: Vec<String> =
            self.list().unwrap_or_default().iter().map(|listing| listing.name().folded()).collect();
        let mut candidates =
            std::iter::once(name.clone()).chain((2..10_000).map(|number| name.numbered(number)));
        candidates
            .find(|name| !taken.contains(&name.folded()) && !self.file_for(name).path().exists())
            .unwrap_or_else(|| name.clone())
    }

    /// Saves a new world under its name, and keeps it open.
    pub fn create(&self, game: &Game) -> Result<(WorldFile, Saver), SaveError> {
        let archive = Archive::of(game);
        let (file, lock) = self.add(&game.world().name, &archive)?;
        Ok((file.clone(), Saver::new(file, lock, archive, game)?))
    }

    pub fn copy(&self, original: &WorldFile, name: &WorldName) -> Result<WorldFile, SaveError> {
        self.add_renamed(original.archive()?, name)
    }

    /// Gives the user a copy of their own.
    pub fn adopt(&self, showcase: &Showcase) -> Result<WorldFile, SaveError> {
        let archive = Archive::parse(showcase.bytes)
            .map_err(SaveError::unreadable(Path::new(showcase.summary.name.as_str())))?;
        self.add_renamed(archive, &self.free_name(&showcase.summary.name))
    }

    /// The old file goes only when the new one is safe.
    pub fn rename(&self, file: &WorldFile, name: &WorldName) -> Result<WorldFile, SaveError> {
        let _lock = Lock::acquire(file.path())?;
        let mut archive = file.archive()?;
        if self.find(name).is_ok_and(|namesake| namesake == *file) {
            archive.rename(name);
            return file.write(&archive).map(|()| file.clone());
        }
        let renamed = self.add_renamed(archive, name)?;
        file.remove().map(|()| renamed)
    }

    fn add_renamed(&self, mut archive: Archive, name: &WorldName) -> Result<WorldFile, SaveError> {
        archive.rename(name);
        self.add(name, &archive).map(|(file, _)| file)
    }

    /// Never overwrites.
    fn add(&self, name: &WorldName, archive: &Archive) -> Result<(WorldFile, Lock), SaveError> {
        fs::create_dir_all(&self.path).map_err(SaveError::io("create", &self.path))?;
        let file = self.file_for(name);
        let lock = Lock::acquire(file.path());
        if self.is_taken(name) {
            return Err(SaveError::NameTaken(name.to_string()));
        }
        let lock = lock?;
        file.write(archive)?;
        Ok((file, lock))
    }

    fn file_for(&self, name: &WorldName) -> WorldFile {
        WorldFile::at(self.path.join(file_name::of(name)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::{BlockId, Content};
    use crate::world::{TilePos, World};

    fn name(text: &str) -> WorldName {
        text.parse().unwrap()
    }

    fn folder_with(world_name: &str) -> (tempfile::TempDir, WorldsFolder, WorldFile) {
        let home = tempfile::tempdir().unwrap();
        let folder = WorldsFolder::in_home(home.path());
        let mut world =
            World::sketch(&format!("{0}. @{0} {1}", ".".repeat(15), "################ ".repeat(14)));
        world.spawn = TilePos::new(0, 1);
        world.name = name(world_name);
        let (file, _) = folder.create(&Game::new(world)).unwrap();
        (home, folder, file)
    }

    fn names(folder: &WorldsFolder) -> Vec<String> {
        let mut names: Vec<String> =
            folder.list().unwrap().iter().map(|listing| listing.name().to_string()).collect();
        names.sort();
        names
    }

    #[test]
    fn rename_copy_and_delete() {
        let (_home, folder, file) = folder_with("Moss");
        let file = folder.rename(&file, &name("MOSS")).unwrap();
        let copy = folder.copy(&file, &folder.free_name(&name("MOSS"))).unwrap();
        assert_eq!(names(&folder), ["MOSS", "MOSS 2"]);
        assert!(matches!(folder.rename(&copy, &name("moss")), Err(SaveError::NameTaken(_))));
        folder.rename(&copy, &name("Étang/2")).unwrap();
        file.delete().unwrap();
        assert_eq!(names(&folder), ["Étang/2"]);
        assert_eq!(folder.path.read_dir().unwrap().count(), 1);
    }

    #[test]
    fn an_open_world_can_be_read_but_not_changed() {
        let (_home, folder, file) = folder_with("Moss");
        let content = Content::built_in();
        let open = file.open(&content).unwrap();
        assert!(file.load(&content).is_ok());
        assert!(matches!(file.open(&content), Err(SaveError::InUse { .. })));
        assert!(matches!(file.delete(), Err(SaveError::InUse { .. })));
        assert!(matches!(folder.rename(&file, &name("Fern")), Err(SaveError::InUse { .. })));
        drop(open);
        assert!(file.open(&content).is_ok());
    }

    #[test]
    fn a_failed_save_keeps_the_old_file_and_the_next_one_catches_up() {
        let (_home, _, file) = folder_with("Moss");
        let content = Content::built_in();
        let (mut game, mut saver) = file.open(&content).unwrap();
        let before = game.state_hash();
        game.world_mut().set_block(TilePos::new(5, 5), BlockId::BRICK);

        let obstacle = file.path().with_added_extension("new");
        fs::create_dir(&obstacle).unwrap();
        assert!(saver.save(&game).unwrap_err().to_string().starts_with("cannot save"));
        assert_eq!(file.load(&content).unwrap().state_hash(), before);

        fs::remove_dir(&obstacle).unwrap();
        saver.begin(&game);
        saver.save(&game).unwrap();
        assert_eq!(file.load(&content).unwrap().state_hash(), game.state_hash());
    }
}
