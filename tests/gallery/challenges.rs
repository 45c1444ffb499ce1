//! The pictures of the challenges: their screen, each one under way, and a result.

use crate::support::Home;
use crate::support::desktop::Desktop;
use crate::{PAUSE, picture};

/// Each with the seconds of the solver's route after which it is pictured.
const LEVELS: [(&str, &str, f64); 3] = [
    ("descent", "--seed 3", 6.0),
    ("isles", "--seed 37", 1.4),
    ("course", "--seed 2 --set difficulty=hard", 11.0),
];

pub fn take(desktop: &Desktop) {
    let home = Home::new();
    for (name, flags, seconds) in LEVELS {
        home.succeed(&format!("new {name} --generator {name} {flags}"));
        let whole = home.json(&format!("solve {name} -o run.txt"))["ticks"].as_f64().unwrap() / 60.0;
        let play_until = |seconds: f64| {
            home.succeed(&format!("simulate {name} --inputs run.txt --seconds {seconds} --save"));
            let window = desktop.open(&home, &["play", name]);
            std::thread::sleep(PAUSE);
            window.keys("Return");
            window
        };
        play_until(seconds).save_picture(&picture(name));
        if name == "course" {
            let window = play_until(whole - 0.3);
            window.hold("d", 2.0);
            window.wait_for("screen: result");
            std::thread::sleep(PAUSE);
            window.save_picture(&picture("result"));
            window.keys("Escape");
            std::thread::sleep(PAUSE);
            window.save_picture(&picture("challenges"));
        }
    }
}
