//! `loamfall find`, against what `loamfall info` says.

mod support;

use serde_json::{Value, json};
use support::Home;

const SMALL: &str = "--generator small.toml";

/// The stages of `frontier` that the expressions need, on a map that is quick to make.
fn home() -> Home {
    let home = Home::new();
    let stages = "land strata caves temple dungeon mines laboratories veins sky_islands pools vegetation";
    let stages: String = stages.split(' ').map(|name| format!("[[stage]]\nname = '{name}'\n")).collect();
    home.write("small.toml", format!("default_size = [700, 320]\n{stages}"));
    home
}

struct Info(Value);

impl Info {
    fn places(&self, kind: &str) -> Vec<&Value> {
        let all = ["structures", "features"].into_iter().flat_map(|list| self.0[list].as_array().unwrap());
        all.filter(|place| place["kind"] == kind).collect()
    }

    fn number(&self, list: &str, name: &str) -> f64 {
        self.0[list][name].as_f64().unwrap_or(0.0)
    }

    fn blocks(&self, name: &str) -> f64 {
        self.number("blocks", name)
    }

    fn biomes(&self, name: &str) -> f64 {
        self.number("biomes", name)
    }

    fn count(&self, kind: &str) -> usize {
        self.places(kind).len()
    }

    fn rooms(&self, kind: &str) -> usize {
        self.places(kind).iter().map(|place| place["rooms"].as_array().unwrap().len()).sum()
    }

    fn distance(&self, kind: &str) -> f64 {
        let along = |place: &Value, axis: &str, extent: &str| {
            let (spawn, start) = (self.number("spawn", axis), place[axis].as_f64().unwrap());
            let nearest = spawn.clamp(start, start + place[extent].as_f64().unwrap() - 1.0);
            place["entrance"][axis].as_f64().unwrap_or(nearest) - spawn
        };
        let distance = |place| along(place, "x", "width").hypot(along(place, "y", "height"));
        self.places(kind).into_iter().map(distance).fold(f64::INFINITY, f64::min)
    }
}

type Oracle = fn(&Info) -> bool;

const EXPRESSIONS: [(&str, Oracle); 20] = [
    ("blocks.ruby > 15", |w| w.blocks("ruby") > 15.0),
    ("blocks.water <= 2_000", |w| w.blocks("water") <= 2000.0),
    ("1000 < blocks.sand", |w| 1000.0 < w.blocks("sand")),
    ("blocks.coal > blocks.copper_ore", |w| w.blocks("coal") > w.blocks("copper_ore")),
    ("blocks.temple_brick == 0", |w| w.blocks("temple_brick") == 0.0),
    ("biomes.jungle > 10000", |w| w.biomes("jungle") > 10_000.0),
    ("biomes.desert >= biomes.tundra", |w| w.biomes("desert") >= w.biomes("tundra")),
    ("count(tree) >= 35", |w| w.count("tree") >= 35),
    ("count(lake) != 0", |w| w.count("lake") != 0),
    ("count(ocean) = 2", |w| w.count("ocean") == 2),
    ("rooms(mine) >= 2", |w| w.rooms("mine") >= 2),
    ("rooms(mine) > count(ocean)", |w| w.rooms("mine") > w.count("ocean")),
    ("distance(dungeon) < 150.5", |w| w.distance("dungeon") < 150.5),
    ("distance(ocean) > 200", |w| w.distance("ocean") > 200.0),
    ("distance(temple) > 9999", |w| w.count("temple") == 0),
    ("spawn.x > 350 and spawn.y > 85", |w| w.number("spawn", "x") > 350.0 && w.number("spawn", "y") > 85.0),
    ("not count(ocean) = 2 and count(tree) > 28", |w| w.count("ocean") != 2 && w.count("tree") > 28),
    ("not (count(ocean) = 2 and count(tree) > 28)", |w| w.count("ocean") != 2 || w.count("tree") <= 28),
    ("count(lake) > 0 or count(ocean) < 1 and blocks.ruby > 15", |w| {
        w.count("lake") > 0 || (w.count("ocean") < 1 && w.blocks("ruby") > 15.0)
    }),
    ("(COUNT(Lake)>0 OR count(ocean)<1) && blocks.ruby>15", |w| {
        (w.count("lake") > 0 || w.count("ocean") < 1) && w.blocks("ruby") > 15.0
    }),
];

