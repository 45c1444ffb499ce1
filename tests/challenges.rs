//! Challenges can be won. `SEEDS=200 cargo test --release --test challenges` tries many.

mod support;

use loamfall::{Content, Game, Generator, Input, Report, Seed, load, save};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use support::Home;

const LEVELS: [&str; 5] = [
    "descent",
    "isles",
    "course --set difficulty=easy",
    "course --set difficulty=medium",
    "course --set difficulty=hard",
];

fn game(name: &str, overrides: &[&str], seed: i64) -> Game {
    let generator = Generator::load_with(&Content::built_in(), name, overrides).unwrap();
    Game::new(generator.generate(&Seed::from(seed), generator.default_size()).unwrap())
}

#[test]
fn solved_inputs_win_and_no_inputs_do_not_and_a_course_meets_its_target() {
    let (home, seeds) = (Home::new(), std::env::var("SEEDS").map_or(3, |count| count.parse().unwrap()));
    for (level, target) in LEVELS.into_iter().zip([None, None, Some(50), Some(120), Some(200)]) {
        for seed in 1..=seeds {
            let source = format!("--generator {level} --seed {seed}");
            let seconds = &home.json(&format!("solve {source} -o run.txt"))["seconds"];
            let played = home.json(&format!("simulate {source} --seconds {seconds} --inputs run.txt"));
            assert!(played["won"] == true && played["player"]["deaths"] == 0, "{source}");
            assert_eq!(home.json(&format!("simulate {source} --seconds 120"))["won"], false, "{source}");

            let challenge = &home.json(&format!("info {source}"))["challenge"];
            assert!(challenge["goal"]["x"].is_u64() && challenge["target"].as_u64() == target);
            let error = challenge["difficulty"]
                .as_u64()
                .zip(target)
                .map(|(made, target)| made.abs_diff(target) * 100 / target);
            assert!(error.is_some() == target.is_some() && error < Some(5), "{source}: {challenge}");
        }
    }
}

#[test]
fn inputs_are_refused_when_they_are_damaged_or_for_another_level() {
    let home = Home::new();
    home.succeed("solve --generator descent --seed 1 -o run.txt");
    let (text, play) =
        (std::fs::read_to_string(home.path("run.txt")).unwrap(), "simulate --seconds 90 --inputs run.txt");
    home.refuse(
        &format!("{play} --generator descent --seed 2"),
        1,
        "run.txt: these inputs belong to another level",
    );
    home.refuse(&format!("{play} --generator descent --seed 1 --set enemies=0"), 1, "another level");
    home.refuse(&format!("{play} --generator cellular --seed 1"), 1, "this world is none");

    let play = format!("{play} --generator descent --seed 1");
    for damaged in
        [&text[..text.trim_end().rfind('\n').unwrap()], &text.replacen("jump", "down", 1), &text[..20]]
    {
        home.write("run.txt", damaged);
        home.refuse(&play, 1, "damaged");
    }
    home.write("run.txt", format!("\u{feff}# Mine\r\n{}", text.replace('\n', "  \r\n")));
    assert_eq!(home.json(&play)["won"], true);
}

#[test]
fn what_does_not_go_with_a_challenge_is_refused_by_name() {
    let home = Home::new();
    home.refuse("solve --generator cellular --seed 1 -o run.txt", 1, "is no challenge");
    home.refuse("new Run --generator course --difficulty hard", 2, "--set difficulty=hard");
    home.refuse("route --generator isles --seed 1 --to 5,5 -o run.txt", 1, "loamfall solve");
    home.refuse("info --generator course --set target=3 --set steps=50", 1, "no nearer to 3");
    home.refuse("info --generator descent --set columns=8 --size 80x64", 1, "needs 144x64");
    home.write("late.toml", "[[stage]]\nname = 'course'\n[[stage]]\nname = 'ores'");
    home.refuse("info --generator late.toml", 1, "line 2: `course` makes the whole map");
    assert!(!home.path("run.txt").exists());
}

#[test]
fn a_saved_level_is_solved_from_its_start_whatever_has_been_done_in_it() {
    let home = Home::new();
    home.succeed("new Dive --generator isles --seed 4");
    home.write("dig.txt", "1200 down");
    assert!(
        home.json("simulate Dive --seconds 20 --inputs dig.txt --save")["challenge"]["tiles_dug"].as_u64()
            > Some(0)
    );
    home.succeed("solve Dive -o run.txt");
    assert_eq!(home.json("simulate Dive --seconds 90 --inputs run.txt")["won"], true);
    assert_eq!(home.json("simulate --generator isles --seed 4 --seconds 90 --inputs run.txt")["won"], true);
}

#[test]
fn random_play_goes_on_alike_after_a_save_and_a_retry_restores_the_level() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for (name, seed) in
        ["descent", "isles", "course"].into_iter().flat_map(|name| (0..4).map(move |seed| (name, seed)))
    {
        let mut game = game(name, &[], seed);
        let first = Report::of(game.world());
        for _ in 0..60 {
            let (mut reopened, mut input) =
                (load(&Content::built_in(), &save(&game)).unwrap(), Input::default());
            [input.left, input.right, input.up, input.down, input.jump] =
                [0.3, 0.7, 0.2, 0.4, 0.5].map(|odds| rng.random_bool(odds));
            input.mine =
                rng.random_bool(0.3).then(|| game.player_position().offset(rng.random_range(-4..4), 1));
            for _ in 0..rng.random_range(1..60) {
                game.tick(&input);
                reopened.tick(&input);
            }
            assert_eq!(reopened.state_hash(), game.state_hash(), "{name} {seed}");
        }
        let solution = game.solution().unwrap();
        game.tick(&solution[0]);
        assert_eq!(Report::of(game.world()), first);
        solution.iter().for_each(|input| game.tick(input));
        assert!(game.is_won());
    }
}
