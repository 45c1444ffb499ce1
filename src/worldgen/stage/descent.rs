use super::{Outcome, Run, Stage};
use crate::world::Size;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::level::maze::{self, Maze, ROOM, RoomKit, THEMES, Theme};
use crate::worldgen::level::{self, framed};
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader, parameters};

/// The rock around the rooms, in tiles.
const MARGIN: i32 = 8;

parameters! {
    /// Makes the whole map a challenge: rooms on a route from the top row to a door in the bottom one.
    struct Descent {
        /// How many rooms there are across.
        columns: i32 = 4, 2..=8;
        /// How many rooms there are down.
        rows: i32 = 4, 2..=8;
        /// What stands for the rooms' stone and masonry: `any`, `mine`, `tomb`, `glacier` or `crypt`.
        theme: Option<Theme> = "any";
        /// How many enemies there are for each room.
        enemies: f64 = 0.9, 0.0..=3.0;
        /// How many coins are strewn for each room, besides those of the templates.
        coins: f64 = 1.5, 0.0..=10.0;
        /// The folder of the rooms' templates.
        templates: RoomKit = "descent";
    }
}

impl Parameter for Option<Theme> {
    const CHOICES: &[&str] = &["any", "mine", "tomb", "glacier", "crypt"];

    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        given.one_of(&Vec::from_iter([None].into_iter().chain(THEMES.map(Some))))
    }
}

impl Parameter for RoomKit {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        given.templates(reader, Self::sort)
    }
}

impl Stage for Descent {
    fn size_of_challenge(&self) -> Option<Size> {
        Some(framed([self.columns, self.rows], ROOM, MARGIN))
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let Self { columns, rows, theme, enemies, coins, ref templates } = *self;
        // The route stays from try to try, or short ones would be favoured.
        let plan = maze::plan([columns, rows], &mut run.dice.stream("route").rng());
        let maze = Maze { kit: templates, plan, theme, enemies, coins };
        level::prove(canvas, run, |draft, dice| maze.build(draft, dice, |built| run.world_of(built)))
    }
}
