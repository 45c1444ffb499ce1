//! The list of next steps, which teaches the game and then leads to its ending.

use pathfinding::directed::bfs::bfs_reach;

use super::{Survival, Turn, quest, stations_near};
use crate::content::BlockId;
use crate::content::rules::{Role, Station, ToolKind};
use crate::sim::{Event, Ticks};
use crate::world::{Rect, TilePos, World};

const LARGEST_SHELTER: usize = 400;

enum Goal {
    Has(&'static str),
    Pick(u8),
    Near(Station),
    Sword,
    Shelter,
    Meal,
    Dawn,
    /// The item, and the block that gives it.
    Core(&'static str, &'static str),
    Beacon,
}

/// Each with the name under which it is saved. The words in braces stand for keys.
const STEPS: [(&str, &str, Goal); 16] = [
    ("wood", "Fell a tree: take the axe ({slot2}) and hold {mine} on its trunk", Goal::Has("wood")),
    ("workbench", "Make a workbench ({bag}), and put it down with {use}", Goal::Near(Station::Workbench)),
    ("stone_pick", "Dig up grey stone with the pick, and make a stone pick at the workbench", Goal::Pick(2)),
    ("meal", "Eat what a tree dropped: take it in hand, and {use}", Goal::Meal),
    ("sword", "Make a sword. Things come out in the dark", Goal::Sword),
    ("shelter", "Build a shelter: blocks all round, a door, and walls behind", Goal::Shelter),
    ("dawn", "Live until dawn. A bed shortens the night", Goal::Dawn),
    ("furnace", "Make a furnace, and put it down", Goal::Near(Station::Furnace)),
    ("anvil", "Smelt iron ore from the caves, and make an anvil", Goal::Near(Station::Anvil)),
    ("iron_pick", "Make an iron pick", Goal::Pick(3)),
    ("spark_core", "Break the vault in the laboratory", Goal::Core("spark_core", "spark_vault")),
    ("jade_pick", "Find a jade grotto, and make a jade pick", Goal::Pick(4)),
    ("grave_core", "Take the core from the dungeon's guardian", Goal::Core("grave_core", "grave_vault")),
    ("obsidian_pick", "Make an obsidian pick", Goal::Pick(5)),
    ("ember_core", "Take the core from the obsidian deep", Goal::Core("ember_core", "ember_vault")),
    ("beacon", "Bring the three cores to the beacon in the sky", Goal::Beacon),
];

impl Goal {
    fn is_met(&self, turn: &Turn) -> bool {
        let (inventory, items) = (&turn.state.inventory, &turn.rules.items);
        let mut roles = inventory.stacks().map(|stack| stack.role(turn.rules));
        match *self {
            Self::Meal => turn.events.contains(&Event::Ate),
            Self::Beacon => turn.state.has_won,
            _ if !turn.is_due(15) => false,
            Self::Has(name) | Self::Core(name, _) => {
                items.named(name).is_some_and(|item| inventory.count(item) > 0)
            }
            Self::Pick(tier) => {
                roles.filter_map(Role::tool).any(|(kind, tool)| kind == ToolKind::Pick && tool.tier >= tier)
            }
            Self::Sword => roles.any(|role| matches!(role, Role::Sword(_))),
            Self::Near(station) => {
                stations_near(turn.world, turn.rules, turn.walker.body.feet_tile()).contains(&station)
            }
            Self::Shelter => is_sheltered(turn),
            Self::Dawn => turn.calendar() > Ticks(12 * 3600) && !turn.is_night(),
        }
    }

    /// `None` if this world lacks what it needs; else where that is, if it is in one place.
    fn place_in(&self, world: &World, survival: &Survival, player: TilePos) -> Option<Option<TilePos>> {
        let holds = |pos: &TilePos, block: &str| world.block_name(*pos) == Some(block);
        match *self {
            Self::Core(_, vault) => quest::places(world, "vault")
                .next()
                .map(|_| quest::places(world, "vault").find(|pos| holds(pos, vault))),
            Self::Beacon => quest::places(world, "beacon").next().map(Some),
            Self::Pick(2) => Some(stone_near(world, survival, player)),
            Self::Pick(4) => {
                let grottoes = world
                    .landmarks
                    .iter()
                    .filter(|place| place.kind.starts_with("jade"))
                    .map(|place| place.area.centre());
                grottoes.min_by_key(|pos| (pos.x - world.spawn().x).abs()).map(Some)
            }
            _ => Some(None),
        }
    }
}

/// The nearest stretch of rock that gives stone, until the player has enough for a pick.
fn stone_near(world: &World, Survival { rules, state, .. }: &Survival, player: TilePos) -> Option<TilePos> {
    let stone = rules.items.named("stone").filter(|&stone| state.inventory.count(stone) < 8)?;
    let gives_stone = |pos: TilePos| {
        world
            .tile(pos)
            .is_some_and(|tile| rules.gathering.of(tile.block).gives.iter().any(|(item, _)| *item == stone))
    };
    let rock =
        Rect::around(player, 45, 45).positions().filter(|&pos| gives_stone(pos) && gives_stone(pos.below()));
    // It is quicker to walk than to dig.
    rock.min_by_key(|pos| (pos.x - player.x).abs() + 3 * (pos.y - player.y).abs())
}

/// Whether the player is in a room that blocks and doors close, with a wall behind every tile and the player's own among them.
fn is_sheltered(turn: &Turn) -> bool {
    let start = turn.middle().tile();
    if !turn.state.built_walls.contains(&start) {
        return false;
    }
    let is_inside = |pos: &TilePos| !turn.world.substance(*pos).bears() && !turn.is_in_door(*pos);
    let room: Vec<TilePos> = bfs_reach(start, |pos| pos.side_neighbours().into_iter().filter(is_inside))
        .take(LARGEST_SHELTER)
        .collect();
    room.len() < LARGEST_SHELTER
        && room.iter().all(|&pos| turn.world.tile(pos).is_some_and(|tile| tile.wall != BlockId::AIR))
}

pub(super) fn note(turn: &mut Turn) {
    for (name, _, goal) in &STEPS {
        if !turn.state.steps_done.contains(*name) && goal.is_met(turn) {
            turn.state.steps_done.insert((*name).into());
            turn.events.push(Event::Achieved);
        }
    }
}

/// Those that are not done and that this world allows, each with its place if it has one.
pub(crate) fn next_steps<'a>(
    survival: &'a Survival,
    world: &'a World,
    player: TilePos,
) -> impl Iterator<Item = (&'static str, Option<TilePos>)> + 'a {
    // Whoever has an iron pick needs no more lessons.
    let first = if survival.state.steps_done.contains("iron_pick") {
        STEPS.iter().take_while(|(name, ..)| *name != "iron_pick").count()
    } else {
        0
    };
    let undone = STEPS[first..].iter().filter(|(name, ..)| !survival.state.steps_done.contains(*name));
    undone.filter_map(move |(_, text, goal)| Some((*text, goal.place_in(world, survival, player)?)))
}
