//! A random player lives through two hours of survival on each of five seeds. It fails if memory or the cost of a tick grows.

mod support;

use std::error::Error;

use loamfall::{Content, Difficulty, Game, Generator, Input, RecipeId, Seed};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use support::{cpu_time, resident_mebibytes};

const TICKS_A_QUARTER: u32 = 30 * 60 * 60;
/// What the last half hour may cost, as a multiple of the dearer of the first two. Nights and crowds come and go.
const MOST_SLOWDOWN: f64 = 2.0;
const MOST_GROWTH_IN_MIB: f64 = 4.0;
const WISHES: [&str; 8] =
    ["torch", "workbench", "campfire", "chest", "wooden_wall", "ladder", "bandage", "stone_pick"];

/// It holds each choice for a while, and keeps a heading for longer, so that it gets somewhere.
struct RandomPlayer {
    rng: Xoshiro256PlusPlus,
    recipes: Vec<RecipeId>,
    heads_right: bool,
    input: Input,
}

impl RandomPlayer {
    fn next_input(&mut self, game: &Game) -> Input {
        let (rng, input) = (&mut self.rng, &mut self.input);
        input.craft = None;
        if rng.random_ratio(1, 40) {
            self.heads_right ^= rng.random_ratio(1, 150);
            let (walks, goes_right) = (rng.random_ratio(3, 4), self.heads_right ^ rng.random_ratio(1, 6));
            (input.left, input.right) = (walks && !goes_right, walks && goes_right);
            (input.jump, input.up, input.down) =
                (rng.random(), rng.random_ratio(1, 3), rng.random_ratio(1, 8));
            input.select = Some(if rng.random() { rng.random_range(0..2) } else { rng.random_range(0..10) });
            let tile = game.player_position().offset(rng.random_range(-2..=2), rng.random_range(-2..=1));
            input.mine = rng.random_ratio(2, 3).then_some(tile);
            input.place = (input.mine.is_none() && rng.random()).then_some(tile);
            input.craft = self.recipes.choose(rng).copied();
        }
        *input
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let content = Content::built_in();
    let generator = Generator::load(&content, "frontier")?;
    println!("{:6}{:>32}{:>28}{:>16}", "seed", "ms a tick, by half hour", "MiB after each", "columns roamed");
    for seed in 1..=5 {
        let mut game = Game::new(generator.generate(&Seed::from(seed), generator.default_size())?);
        game.set_difficulty(Some(Difficulty::Normal), &content);
        let recipes =
            WISHES.iter().map(|item| game.recipe_for(item).ok_or(format!("no recipe makes {item}")));
        let mut player = RandomPlayer {
            rng: Xoshiro256PlusPlus::seed_from_u64(seed.unsigned_abs()),
            recipes: recipes.collect::<Result<_, _>>()?,
            heads_right: seed % 2 == 0,
            input: Input::default(),
        };
        let (mut costs, mut memory, mut roamed) = ([0.0; 4], [0.0; 4], [game.player_position().x; 2]);
        for quarter in 0..4 {
            let (time, ()) = cpu_time(|| {
                for _ in 0..TICKS_A_QUARTER {
                    game.tick(&player.next_input(&game));
                    roamed =
                        [roamed[0].min(game.player_position().x), roamed[1].max(game.player_position().x)];
                }
            });
            costs[quarter] = time.as_secs_f64() * 1000.0 / f64::from(TICKS_A_QUARTER);
            memory[quarter] =
                resident_mebibytes(std::process::id()).ok_or("this system does not tell of memory")?;
        }
        let (times, sizes) =
            (costs.map(|cost| format!("{cost:8.3}")), memory.map(|size| format!("{size:7.1}")));
        println!("{seed:<6}{}{}{:16}", times.concat(), sizes.concat(), roamed[1] - roamed[0]);
        if loamfall::load(&content, &loamfall::save(&game))?.state_hash() != game.state_hash() {
            return Err(format!("seed {seed} did not come back from a save as it was").into());
        } else if costs[3] > MOST_SLOWDOWN * costs[0].max(costs[1])
            || memory[3] > memory[0] + MOST_GROWTH_IN_MIB
        {
            return Err(format!("seed {seed} grew").into());
        }
    }
    Ok(())
}
