//! Finds a recipe and runs its stages.

use std::path::Path;
use std::sync::Arc;

use super::canvas::Canvas;
use super::recipe::Recipe;
use super::stage::Run;
use super::{Dial, GenerateError, Observer, spawn};
use crate::content::{Biology, BlockTable, Content, SourceFile, canonical};
use crate::world::{Origin, Seed, Size, World};

const FOLDER: &str = "templates/generators";

/// A recipe that has been read and checked, and so is ready to make worlds.
#[derive(Clone)]
pub struct Generator {
    name: String,
    recipe: Arc<Recipe>,
    overrides: Vec<String>,
    blocks: Arc<BlockTable>,
    biology: Arc<Biology>,
}

impl Generator {
    /// The generator that is used when none is named.
    pub(crate) const DEFAULT: &'static str = "frontier";

    /// The names of all generators, the default first.
    pub fn names(content: &Content) -> Vec<String> {
        let mut names = content.library.names_in(FOLDER);
        names.sort_by_key(|name| name != Self::DEFAULT);
        names
    }

    /// Loads a generator by its name, or from the path of a recipe.
    pub fn load(content: &Content, name_or_path: &str) -> Result<Self, GenerateError> {
        Self::load_with(content, name_or_path, &[])
    }

    /// Like [`Generator::load`], with parameters changed by overrides such as `terrain.fill=0.55`.
    ///
    /// ```
    /// use loamfall::{Content, Generator};
    ///
    /// let content = Content::built_in();
    /// assert!(Generator::load_with(&content, "perlin", &["terrain.octaves=2"]).is_ok());
    /// let mistake = Generator::load_with(&content, "perlin", &["terrain.octave=2"]).unwrap_err();
    /// assert!(mistake.to_string().contains("did you mean `octaves`"));
    /// ```
    pub fn load_with(
        content: &Content,
        name_or_path: &str,
        overrides: &[&str],
    ) -> Result<Self, GenerateError> {
        let path = Path::new(name_or_path);
        let is_path = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("toml"))
            || path.components().count() > 1;
        if is_path {
            return Self::from_path(content, path, overrides);
        }
        let known = Self::names(content).into_iter().find(|name| canonical(name) == canonical(name_or_path));
        let name = known.ok_or_else(|| {
            GenerateError::UnknownGenerator(crate::content::unknown(
                "generator",
                name_or_path,
                Self::names(content),
            ))
        })?;
        let file = content.library.read(&format!("{FOLDER}/{name}"))?;
        Self::from_file(content, name, &file, overrides)
    }

    pub(crate) fn from_path(
        content: &Content,
        path: &Path,
        overrides: &[&str],
    ) -> Result<Self, GenerateError> {
        let mut content = content.clone();
        content.library = content.library.with_neighbours_of(path);
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Self::from_file(&content, name, &SourceFile::read(path)?, overrides)
    }

    pub(crate) fn from_file(
        content: &Content,
        name: String,
        file: &SourceFile,
        overrides: &[&str],
    ) -> Result<Self, GenerateError> {
        Ok(Self {
            name,
            recipe: Arc::new(Recipe::parse(content, file, overrides)?),
            overrides: overrides.iter().map(|&text| text.into()).collect(),
            blocks: content.blocks.clone(),
            biology: content.biology.clone(),
        })
    }

    /// The name of its recipe file, without the extension.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// One line on what it makes.
    pub fn description(&self) -> &str {
        &self.recipe.description
    }

    /// The size that suits it best.
    pub fn default_size(&self) -> Size {
        self.recipe.default_size
    }

    /// The least width and height that it accepts.
    pub fn min_size(&self) -> Size {
        self.recipe.min_size
    }

    /// Makes a world. The same seed and size give the same world on every machine.
    pub fn generate(&self, seed: &Seed, size: Size) -> Result<World, GenerateError> {
        self.generate_observed(seed, size, &mut ())
    }

    /// The parameters that the create menu offers, as they now stand.
    pub(crate) fn dials(&self) -> &[Dial] {
        &self.recipe.dials
    }

    pub(crate) fn is_challenge(&self) -> bool {
        self.recipe.stages.iter().any(|(_, stage)| stage.size_of_challenge().is_some())
    }

    /// The kinds of landmark that its worlds can have.
    pub(crate) fn kinds_of_place(&self) -> Vec<String> {
        self.recipe.stages.iter().flat_map(|(_, stage)| stage.kinds_of_place()).map(String::from).collect()
    }

    pub(crate) fn overrides(&self) -> &[String] {
        &self.overrides
    }

    pub(crate) fn check_size(&self, size: Size) -> Result<(), GenerateError> {
        let least = self.min_size();
        if size.covers(least) {
            Ok(())
        } else {
            Err(GenerateError::TooSmall { generator: self.name.clone(), size, least })
        }
    }

    pub(crate) fn generate_observed(
        &self,
        seed: &Seed,
        size: Size,
        observer: &mut dyn Observer,
    ) -> Result<World, GenerateError> {
        self.check_size(size)?;
        let stages = &self.recipe.stages;
        let origin = Origin {
            generator: self.name.clone(),
            generator_version: self.recipe.version,
            seed: seed.clone(),
            stages: stages.iter().map(|(name, _)| name.clone()).collect(),
            overrides: self.overrides.clone(),
        };
        let mut canvas = Canvas::new(size, self.blocks.clone());
        let shaping = stages.iter().take_while(|(_, stage)| !stage.needs_the_finished_world()).count();
        for (done, (name, stage)) in stages.iter().enumerate().take(shaping) {
            observer.stage_began(name, done, stages.len());
            let mut run = Run::new(name, &origin, observer);
            stage.run(&mut canvas, &mut run)?;
            canvas.restore_structures();
            if done + 1 < stages.len() {
                run.show(&canvas, None)?;
            }
        }
        let home = canvas.geography.as_ref().map_or(size.width() / 2, |geography| geography.home);
        let mut world = canvas.into_world(origin.clone());
        if world.challenge.is_none() {
            world.spawn = spawn::choose(&mut world, home);
        }
        for (done, (name, stage)) in
            stages.iter().enumerate().skip(shaping.min(stages.len().saturating_sub(1)))
        {
            if done >= shaping {
                observer.stage_began(name, done, stages.len());
            }
            stage.finish(&mut world, &self.biology, &Run::new(name, &origin, observer))?;
            observer.map_changed(name, None, &|| world.clone());
        }
        if observer.is_cancelled() { Err(GenerateError::Cancelled) } else { Ok(world) }
    }
}

impl std::fmt::Debug for Generator {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Generator({:?})", self.name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_generator_declares_the_kinds_of_place_that_it_makes() {
        let content = Content::built_in();
        for name in Generator::names(&content) {
            let generator = Generator::load(&content, &name).unwrap();
            for landmark in generator.generate(&Seed::from(21), generator.default_size()).unwrap().landmarks {
                assert!(generator.kinds_of_place().contains(&landmark.kind), "{name}: {}", landmark.kind);
            }
        }
    }
}
