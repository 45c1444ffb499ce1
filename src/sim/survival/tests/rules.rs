//! Each rule of gathering, building and needs, in a small scene.

use super::*;
use crate::content::Biome;
use crate::content::rules::{Role, Station};
use crate::sim::Refusal;
use crate::world::Rect;

fn refused(events: Vec<Event>, refusal: Refusal) -> bool {
    events.contains(&Event::Refused(refusal))
}

#[test]
fn a_better_pick_is_quicker_and_a_poor_one_is_refused() {
    let mut game = plain(40, 10);
    let [near, other, ore, far] = [22, 23, 18, 27].map(|x| TilePos::new(x, 10));
    game.world.set_block(ore, BlockId::IRON_ORE);
    assert!(refused(game.run(300, mining(ore)), Refusal::TooHard(BlockId::IRON_ORE)));
    assert!(refused(game.run(1, mining(far)), Refusal::OutOfReach));
    let slow = game.clear(near);
    game.grant("stone_pick", 1);
    game.hold("stone_pick");
    assert!(game.clear(other) < slow);
    game.clear(ore);
    game.run(90, Input::default());
    assert_eq!([game.count("stone"), game.count("iron_ore")], [2, 1], "drops fly to the player");
}

#[test]
fn a_sapling_grows_and_a_cut_fells_it_but_not_its_neighbour() {
    let mut game = plain(80, 50);
    game.grant("sapling", 2);
    let roots = [36, 44].map(|x| TilePos::new(x, 49));
    assert!(refused(game.use_on("sapling", roots[0]), Refusal::NeedsSoil));
    for root in roots {
        game.world.set_block(root.below(), BlockId::DIRT);
        game.use_on("sapling", root);
    }
    game.make_peace();
    game.run(6 * 3600 + 60, Input::default());
    let tally = |game: &Game| {
        [BlockId::TRUNK, BlockId::LEAVES].map(|block| game.world.census()[usize::from(block.0)])
    };
    let grown = tally(&game);
    game.hold("wooden_axe");
    game.clear(roots[0]);
    let half = tally(&game);
    assert!(
        (0..2).all(|part| (grown[part] / 5..grown[part] * 4 / 5).contains(&half[part])),
        "{grown:?} {half:?}"
    );
    game.clear(roots[1]);
    game.run(90, Input::default());
    assert!(tally(&game)[0] <= 2 && tally(&game)[1] == 0, "{:?}", tally(&game));
    assert!(game.count("wood") > 15 && game.count("sapling") > 0 && game.count("apple") > 0);
}

#[test]
fn wheat_is_sown_reaped_baked_and_eaten() {
    let mut game = plain(40, 10);
    let field = [21, 22].map(|x| TilePos::new(x, 9));
    game.grant("wheat_seeds", 2);
    for at in field {
        game.world.set_block(at.below(), BlockId::DIRT);
        game.use_on("wheat_seeds", at);
    }
    game.run(4 * 3600 + 40, Input::default());
    field.into_iter().for_each(|at| _ = game.clear(at));
    game.run(60, Input::default());
    assert!(refused(game.craft("bread"), Refusal::LacksStation(Station::Furnace)));
    game.world.set_block(TilePos::new(17, 9), block("furnace"));
    game.craft("bread");
    assert!(refused(game.craft("bread"), Refusal::LacksItems));
    let before = game.state().needs.food;
    game.use_on("bread", field[0]);
    assert_eq!((game.state().needs.food - before + 100) / Needs::POINT, 28);
}

#[test]
fn a_long_fall_hurts_unless_it_ends_in_water() {
    let health_after = |height: usize, bottom: &str| {
        let mut game = scene(&format!(". @ {}{bottom} #", ". ".repeat(height - 1)));
        game.run(120, Input::default());
        game.health()
    };
    assert_eq!([health_after(13, "."), health_after(23, "."), health_after(23, "~")], [100, 70, 100]);
}

