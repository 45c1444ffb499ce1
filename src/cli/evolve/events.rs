//! The live model over a whole world, as a line of JSON for each event.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::cli::progress;
use crate::cli::simulate::Wildlife;
use crate::sim::wildlife::{Deed, Story, TICKS_A_DAY, Who};
use crate::sim::{Event, Game, Input};

pub(super) fn write(game: &mut Game, days: f64, out: &mut dyn Write) -> io::Result<()> {
    let ticks = (days * TICKS_A_DAY as f64) as u64;
    game.release_wildlife(i32::MAX);
    writeln!(out, "{}", totals(game, "start"))?;
    for _ in progress::bar(ticks, "living").wrap_iter(0..ticks) {
        game.tick(&Input::default());
        for line in game
            .events()
            .iter()
            .filter_map(|event| if let Event::Wild(story) = event { tell(game, story) } else { None })
        {
            writeln!(out, "{line}")?;
        }
        if game.ticks().is_multiple_of(TICKS_A_DAY / 24) {
            writeln!(out, "{}", totals(game, "sample"))?;
        }
    }
    writeln!(out, "{}", totals(game, "end"))?;
    out.flush()
}

fn totals(game: &Game, kind: &str) -> Value {
    let plants =
        game.world().fauna.iter().flat_map(|fauna| &fauna.habitats).flat_map(|habitat| &habitat.plants);
    let stripped = plants.clone().filter(|plant| plant.bare_for > 0).count();
    let wildlife = Wildlife::of(game.world());
    json!({ "tick": game.ticks(), "type": kind, "wildlife": wildlife, "plants": plants.count(), "stripped": stripped })
}

/// Single mouthfuls are left out.
fn tell(game: &Game, story: &Story) -> Option<Value> {
    let (kind, mut line) = match story.deed {
        Deed::Began(state) => ("state", json!({ "state": state.name() })),
        Deed::Grazed { stripped: true } => ("stripped", json!({})),
        Deed::Struck { victim: Who::Animal(victim), damage, poisons } => {
            ("attack", json!({ "victim": victim.0, "damage": damage, "poison": poisons }))
        }
        Deed::Bore { young } => ("birth", json!({ "young": young.0 })),
        Deed::GrewUp => ("adulthood", json!({})),
        Deed::Died(fate) => ("death", json!({ "cause": fate.name() })),
        Deed::Grazed { .. } | Deed::Struck { .. } | Deed::Devoured | Deed::Drank => return None,
    };
    let (species, at) = (&game.world().fauna.as_ref()?[story.species].name, story.at.tile());
    let common = json!({ "tick": game.ticks(), "type": kind, "id": story.who.0, "species": species, "x": at.x, "y": at.y });
    line.as_object_mut()?.extend(common.as_object()?.clone());
    Some(line)
}
