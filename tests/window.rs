//! Drives the real window on a virtual display: `cargo test --test window -- --ignored`.

mod support;

use loamfall::TilePos;
use support::Home;
use support::desktop::{Desktop, Window, eventually};

const LEFT: u8 = 1;
const RIGHT: u8 = 3;

fn tile_in(rest_of_line: &str) -> TilePos {
    let (x, y) = rest_of_line.rsplit(' ').next().unwrap().split_once(',').unwrap();
    TilePos::new(x.parse().unwrap(), y.parse().unwrap())
}

fn home_that_saves_often() -> Home {
    let home = Home::new();
    home.write("settings.toml", "autosave_seconds = 5");
    home
}

fn at_title<'a>(desktop: &'a Desktop, home: &Home) -> Window<'a> {
    let window = desktop.open(home, &[]);
    window.wait_for("screen: title");
    window
}

fn in_world_list<'a>(desktop: &'a Desktop, home: &Home) -> Window<'a> {
    let window = at_title(desktop, home);
    window.keys("Return");
    window.wait_for("screen: worlds");
    window
}

fn names(home: &Home) -> Vec<String> {
    let list = home.json("list");
    let mut names: Vec<String> =
        list.as_array().unwrap().iter().map(|world| world["name"].as_str().unwrap().into()).collect();
    names.sort();
    names
}

#[test]
#[ignore = "needs Xvfb"]
fn a_world_is_created_played_closed_and_found_as_it_was() {
    let (desktop, home) = (Desktop::start(), Home::new());
    let window = at_title(&desktop, &home);
    window.keys("Down Return");
    window.wait_for("screen: create");
    window.type_text("Fern\tmoss");
    window.wait_for("preview: frontier moss");
    window.keys("Tab Tab Right Right Right Right Right Right Right");
    window.wait_for("preview: perlin moss 500x500");
    window.keys("Tab Tab Tab Right Right Tab Right");
    window.wait_for("terrain.octaves=2");
    window.keys("Tab Tab Tab Return");
    window.wait_for("screen: play");

    window.hold("d", 1.0);
    window.keys("4");
    window.click([640, 470], LEFT);
    let mined = tile_in(&window.wait_for("mined "));
    window.click([640, 200], RIGHT);
    let placed = tile_in(&window.wait_for("placed brick"));
    window.close();

    let (game, fresh) =
        (home.load("fern.world"), home.json("info --generator perlin --seed moss --set terrain.octaves=2"));
    assert_eq!([mined, placed].map(|tile| game.world().block_name(tile)), [Some("air"), Some("brick")]);
    assert_eq!(game.world().spawn().x, fresh["spawn"]["x"]);
    assert!(game.player_position().x > game.world().spawn().x + 1);

    let window = in_world_list(&desktop, &home);
    window.keys("Return");
    window.wait_for("screen: play");
    window.keys("m Tab Tab Tab Return");
    assert!(window.wait_for("reachable: ").parse::<u32>().unwrap() > 20);
    window.keys("m");
    window.click([640, 200], LEFT);
    assert_eq!(tile_in(&window.wait_for("mined brick")), placed);
    window.close();
}

#[test]
#[ignore = "needs Xvfb"]
fn a_tree_is_felled_and_a_workbench_is_made_dragged_and_placed_by_mouse() {
    // With one of each thing that the tree may or may not drop, the workbench always gets the same slot.
    let kit = r#"[["wooden_pick", 1], ["wooden_axe", 1], ["torch", 6], ["sapling", 1], ["pine_nuts", 1]]"#;
    let (desktop, home) = (Desktop::start(), support::home_with_kit(kit));
    home.succeed("new Moss --seed 77");
    home.write("walk.txt", "48 right");
    home.succeed("simulate Moss --seconds 2 --inputs walk.txt --save");
    let window = desktop.open(&home, &["play", "Moss"]);
    window.wait_for("screen: play");
    window.click([452, 682], LEFT);
    window.drag([730, 370], [730, 370], || _ = window.wait_for("collected wood"));

    window.keys("e");
    window.click([910, 196], LEFT);
    window.click([730, 196], LEFT);
    window.click([768, 572], LEFT);
    window.wait_for("collected workbench 1");
    window.drag([533, 196], [670, 196], || ());
    window.keys("e");
    window.click([884, 682], LEFT);
    window.click([580, 370], RIGHT);
    let placed = tile_in(&window.wait_for("placed workbench"));
    window.close();
    assert_eq!(home.load("moss.world").world().block_name(placed), Some("workbench"));
    let items = &home.json("simulate Moss --seconds 0")["player"]["items"];
    assert!(items["workbench"].is_null() && items["wood"].as_u64().is_some_and(|left| left < 12), "{items}");
}

