//! Works forward from bare hands and what a world holds, to every recipe and the ending.

use rayon::prelude::*;

use super::*;
use crate::content::Biome;
use crate::content::rules::{Gait, Recipe, Ripening, Role, Station, ToolKind};
use crate::world::{Fluid, Grid};

const PICKS: [&str; 5] = ["wooden_pick", "stone_pick", "iron_pick", "jade_pick", "obsidian_pick"];

/// What a player with a pick of some tier can get to, by digging and building but not through magma.
#[derive(Clone)]
struct Reached {
    blocks: [u32; 256],
    biomes: BTreeSet<Biome>,
    loot: BTreeSet<ItemId>,
}

/// For each tier from 0 to 5.
fn survey(world: &World, rules: &Rules) -> Vec<Reached> {
    let mut is_known = Grid::filled(world.size().width(), world.size().height(), false);
    let (mut reached, mut waiting) =
        (Reached { blocks: [0; 256], biomes: BTreeSet::new(), loot: BTreeSet::new() }, vec![world.spawn]);
    let flood = |tier: u8| {
        let mut open = std::mem::take(&mut waiting);
        while let Some(pos) = open.pop() {
            let tile = world.tile(pos).unwrap();
            if rules.gathering.of(tile.block).tier > tier
                && tile.block != BlockId::AIR
                && tile.block != rules.fixtures.beacon
            {
                waiting.push(pos);
                continue;
            }
            reached.blocks[usize::from(tile.block.0)] += 1;
            if pos.x % 32 == 0 && tile.block == BlockId::AIR {
                reached.biomes.insert(world.biomes.at(pos));
            } else if tile.block == rules.fixtures.chest {
                reached
                    .loot
                    .extend(loot::contents(world, rules, pos).into_iter().flatten().map(|stack| stack.item));
            }
            for next in pos.side_neighbours() {
                if is_known.get(next) == Some(false) && world.liquid(next).fluid() != Some(Fluid::Magma) {
                    is_known[next] = true;
                    open.push(next);
                }
            }
        }
        reached.clone()
    };
    (0..=5).map(flood).collect()
}

/// How many it takes to make everything once, and all that goes into that.
fn demand(rules: &Rules, item: ItemId) -> u32 {
    let taken_by = |recipe: &Recipe| {
        let (_, count) = recipe.needs.iter().find(|(needed, _)| *needed == item)?;
        Some(u32::from(*count) * (1 + demand(rules, recipe.makes)).div_ceil(recipe.count.into()))
    };
    rules.recipes.iter().filter_map(taken_by).sum()
}

/// All that can be had, and the recipes that can be made, by one who never takes up `shunned`.
fn closure(
    rules: &Rules,
    survey: &[Reached],
    shunned: Option<ItemId>,
    has_enemies: bool,
) -> (BTreeSet<ItemId>, usize) {
    // Blocks are a source of an item only if they give twice what the recipes need of it.
    let plenty_from = |block: BlockId, count: u32| {
        rules.gathering.of(block).gives.iter().filter(move |&&(item, mean)| {
            count > 0 && f64::from(count) * mean >= f64::from(2 * demand(rules, item))
        })
    };
    let mut had: BTreeSet<ItemId> = BTreeSet::new();
    loop {
        let tier_of = |item: &ItemId| match rules.items[*item].role {
            Role::Bomb { tier, .. } => tier,
            role => role.tool().filter(|(kind, _)| *kind == ToolKind::Pick).map_or(0, |(_, tool)| tool.tier),
        };
        let reached = &survey[usize::from(had.iter().map(tier_of).max().unwrap_or(0))];
        let mined = (1..=u8::MAX)
            .map(BlockId)
            .flat_map(|block| plenty_from(block, reached.blocks[usize::from(block.0)]));
        let grown = had.iter().filter_map(|item| match rules.items[*item].role {
            Role::Block(seed) => {
                if let (Ripening::Block(ripe), _) = rules.gathering.crops.get(&seed)? {
                    Some(*ripe)
                } else {
                    None
                }
            }
            _ => None,
        });
        let met = rules.enemies.iter().filter(|kind| {
            has_enemies
                && kind.gait != Gait::Guardian
                && (kind.biomes.is_empty() || kind.biomes.iter().any(|biome| reached.biomes.contains(biome)))
        });
        let yields = grown.map(|block| &rules.gathering.of(block).gives).chain(met.map(|kind| &kind.drops));
        let has_station = |station: Station| station == Station::Hand || had.contains(&item(station.name()));
        let made: Vec<ItemId> = rules
            .recipes
            .iter()
            .filter(|recipe| {
                has_station(recipe.station) && recipe.needs.iter().all(|(item, _)| had.contains(item))
            })
            .map(|recipe| recipe.makes)
            .collect();
        // Chests may offer a short cut, but nothing must depend on them.
        let found = reached.loot.iter().filter(|_| shunned.is_some());
        let mut more: BTreeSet<ItemId> = yields
            .flatten()
            .chain(mined)
            .map(|(item, _)| *item)
            .chain(made.iter().chain(found).chain(&had).copied())
            .collect();
        more.retain(|item| Some(*item) != shunned);
        if more == had {
            return (had, made.len());
        }
        had = more;
    }
}

