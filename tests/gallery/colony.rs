//! The pictures of ants: one nest as it grows, a plan being drawn, and a wild nest.

use crate::support::Home;
use crate::support::desktop::Desktop;
use crate::{PAUSE, picture};

const SEED: i64 = 3;

pub fn take(desktop: &Desktop) {
    let home = Home::new();
    for minutes in [1, 10, 30] {
        let name = format!("colony-{minutes}");
        home.succeed(&format!("new {name} --generator colony --seed {SEED} --set kernels=60"));
        home.succeed(&format!("simulate {name} --seconds {} --save", minutes * 60));
        let window = desktop.open(&home, &["play", &name]);
        window.wait_for("planning");
        window.keys("minus");
        window.drag([700, 200], [760, 60], || std::thread::sleep(PAUSE));
        window.save_picture(&picture(&name));
        if minutes == 10 {
            window.keys("3");
            window.drag([900, 130], [1000, 170], || window.save_picture(&picture("colony-planning")));
        }
    }

    home.succeed("new Wild --seed 5 --mode explore");
    let colony = &home.json("simulate Wild --seconds 0")["colonies"][0];
    home.write(
        "inputs.txt",
        format!("1 fly\n1 travel={},{}", colony["x"], colony["y"].as_i64().unwrap() + 4),
    );
    home.succeed("simulate Wild --seconds 90 --inputs inputs.txt --save");
    let window = desktop.open(&home, &["play", "Wild"]);
    window.wait_for("screen: play");
    std::thread::sleep(PAUSE);
    window.save_picture(&picture("colony-wild"));
}