#[test]
#[ignore = "needs Xvfb"]
fn an_explorer_inspects_an_animal_looks_it_up_and_speeds_up_time() {
    let (desktop, home) = (Desktop::start(), home_that_saves_often());
    home.succeed("new Fen --seed 5 --mode explore");
    let window = desktop.open(&home, &["play", "Fen"]);
    window.wait_for("screen: play");
    window.keys("f minus");
    let species = window.inspect_an_animal_that_is("eating");
    window.keys("b");
    assert_eq!(window.wait_for("bestiary: "), species);
    window.keys("Down Down b t t t");
    // At that pace the next autosave is five minutes of the game away, and five seconds of ours.
    window.wait_for("pace: 60");
    window.wait_for("autosaved");
    window.close();
    assert!(home.load("fen.world").ticks() >= 5 * 60 * 60);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_tunnel_and_a_chamber_are_drawn_with_the_mouse_and_dug() {
    let (desktop, home) = (Desktop::start(), home_that_saves_often());
    home.succeed("new Farm --generator colony --seed 3 --set deposits.stone_seeds=0");
    home.succeed("simulate Farm --seconds 150 --save");
    let before = home.load("farm.world");
    let window = desktop.open(&home, &["play", "Farm"]);
    window.wait_for("planning");
    window.keys("minus 1");
    window.drag([712, 300], [900, 330], || {});
    let far_end = tile_in(&window.wait_for("drew Tunnel"));
    window.keys("3");
    window.drag([940, 290], [1020, 338], || {});
    window.wait_for("A chamber needs a roof of earth");
    window.drag([950, 346], [1030, 394], || {});
    let centre = tile_in(&window.wait_for("drew Food"));
    window.keys("t t t");
    let blocks_in = |game: &loamfall::Game| {
        [far_end, centre, centre.offset(4, 0)].map(|tile| game.world().block_name(tile).unwrap().to_owned())
    };
    assert_eq!(blocks_in(&before), ["dirt"; 3]);
    eventually("the digging", || {
        window.wait_for("autosaved");
        (blocks_in(&home.load("farm.world")) == ["air"; 3]).then_some(())
    });
    window.close();
}

#[test]
#[ignore = "needs Xvfb"]
fn typing_goes_on_while_a_large_preview_grows_and_cancels_it() {
    let (desktop, home) = (Desktop::start(), Home::new());
    let window = at_title(&desktop, &home);
    window.keys("Down Return");
    window.wait_for("screen: create");
    window.type_text("Fern\t1");
    window.keys("Tab Tab Tab Right shift+Tab shift+Tab shift+Tab");
    window.type_text("2");
    window.type_text("3");
    window.wait_for("preview cancelled: frontier 2 8400x2400");
    window.wait_for("preview: frontier 23 8400x2400");
}

#[test]
#[ignore = "needs Xvfb"]
fn the_atlas_zooms_steps_through_stages_searches_and_plays_a_hit() {
    let (desktop, home) = (Desktop::start(), Home::new());
    let window = at_title(&desktop, &home);
    window.keys("Down Down Down Return");
    window.wait_for("thumbnail: frontier 2 ");
    window.click([810, 260], LEFT);
    window.wait_for("favourite: frontier 2 4200x1200 true");
    window.click([600, 180], LEFT);
    window.wait_for("atlas: frontier 2 4200x1200 at Finished");

    let pin_at = |place| {
        window.click(place, LEFT);
        tile_in(&window.wait_for("pin:"))
    };
    let span = || pin_at([800, 380]).x - pin_at([200, 380]).x;
    assert!(span() > 2400);
    window.keys("plus plus plus plus plus plus");
    assert!(span() < 400);
    window.click([44, 625], LEFT);
    window.wait_for("at Wild colonies");
    window.click([1240, 92], LEFT);
    window.wait_for("at Wild colonies under Some(Biome)");

    window.keys("Escape");
    window.click([998, 45], LEFT);
    window.click([90, 187], LEFT);
    let (expression, hit) = (window.wait_for("search: "), window.wait_for("hit: frontier "));
    window.click([200, 280], LEFT);
    window.wait_for(&format!("atlas: frontier {hit}"));
    let start = pin_at([500, 400]);
    window.click([1030, 675], LEFT);
    window.wait_for("screen: play");
    window.close();

    let seed = home.run_words(&["find", "--seeds", "1..", "--limit", "1", "--where", &expression]).out;
    let played = home.load(&format!("frontier {}.world", seed.trim()));
    assert_eq!(
        played.world().tile_hash(),
        support::generate("frontier", seed.trim().parse().unwrap(), "medium", &[]).tile_hash()
    );
    assert_eq!(played.world().spawn(), start);
    assert!(std::fs::read_to_string(home.path("favourites.toml")).unwrap().contains("seed = 2"));
}

#[test]
#[ignore = "needs Xvfb"]
fn from_the_create_menu_the_atlas_compares_copies_pictures_and_plays_under_the_forms_name() {
    let (desktop, home) = (Desktop::start(), Home::new());
    let window = at_title(&desktop, &home);
    window.keys("Down Return");
    window.wait_for("screen: create");
    window.type_text("Fern\tmoss");
    window.keys("Tab Tab Right Right");
    window.wait_for("preview: cellular moss");
    window.click([240, 643], LEFT);
    window.wait_for("thumbnail: cellular moss 2 ");
    window.keys("Return");
    window.wait_for("atlas: cellular moss 500x500");
    window.click([650, 675], LEFT);
    window.wait_for("atlas: cellular moss 2 500x500");
    window.click([645, 92], LEFT);
    window.wait_for("atlas: classic moss 500x500");
    window.click([770, 675], LEFT);
    window.wait_for("notice: Saved");
    assert_eq!(home.picture("pictures/classic_moss.png").0, 500);

    window.click([900, 675], LEFT);
    window.click([330, 92], LEFT);
    window.keys("End ctrl+v");
    window.wait_for("atlas: cellular mossmoss 500x500");
    window.click([1180, 675], LEFT);
    window.wait_for("screen: play");
    window.close();
    assert_eq!(home.json("info Fern")["hash"], home.json("info -g cellular -s mossmoss")["hash"]);
}

#[test]
#[ignore = "needs Xvfb"]
fn worlds_are_renamed_copied_and_deleted_by_keyboard() {
    let (desktop, home) = (Desktop::start(), Home::new());
    home.succeed("new Moss --generator rooms");
    let window = in_world_list(&desktop, &home);
    window.keys("Tab Return");
    window.type_text("Fern/1");
    window.keys("Return");
    window.wait_for("worlds: 1");
    assert_eq!(names(&home), ["Fern/1"]);

    window.keys("Tab Tab Return");
    window.wait_for("worlds: 2");
    window.keys("Tab Tab Tab Return Return");
    assert_eq!(names(&home), ["Fern/1", "Fern/1 2"], "the safe answer has the focus");
    window.keys("Tab Tab Tab Return Right Return");
    window.wait_for("worlds: 1");
    assert_eq!(names(&home), ["Fern/1"]);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_damaged_world_offers_its_backup() {
    let (desktop, home) = (Desktop::start(), Home::new());
    home.succeed("new Moss --generator rooms");
    home.succeed("simulate Moss --seconds 1 --save");
    home.write("worlds/moss.world", &std::fs::read(home.path("worlds/moss.world")).unwrap()[..3000]);
    let window = in_world_list(&desktop, &home);
    window.keys("Return");
    assert!(window.wait_for("failure: ").contains("cut short"));
    window.keys("Return");
    window.wait_for("screen: play");
    window.close();
    home.succeed("check Moss");
}

#[test]
#[ignore = "needs Xvfb"]
fn an_open_world_is_autosaved_and_guarded_until_its_process_is_killed() {
    let (desktop, home) = (Desktop::start(), home_that_saves_often());
    home.succeed("new Moss --generator rooms");
    let window = desktop.open(&home, &["play", "Moss"]);
    window.wait_for("screen: play");
    window.resize([640, 360]);
    home.refuse("simulate Moss --seconds 1 --save", 1, "open in another Loamfall");
    window.wait_for("autosaved");
    drop(window);
    assert!(home.load("moss.world").ticks() >= 5 * 60);
    home.succeed("simulate Moss --seconds 1 --save");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_window_whose_save_fails_stays_open_until_one_works() {
    let (desktop, home) = (Desktop::start(), Home::new());
    home.succeed("new Moss --generator rooms");
    let window = desktop.open(&home, &["play", "Moss"]);
    window.wait_for("screen: play");
    window.hold("d", 0.5);
    std::fs::create_dir(home.path("worlds/moss.world.new")).unwrap();
    window.ask_to_close();
    window.wait_for("failure: cannot save");
    assert_eq!(home.load("moss.world").ticks(), 0);

    std::fs::remove_dir(home.path("worlds/moss.world.new")).unwrap();
    window.point([10, 10]);
    window.keys("Return");
    eventually("the save", || (home.load("moss.world").ticks() > 0).then_some(()));
}

#[test]
#[ignore = "needs Xvfb"]
fn a_rebound_key_is_kept_and_obeyed() {
    let (desktop, home) = (Desktop::start(), Home::new());
    let window = at_title(&desktop, &home);
    window.keys("Down Down Down Down Down Return");
    window.wait_for("screen: settings");
    window.keys("Right Return q");
    eventually("the settings", || {
        std::fs::read_to_string(home.path("settings.toml")).ok().filter(|text| text.contains("left = \"Q\""))
    });
    window.close();

    home.succeed("new Moss --generator rooms");
    let window = desktop.open(&home, &["play", "Moss"]);
    window.wait_for("screen: play");
    window.hold("q", 1.0);
    window.close();
    let game = home.load("moss.world");
    assert!(game.player_position().x < game.world().spawn().x);
}

#[test]
#[ignore = "needs Xvfb"]
fn broken_files_give_a_message_and_are_left_alone() {
    let (desktop, home) = (Desktop::start(), Home::new());
    for file in
        ["settings.toml", "assets/looks.toml", "assets/sounds.toml", "templates/generators/classic.toml"]
    {
        home.write(file, "darkness = maybe");
    }
    let window = desktop.open(&home, &[]);
    for notice in
        ["Using the built-in art", "Using the built-in sounds", "settings.toml, line 1", "screen: title"]
    {
        window.wait_for(notice);
    }
    window.keys("Down Down Down Down Down Return Down Return");
    window.wait_for("last only until you quit");
    window.keys("Escape Down Return");
    window.wait_for("screen: create");
    window.close();
    assert_eq!(std::fs::read_to_string(home.path("settings.toml")).unwrap(), "darkness = maybe");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_challenge_is_shown_won_and_followed_by_the_next() {
    let (home, desktop) = (Home::new(), Desktop::start());
    let window = desktop.open(&home, &[]);
    window.keys("Down Down Return");
    window.wait_for("screen: challenges");
    window.keys("Right Tab");
    window.type_text("5");
    window.wait_for("preview: descent 5 ");
    window.keys("Return");
    window.wait_for("screen: trial");
    window.keys("d r Escape Down Down Return");
    window.wait_for("the ghost sets out");
    window.wait_for("the challenge is Won");
    window.close();
    assert!(!home.path("records.toml").exists(), "the ghost's time was kept");

    // Saved a few steps from the flag, where a held key finishes it.
    home.succeed("new Run --generator course --seed 5");
    let ticks = home.json("solve Run -o run.txt")["ticks"].as_f64().unwrap();
    home.succeed(&format!("simulate Run --inputs run.txt --seconds {} --save", (ticks - 20.0) / 60.0));
    let window = desktop.open(&home, &["play", "Run"]);
    window.keys("Return");
    window.hold("d", 3.0);
    window.wait_for("the challenge is Won");
    window.wait_for("screen: result");
    std::thread::sleep(std::time::Duration::from_millis(500));
    window.keys("Return");
    assert_eq!(window.wait_for("next level: "), r#"6 ["target=144"]"#);
    assert!(std::fs::read_to_string(home.path("records.toml")).unwrap().contains("seed = 5"));
}

#[test]
#[ignore = "needs Xvfb"]
fn a_room_is_drawn_its_trap_is_marked_and_mended_and_it_turns_up_in_a_new_world() {
    let (home, desktop, [air, ladder]) = (Home::new(), Desktop::start(), [2, 5]);
    let window = desktop.open(&home, &[]);
    let shows_a_trap = || window.pixels().concat().contains(&[255, 70, 70]);
    window.start_a_room();
    window.draw_in_the_room(air, [3, 6], [6, 9]);
    eventually("a trap to be marked", || shows_a_trap().then_some(()));
    window.draw_in_the_room(ladder, [3, 6], [3, 9]);
    eventually("the mark to go", || (!shows_a_trap()).then_some(()));

    // Closing asks first, and the answer is to save.
    window.ask_to_close();
    window.let_frames_pass();
    window.keys("Return");
    window.type_text("Pit");
    window.keys("Return");
    window.wait_for("Saved rooms/pit");

    let rooms = loamfall::Generator::load(&loamfall::Content::with_home(&home.path("")), "rooms").unwrap();
    let world = rooms.generate(&1.into(), rooms.default_size()).unwrap();
    let is_the_room = |corner: TilePos| {
        let row = |y: i32| Vec::from_iter((2..8).map(|x| world.block_name(corner.offset(x, y)).unwrap()));
        (6..10).all(|y| row(y) == ["stone", "ladder", "air", "air", "air", "stone"])
    };
    assert!((0..30).any(|x| (0..20).any(|y| is_the_room(TilePos::new(10 * x, 10 * y)))));
}

#[test]
#[ignore = "needs Xvfb"]
fn a_part_of_a_world_is_stamped_elsewhere_and_a_new_block_is_taken_up_without_a_restart() {
    let (home, desktop) = (Home::new(), Desktop::start());
    home.succeed("new Yard --generator halls --seed 4 --mode explore");
    let (first, window) = (home.json("info Yard"), desktop.open(&home, &["play", "Yard"]));
    window.keys("g");
    window.drag([500, 440], [800, 540], || {});
    window.click([160, 130], 1);
    window.keys("Return");
    window.wait_for("Saved mine/my_template");
    window.click([900, 150], 1);
    window.wait_for("stamped at");

    home.write("assets/blocks.toml", "[[block]]\nname = 'cheese'\ncolour = '#ffe080'\nbody = 'solid'");
    home.write("assets/sprites/mine.toml", "[legend]\nx = '#12f456'\n[sprites]\nblock_stone = 'x'");
    window.wait_for("reloaded: Assets");
    window.wait_for("screen: play");
    let is_garish = |pixel: &[u8; 3]| pixel[1] > 150 && pixel[0] < 30 && pixel[2] < 110;
    eventually("the new sprite", || {
        (window.pixels().concat().into_iter().filter(is_garish).count() > 2000).then_some(())
    });
    window.close();
    assert!(home.json("info Yard")["blocks"]["air"].as_u64() < first["blocks"]["air"].as_u64());
}

#[test]
#[ignore = "needs Xvfb"]
fn on_a_scaled_display_the_layout_is_the_same_and_the_pointer_finds_it() {
    let (desktop, home) = (Desktop::start(), Home::new());
    desktop.set_dots_per_inch(192);
    let window = at_title(&desktop, &home);
    window.resize([1280, 720]);
    window.keys("Down Down Down Return");
    window.wait_for("thumbnail: frontier 2 ");
    window.click([810, 260], LEFT);
    window.wait_for("favourite: frontier 2 4200x1200 true");
}

#[test]
#[ignore = "needs Xvfb"]
fn after_a_stall_the_game_goes_on_and_does_not_catch_up() {
    let (desktop, home) = (Desktop::start(), Home::new());
    home.succeed("new Moss --generator rooms");
    let (began, window) = (std::time::Instant::now(), desktop.open(&home, &["play", "Moss"]));
    let signal = |name: &str| {
        let sent = std::process::Command::new("sh")
            .args(["-c", &format!("kill -{name} {}", window.process_id())])
            .status();
        assert!(sent.unwrap().success());
    };
    window.let_frames_pass();
    signal("STOP");
    std::thread::sleep(std::time::Duration::from_secs(4));
    signal("CONT");
    window.let_frames_pass();
    window.close();
    let (awake, game) = (began.elapsed().as_secs_f64() - 4.0, home.load("moss.world"));
    assert!(
        (1.0..(awake + 0.25) * 60.0).contains(&(game.ticks() as f64)),
        "{} ticks in {awake} s",
        game.ticks()
    );
    assert_eq!(game.player_position(), game.world().spawn());
}
