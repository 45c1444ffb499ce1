//! What holds for every seed. Each rule says what is wrong, if anything.

use std::collections::BTreeSet;

use loamfall::{Rect, Report, TilePos};

use crate::support::tiles;
use crate::tiles::{ALL_ROUND, Kind, SIDES, Tiles};

pub type Verdict = Result<(), String>;

const FURNITURE: [&str; 14] = [
    "chest",
    "table",
    "chair",
    "bed",
    "bookshelf",
    "barrel",
    "crate",
    "mine_cart",
    "statue",
    "altar",
    "sarcophagus",
    "console",
    "tank",
    "brazier",
];

pub fn require(holds: bool, fault: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(fault()) }
}

pub fn kinds_of_structure(report: &Report) -> BTreeSet<&str> {
    report.structures.iter().map(|place| place.kind.as_str()).filter(|kind| *kind != "tree").collect()
}

pub fn is_rich(report: &Report) -> Verdict {
    let kinds = kinds_of_structure(report);
    require(report.biomes.len() >= 14 && kinds.len() >= 8, || {
        format!("only {:?} and {kinds:?}", report.biomes.keys())
    })?;
    let has_ending = ["spark_vault", "grave_vault", "ember_vault", "beacon"]
        .iter()
        .all(|block| report.blocks.get(*block) == Some(&1));
    require(has_ending, || "something that the ending needs is missing".into())
}

/// The share of the underground that is not solid, and the share of that which is one dry system open to the sky.
pub fn openness(tiles: &Tiles, report: &Report) -> [f64; 2] {
    let ground = tiles.ground(report);
    let is_under = |pos: &TilePos| pos.y >= ground[pos.x as usize];
    let all = ground.iter().map(|row| tiles.height - row).sum::<i32>();
    let open = tiles.positions().filter(|pos| is_under(pos) && !tiles.at(*pos).solid).count();
    // The sky is left out, so that two systems do not count as one by way of it.
    let (mut largest, below) = (0, tiles.filled_above(&ground));
    below.for_each_body(
        SIDES,
        |kind| !kind.solid && !kind.liquid,
        |body| {
            let has_mouth = |pos: &TilePos| {
                SIDES
                    .iter()
                    .map(|&(dx, dy)| pos.offset(dx, dy))
                    .any(|near| tiles.contains(near) && !is_under(&near) && tiles.at(near).name == "air")
            };
            if body.len() > largest && body.iter().any(has_mouth) {
                largest = body.len();
            }
        },
    );
    [open as f64 / f64::from(all), largest as f64 / open as f64]
}

pub fn places_are_named_and_apart(report: &Report) -> Verdict {
    let places: Vec<_> = report.structures.iter().filter(|place| place.kind != "tree").collect();
    let overlap = |a: Rect, b: Rect| {
        a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height
    };
    for (index, place) in places.iter().enumerate() {
        require(place.name.is_some() && place.entrance.is_some() && !place.rooms.is_empty(), || {
            format!("{place:?} lacks a name, a door or rooms")
        })?;
        for other in &places[..index] {
            require(!overlap(place.area, other.area), || {
                format!("a {} overlaps a {} at {:?}", place.kind, other.kind, place.area)
            })?;
        }
    }
    Ok(())
}

pub fn spawn_is_fit(world: &Tiles, report: &Report) -> Verdict {
    let spawn = report.spawn;
    require(world.at(spawn.offset(0, 1)).solid, || "the spawn has no floor".into())?;
    require((0..=spawn.y).all(|y| world.at(TilePos::new(spawn.x, y)).name == "air"), || {
        format!("the spawn at {spawn:?} is wet or covered")
    })?;
    let names_within = |reach: i32| -> BTreeSet<&str> {
        let square = tiles(Rect {
            x: spawn.x - reach,
            y: spawn.y - reach,
            width: 2 * reach + 1,
            height: 2 * reach + 1,
        });
        square
            .filter(|&pos| {
                world.contains(pos) && (pos.x - spawn.x).pow(2) + (pos.y - spawn.y).pow(2) <= reach * reach
            })
            .map(|pos| world.at(pos).name.as_str())
            .collect()
    };
    require(!names_within(20).iter().any(|name| ["magma", "spike"].contains(name)), || {
        "there is harm beside the spawn".into()
    })?;
    let near = names_within(150);
    require(["trunk", "stone", "water"].iter().all(|name| near.contains(name)), || {
        format!("near the spawn there is only {near:?}")
    })
}

pub fn liquids_are_at_rest(tiles: &Tiles) -> Verdict {
    let mut verdict = Ok(());
    tiles.for_each_body(
        SIDES,
        |kind| kind.liquid,
        |body| {
            let (name, top) = (&tiles.at(body[0]).name, body[0].y);
            let holds = |kind: &Kind| kind.solid || kind.name == *name;
            let is_restless = |pos: &&TilePos| {
                !SIDES.iter().all(|&(dx, dy)| holds(tiles.at(pos.offset(dx, dy))) || (dy < 0 && pos.y == top))
            };
            if let Some(pos) = body.iter().find(is_restless) {
                verdict = Err(format!("{name} would flow at {pos:?}"));
            }
        },
    );
    verdict
}

pub fn nothing_floats(tiles: &Tiles, report: &Report) -> Verdict {
    let bears = |kind: &Kind| kind.solid || kind.name == "platform";
    let needs_floor: Vec<bool> = tiles
        .kinds
        .iter()
        .map(|kind| kind.name == "sand" || FURNITURE.contains(&kind.name.as_str()))
        .collect();
    if let Some(pos) =
        tiles.positions().find(|&pos| needs_floor[tiles.id(pos)] && !bears(tiles.at(pos.offset(0, 1))))
    {
        return Err(format!("{} floats at {pos:?}", tiles.at(pos).name));
    }
    let mut verdict = Ok(());
    // Torches, ladders and platforms are fixed to the back wall.
    let grows = |kind: &Kind| {
        ["coral", "sea_fan"].contains(&kind.name.as_str())
            || (!kind.solid
                && !kind.liquid
                && !["air", "torch", "ladder", "platform"].contains(&kind.name.as_str()))
    };
    tiles.for_each_body(ALL_ROUND, grows, |body| {
        let is_held = |pos: &TilePos| {
            ALL_ROUND
                .iter()
                .map(|&(dx, dy)| tiles.at(pos.offset(dx, dy)))
                .any(|kind| bears(kind) && !grows(kind))
        };
        if !body.iter().any(is_held) {
            verdict = Err(format!("{} floats at {:?}", tiles.at(body[0]).name, body[0]));
        }
    });
    let floors: Vec<_> =
        report.structures.iter().filter_map(|place| Some((place.entrance?.offset(0, 1), place))).collect();
    tiles.for_each_body(ALL_ROUND, bears, |body| {
        let least = |kind: &str| if kind == "sky_shrine" { 300 } else { 1500 };
        for (_, place) in
            floors.iter().filter(|(floor, place)| body.len() < least(&place.kind) && body.contains(floor))
        {
            verdict = Err(format!("the {} at {:?} floats", place.kind, place.area));
        }
    });
    verdict
}

pub fn water_is_never_far(tiles: &Tiles) -> Verdict {
    let is_wet: Vec<bool> = (0..tiles.width)
        .map(|x| (0..tiles.height).any(|y| tiles.at(TilePos::new(x, y)).name == "water"))
        .collect();
    let driest = is_wet.split(|is_wet| *is_wet).map(<[bool]>::len).max().unwrap_or(0);
    require(driest <= 80, || format!("{driest} columns in a row have no water"))
}