#[test]
fn on_50_seeds_every_recipe_and_the_ending_can_be_reached_and_no_tier_can_be_skipped() {
    let rules = Content::built_in().rules;
    let has_cores =
        |had: &BTreeSet<ItemId>| rules.items.with_role(Role::Core).all(|core| had.contains(&core));
    (0..50).into_par_iter().for_each(|seed| {
        let survey = survey(&frontier(seed), &rules);
        let (had, made) = closure(&rules, &survey, None, true);
        let lacking: BTreeSet<&str> = rules
            .recipes
            .iter()
            .flat_map(|recipe| &recipe.needs)
            .filter(|(item, _)| !had.contains(item))
            .map(|(item, _)| rules.items[*item].name.as_str())
            .collect();
        assert!(made == rules.recipes.len() && has_cores(&had), "seed {seed} lacks {lacking:?}");
        assert!(
            survey[5].blocks[usize::from(rules.fixtures.beacon.0)] == 1
                && has_cores(&closure(&rules, &survey, None, false).0),
            "seed {seed}"
        );
        for (tier, pick) in PICKS.into_iter().enumerate() {
            let (had, _) = closure(&rules, &survey, Some(item(pick)), true);
            assert!(
                !has_cores(&had) && !PICKS[tier..].iter().any(|better| had.contains(&item(better))),
                "seed {seed} can do without the {pick}"
            );
        }
    });
}

#[test]
fn whatever_is_made_does_something_or_goes_into_what_does() {
    let rules = Content::built_in().rules;
    assert!(rules.recipes.len() >= 60);
    for recipe in &rules.recipes {
        let is_needed =
            rules.recipes.iter().flat_map(|other| &other.needs).any(|(item, _)| *item == recipe.makes);
        let (name, mut game) = (&rules.items[recipe.makes].name, plain(40, 10));
        game.world.set_block(TilePos::new(22, 10), BlockId::DIRT);
        game.world.set_block(TilePos::new(22, 3), BlockId::STONE);
        game.set_health(50);
        game.grant(name, 1);
        let works = match rules.items[recipe.makes].role {
            Role::Material => is_needed,
            Role::Pick(_) | Role::Axe(_) | Role::Sword(_) | Role::Bow(_) | Role::Arrow { .. } => {
                let is_arrow = name.ends_with("arrow");
                game.grant(if is_arrow { "wooden_bow" } else { "arrow" }, 1);
                game.hold(if is_arrow { "wooden_bow" } else { name });
                game.add_enemy("shambler", TilePos::new(22, 9));
                let hurts = |event: &Event| {
                    matches!(event, Event::Struck { damage: 3.., hit: crate::sim::Hit::Enemy, .. })
                };
                game.run(20, mining(TilePos::new(22, 8))).iter().any(hurts)
            }
            role => {
                game.world.set_block(
                    TilePos::new(22, 9),
                    if role == Role::Bucket { BlockId::WATER } else { BlockId::AIR },
                );
                game.hold(name);
                let before = game.state().inventory.clone();
                game.run(1, using(TilePos::new(22, if matches!(role, Role::Hook { .. }) { 3 } else { 9 })));
                game.state().inventory != before || game.state().arm.anchor.is_some()
            }
        };
        assert!(works, "{name}");
    }
}