#[test]
fn spikes_magma_and_drowning_kill_in_their_own_time() {
    for (drawing, cause, seconds) in [
        ("# . @ ^ #", Cause::Spikes, 5..9),
        ("# . @ ! #", Cause::Magma, 1..3),
        ("# ~ ~ @ #", Cause::Drowning, 28..32),
    ] {
        let mut game = scene(drawing);
        game.world.set_block(
            game.world.spawn,
            if cause == Cause::Drowning { BlockId::WATER } else { BlockId::AIR },
        );
        let ticks = game.run_until(Input::default(), |game| game.events().contains(&Event::Died(cause)));
        assert!(seconds.contains(&(ticks / 60)), "{cause:?} {ticks}");
    }
}

#[test]
fn hunger_spares_weakens_or_kills_by_difficulty() {
    let outcomes = Difficulty::ALL.map(|difficulty| {
        let mut game = surviving(World::sketch(". @ #"), difficulty);
        game.state_mut().needs.food = 60;
        game.run(6 * 3600, Input::default());
        (game.health(), game.state().deaths)
    });
    assert_eq!(outcomes, [(100, 0), (10, 0), (100, 1)]);
}

#[test]
fn clothes_and_fire_keep_off_the_weather() {
    let health_after = |biome: Biome, prepare: fn(&mut Game)| {
        let mut game = plain(20, 6);
        game.world.biomes.paint(Rect::new(0, 0, 20, 20), biome, |_| true);
        prepare(&mut game);
        game.run(100 * 60, Input::default());
        game.health()
    };
    fn wear(game: &mut Game, name: &str) {
        game.grant(name, 1);
        game.use_on(name, TilePos::default());
    }
    assert!(
        health_after(Biome::Tundra, |_| ()) < 95
            && health_after(Biome::Desert, |game| wear(game, "quilted_coat")) < 95
    );
    assert_eq!(health_after(Biome::Tundra, |game| wear(game, "quilted_coat")), 100);
    assert_eq!(
        health_after(Biome::Tundra, |game| game.world.set_block(TilePos::new(6, 5), block("campfire"))),
        100
    );
    assert_eq!(health_after(Biome::Desert, |game| wear(game, "sun_cloak")), 100);
}

#[test]
fn death_leaves_a_pack_and_the_player_wakes_in_bed() {
    let mut game = plain(60, 10);
    let (bed, grave) = (TilePos::new(33, 9), TilePos::new(10, 9));
    game.grant("bed", 1);
    game.grant("iron_mail", 1);
    game.use_on("bed", bed);
    game.use_on("iron_mail", TilePos::default());
    game.clock = MIDNIGHT;
    assert!(
        game.use_on("torch", bed).contains(&Event::Rested { until_dawn: true }) && !game.almanac().is_night()
    );
    game.state_mut().inventory.bag.swap(1, 6);
    let carried = game.state().inventory.clone();
    game.move_player_to(grave);
    game.set_health(0);
    game.run(240, Input::default());
    assert_eq!(
        (game.player_position(), game.health(), game.state().inventory.stacks().count()),
        (bed, 100, 0)
    );
    game.run_until(Input { left: true, ..Input::default() }, |game| game.all::<Pack>().count() == 0);
    assert_eq!(game.state().inventory, carried);
}

#[test]
fn a_bomb_breaks_stone_but_not_obsidian_and_a_hook_lifts_the_player() {
    let mut game = plain(40, 14);
    game.grant("bomb", 1);
    (0..40).for_each(|x| game.world.set_block(TilePos::new(x, 15), BlockId::OBSIDIAN));
    let before = game.world.census();
    game.use_on("bomb", TilePos::new(28, 10));
    game.run(200, Input::default());
    let lost = |block: BlockId| before[usize::from(block.0)] - game.world.census()[usize::from(block.0)];
    assert!(lost(BlockId::STONE) > 8 && lost(BlockId::OBSIDIAN) == 0);

    game.grant("grappling_hook", 1);
    game.move_player_to(TilePos::new(5, 13));
    assert!(refused(game.use_on("grappling_hook", TilePos::new(5, 0)), Refusal::OutOfReach));
    game.world.set_block(TilePos::new(5, 1), BlockId::STONE);
    game.use_on("grappling_hook", TilePos::new(5, 0));
    game.run(120, Input::default());
    assert_eq!(game.player_position().y, 3);
}

