//! Wildlife through the command line, and across a save.

mod support;

use std::collections::BTreeSet;

use loamfall::{Content, Game, Input, load, save};
use serde_json::Value;
use support::{Home, generate};

const SMALL: &str = "--seed 3 --size 1000x500";

fn names(species: &Value) -> BTreeSet<&str> {
    species.as_array().unwrap().iter().map(|one| one["name"].as_str().unwrap()).collect()
}

fn text(home: &Home, name: &str) -> String {
    std::fs::read_to_string(home.path(name)).unwrap()
}

#[test]
fn evolve_exports_the_species_that_the_world_has() {
    let home = Home::new();
    home.succeed(&format!("new Fen {SMALL}"));
    let (info, outcome) = (home.json("info Fen"), home.json("evolve Fen -o zoo"));
    let exported: Value = serde_json::from_str(&text(&home, "zoo/species.json")).unwrap();
    assert!(names(&info["species"]).len() > 2 && names(&info["species"]).is_subset(&names(&exported)));
    assert_eq!(home.json("simulate Fen --seconds 0")["wildlife"]["population"], outcome["population"]);

    let (tree, newick) = (text(&home, "zoo/tree.txt"), text(&home, "zoo/tree.nwk"));
    assert_eq!(
        [newick.matches('(').count(), tree.lines().count()],
        [newick.matches(')').count(), newick.matches(':').count()]
    );
    for species in exported.as_array().unwrap() {
        assert!(
            tree.contains(species["name"].as_str().unwrap())
                && species["stats"]["health"].as_f64() > Some(0.0)
        );
        assert_eq!(species["chromosome"].as_str().unwrap().len(), 1091);
        assert!(
            std::fs::read(home.path("zoo").join(species["sprites"].as_str().unwrap()))
                .unwrap()
                .starts_with(b"\x89PNG")
        );
    }

    let table = text(&home, "zoo/generations.csv");
    let rows: Vec<Vec<f64>> = table
        .lines()
        .skip(1)
        .map(|row| row.split(',').take(14).map(|cell| cell.parse().unwrap()).collect())
        .collect();
    assert!(rows.len() == 201 && outcome["population"].as_f64() == Some(rows[200][1]));
    for pair in rows.windows(2) {
        assert_eq!(
            pair[0][1] + pair[1][6] - pair[1][7..].iter().sum::<f64>(),
            pair[1][1],
            "births less deaths"
        );
    }
    for plot in ["population", "deaths", "genes", "fur"] {
        assert!(text(&home, &format!("zoo/{plot}.svg")).contains("<polyline"));
    }
}

#[test]
fn after_a_total_extinction_the_longest_lived_are_exported() {
    let home = Home::new();
    let barren =
        include_str!("../assets/wildlife.toml").replace("hours_of_energy = 124", "hours_of_energy = 1");
    home.write("assets/wildlife.toml", barren);
    let outcome = home.json(&format!("evolve {SMALL} --founders 4 --members 6 -o zoo"));
    assert!(outcome["extinct"] == true && outcome["generations"].as_u64() < Some(200), "{outcome}");
    let exported: Value = serde_json::from_str(&text(&home, "zoo/species.json")).unwrap();
    assert!(names(&exported).len() == 4 && exported[0]["last_generation"].is_u64());
    assert_eq!(home.json(&format!("simulate {SMALL} --seconds 5"))["wildlife"]["population"], 0);
}

#[test]
fn the_detailed_model_tells_of_every_birth_and_death() {
    let home = Home::new();
    home.succeed(&format!("evolve {SMALL} --generations 10 --detailed --days 0.25 -o zoo"));
    let events: Vec<Value> =
        text(&home, "zoo/events.jsonl").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let count = |kind: &str| events.iter().filter(|event| event["type"] == kind).count() as u64;
    let [first, last] = [events.first(), events.last()]
        .map(|event| event.unwrap()["wildlife"]["population"].as_u64().unwrap());
    assert!(["birth", "death", "attack", "stripped", "sample"].iter().all(|kind| count(kind) > 0));
    assert_eq!(first + count("birth") - count("death"), last);
}

#[test]
fn what_cannot_be_evolved_is_refused() {
    let home = Home::new();
    home.write("file", "");
    home.refuse(&format!("evolve {SMALL} --founders 900"), 1, "no room for 900 founders");
    home.refuse(&format!("evolve {SMALL} --generations 0 -o file"), 1, "cannot make the folder");
    home.refuse("evolve --members 1", 2, "2..=32");
    home.refuse("evolve --days 1", 2, "--detailed");
    home.refuse("evolve --detailed --days nan", 2, "from 0 to 10000");
}

#[test]
fn animals_go_on_after_a_load_as_they_would_have() {
    let mut game = Game::new(generate("frontier", 3, "1000x500", &[]));
    let mut input = Input::default();
    for leg in 0..6 {
        let mut reopened = load(&Content::built_in(), &save(&game)).unwrap();
        // The last leg crosses into the next day.
        for tick in 0..if leg == 5 { 80_000 } else { 1500 } {
            (input.left, input.right, input.jump) = (leg % 3 == 0, leg % 3 == 1, tick % 40 < 25 && leg < 5);
            game.tick(&input);
            reopened.tick(&input);
        }
        assert_eq!(reopened.state_hash(), game.state_hash(), "{leg}");
    }
}
