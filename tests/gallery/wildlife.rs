//! The pictures of wildlife: the window, a sheet of species, and the plots of fur.

use std::process::Command;
use std::time::Duration;

use crate::picture;
use crate::support::Home;
use crate::support::desktop::Desktop;

const SEED: i64 = 5;
/// Of a species on the sheet that `evolve` writes, in pixels.
const CELL: [usize; 2] = [192, 168];

pub fn take(desktop: &Desktop) {
    let home = Home::new();
    for (name, flags) in [("fur", ""), ("fur-unharmed", "--set wildlife.temperature_harms=false")] {
        home.succeed(&format!("evolve --seed 1 {flags} -o zoo"));
        std::fs::copy(home.path("zoo/fur.svg"), picture(name).with_extension("svg")).unwrap();
    }
    take_sheet(&home);

    home.succeed(&format!("new Gallery --seed {SEED} --mode explore"));
    let window = desktop.open(&home, &["play", "Gallery"]);
    crate::let_notices_go(&window);
    window.inspect_an_animal_that_is("eating");
    std::thread::sleep(Duration::from_secs(1));
    window.save_picture(&picture("wildlife"));
    window.keys("b");
    std::thread::sleep(Duration::from_secs(1));
    window.save_picture(&picture("bestiary"));
}

/// The first species of eight lineages, from each of three seeds.
fn take_sheet(home: &Home) {
    let mut montage = Command::new("montage");
    for seed in 1..=3 {
        let outcome = home.json(&format!("evolve --seed {seed} -o zoo{seed}"));
        let mut lineages = std::collections::BTreeSet::new();
        let species = outcome["species"].as_array().unwrap().iter().enumerate();
        let firsts =
            species.filter(|(_, one)| lineages.insert(one["name"].as_str().unwrap().split(' ').next()));
        for (place, _) in firsts.take(8) {
            let ([width, height], sheet) = (CELL, home.path(&format!("zoo{seed}/sheet.png")));
            montage.arg(format!(
                "{}[{width}x{height}+{}+{}]",
                sheet.display(),
                place % 6 * width,
                place / 6 * height
            ));
        }
    }
    assert!(
        montage
            .args(["-tile", "6x4", "-geometry", "+0+0", "-strip", "-depth", "8"])
            .arg(picture("species"))
            .status()
            .unwrap()
            .success()
    );
}
