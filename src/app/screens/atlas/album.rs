//! Saves maps into the home folder's `pictures`.

use std::path::{Path, PathBuf};

use super::study::Study;
use crate::app::job::Job;
use crate::app::services::Services;
use crate::atlas::{MapColours, Pen};
use crate::content::write_whole;

/// The whole map with its layer and its names, a pixel a tile. The job gives the path.
pub(super) fn save(study: Study, services: &Services) -> Job<Result<String, String>> {
    let (folder, content) = (services.home.join("pictures"), services.content.clone());
    Job::start(move |_| {
        let world = &study.shown.world;
        let mut picture = MapColours::of(world).under(study.overlay.as_deref()).picture(world.bounds(), 1);
        Pen::new(&content).map_err(|mistake| mistake.to_string())?.label(&mut picture, world);
        let path =
            free_path(&folder, world.name.as_str()).ok_or("there are too many pictures of this seed")?;
        write_whole(&path, |file| picture.write_png(file)).map(|()| path.display().to_string())
    })
}

/// With a name that is safe on every platform, whatever `title` holds.
fn free_path(folder: &Path, title: &str) -> Option<PathBuf> {
    let stem: String = title
        .chars()
        .map(|letter| if letter.is_ascii_alphanumeric() || letter == '-' { letter } else { '_' })
        .collect();
    let names =
        [format!("{stem}.png")].into_iter().chain((2..10_000).map(|number| format!("{stem} ({number}).png")));
    names.map(|name| folder.join(name)).find(|path| !path.exists())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_picture_stays_in_its_folder_and_replaces_no_other() {
        let folder = tempfile::tempdir().unwrap();
        for wanted in ["cave______-1.png", "cave______-1 (2).png"] {
            let path = free_path(folder.path(), "cave ../é/-1").unwrap();
            assert_eq!(path, folder.path().join(wanted));
            std::fs::write(path, "").unwrap();
        }
    }
}
