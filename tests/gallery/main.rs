//! Remakes the pictures in `docs/images` from the real window: `cargo test --release --test gallery [-- NAME...]`.

#[path = "../support/mod.rs"]
mod support;

use std::path::{Path, PathBuf};
use std::time::Duration;

use loamfall::{Content, Generator, Rect, Seed, TilePos, World};
use support::desktop::Desktop;
use support::{Home, tiles};

const SEED: i64 = 21;
const TECHNIQUES: [&str; 5] = ["halls", "burrows", "ruins", "ridges", "grove"];
/// Long enough for a notice to go.
const PAUSE: Duration = Duration::from_millis(3200);

struct Shot {
    /// A generator's name gives its world; any other, that of `classic`.
    name: &'static str,
    /// The player stands on the floor that is nearest to this tile.
    near: [i32; 2],
    /// Since 9:00 on the first day.
    hours: f32,
    /// Each goes on the floor that is nearest to this far from the player.
    torches: &'static [[i32; 2]],
}

const SHOTS: [Shot; 15] = [
    Shot { name: "forest", near: [365, 158], hours: 2.9, torches: &[] },
    Shot { name: "dusk", near: [338, 166], hours: 57.05, torches: &[] },
    Shot { name: "night", near: [950, 160], hours: 13.0, torches: &[[-5, 0], [7, 0]] },
    Shot { name: "desert", near: [200, 150], hours: 1.5, torches: &[] },
    Shot { name: "tundra", near: [790, 156], hours: 23.7, torches: &[] },
    Shot { name: "cave", near: [450, 296], hours: 1.0, torches: &[[-12, 4], [4, -4], [14, 4]] },
    Shot { name: "jade", near: [400, 320], hours: 1.0, torches: &[[-8, 0], [9, 0]] },
    Shot { name: "obsidian", near: [480, 530], hours: 1.0, torches: &[] },
    Shot { name: "dungeon", near: [541, 293], hours: 1.0, torches: &[] },
    Shot { name: "underwater", near: [545, 412], hours: 1.0, torches: &[] },
    Shot { name: "halls", near: [128, 86], hours: 1.0, torches: &[] },
    Shot { name: "burrows", near: [104, 90], hours: 1.0, torches: &[] },
    Shot { name: "ruins", near: [112, 82], hours: 6.0, torches: &[] },
    Shot { name: "ridges", near: [452, 168], hours: 3.0, torches: &[] },
    Shot { name: "grove", near: [268, 96], hours: 3.0, torches: &[] },
];

fn picture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("docs/images/{name}.png"))
}

fn floor_near(world: &World, near: TilePos) -> TilePos {
    let is_open = |pos: TilePos| matches!(world.block_name(pos), Some("air" | "water"));
    let is_floor = |pos: &TilePos| {
        (0..3).all(|up| is_open(pos.offset(0, -up)))
            && !matches!(
                world.block_name(pos.offset(0, 1)),
                Some("air" | "water" | "magma" | "leaves" | "trunk" | "glowcap" | "torch")
            )
    };
    let around = Rect { x: near.x - 30, y: near.y - 30, width: 61, height: 61 };
    tiles(around)
        .filter(is_floor)
        .min_by_key(|pos| (pos.x - near.x).pow(2) + (pos.y - near.y).pow(2))
        .expect("there is a floor")
}

fn take(shot: &Shot, desktop: &Desktop) {
    let generator = Generator::load(
        &Content::built_in(),
        if TECHNIQUES.contains(&shot.name) { shot.name } else { "classic" },
    )
    .unwrap();
    let world = &generator.generate(&Seed::from(SEED), generator.default_size()).unwrap();
    let (home, feet) = (Home::new(), floor_near(world, TilePos::new(shot.near[0], shot.near[1])));
    let mut inputs = format!("1 travel={},{} slot=5\n", feet.x, feet.y);
    for torch in shot.torches.iter().map(|&[dx, dy]| floor_near(world, feet.offset(dx, dy))) {
        inputs += &format!("1 place={},{}\n", torch.x, torch.y);
    }
    home.write("inputs.txt", inputs + if shot.torches.is_empty() { "1 slot=2" } else { "" });
    home.succeed(&format!("new Gallery --seed {SEED} --generator {}", generator.name()));
    home.succeed(&format!("simulate Gallery --seconds {} --inputs inputs.txt --save", shot.hours * 60.0));
    let window = desktop.open(&home, &["play", "Gallery"]);
    window.wait_for("screen: play");
    window.point([416, 690]);
    std::thread::sleep(PAUSE);
    window.save_picture(&picture(shot.name));
}

fn take_menus(desktop: &Desktop) {
    let home = Home::new();
    let window = desktop.open(&home, &[]);
    window.wait_for("screen: title");
    window.point([10, 700]);
    std::thread::sleep(PAUSE);
    window.save_picture(&picture("title"));
    window.keys("Down Return");
    window.type_text(&format!("Fernhollow\t{SEED}"));
    window.wait_for(&format!("preview: classic {SEED} "));
    window.point([772, 385]);
    window.save_picture(&picture("create"));
}

fn take_generators() {
    let home = Home::new();
    let mut sheet = std::process::Command::new("montage");
    for generator in ["classic", "cellular", "perlin", "rooms", "random"] {
        home.succeed(&format!("map --generator {generator} --seed {SEED} --size tiny -o {generator}.png"));
        sheet.arg(home.path(&format!("{generator}.png")));
    }
    for generator in TECHNIQUES {
        home.succeed(&format!("map --generator {generator} --seed {SEED} --scale 2 -o map.png"));
        std::fs::copy(home.path("map.png"), picture(&format!("{generator}-map"))).unwrap();
    }
    let layout = ["-tile", "3x", "-geometry", "+4+4", "-background", "none", "-depth", "8", "-strip"];
    assert!(
        sheet.args(layout).arg(picture("generators")).status().expect("ImageMagick is installed").success()
    );
}

fn main() {
    let names: Vec<String> = std::env::args().skip(1).collect();
    let is_wanted = |name: &str| names.is_empty() || names.iter().any(|wanted| wanted == name);
    let desktop = Desktop::start();
    SHOTS.iter().filter(|shot| is_wanted(shot.name)).for_each(|shot| take(shot, &desktop));
    if is_wanted("title") || is_wanted("create") {
        take_menus(&desktop);
    }
    if is_wanted("generators") {
        take_generators();
    }
}
