//! What a tick of survival costs in a crowd.

mod support;

use std::error::Error;

use loamfall::{Content, Difficulty, Game, Generator, Input, Seed};
use support::{cpu_time, percentile};

const CROWD: [usize; 2] = [100, 500];
const TICKS: u32 = 3600;

fn main() -> Result<(), Box<dyn Error>> {
    let content = Content::built_in();
    let generator = Generator::load(&content, "frontier")?;
    println!("CPU time of a tick with {} enemies and {} dropped items in view, in ms:", CROWD[0], CROWD[1]);
    println!("{:6}{:>9}{:>9}{:>9}", "seed", "median", "99%", "worst");
    for seed in 1..=5 {
        let mut game = Game::new(generator.generate(&Seed::from(seed), generator.default_size())?);
        game.set_difficulty(Some(Difficulty::Normal), &content);
        let mut times = Vec::new();
        // The player runs to and fro, and swings all the while. What is killed or picked up is replaced.
        for tick in 0..TICKS {
            if game.crowd_with(CROWD[0], CROWD[1]).iter().zip(CROWD).any(|(&count, least)| count < least) {
                return Err(format!("seed {seed} has no room for the crowd").into());
            }
            let (mut input, way) = (Input::default(), if tick % 240 < 120 { 1 } else { -1 });
            (input.left, input.right, input.jump) = (way < 0, way > 0, tick % 50 < 20);
            input.mine = Some(game.player_position().offset(2 * way, -1));
            times.push(cpu_time(|| game.tick(&input)).0);
        }
        let [median, high, worst] = [0.5, 0.99, 1.0].map(|share| percentile(&times, share));
        println!("{seed:<6}{median:9.3}{high:9.3}{worst:9.3}");
    }
    Ok(())
}