fn find(home: &Home, flags: &str, expression: &str) -> support::Outcome {
    home.run_words(
        &[&["find", "--where", expression], &flags.split_whitespace().collect::<Vec<_>>()[..]].concat(),
    )
}

#[test]
fn find_gives_the_seeds_that_info_says_fit_on_one_thread_and_on_four() {
    let (home, seeds) = (home(), -3..=10);
    let worlds: Vec<(i64, Info)> =
        seeds.map(|seed| (seed, Info(home.json(&format!("info {SMALL} --seed {seed}"))))).collect();
    for (expression, fits) in EXPRESSIONS {
        let wanted: Vec<String> =
            worlds.iter().filter(|(_, info)| fits(info)).map(|(seed, _)| seed.to_string()).collect();
        assert!(
            (1..worlds.len()).contains(&wanted.len()),
            "`{expression}` tells no seed from another: {}",
            wanted.len()
        );
        for threads in [1, 4] {
            let found = find(&home, &format!("{SMALL} --seeds -3..10 --threads {threads}"), expression);
            assert_eq!(found.out.lines().collect::<Vec<_>>(), wanted, "{expression}: {}", found.err);
            assert_eq!(found.code, Some(0));
        }
    }
}

#[test]
fn json_gives_a_line_a_hit_and_a_limit_says_where_to_resume() {
    let home = Home::new();
    let found =
        find(&home, "-g random --seeds 5.. --limit 2 --json", "blocks.dirt > 0 and distance(temple) > 1");
    let hit = |seed: i64| {
        let dirt = &home.json(&format!("info -g random --seed {seed}"))["blocks"]["dirt"];
        json!({ "seed": seed, "figures": { "blocks.dirt": dirt, "distance(temple)": null } })
    };
    assert_eq!(found.out.lines().map(|line| line.parse().unwrap()).collect::<Vec<Value>>(), [hit(5), hit(6)]);
    assert!(found.code == Some(0) && found.err.ends_with("--seeds 7..\n"), "{}", found.err);
}

#[test]
#[cfg(unix)]
fn an_interrupted_search_resumes_with_no_seed_lost_or_repeated() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    let home = Home::new();
    let mut command =
        home.command(&["find", "-g", "random", "--seeds", "1..999999999", "--where", "blocks.dirt > 0"]);
    let mut search = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut hits = BufReader::new(search.stdout.take().unwrap()).lines().map(Result::unwrap);
    let mut found: Vec<String> = hits.by_ref().take(3).collect();
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", search.id())]).status().unwrap().success()
    );
    found.extend(hits);
    let end = search.wait_with_output().unwrap();
    assert!(found.iter().zip(1..).all(|(hit, seed)| *hit == seed.to_string()));
    assert!(
        String::from_utf8(end.stderr)
            .unwrap()
            .ends_with(&format!("--seeds {}..999999999\n", found.len() + 1))
    );
    assert_eq!(end.status.code(), Some(130));
}

#[test]
fn a_mistake_is_bad_usage_and_a_recipe_that_never_works_ends_the_search() {
    let home = Home::new();
    home.refuse(
        "find --seeds 1..9 --where count(labratory)>1",
        2,
        "did you mean `laboratory`?\n  count(labratory)>1\n        ^^^^^^^^^\n",
    );
    home.refuse("find --seeds 9..1 --where 1<2", 2, "did you mean 1..9?");
    home.write("early.toml", "[[stage]]\nname = 'caves'");
    home.refuse("find -g early.toml --seeds 1.. --where 1<2", 1, "50 seeds in a row made no world");
    home.refuse("find -g early.toml --seeds 1..3 --where 1<2", 1, "3 seeds in a row made no world");
}
