use std::path::PathBuf;

use anyhow::{Context as _, Result, ensure};
use clap::Args;
use serde::Serialize;

use super::source::Source;
use super::{Context, output};
use crate::motion::{Effort, Reach, Steering, Walker};
use crate::sim::{Game, Input, Script};
use crate::world::{Rect, TilePos, World};

/// How far the search strays beyond the box around both ends, in tiles: first a little, then much.
const MARGINS: [i32; 2] = [40, 600];

#[derive(Args)]
pub(super) struct Route {
    /// The tile for the feet at the start; the inputs begin by travelling there [default: the spawn]
    #[arg(long, value_name = "X,Y", value_parser = tile)]
    from: Option<TilePos>,
    /// The tile for the feet at the end
    #[arg(long, value_name = "X,Y", value_parser = tile)]
    to: TilePos,
    /// The file of inputs to write, for `simulate --inputs`
    #[arg(long, short, value_name = "FILE.txt", value_parser = output::ending_in(&["txt"]))]
    output: PathBuf,
    #[command(flatten)]
    source: Source,
}

#[derive(Serialize)]
struct Found {
    ticks: usize,
}

fn tile(text: &str) -> Result<TilePos, &'static str> {
    Script::parse_tile(text).ok_or("expected a column and a row, as in 120,45")
}

impl Route {
    pub fn run(self, context: &Context) -> Result<()> {
        let mut game: Game = self.source.game(context)?;
        ensure!(
            game.attempt().is_none(),
            "a route takes no heed of a challenge's enemies; use `loamfall solve`"
        );
        let from = self.from.unwrap_or(game.world().spawn());
        for end in [from, self.to] {
            let is_place =
                game.world().bounds().contains(end) && crate::motion::resting_at(game.world(), end).is_some();
            ensure!(is_place, "{},{} is no place to stand, climb or swim", end.x, end.y);
        }
        // A player who was saved in flight must land first.
        let start = Input { travel: Some(from), toggle_flight: game.is_flying(), ..Input::default() };
        game.tick(&start);
        let keys = find(game.world(), game.player().walker, self.to);
        let keys = keys.with_context(|| {
            format!("found no way from {},{} to {},{} without mining", from.x, from.y, self.to.x, self.to.y)
        })?;

        let inputs: Vec<Input> = std::iter::once(start).chain(keys.into_iter().map(Input::of)).collect();
        output::write_file(&self.output, |file| file.write_all(Script::write(&inputs, None).as_bytes()))?;
        output::report(context, &Found { ticks: inputs.len() }, || {
            format!("Wrote {} ticks to {}", inputs.len(), self.output.display())
        })
    }
}

fn find(world: &World, walker: Walker, to: TilePos) -> Option<Vec<Steering>> {
    let from = walker.body.feet_tile();
    MARGINS.into_iter().find_map(|margin| {
        let area = Rect::around(from, margin, margin)
            .union(Rect::around(to, margin, margin))
            .intersection(world.bounds());
        Reach::explore(world, from, area, Effort::Thorough).route(world, walker, to)
    })
}
