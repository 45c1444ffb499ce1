//! The pictures of survival. Each scene is set up by inputs, with a kit of items in place of the usual three.

use std::fmt::Write;
use std::time::Duration;

use loamfall::{Content, Difficulty, Rect, Report, TilePos};

use crate::picture;
use crate::support::desktop::{Desktop, Window};
use crate::support::{self, Home, tiles};

const SEED: i64 = 77;
const HOMESTEAD: &str = r#"[["stone_sword", 1], ["stone_pick", 1], ["torch", 14], ["wooden_wall", 40], ["door", 1],
    ["workbench", 1], ["furnace", 1], ["bed", 1], ["chest", 1], ["window", 2], ["wood", 37], ["stone", 52], ["fibre", 9],
    ["apple", 4], ["iron_ore", 7], ["coal", 3], ["sapling", 2]]"#;
const ARMOURY: &str = r#"[["jade_sword", 1], ["jade_pick", 1], ["iron_bow", 1], ["tonic", 4], ["grappling_hook", 1],
    ["bomb", 6], ["torch", 31], ["iron_helmet", 1], ["iron_mail", 1], ["iron_greaves", 1], ["quilted_coat", 1]]"#;

/// Explores with `exploring` until `seconds` have passed, and then survives for ten more with `surviving`.
fn stage(kit: &str, seconds: u32, [exploring, surviving]: [&str; 2]) -> Home {
    let home = support::home_with_kit(kit);
    home.succeed(&format!("new Gallery --seed {SEED} --mode explore"));
    home.write("inputs.txt", exploring);
    home.succeed(&format!("simulate Gallery --seconds {seconds} --inputs inputs.txt --save"));
    for (difficulty, seconds) in [(Difficulty::Peaceful, 10), (Difficulty::Hard, 0)] {
        let content = Content::with_home(&home.path(""));
        let mut game =
            loamfall::load(&content, &std::fs::read(home.path("worlds/gallery.world")).unwrap()).unwrap();
        game.set_difficulty(Some(difficulty), &content);
        home.write("worlds/gallery.world", loamfall::save(&game));
        home.write("inputs.txt", surviving);
        home.succeed(&format!("simulate Gallery --seconds {seconds} --inputs inputs.txt --save"));
    }
    home
}

fn open<'a>(desktop: &'a Desktop, home: &Home) -> Window<'a> {
    let window = desktop.open(home, &["play", "Gallery"]);
    window.wait_for("screen: play");
    window
}

fn take_homestead(desktop: &Desktop, feet: TilePos) {
    let put = |inputs: &mut String, slot: u8, at: TilePos| {
        writeln!(inputs, "1 slot={slot} place={},{}\n6", at.x, at.y).unwrap()
    };
    let (mut frame, mut furniture) = (String::new(), String::new());
    let sides = (0..4).map(|up| feet.offset(-4, -up)).chain([feet.offset(4, -3)]);
    let roof = (0..3).flat_map(|up| (2 * up - 5..=5 - 2 * up).map(move |dx| feet.offset(dx, -4 - up)));
    sides.chain(roof).for_each(|at| put(&mut frame, 3, at));
    tiles(Rect { x: feet.x - 3, y: feet.y - 3, width: 8, height: 4 })
        .for_each(|at| put(&mut furniture, 4, at));
    for (slot, dx, dy) in [
        (10, 0, -2),
        (10, 1, -2),
        (3, -2, -3),
        (3, 3, -3),
        (3, 7, 0),
        (5, 4, 0),
        (8, -2, 0),
        (6, 0, 0),
        (7, 2, 0),
    ] {
        put(&mut furniture, slot, feet.offset(dx, dy));
    }
    let home = stage(HOMESTEAD, 640, [&frame, &(furniture + "1 slot=1")]);
    home.succeed("simulate Gallery --seconds 25 --save");
    let window = open(desktop, &home);
    window.point([1000, 600]);
    std::thread::sleep(Duration::from_secs(3));
    window.save_picture(&picture("survival"));
    window.keys("e");
    window.click([822, 242], 1);
    window.point([260, 196]);
    window.save_picture(&picture("bag"));
}

fn take_guardian(desktop: &Desktop, vault: TilePos) {
    let dressing: String = (8..=10).map(|slot| format!("1 slot={slot} place=0,0\n30\n")).collect();
    let travel = format!("1 travel={},{}", vault.x - 2, vault.y);
    let home = stage(ARMOURY, 60, [&travel, &(dressing + "1 slot=1")]);
    let window = open(desktop, &home);
    crate::let_notices_go(&window);
    window.wait_for("wound up");
    std::thread::sleep(Duration::from_millis(350));
    window.save_picture(&picture("guardian"));
}

pub fn take(desktop: &Desktop) {
    let world = support::generate("frontier", SEED, "medium", &[]);
    take_homestead(desktop, world.spawn());
    let features = Report::of(&world).features;
    let vault = features.iter().find(|place| place.name.as_deref() == Some("grave vault")).unwrap();
    take_guardian(desktop, TilePos::new(vault.area.x, vault.area.y));
}
