//! No sequence of actions makes or loses an item or a drop of water.

use proptest::prelude::*;

use super::*;
use crate::content::rules::RecipeId;
use crate::world::{Fluid, Liquid, Rect};

#[derive(Clone, Debug)]
enum Action {
    Act(Input, u32),
    Die,
}

fn action() -> impl Strategy<Value = Action> {
    let place = || prop_oneof![3 => (0..41_usize).prop_map(Place::Bag), 1 => (0..5_usize).prop_map(Place::Worn), 2 => (0..21_usize).prop_map(Place::Chest)];
    let tile = || (7..14, 4..8).prop_map(|(x, y)| TilePos::new(x, y));
    let command = prop_oneof![
        4 => place().prop_map(Command::Take),
        3 => place().prop_map(Command::Split),
        3 => place().prop_map(Command::QuickMove),
        2 => proptest::sample::select(vec![Command::Sort, Command::Toss, Command::Close]),
    ];
    let rest = Input::default();
    prop_oneof![
        12 => command.prop_map(|command| Action::Act(commanding(command), 1)),
        4 => (0..24_usize).prop_map(move |recipe| Action::Act(Input { craft: Some(RecipeId(recipe)), ..rest }, 1)),
        6 => (0..10_u8, tile(), 1..60_u32).prop_map(|(slot, at, ticks)| Action::Act(Input { select: Some(slot), ..using(at) }, ticks)),
        3 => (0..3_u8, tile()).prop_map(|(slot, at)| Action::Act(Input { select: Some(slot), ..mining(at) }, 70)),
        2 => Just(Action::Act(using(TilePos::new(12, 6)), 30)),
        1 => Just(Action::Die),
    ]
}

fn workshop(is_full: bool) -> Game {
    let row = ".".repeat(21);
    let mut game = scene(&format!(
        "{}..........@.......... #######~~############ {}",
        format!("{row} ").repeat(6),
        "o".repeat(21)
    ));
    game.make_peace();
    let goods = [
        ("bucket", 2),
        ("water_bucket", 1),
        ("chest", 2),
        ("wooden_wall", 9),
        ("wood", 400),
        ("stone", 260),
        ("fibre", 33),
        ("iron_mail", 2),
        ("fur_coat", 1),
    ];
    goods.into_iter().for_each(|(name, count)| game.grant(name, count));
    while is_full && game.state().inventory.bag.contains(&None) {
        game.grant("coal", 250);
    }
    game.world.set_block(TilePos::new(15, 6), block("workbench"));
    game.use_on("chest", TilePos::new(12, 6));
    game
}

/// Every item, wherever it is. A full bucket counts as an empty one and a tile of water.
fn ledger(game: &Game) -> BTreeMap<ItemId, i64> {
    let (state, rules) = (game.state(), Content::built_in().rules);
    let mut stacks: Vec<Stack> =
        state.inventory.stacks().chain(state.chests.values().flatten().flatten().copied()).collect();
    assert!(stacks.iter().all(|stack| (1..=rules.items[stack.item].stack).contains(&stack.count)));
    stacks.extend(
        game.all::<Pickup>()
            .map(|(.., pickup)| pickup.stack)
            .chain(game.all::<Pack>().flat_map(|(.., pack)| pack.0.stacks().collect::<Vec<_>>())),
    );
    let mut counts: BTreeMap<ItemId, i64> = BTreeMap::new();
    let mut add = |item: ItemId, count: i64| *counts.entry(item).or_default() += count;
    for Stack { item: id, count, .. } in stacks {
        let is_full = id == item("water_bucket");
        add(if is_full { item("bucket") } else { id }, count.into());
        add(item("water"), i64::from(is_full) * i64::from(Liquid::FULL));
    }
    for pos in Rect::new(0, 0, 21, 8).positions() {
        let tile = game.world.tile(pos).unwrap();
        add(tile.block.into(), (tile.block != BlockId::AIR).into());
        add(
            item("water"),
            if tile.liquid.fluid() == Some(Fluid::Water) { tile.liquid.level().into() } else { 0 },
        );
        add(item("wooden_wall"), (tile.wall != BlockId::AIR).into());
    }
    counts.retain(|_, count| *count != 0);
    counts
}

proptest! {
    #![proptest_config(crate::testing::seeded(150))]

    #[test]
    fn only_a_recipe_changes_what_there_is(is_full: bool, actions in proptest::collection::vec(action(), 1..120)) {
        let (mut game, rules) = (workshop(is_full), Content::built_in().rules);
        let mut expected = ledger(&game);
        for action in actions {
            let (input, ticks) = match action {
                Action::Act(input, ticks) => (input, ticks),
                Action::Die => {
                    game.set_health(0);
                    (Input::default(), 230)
                }
            };
            let recipe = input.craft.map(|id| &rules.recipes[id.0]);
            // These would bring in what is eaten or put down as something else.
            let is_out_of_scope = |name: &str| ["bandage", "wheat_seeds", "seed_potato"].contains(&name);
            if recipe.is_some_and(|recipe| is_out_of_scope(&rules.items[recipe.makes].name)) {
                continue;
            }
            if let (true, Some(recipe)) = (game.run(ticks, input).contains(&Event::Crafted), recipe) {
                *expected.entry(recipe.makes).or_default() += i64::from(recipe.count);
                recipe.needs.iter().for_each(|&(item, count)| *expected.entry(item).or_default() -= i64::from(count));
                expected.retain(|_, count| *count != 0);
            }
            prop_assert_eq!(&ledger(&game), &expected, "after {:?}", input);
        }
    }
}
