//! Sends random keys, clicks and resizes to every screen of the real window, ten minutes in all. It needs what the window tests do.

#[allow(dead_code, reason = "it uses a part of it")]
#[path = "support/memory.rs"]
mod memory;
#[path = "../tests/support/mod.rs"]
mod support;

use std::collections::BTreeSet;
use std::error::Error;
use std::time::{Duration, Instant};

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use support::Home;
use support::desktop::{Desktop, Window};

const TURN: Duration = Duration::from_secs(50);
/// Each start: its name, the program's arguments, and the keys that lead there.
const STARTS: [(&str, &[&str], &str); 12] = [
    ("worlds", &[], "Return"),
    ("create", &[], "Down Return"),
    ("challenges", &[], "Down Down Return"),
    ("atlas", &[], "Down Down Down Return"),
    ("workshop", &[], "Down Down Down Down Return"),
    ("editor", &[], "Down Down Down Down Return Return"),
    ("settings", &[], "Down Down Down Down Down Return"),
    ("survival", &["play", "Wild"], "e"),
    ("explore", &["play", "Free"], "m"),
    ("bestiary", &["play", "Free"], "b"),
    ("ant farm", &["play", "Farm"], ""),
    ("trial", &["play", "Pit"], ""),
];
const KEYS: &str = "Tab Tab shift+Tab Return Return space Up Down Left Right BackSpace Delete Home End Prior Next \
    a d w s e m b n g f t r p z x 1 2 3 5 9 0 minus equal slash eacute quotedbl F3 ctrl+z ctrl+y ctrl+a ctrl+c ctrl+v ctrl+s";

fn random_deed(rng: &mut Xoshiro256PlusPlus, size: &mut [u32; 2]) -> String {
    let keys: Vec<&str> = KEYS.split_whitespace().collect();
    let key = keys.choose(rng).copied().unwrap_or_default();
    let mut point = || {
        format!("mousemove --window WINDOW {} {}", rng.random_range(0..size[0]), rng.random_range(0..size[1]))
    };
    let (from, to) = (point(), point());
    match rng.random_range(0..100) {
        0..40 => format!("{from} click {}", [1, 1, 1, 1, 2, 3, 4, 5][rng.random_range(0..8)]),
        40..50 => format!("{from} mousedown 1 sleep 0.1 {to} sleep 0.1 mouseup 1"),
        50..58 => format!("keydown {key} sleep 0.3 keyup {key}"),
        58..96 => format!("key {key}"),
        96 => "key Escape".into(),
        _ => {
            *size = [rng.random_range(40..1400), rng.random_range(40..800)];
            format!("windowsize WINDOW {} {}", size[0], size[1])
        }
    }
}

/// Returns what the game logged, and its memory after each deed.
fn pester(window: &Window, rng: &mut Xoshiro256PlusPlus, until: Instant) -> (Vec<String>, Vec<f64>) {
    let (mut size, mut memory) = ([1280, 720], Vec::new());
    while Instant::now() < until && !window.has_ended() {
        window.send(&random_deed(rng, &mut size));
        std::thread::sleep(Duration::from_millis(40));
        memory.extend(memory::resident_mebibytes(window.process_id()));
    }
    (window.news(), memory)
}

fn main() -> Result<(), Box<dyn Error>> {
    let seed: u64 = std::env::var("SEED").map_or(Ok(1), |seed| seed.parse())?;
    let (desktop, mut rng) = (Desktop::start(), Xoshiro256PlusPlus::seed_from_u64(seed));
    println!("{:12}{:>7}{:>26}  screens seen", "start", "deeds", "most MiB in each half");
    for (name, arguments, keys) in STARTS {
        let (until, mut screens, mut memory) = (Instant::now() + TURN, BTreeSet::new(), Vec::new());
        // It may well press Quit, and then starts again.
        while Instant::now() < until {
            let home = Home::new();
            for world in ["Wild", "Free --mode explore", "Farm -g colony", "Pit -g descent"] {
                home.succeed(&format!("new {world} --seed {seed}"));
            }
            let window = desktop.open(&home, arguments);
            window.keys(keys);
            let (log, sizes) = pester(&window, &mut rng, until);
            if let Some(place) = log.iter().position(|line| line.contains("panicked")) {
                return Err(format!("from {name}: {}", log[place.saturating_sub(5)..].join("\n")).into());
            }
            screens.extend(log.iter().filter_map(|line| Some(line.split_once("screen: ")?.1.to_owned())));
            memory.extend(sizes);
        }
        let (early, late) = memory.split_at(memory.len() / 2);
        let [early, late] = [early, late].map(|sizes| sizes.iter().copied().fold(0.0, f64::max));
        println!("{name:12}{:7}{early:18.0}{late:8.0}  {}", memory.len(), Vec::from_iter(screens).join(", "));
    }
    Ok(())
}
