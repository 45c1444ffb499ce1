//! The list of next steps, which teaches the game and then leads to its ending.

use super::surroundings::is_sheltered;
use super::{Pack, Survival, Turn, quest, stations_near};
use crate::content::rules::{Role, Station, ToolKind};
use crate::sim::{Event, Game, Ticks};
use crate::world::{Rect, TilePos, World};

/// What is to be found, and where.
type Sight = (&'static str, TilePos);

pub(crate) struct Step {
    /// That of the item to make, where it is to make one.
    pub name: &'static str,
    pub text: &'static str,
    pub sight: Option<Sight>,
}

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
    ("wooden_sword", "Make a sword. Things come out in the dark", Goal::Sword),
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

    /// `None` if this world lacks what it needs; else what to go to, if that is in one place.
    fn place_in(&self, world: &World, survival: &Survival, player: TilePos) -> Option<Option<Sight>> {
        let holds = |pos: &TilePos, block: &str| world.block_name(*pos) == Some(block);
        let vaults = || quest::places(world, "vault");
        let (name, place) = match *self {
            Self::Core(_, vault) => {
                ("The vault", vaults().next().map(|_| vaults().find(|pos| holds(pos, vault)))?)
            }
            Self::Beacon => ("The beacon", Some(quest::places(world, "beacon").next()?)),
            Self::Pick(2) => ("Stone", source_near(world, survival, player, ("stone", 8))),
            Self::Near(Station::Anvil) => {
                ("Iron ore", source_near(world, survival, player, ("iron_ore", 15)))
            }
            Self::Pick(4) => {
                let nearness = |pos: &TilePos| (pos.x - world.spawn().x).abs();
                ("A grotto", Some(quest::places(world, "jade_grotto").min_by_key(nearness)?))
            }
            _ => return Some(None),
        };
        Some(place.map(|place| (name, place)))
    }
}

/// The nearest blocks that give an item, until the player has so many.
fn source_near(
    world: &World,
    Survival { rules, state, .. }: &Survival,
    player: TilePos,
    (name, count): (&str, u32),
) -> Option<TilePos> {
    let wanted = rules.items.named(name).filter(|&item| state.inventory.count(item) < count)?;
    let is_source = |pos: TilePos| {
        world
            .tile(pos)
            .is_some_and(|tile| rules.gathering.of(tile.block).gives.iter().any(|(item, _)| *item == wanted))
    };
    let sources = Rect::around(player, 50, 80)
        .positions()
        .step_by(3)
        .filter(|&pos| is_source(pos) && is_source(pos.below()));
    // It is quicker to walk than to dig.
    sources.min_by_key(|pos| (pos.x - player.x).abs() + 3 * (pos.y - player.y).abs())
}

pub(super) fn note(turn: &mut Turn) {
    for (name, _, goal) in &STEPS {
        if !turn.state.steps_done.contains(*name) && goal.is_met(turn) {
            turn.state.steps_done.insert((*name).into());
            turn.events.push(Event::Achieved);
        }
    }
}

/// Those that are not done and that this world allows. A lost pack comes first.
pub(crate) fn next_steps<'a>(game: &'a Game, survival: &'a Survival) -> impl Iterator<Item = Step> + 'a {
    let (done, player) = (&survival.state.steps_done, game.player_position());
    // Whoever has an iron pick needs no more lessons.
    let lessons =
        STEPS.iter().take_while(|(name, ..)| *name != "iron_pick" && done.contains("iron_pick")).count();
    let is_due = move |(name, _, goal): &&(&str, &str, Goal)| {
        !done.contains(*name) && (!matches!(goal, Goal::Dawn) || game.almanac().is_night())
    };
    let pack = game.all::<Pack>().last().map(|(_, body, _)| Step {
        name: "pack",
        text: "Fetch what you carried",
        sight: Some(("Your pack", body.feet_tile())),
    });
    let step = move |(name, text, goal): &(&'static str, &'static str, Goal)| {
        Some(Step { name, text, sight: goal.place_in(game.world(), survival, player)? })
    };
    pack.into_iter().chain(STEPS[lessons..].iter().filter(move |step| is_due(step)).filter_map(step))
}
