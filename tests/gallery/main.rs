//! Remakes the pictures in `docs/images` from the real window: `cargo test --release --test gallery [-- NAME...]`.

mod challenges;
mod colony;
#[path = "../support/mod.rs"]
mod support;
mod survival;
mod wildlife;
mod workshop;

use std::path::{Path, PathBuf};
use std::time::Duration;

use loamfall::{Content, Generator, Rect, Seed, TilePos, World};
use support::desktop::{Desktop, Window};
use support::{Home, tiles};

const SEED: i64 = 21;
const TECHNIQUES: [&str; 5] = ["halls", "burrows", "ruins", "ridges", "grove"];
/// Long enough for a notice to go.
const PAUSE: Duration = Duration::from_millis(3200);

struct Shot {
    /// A generator's name gives its world; any other, that of `frontier`.
    name: &'static str,
    /// The player stands on the floor that is nearest to this tile.
    near: [i32; 2],
    /// Since 9:00 on the first day.
    hours: f32,
    /// Each goes on the floor that is nearest to this far from the player.
    torches: &'static [[i32; 2]],
    /// The least share of the view that is not rock.
    openness: f32,
}

const fn shot(name: &'static str, near: [i32; 2], hours: f32) -> Shot {
    Shot { name, near, hours, torches: &[], openness: 0.0 }
}

const fn by_torchlight(name: &'static str, near: [i32; 2]) -> Shot {
    Shot { name, near, hours: 1.0, torches: &[[-12, 2], [4, -4], [13, 2]], openness: 0.5 }
}

const SHOTS: &[Shot] = &[
    shot("forest", [3866, 308], 2.9),
    shot("grassland", [3345, 325], 1.5),
    shot("jungle", [1420, 200], 2.0),
    shot("swamp", [1990, 350], 3.0),
    shot("desert", [1095, 322], 1.5),
    shot("tundra", [2585, 305], 2.0),
    shot("mountains", [455, 196], 2.0),
    shot("ocean", [2348, 358], 3.0),
    by_torchlight("caves", [3180, 560]),
    by_torchlight("ice_caves", [2780, 690]),
    by_torchlight("sandstone_caves", [950, 640]),
    by_torchlight("root_caves", [1600, 660]),
    shot("mushroom_hollows", [2080, 800], 1.0),
    by_torchlight("jade", [990, 850]),
    shot("geode", [1400, 940], 1.0),
    shot("sea", [3232, 790], 1.0),
    by_torchlight("obsidian", [2000, 1000]),
    Shot { openness: 0.65, ..shot("mantle", [1780, 1150], 1.0) },
    shot("dungeon", [3680, 480], 1.0),
    shot("temple", [1010, 380], 1.0),
    shot("hollow_tree", [1760, 235], 2.0),
    shot("sky_shrine", [4090, 128], 2.0),
    shot("laboratory", [1730, 911], 1.0),
    shot("sanctuary", [1668, 590], 1.0),
    shot("dusk", [3550, 338], 9.0),
    Shot { torches: &[[7, 0]], ..shot("night", [2455, 320], 13.0) },
    shot("halls", [128, 86], 1.0),
    shot("burrows", [104, 90], 1.0),
    shot("ruins", [112, 82], 6.0),
    shot("ridges", [452, 168], 3.0),
    shot("grove", [268, 96], 3.0),
];

fn picture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("docs/images/{name}.png"))
}

/// With at least this share of open tiles in the view around it.
fn floor_near(world: &World, solids: &[&str], near: TilePos, openness: f32) -> TilePos {
    let is_open = |pos: TilePos| matches!(world.block_name(pos), Some("air" | "water"));
    let is_solid = |pos: TilePos| world.block_name(pos).is_some_and(|name| solids.contains(&name));
    let is_floor = |pos: &TilePos| (0..3).all(|up| is_open(pos.offset(0, -up))) && is_solid(pos.offset(0, 1));
    let has_view = |pos: &TilePos| {
        let view = Rect { x: pos.x - 20, y: pos.y - 10, width: 40, height: 20 };
        tiles(view).filter(|&pos| !is_solid(pos)).count() as f32 >= openness * 800.0
    };
    let around = Rect { x: near.x - 80, y: near.y - 80, width: 161, height: 161 };
    tiles(around)
        .filter(|pos| is_floor(pos) && has_view(pos))
        .min_by_key(|pos| (pos.x - near.x).pow(2) + (pos.y - near.y).pow(2))
        .expect("there is a floor")
}

