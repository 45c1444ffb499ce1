//! The flags that say how a new world is played.

use clap::{Args, ValueEnum};

use super::Exit;
use crate::content::Content;
use crate::sim::{Difficulty, Game};
use crate::world::World;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Mode {
    Survival,
    Explore,
}

#[derive(Args)]
#[command(next_help_heading = "Playing a new world")]
pub(super) struct Manner {
    /// How it is played [default: survival; explore for an ant farm]
    #[arg(long)]
    mode: Option<Mode>,
    /// Of survival: peaceful, normal or hard [default: normal]
    #[arg(long, value_parser = difficulty)]
    difficulty: Option<Difficulty>,
}

fn difficulty(name: &str) -> Result<Difficulty, String> {
    let found =
        Difficulty::ALL.into_iter().find(|difficulty| difficulty.name().eq_ignore_ascii_case(name.trim()));
    found.ok_or_else(|| crate::content::unknown("difficulty", name, Difficulty::ALL.map(Difficulty::name)))
}

impl Manner {
    pub fn start(&self, world: World, content: &Content) -> Result<Game, Exit> {
        let difficulty = match (self.mode, self.difficulty) {
            (Some(_), _) | (_, Some(_)) if world.challenge.is_some() => {
                return Err(Exit::Usage(
                    "a challenge has no --mode or --difficulty; for a course, write --set difficulty=hard"
                        .into(),
                ));
            }
            (Some(Mode::Explore), Some(_)) => {
                return Err(Exit::Usage("there is a --difficulty only in survival".into()));
            }
            (Some(Mode::Explore), None) => None,
            (None, None) if world.antland.is_scenario() => None,
            (_, difficulty) => Some(difficulty.unwrap_or_default()),
        };
        let mut game = Game::new(world);
        game.set_difficulty(difficulty, content);
        Ok(game)
    }
}
