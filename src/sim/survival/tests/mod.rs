//! Scenes and scripted players. A player may look at anything, but acts through [`Input`] alone.

mod ants;
mod conservation;
mod enemies;
mod first_night;
mod guardians;
mod guide;
mod progression;
mod rules;

use super::*;
use crate::content::BlockId;
use crate::content::rules::{EnemyId, ItemId};
use crate::motion::{Body, Walker};
use crate::sim::{Event, Health, Ticks};
use crate::world::Seed;
use crate::worldgen::Generator;

const MIDNIGHT: Ticks = Ticks(15 * 3600);

fn surviving(world: World, difficulty: Difficulty) -> Game {
    let mut game = Game::new(world);
    game.set_difficulty(Some(difficulty), &Content::built_in());
    game
}

fn scene(drawing: &str) -> Game {
    surviving(World::sketch(drawing), Difficulty::Normal)
}

/// A level floor of stone in row `height`, with the spawn in its middle.
fn plain(width: usize, height: usize) -> Game {
    let (sky, half) = (format!("{} ", ".".repeat(width)), ".".repeat(width / 2));
    scene(&format!(
        "{}{half}@{} {}",
        sky.repeat(height - 1),
        &half[1..],
        format!("{} ", "#".repeat(width)).repeat(12)
    ))
}

fn frontier(seed: i64) -> World {
    let generator = Generator::load(&Content::built_in(), "frontier").unwrap();
    generator.generate(&Seed::from(seed), generator.default_size()).unwrap()
}

fn item(name: &str) -> ItemId {
    Content::built_in().rules.items.find(name).unwrap()
}

fn block(name: &str) -> BlockId {
    Content::built_in().blocks.find(name).unwrap()
}

fn mining(at: TilePos) -> Input {
    Input { mine: Some(at), ..Input::default() }
}

fn using(at: TilePos) -> Input {
    Input { place: Some(at), ..Input::default() }
}

fn commanding(command: Command) -> Input {
    Input { command: Some(command), ..Input::default() }
}

impl Game {
    fn state(&self) -> &State {
        &self.survival.as_ref().unwrap().state
    }

    fn state_mut(&mut self) -> &mut State {
        &mut self.survival.as_mut().unwrap().state
    }

    fn count(&self, name: &str) -> u32 {
        self.state().inventory.count(item(name))
    }

    fn health(&self) -> u16 {
        self.player().health.0
    }

    fn grant(&mut self, name: &str, count: u16) {
        assert_eq!(
            self.state_mut().inventory.stow(Stack::of(item(name), count), &Content::built_in().rules.items),
            None
        );
    }

    fn make_peace(&mut self) {
        self.set_difficulty(Some(Difficulty::Peaceful), &Content::built_in());
    }

    fn move_player_to(&mut self, feet: TilePos) {
        *self.entities.query_one_mut::<&mut Walker>(self.player).unwrap() = Walker::standing_on(feet);
        self.state_mut().needs.highest = i32::MAX;
    }

    fn set_health(&mut self, health: u16) {
        *self.entities.query_one_mut::<&mut Health>(self.player).unwrap() = Health(health);
    }

    fn add_enemy(&mut self, name: &str, feet: TilePos) {
        Turn::take(self, |turn| {
            let kind = EnemyId(turn.rules.enemies.iter().position(|kind| kind.name == name).unwrap());
            let (body, enemy) = Enemy::new(kind, turn.rules, Vector::floor_of(feet));
            turn.spawn(body, enemy);
        });
    }

    fn enemy(&self) -> Option<(Body, Enemy)> {
        self.all::<Enemy>().next().map(|(_, body, enemy)| (body, enemy))
    }

    /// Returns all that happened.
    fn run(&mut self, ticks: u32, input: Input) -> Vec<Event> {
        let tick = |_| {
            self.tick(&input);
            self.events().to_vec()
        };
        (0..ticks).flat_map(tick).collect()
    }

    /// How many ticks it took.
    #[track_caller]
    fn run_until(&mut self, input: Input, is_done: impl Fn(&Game) -> bool) -> u32 {
        let is_over = |_: &u32| {
            is_done(self) || {
                self.tick(&input);
                false
            }
        };
        (0..3600)
            .find(is_over)
            .unwrap_or_else(|| panic!("a minute of {input:?} ends with {:?}", self.events()))
    }

    /// By way of the last slot of the hotbar, if it is not in another.
    #[track_caller]
    fn hold(&mut self, name: &str) {
        let found = self
            .state()
            .inventory
            .bag
            .iter()
            .position(|slot| slot.is_some_and(|stack| stack.item == item(name)));
        let index = found.unwrap_or_else(|| panic!("the bag has no {name}"));
        if index > 9 {
            [index, 9, index]
                .into_iter()
                .for_each(|index| self.tick(&commanding(Command::Take(Place::Bag(index)))));
        }
        self.tick(&Input { select: Some(index.min(9) as u8), ..Input::default() });
    }

    fn craft(&mut self, name: &str) -> Vec<Event> {
        self.run(1, Input { craft: self.recipe_for(name), ..Input::default() })
    }

    /// Once, when the hand is free.
    fn use_on(&mut self, name: &str, at: TilePos) -> Vec<Event> {
        self.hold(name);
        self.run_until(Input::default(), |game| game.state().arm.busy == 0);
        self.run(1, using(at))
    }

    #[track_caller]
    fn clear(&mut self, at: TilePos) -> u32 {
        self.run_until(mining(at), |game| game.world.tile(at).unwrap().block == BlockId::AIR)
    }
}