fn take(shot: &Shot, desktop: &Desktop) {
    let generator = Generator::load(
        &Content::built_in(),
        if TECHNIQUES.contains(&shot.name) { shot.name } else { "frontier" },
    )
    .unwrap();
    let world = &generator.generate(&Seed::from(SEED), generator.default_size()).unwrap();
    let home = Home::new();
    let blocks = home.json("blocks");
    let solids = blocks.as_array().unwrap().iter().filter(|block| block["solid"] == true);
    let solids: Vec<&str> = solids.map(|block| block["name"].as_str().unwrap()).collect();
    let feet = floor_near(world, &solids, TilePos::new(shot.near[0], shot.near[1]), shot.openness);
    let mut inputs = format!("1 travel={},{} slot=5\n", feet.x, feet.y);
    for torch in shot.torches.iter().map(|&[dx, dy]| floor_near(world, &solids, feet.offset(dx, dy), 0.0)) {
        inputs += &format!("1 place={},{}\n", torch.x, torch.y);
    }
    home.write("inputs.txt", inputs + if shot.torches.is_empty() { "1 slot=2" } else { "" });
    home.succeed(&format!("new Gallery --seed {SEED} --generator {} --mode explore", generator.name()));
    home.succeed(&format!("simulate Gallery --seconds {} --inputs inputs.txt --save", shot.hours * 60.0));
    let window = desktop.open(&home, &["play", "Gallery"]);
    window.wait_for("screen: play");
    window.point([416, 690]);
    std::thread::sleep(PAUSE);
    window.save_picture(&picture(shot.name));
}

/// What the game logs meanwhile is passed over.
fn let_notices_go(window: &Window) {
    std::thread::sleep(PAUSE);
    window.news();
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
    window.wait_for(&format!("preview: frontier {SEED} "));
    window.point([772, 385]);
    window.save_picture(&picture("create"));
}

fn take_atlas(desktop: &Desktop) {
    let home = Home::new();
    let window = desktop.open(&home, &[]);
    let take = |name: &str, pointer: [i32; 2]| {
        window.point(pointer);
        std::thread::sleep(PAUSE);
        window.save_picture(&picture(name));
    };
    window.wait_for("screen: title");
    window.keys("Down Down Down Return");
    window.wait_for("thumbnail: frontier 12 ");
    window.click([810, 425], 1);
    take("atlas", [700, 40]);

    window.click([600, 345], 1);
    window.wait_for("atlas: ");
    window.keys("plus plus plus");
    take("atlas-seed", [560, 420]);
    window.keys("minus");
    for place in [[650, 675], [1240, 92], [830, 625]] {
        window.click(place, 1);
    }
    take("atlas-compare", [700, 40]);

    window.keys("Escape");
    for place in [[998, 45], [240, 187], [90, 235]] {
        window.click(place, 1);
    }
    for _ in 0..6 {
        window.wait_for("hit: ");
    }
    take("atlas-search", [700, 40]);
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

fn take_frontier_maps() {
    let home = Home::new();
    let draw = |flags: &str, name: &str| {
        home.succeed(&format!("map {flags} -o map.png"));
        std::fs::copy(home.path("map.png"), picture(name)).unwrap();
    };
    draw(&format!("--seed {SEED} --labels"), "frontier-map");
    draw("--seeds 1..6", "frontier-seeds");
    let mut sheet = std::process::Command::new("convert");
    for shape in ["island", "atoll", "swamp"] {
        home.succeed(&format!("map --seeds {SEED} --set shape={shape} -o {shape}.png"));
        sheet.arg(home.path(&format!("{shape}.png")));
    }
    let layout = ["-gravity", "south", "-chop", "0x40", "-append", "-depth", "8", "-strip"];
    assert!(sheet.args(layout).arg(picture("frontier-shapes")).status().unwrap().success());
}

fn main() {
    let names: Vec<String> = std::env::args().skip(1).collect();
    let is_wanted = |name: &str| names.is_empty() || names.iter().any(|wanted| wanted == name);
    let desktop = Desktop::start();
    SHOTS.iter().filter(|shot| is_wanted(shot.name)).for_each(|shot| take(shot, &desktop));
    if is_wanted("title") || is_wanted("create") {
        take_menus(&desktop);
    }
    if is_wanted("survival") {
        survival::take(&desktop);
    }
    if is_wanted("wildlife") {
        wildlife::take(&desktop);
    }
    if is_wanted("challenges") {
        challenges::take(&desktop);
    }
    if is_wanted("workshop") {
        workshop::take(&desktop);
    }
    if is_wanted("colony") {
        colony::take(&desktop);
    }
    if is_wanted("atlas") {
        take_atlas(&desktop);
    }
    if is_wanted("generators") {
        take_generators();
    }
    if is_wanted("frontier") {
        take_frontier_maps();
    }
}