#[test]
fn chests_follow_their_tables_and_found_swords_differ() {
    let (rules, mut world) =
        (Content::built_in().rules, World::sketch(&format!("{} ", ".".repeat(300)).repeat(10)));
    world.landmarks.push(crate::world::Landmark::structure("dungeon", Rect::new(0, 1, 300, 1)));
    let swords_in_row = |y: i32| -> Vec<Stack> {
        let stacks = (0..300).flat_map(|x| loot::contents(&world, &rules, TilePos::new(x, y))).flatten();
        stacks.filter(|stack| stack.make.is_some()).collect()
    };
    let mean_damage = |swords: &[Stack]| {
        let damage = |sword: &Stack| {
            if let Role::Sword(blow) = sword.role(&rules) { usize::from(blow.damage) } else { 0 }
        };
        swords.iter().map(damage).sum::<usize>() / swords.len()
    };
    let [cabin, dungeon, deep] = [0, 1, 9].map(swords_in_row);
    assert!(mean_damage(&cabin) + 5 < mean_damage(&dungeon).min(mean_damage(&deep)));
    let names: BTreeSet<String> = dungeon.iter().map(|sword| sword.make.unwrap().name(&rules.loot)).collect();
    assert!(names.len() > 60 && names.iter().any(|name| name.ends_with("of Rime")));
}

#[test]
fn the_map_grows_as_the_player_walks_and_exploring_keeps_the_bag() {
    let mut game = plain(400, 10);
    let far = TilePos::new(290, 9);
    game.run(1, Input::default());
    let seen = [game.world.spawn, far, game.world.spawn.offset(0, 10)].map(|pos| game.state().seen.has(pos));
    assert_eq!(seen, [true, false, false]);
    game.run(
        420,
        Input { right: true, travel: Some(TilePos::default()), toggle_flight: true, ..Input::default() },
    );
    assert!(game.state().seen.has(far) && !game.is_flying());

    let bag = game.state().inventory.clone();
    game.set_difficulty(None, &Content::built_in());
    game.run(1, Input { toggle_flight: true, travel: Some(TilePos::new(50, 18)), ..Input::default() });
    game.set_difficulty(Some(Difficulty::Hard), &Content::built_in());
    assert_eq!((&game.state().inventory, game.player_position()), (&bag, TilePos::new(50, 9)));
}

#[test]
fn the_press_that_places_a_chest_does_not_open_it() {
    let (mut game, at) = (plain(40, 10), TilePos::new(22, 8));
    game.grant("chest", 1);
    game.hold("chest");
    assert!(!game.run(90, using(at)).contains(&Event::Opened));
    assert!(game.use_on("wooden_pick", at.below()).contains(&Event::Opened));
}

#[test]
fn materials_keep_out_of_the_hotbar_and_a_better_pick_takes_the_place_of_a_worse() {
    let mut game = plain(40, 10);
    game.world.set_block(TilePos::new(22, 9), block("vine"));
    game.world.set_block(TilePos::new(18, 9), block("workbench"));
    game.clear(TilePos::new(22, 9));
    game.run(60, Input::default());
    game.grant("stone", 8);
    game.grant("wood", 3);
    game.craft("stone_pick");
    let slots = [0, 3, 10].map(|index| game.state().inventory.bag[index].unwrap().item);
    assert_eq!(slots, ["stone_pick", "wooden_pick", "fibre"].map(item));
}

#[test]
fn a_tree_keeps_its_own_leaves_when_its_neighbour_falls() {
    let mut game = plain(40, 20);
    for (x, leaves, width) in [(18, "leaves", 2), (25, "autumn_leaves", 4)] {
        Rect::around(TilePos::new(x, 13), width, 3)
            .positions()
            .for_each(|pos| game.world.set_block(pos, block(leaves)));
        (if x == 18 { 12 } else { 17 }..20)
            .for_each(|y| game.world.set_block(TilePos::new(x, y), BlockId::TRUNK));
    }
    game.hold("wooden_axe");
    game.clear(TilePos::new(18, 19));
    let left = ["leaves", "autumn_leaves"].map(|name| game.world.census()[usize::from(block(name).0)]);
    assert_eq!(left, [0, 63]);
}
