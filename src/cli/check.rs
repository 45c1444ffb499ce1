use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result, ensure};
use clap::Args;
use serde::Serialize;

use super::{Context, output, source};
use crate::app::{FavouriteList, Records, Settings};
use crate::content::{Habitat, Lore, SourceFile, TemplateLoader};
use crate::motion::Survey;
use crate::save::WorldFile;
use crate::world::{Landmark, Rect, Seed};
use crate::worldgen::{Generator, Species};

const MOST_FOLDER_DEPTH: usize = 16;

#[derive(Args)]
pub(super) struct Check {
    /// A .world file, a saved world's name, a .toml file, or a folder of such files
    path: PathBuf,
}

#[derive(Serialize)]
struct Verdict {
    path: String,
    ok: bool,
    error: Option<String>,
    cut_off: Vec<Room>,
}

#[derive(Serialize)]
struct Room {
    /// Of its structure.
    kind: String,
    #[serde(flatten)]
    area: Rect,
}

impl Check {
    pub fn run(self, context: &Context) -> Result<()> {
        let verdict = |path: &PathBuf| {
            let outcome = if ends_in(path, "toml") {
                check_file(context, path).map(|()| Vec::new())
            } else {
                check_world(context, path)
            };
            let (error, cut_off) = match outcome {
                Ok(rooms) if rooms.is_empty() => (None, rooms),
                Ok(rooms) => (Some(describe(path, &rooms)), rooms),
                Err(error) => (Some(format!("{error:#}")), Vec::new()),
            };
            Verdict { path: path.display().to_string(), ok: error.is_none(), error, cut_off }
        };
        let verdicts: Vec<Verdict> = self.files(context)?.iter().map(verdict).collect();
        let passed =
            verdicts.iter().filter(|verdict| verdict.ok).map(|verdict| format!("ok  {}", verdict.path));
        output::report(context, &verdicts, || passed.collect::<Vec<String>>().join("\n"))?;

        let errors: Vec<&String> = verdicts.iter().filter_map(|verdict| verdict.error.as_ref()).collect();
        errors.iter().for_each(output::tell);
        ensure!(errors.is_empty(), "{} of {} files failed the check", errors.len(), verdicts.len());
        Ok(())
    }

    fn files(&self, context: &Context) -> Result<Vec<PathBuf>> {
        if self.path.is_dir() {
            let mut files = Vec::new();
            for entry in walkdir::WalkDir::new(&self.path).max_depth(MOST_FOLDER_DEPTH).sort_by_file_name() {
                files.extend(
                    Some(entry?.into_path())
                        .filter(|path| path.is_file() && (ends_in(path, "toml") || ends_in(path, "world"))),
                );
            }
            ensure!(!files.is_empty(), "{} holds no .world or .toml file", self.path.display());
            Ok(files)
        } else if self.path.exists() {
            Ok(vec![self.path.clone()])
        } else {
            let world =
                source::find(context, &self.path.to_string_lossy()).ok().filter(|file| file.path().exists());
            Ok(vec![
                world
                    .with_context(|| {
                        format!("there is no file, folder or world named {}", self.path.display())
                    })?
                    .path()
                    .into(),
            ])
        }
    }
}

fn ends_in(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// Returns the rooms that cannot be reached from their structure's entrance and left again.
fn check_world(context: &Context, path: &Path) -> Result<Vec<Room>> {
    let file = WorldFile::at(path);
    let game = file.load(&context.content).map_err(source::offering_backup(&file))?;
    let rooms_of = |structure: &Landmark| {
        let cut_off = Survey::of(game.world(), structure).map(|survey| survey.cut_off).unwrap_or_default();
        cut_off.into_iter().map(|area| Room { kind: structure.kind.clone(), area }).collect::<Vec<Room>>()
    };
    Ok(game.world().landmarks.iter().flat_map(rooms_of).collect())
}

fn describe(path: &Path, rooms: &[Room]) -> String {
    let line = |Room { kind, area }: &Room| {
        format!("\n  in the {kind}, at {},{} ({}x{})", area.x, area.y, area.width, area.height)
    };
    format!(
        "{} is whole, but these rooms are cut off:{}",
        path.display(),
        rooms.iter().map(line).collect::<String>()
    )
}

fn check_file(context: &Context, path: &Path) -> Result<()> {
    let content = &context.content;
    let file = SourceFile::read(path)?;
    let keys: toml::Table = file.parse()?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let absolute = std::path::absolute(path)?;
    let folder = absolute.parent().and_then(Path::file_name).unwrap_or_default().to_string_lossy();
    let is_template = ["map", "stage"].iter().any(|key| keys.contains_key(*key));
    if let Some(outcome) = content.check_asset(&absolute, &file).filter(|_| !is_template) {
        Ok(outcome?)
    } else if stem == "settings" && !is_template {
        Ok(file.parse::<Settings>().map(drop)?)
    } else if stem == "favourites" && !is_template {
        Ok(file.parse::<FavouriteList>().map(drop)?)
    } else if stem == "records" && !is_template {
        Ok(file.parse::<Records>().map(drop)?)
    } else if keys.contains_key("rock") || folder == "biomes" {
        let species = content.library.with_neighbours_of(path).names_in("templates/plants");
        Ok(Habitat::parse(&file, &content.blocks, &species).map(drop)?)
    } else if keys.contains_key("place") || stem == "lore" {
        Ok(Lore::parse(&file, &content.blocks).map(drop)?)
    } else if keys.contains_key("axiom") || folder == "plants" {
        Ok(Species::parse(stem.into(), file, &content.blocks).map(drop)?)
    } else if keys.contains_key("stage") || keys.contains_key("description") || folder == "generators" {
        // A trial run finds what reading cannot, such as a dungeon too large for the least map.
        let generator = Generator::from_path(content, path, &[])?;
        generator
            .generate(&Seed::from(0), generator.min_size())
            .map(drop)
            .with_context(|| path.display().to_string())
    } else {
        let library = content.library.with_neighbours_of(path);
        Ok(TemplateLoader::new(&library, &content.blocks)
            .load(&format!("{folder}/{stem}"), &file)
            .map(drop)?)
    }
}
