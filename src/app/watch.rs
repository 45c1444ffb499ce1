//! Notices when the user's files change.
//!
//! It compares listings: they are short, and that also sees folders that do not exist yet and files that are replaced.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

const PERIOD: Duration = Duration::from_millis(400);
const MOST_FILES: usize = 4000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Templates,
    Assets,
    Settings,
}

const PARTS: [(Part, &str); 3] =
    [(Part::Templates, "templates"), (Part::Assets, "assets"), (Part::Settings, "settings.toml")];

type Listing = Vec<(PathBuf, u64, Option<SystemTime>)>;

pub(super) struct Watch {
    home: PathBuf,
    /// For each part: as it was last reported, and as it was last seen.
    listings: [[Listing; 2]; 3],
    looked: Instant,
}

impl Watch {
    pub fn over(home: &Path) -> Self {
        let listings = PARTS.map(|(_, name)| [(); 2].map(|()| list(&home.join(name))));
        Self { home: home.into(), listings, looked: Instant::now() }
    }

    pub fn changes(&mut self) -> Vec<Part> {
        if self.looked.elapsed() < PERIOD { Vec::new() } else { self.look() }
    }

    /// A change counts once it has been seen twice, so that no file is read while it is half written.
    fn look(&mut self) -> Vec<Part> {
        self.looked = Instant::now();
        let mut changed = Vec::new();
        for ((part, name), [reported, seen]) in PARTS.into_iter().zip(&mut self.listings) {
            let now = list(&self.home.join(name));
            if now == *seen && now != *reported {
                reported.clone_from(&now);
                changed.push(part);
            }
            *seen = now;
        }
        changed
    }
}

fn list(path: &Path) -> Listing {
    let entries =
        walkdir::WalkDir::new(path).max_depth(3).sort_by_file_name().into_iter().take(MOST_FILES).flatten();
    let is_read = |path: &PathBuf| {
        path.extension().is_some_and(|end| {
            ["toml", "png", "csv", "txt"].iter().any(|known| end.eq_ignore_ascii_case(known))
        })
    };
    let facts = |path: PathBuf| path.metadata().ok().map(|facts| (path, facts.len(), facts.modified().ok()));
    entries.map(walkdir::DirEntry::into_path).filter(is_read).filter_map(facts).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_comes_or_goes_is_reported_once_it_has_settled() {
        let home = tempfile::tempdir().unwrap();
        let (mut watch, folder) = (Watch::over(home.path()), home.path().join("assets/sprites"));
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::write(folder.join("a.png"), "").unwrap();
        assert_eq!([(); 3].map(|()| watch.look()), [vec![], vec![Part::Assets], vec![]]);
        std::fs::rename(folder.join("a.png"), home.path().join("settings.toml")).unwrap();
        assert_eq!([(); 2].map(|()| watch.look()), [vec![], vec![Part::Assets, Part::Settings]]);
    }
}
