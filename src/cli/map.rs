use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;

use anyhow::{Context as _, Result, ensure};
use clap::Args;
use indicatif::ProgressBar;

use super::source::Source;
use super::{Context, output, progress};
use crate::atlas::{Pen, SeedRange, Sheet, minimap};
use crate::world::{Rect, World};
use crate::worldgen::{GenerateError, Generator, Observer};

const MOST_PIXELS: i64 = 1 << 30;

#[derive(Args)]
pub(super) struct Map {
    /// The PNG file to write
    #[arg(long, short, value_name = "FILE.png", value_parser = output::ending_in(&["png"]), required_unless_present = "stages")]
    output: Option<PathBuf>,
    /// Pixels to a tile's side
    #[arg(long, default_value_t = 1, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=64))]
    scale: u32,
    /// Mark the spawn, and name the places and biomes
    #[arg(long)]
    labels: bool,
    /// Also write a picture after each stage, into this folder
    #[arg(long, value_name = "DIR")]
    stages: Option<PathBuf>,
    /// With --stages: also a picture before each step of an automaton
    #[arg(long, requires = "stages")]
    steps: bool,
    /// Draw a captioned sheet of these seeds, both ends included
    #[arg(long, value_name = "A..B", allow_hyphen_values = true, conflicts_with_all = ["world", "seed", "stages", "labels"])]
    seeds: Option<SeedRange>,
    #[command(flatten)]
    source: Source,
}

impl Map {
    pub fn run(self, context: &Context) -> Result<()> {
        if let (Some(seeds), Some(path)) = (self.seeds, &self.output) {
            return self.write_sheet(context, seeds, path);
        }
        let pen = self.labels.then(|| Pen::new(&context.content)).transpose()?;
        let mut camera = Camera {
            map: &self,
            pen: pen.as_ref(),
            bar: progress::stages(),
            stage_number: 0,
            outcome: Ok(()),
        };
        let game = self.source.game_observed(context, &mut camera).and_then(|game| {
            if self.source.world.is_some() && self.stages.is_some() {
                regrow(context, game.world(), &mut camera).context("cannot show the stages of this world")?;
            }
            Ok(game)
        });
        camera.outcome?;
        let game = game?;
        camera.bar.set_message("drawing");
        self.output.as_ref().map_or(Ok(()), |path| self.write(game.world(), pen.as_ref(), path))
    }

    fn write(&self, world: &World, pen: Option<&Pen>, path: &Path) -> Result<()> {
        self.check_pixels(world.bounds())?;
        let mut picture = minimap(world);
        pen.inspect(|pen| pen.label(&mut picture, world));
        output::write_file(path, |file| picture.write_enlarged_png(file, self.scale))
    }

    fn write_sheet(&self, context: &Context, seeds: SeedRange, path: &Path) -> Result<()> {
        ensure!(
            seeds.count() <= Sheet::MOST_SEEDS,
            "a sheet has room for {} seeds, and {seeds} is more",
            Sheet::MOST_SEEDS
        );
        let (sweep, pen) = (self.source.flags.setup.sweep(context)?, Pen::new(&context.content)?);
        let (mut sheet, bar) =
            (Sheet::new(seeds.count(), sweep.size), progress::bar(seeds.count(), "generating"));
        self.check_pixels(sheet.picture.0.bounds())?;
        sweep.run(seeds.into_iter(), &AtomicBool::new(false), Sheet::map_of, |seed, map| {
            match map {
                Ok(map) => sheet.add(Some(&map), &format!("Seed {seed}"), &pen),
                Err(cause) => {
                    bar.suspend(|| output::tell(format_args!("warning: seed {seed}: {cause}")));
                    sheet.add(None, &format!("Seed {seed} failed"), &pen);
                }
            }
            bar.inc(1);
            ControlFlow::Continue(())
        });
        output::write_file(path, |file| sheet.picture.write_enlarged_png(file, self.scale))
    }

    fn check_pixels(&self, picture: Rect) -> Result<()> {
        let (scale, pixels) = (self.scale, picture.area() * i64::from(self.scale).pow(2));
        ensure!(
            pixels <= MOST_PIXELS,
            "at --scale {scale} the picture has {pixels} pixels; the limit is {MOST_PIXELS}"
        );
        Ok(())
    }
}

/// A file holds only the last stage, so the earlier ones are grown again.
fn regrow(context: &Context, world: &World, camera: &mut Camera) -> Result<World, GenerateError> {
    let overrides: Vec<&str> = world.origin.overrides.iter().map(String::as_str).collect();
    let generator = Generator::load_with(&context.content, &world.origin.generator, &overrides)?;
    generator.generate_observed(&world.origin.seed, world.size(), camera)
}

/// Takes the pictures for `--stages`, and stops the generator if one cannot be written.
struct Camera<'a> {
    map: &'a Map,
    pen: Option<&'a Pen>,
    bar: ProgressBar,
    stage_number: usize,
    outcome: Result<()>,
}

impl Observer for Camera<'_> {
    fn stage_began(&mut self, stage: &str, done: usize, total: usize) {
        self.bar.stage_began(stage, done, total);
        self.stage_number = done + 1;
    }

    fn map_changed(&mut self, stage: &str, step: Option<u32>, world: &dyn Fn() -> World) {
        let Some(folder) = self.map.stages.as_ref().filter(|_| step.is_none() || self.map.steps) else {
            return;
        };
        let step = step.map_or(String::new(), |step| format!("-step{step:02}"));
        let path = folder.join(format!("{:02}-{stage}{step}.png", self.stage_number));
        let created =
            std::fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()));
        self.outcome = created.and_then(|()| self.map.write(&world(), self.pen, &path));
    }

    fn is_cancelled(&self) -> bool {
        self.outcome.is_err()
    }
}
