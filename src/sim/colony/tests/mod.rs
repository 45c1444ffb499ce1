//! Scenes in level soil, and whole lives of generated colonies. `SEEDS` sets how many of those are run.

mod lives;
mod rules;

use super::*;
use crate::content::{BlockId, Content};
use crate::nesting::tests::{MOUTH, chamber, dig_out, planned, soil, tunnel};
use crate::world::colony::{Cob, Colony, Purpose};
use crate::world::{Rect, TilePos, World};

const OURS: ColonyId = ColonyId(0);
const MINUTE: u64 = 60 * SECOND;

/// After its first tick, in which the ants get their bodies.
fn game_of(mut world: World, colony: Colony) -> Game {
    world.antland.colonies.push(colony);
    let mut game = Game::new(world);
    game.idle(1);
    game
}

/// A nest that is already dug, without workers, and with a queen who is too tired to lay.
fn nest_with(chambers: &[Purpose]) -> Game {
    let mut world = soil();
    let mut colony = Colony { queen: Some(0), ..planned(&world, chambers) };
    dig_out(&mut world, &mut colony);
    game_of(world, colony)
}

impl Game {
    fn idle(&mut self, ticks: u64) {
        (0..ticks).for_each(|_| self.tick(&Input::default()));
    }

    fn ours(&self) -> &Colony {
        &self.world.antland[OURS]
    }

    fn add_worker(&mut self, at: TilePos) -> AntId {
        self.world.antland[OURS].workers += 1;
        Swarm::visit(self, |swarm| swarm.embody(OURS, at, false, Ant::GROWN));
        self.newest().0.id
    }

    fn newest(&self) -> (Ant, Crawler) {
        self.ants().pop().unwrap()
    }

    fn add_cob(&mut self, at: TilePos, kernels: u8) {
        self.world.antland.cobs.insert(at, Cob { kernels, is_found: false });
    }

    fn steer(&mut self, ant: AntId, way: [i32; 2]) {
        self.tick(&Input { order: Some(Order::Steer(ant, way)), ..Input::default() });
    }

    /// On cobs, lying, carried and eaten.
    fn kernels(&self) -> usize {
        let (land, ants) = (&self.world.antland, self.ants());
        let loads =
            land.items.values().map(|item| item.load).chain(ants.iter().filter_map(|(ant, _)| ant.load));
        loads.filter(|&load| load == Load::Kernel).count()
            + land.cobs.values().map(|cob| usize::from(cob.kernels)).sum::<usize>()
            + self.ours().kernels_eaten as usize
    }
}
