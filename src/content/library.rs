//! Finds a data file: in the user's folders first, then among the embedded ones.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use include_dir::{Dir, include_dir};

use super::{ContentError, SourceFile, names};

static TEMPLATES: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/templates");
static ASSETS: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/assets");

/// Files are named as `templates/rooms/closed`: with slashes, and without `.toml`.
#[derive(Clone, Debug)]
pub(crate) struct Library {
    /// Folders on disk that stand in for `templates` or `assets`, the strongest first.
    overlays: Vec<(&'static str, PathBuf)>,
}

impl Library {
    pub fn built_in() -> Self {
        Self { overlays: Vec::new() }
    }

    pub fn with_home(home: &Path) -> Self {
        Self { overlays: ["templates", "assets"].map(|top| (top, home.join(top))).into() }
    }

    /// Lets a file in `some/folder/` refer to its neighbours in `some/` as if that were `templates/`.
    pub fn with_neighbours_of(&self, file: &Path) -> Self {
        let mut library = self.clone();
        if let Some(root) = std::path::absolute(file).ok().as_deref().and_then(|file| file.ancestors().nth(2))
        {
            library.overlays.insert(0, ("templates", root.to_owned()));
        }
        library
    }

    /// Puts `folder` before every other source of assets.
    pub fn with_assets_in(&self, folder: &Path) -> Self {
        let mut library = self.clone();
        library.overlays.insert(0, ("assets", folder.to_owned()));
        library
    }

    pub fn read(&self, name: &str) -> Result<SourceFile, ContentError> {
        self.find(name)?.ok_or_else(|| ContentError::new(format!("{name}.toml"), None, "does not exist"))
    }

    /// By the name as it is written, or else by its plain spelling.
    pub fn find(&self, name: &str) -> Result<Option<SourceFile>, ContentError> {
        self.find_exactly(name)?
            .map_or_else(|| self.find_exactly(&names::canonical(name)), |file| Ok(Some(file)))
    }

    fn find_exactly(&self, name: &str) -> Result<Option<SourceFile>, ContentError> {
        let file = format!("{name}.toml");
        if let Some(path) = self.user_file(&file) {
            return SourceFile::read(&path).map(Some);
        }
        let embedded = embedded(&file).and_then(|(top, inner)| top.get_file(inner));
        Ok(embedded.map(|embedded| SourceFile::new(file, embedded.contents())))
    }

    /// The built-in file, and then the user's own of that name if there is one.
    pub fn layers_of(&self, name: &str) -> Result<Vec<SourceFile>, ContentError> {
        let own = self.user_file(&format!("{name}.toml")).map(|path| SourceFile::read(&path));
        std::iter::once(Self::built_in().read(name)).chain(own).collect()
    }

    /// Where the user's own version of `file`, named with its extension, is kept, if there is one.
    pub fn user_file(&self, file: &str) -> Option<PathBuf> {
        self.on_disk(file).find(|path| path.is_file())
    }

    /// The TOML files directly in `folder`, in order, without folder or extension.
    pub fn names_in(&self, folder: &str) -> Vec<String> {
        let names = self.names_ending(folder, "toml");
        if names.is_empty() { self.names_ending(&names::canonical(folder), "toml") } else { names }
    }

    pub fn names_ending(&self, folder: &str, wanted: &str) -> Vec<String> {
        let embedded = embedded(folder).and_then(|(top, inner)| top.get_dir(inner));
        let embedded = embedded.into_iter().flat_map(Dir::files).map(|file| file.path().to_owned());
        let listings = self.on_disk(folder).filter_map(|folder| folder.read_dir().ok());
        let on_disk = listings.flatten().flatten().map(|entry| entry.path());
        let names: BTreeSet<String> = embedded
            .chain(on_disk)
            .filter(|path| path.extension().is_some_and(|extension| extension == wanted))
            .filter_map(|path| Some(path.file_stem()?.to_str()?.to_owned()))
            .filter(|name| !name.starts_with('.'))
            .collect();
        names.into_iter().collect()
    }

    /// The folders directly in `templates/`, in order.
    pub fn template_folders(&self) -> Vec<String> {
        let roots = self.overlays.iter().filter(|(top, _)| *top == "templates");
        let on_disk =
            roots.filter_map(|(_, root)| root.read_dir().ok()).flatten().flatten().map(|entry| entry.path());
        let all = TEMPLATES
            .dirs()
            .map(|folder| folder.path().to_owned())
            .chain(on_disk.filter(|path| path.is_dir()));
        let names: BTreeSet<String> =
            all.filter_map(|path| Some(path.file_name()?.to_str()?.to_owned())).collect();
        names.into_iter().filter(|name| !name.starts_with('.')).collect()
    }

    /// The message for a file that [`Library::find`] did not find.
    pub fn describe_missing(&self, what: &str, name: &str) -> String {
        let (folder, file) = name.rsplit_once('/').unwrap_or(("", name));
        names::unknown(what, file, self.names_in(folder))
    }

    fn on_disk(&self, name: &str) -> impl Iterator<Item = PathBuf> {
        let stays_inside = Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        let split = name.split_once('/').filter(|_| stays_inside);
        self.overlays.iter().filter_map(move |(top, root)| {
            split.filter(|(wanted, _)| wanted == top).map(|(_, inner)| root.join(inner))
        })
    }
}

fn embedded(name: &str) -> Option<(&'static Dir<'static>, &str)> {
    match name.split_once('/')? {
        ("templates", inner) => Some((&TEMPLATES, inner)),
        ("assets", inner) => Some((&ASSETS, inner)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_users_files_replace_and_join_the_built_in_ones() {
        let home = tempfile::tempdir().unwrap();
        let generators = home.path().join("templates/generators");
        std::fs::create_dir_all(&generators).unwrap();
        std::fs::write(generators.join("classic.toml"), "mine").unwrap();
        std::fs::write(generators.join("added.toml"), "").unwrap();

        let library = Library::with_home(home.path());
        assert_eq!(library.read("templates/generators/classic").unwrap().text(), "mine");
        let names = library.names_in("templates/generators");
        assert!(names.contains(&"added".into()) && names.contains(&"perlin".into()));
        assert_eq!(names.iter().filter(|name| *name == "classic").count(), 1);
    }

    #[test]
    fn a_name_cannot_climb_out_of_its_folder() {
        let home = tempfile::tempdir().unwrap();
        std::fs::create_dir(home.path().join("templates")).unwrap();
        std::fs::write(home.path().join("settings.toml"), "").unwrap();
        assert!(Library::with_home(home.path()).find("templates/../settings").unwrap().is_none());
    }
}
