//! Survival from outside: the flags, the user's own data, and saves.

mod support;

use std::fmt::Write;

use loamfall::{Content, Difficulty, Game, Input, load, save};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::json;
use support::Home;

const CAVES: &str = "--generator cellular --seed 2 --size 200x200";
const KIT: &str = r#"[["iron_pick", 1], ["star_sword", 1], ["iron_bow", 1], ["bomb", 250], ["grappling_hook", 1],
    ["chest", 250], ["wooden_wall", 250], ["sapling", 250], ["water_bucket", 1], ["bed", 250], ["fire_arrow", 250], ["wood", 250]]"#;

#[test]
fn a_new_world_is_for_survival_unless_a_flag_says_otherwise() {
    let home = Home::new();
    for (name, flags, difficulty) in [
        ("a", "", Some(Difficulty::Normal)),
        ("b", "--difficulty hard", Some(Difficulty::Hard)),
        ("c", "--mode explore", None),
    ] {
        home.succeed(&format!("new {name} {CAVES} {flags}"));
        assert_eq!(home.load(&format!("{name}.world")).difficulty(), difficulty);
    }
    let items = json!({"torch": 6, "wooden_axe": 1, "wooden_pick": 1});
    assert_eq!(home.json("simulate a --seconds 0")["player"]["items"], items);
    home.refuse("new d --difficulty hrad", 2, "did you mean `hard`");
    home.refuse("new d --mode explore --difficulty hard", 2, "only in survival");
    home.refuse("simulate a --seconds 1 --mode explore", 2, "cannot be used with");
}

#[test]
fn ten_minutes_end_as_two_times_five_with_a_save_between() {
    let home = Home::new();
    home.succeed("new Moss --seed 2 --size 1000x500 --difficulty hard");
    home.succeed("simulate Moss --seconds 660 --save");
    let spawn = home.load("moss.world").world().spawn();
    // Five minutes of the night, in which the player digs, fights and dies.
    let mut half = String::new();
    for turn in 0..300 {
        let (way, at) = (["left", "right"][turn as usize / 3 % 2], spawn.offset(turn % 9 - 4, turn % 5 - 2));
        writeln!(half, "40 slot=1 mine={0},{1}\n19 {way} jump\n1 slot=4 place={0},{1}", at.x, at.y).unwrap();
    }
    home.write("half.txt", &half);
    home.write("whole.txt", half.repeat(2));
    let whole = home.json("simulate Moss --seconds 600 --inputs whole.txt");
    let first = home.json("simulate Moss --seconds 300 --inputs half.txt --save");
    let second = home.json("simulate Moss --seconds 300 --inputs half.txt");
    assert_eq!([&second["state_hash"], &second["player"]], [&whole["state_hash"], &whole["player"]]);
    assert!(
        first["state_hash"] != whole["state_hash"] && whole["player"]["deaths"].as_u64() > Some(0),
        "{whole}"
    );
}

#[test]
fn a_game_that_is_reopened_every_second_goes_as_one_that_never_is() {
    let home = support::home_with_kit(KIT);
    let content = Content::with_home(&home.path(""));
    assert!(content.problems().is_empty());
    for seed in 0..4 {
        let mut game = Game::new(support::generate("cellular", seed, "160x120", &[]));
        game.set_difficulty(Some(Difficulty::Hard), &content);
        let (mut reopened, mut rng) =
            (load(&content, &save(&game)).unwrap(), Xoshiro256PlusPlus::seed_from_u64(1));
        for second in 0..150 {
            let (mut input, at) = (
                Input::default(),
                game.player_position().offset(rng.random_range(-4..5), rng.random_range(-4..3)),
            );
            [input.left, input.right, input.jump, input.down] = rng.random();
            (input.select, input.craft) = (Some(rng.random_range(0..10)), game.recipe_for("platform"));
            *(if input.select < Some(3) { &mut input.mine } else { &mut input.place }) = Some(at);
            for game in [&mut game, &mut reopened] {
                game.crowd_with(second % 10, 0);
                (0..61).for_each(|_| game.tick(&input));
            }
            reopened = load(&content, &save(&reopened)).unwrap();
            assert_eq!(reopened.state_hash(), game.state_hash(), "seed {seed}, second {second}");
        }
    }
}

#[test]
fn a_users_item_is_kept_while_its_line_is_gone() {
    let home = support::home_with_kit("[[\"cheese\", 3]]");
    let items = std::fs::read_to_string(home.path("assets/items.toml")).unwrap();
    home.write("assets/items.toml", items + "cheese = { sprite = \"item_bread\" }\n");
    home.succeed(&format!("new Moss {CAVES}"));
    std::fs::remove_file(home.path("assets/items.toml")).unwrap();
    home.succeed("simulate Moss --seconds 1 --save");
    assert_eq!(home.json("simulate Moss --seconds 1")["player"]["items"], json!({"cheese": 3}));
}

#[test]
fn a_mistake_in_a_users_recipes_is_named_with_its_file_and_line() {
    let home = Home::new();
    home.write(
        "assets/crafting.toml",
        include_str!("../assets/crafting.toml").replacen("wood = 8", "wod = 8", 1),
    );
    let mistake = "crafting.toml, line 4: unknown item `wod`; did you mean `wood`?";
    home.refuse("check assets", 1, mistake);
    let played = home.run("simulate -g rooms --seconds 1");
    assert!(played.code == Some(0) && played.err.contains(mistake), "the built-in recipes serve");
}
