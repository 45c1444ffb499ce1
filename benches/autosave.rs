//! How long an autosave holds up the frame in which it begins.

mod support;

use std::error::Error;
use std::time::{Duration, Instant};

use loamfall::{Content, Difficulty, FrameProbe, Game, Generator, Input, Seed};
use support::percentile;

const FRAMES_APART: usize = 5 * 60;
const SAVES: usize = 10;

/// For each autosave, how much longer by the clock its frame took than the median of the 20 before it.
fn delays(seed: i64, size: &str) -> Result<Vec<Duration>, Box<dyn Error>> {
    let (content, home) = (Content::built_in(), tempfile::tempdir()?);
    std::fs::write(home.path().join("settings.toml"), format!("autosave_seconds = {}", FRAMES_APART / 60))?;
    let mut game =
        Game::new(Generator::load(&content, "frontier")?.generate(&Seed::from(seed), size.parse()?)?);
    game.set_difficulty(Some(Difficulty::Peaceful), &content);
    let mut probe = FrameProbe::new(game, home.path(), [1920, 1080])?;
    let (mut times, mut delays) = (Vec::new(), Vec::new());
    while delays.len() < SAVES {
        // It digs its way down and along, so that there are tiles to save.
        let (mut input, step) = (Input::default(), times.len() / 45 % 3);
        (input.right, input.mine) = (true, Some(probe.game().player_position().offset(1, step as i32 - 1)));
        let (saved_at, began) = (probe.saved_at(), Instant::now());
        probe.frame(&input);
        let time = began.elapsed();
        if probe.saved_at() != saved_at {
            let usual = percentile(&times[times.len() - 20..], 0.5);
            delays.push(time.saturating_sub(Duration::from_secs_f64(usual / 1000.0)));
        } else if times.len() > 2 * SAVES * FRAMES_APART {
            return Err("the game does not save".into());
        }
        times.push(time);
    }
    Ok(delays)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("What an autosave adds to a frame of survival in `frontier`, by the clock, in ms:");
    println!("{:12}{:>8}{:>8}{:>8}", "size", "saves", "median", "worst");
    for size in ["4200x1200", "16384x4096"] {
        let all = (1..=3).map(|seed| delays(seed, size)).collect::<Result<Vec<_>, _>>()?.concat();
        println!("{size:12}{:8}{:8.2}{:8.2}", all.len(), percentile(&all, 0.5), percentile(&all, 1.0));
    }
    Ok(())
}
