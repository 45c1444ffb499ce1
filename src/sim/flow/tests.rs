use super::Unrest;
use crate::content::{BlockId, Content};
use crate::sim::{Event, Game, Input, Refusal};
use crate::world::{Dice, Fluid, Liquid, Seed, TilePos, World};
use crate::worldgen::Generator;

/// The player stands in a cell of their own, left of the drawing.
fn scene(drawing: &str) -> Game {
    let cell = |row: usize| ["..#", "@.#"].get(row).copied().unwrap_or("###");
    let rows: Vec<String> =
        drawing.split_whitespace().enumerate().map(|(y, row)| format!("{}{row}", cell(y))).collect();
    Game::new(World::sketch(&rows.join(" ")))
}

fn tile(x: i32, y: i32) -> TilePos {
    TilePos::new(x + 3, y)
}

fn drawing(game: &Game) -> String {
    game.world.drawing().split(' ').map(|row| &row[3..]).collect::<Vec<_>>().join(" ")
}

fn mine(game: &mut Game, at: TilePos) {
    game.tick(&Input { mine: Some(at), ..Input::default() });
}

fn place(game: &mut Game, at: TilePos, block: BlockId) {
    game.tick(&Input { pick: Some(block), place: Some(at), ..Input::default() });
}

/// How many ticks it takes.
fn come_to_rest(game: &mut Game) -> usize {
    let is_still = |_: &usize| {
        game.tick(&Input::default());
        game.unrest == Unrest::default()
    };
    (0..20_000).find(is_still).expect("it never sleeps")
}

fn volume(world: &World, fluid: Fluid) -> u32 {
    let liquids = world.layers().liquids.cells().iter();
    liquids.filter(|liquid| liquid.fluid() == Some(fluid)).map(|liquid| u32::from(liquid.level())).sum()
}

#[test]
fn a_u_shaped_basin_levels_out_and_then_sleeps() {
    let mut game = scene("#~~###..# #~~###..# #~~###..# #~~###..# #~~###..# #~~~#...# #########");
    mine(&mut game, tile(4, 5));
    come_to_rest(&mut game);
    assert_eq!(drawing(&game), "#..###..# #..###..# #..###..# #~~###~~# #~~###~~# #~~~~~~~# #########");
    let levels = [1, 2, 6, 7].map(|x| game.world.liquid(tile(x, 3)).level());
    assert_eq!(levels, [Liquid::FULL / 2; 4]);

    let revision = game.world.revision();
    (0..100).for_each(|_| game.tick(&Input::default()));
    assert_eq!(game.world.revision(), revision);
}

#[test]
fn liquid_falls_through_a_hole_and_magma_is_slower() {
    let [water, magma] = ['~', '!'].map(|symbol| {
        let mut game = scene(&"#~~~# ##### #...# #.=.# #...# #####".replace('~', &symbol.to_string()));
        mine(&mut game, tile(2, 1));
        let ticks = come_to_rest(&mut game);
        assert_eq!(drawing(&game), "#...# ##.## #...# #.=.# #~~~# #####".replace('~', &symbol.to_string()));
        ticks
    });
    assert!(magma > 3 * water, "{magma} and {water} ticks");
}

#[test]
fn a_sea_wider_than_a_pools_reach_levels_out() {
    let rows = format!("~~~~~~~~~~#{} ", ".".repeat(389)).repeat(40);
    let mut game = scene(&format!("{rows}{}", "#".repeat(400)));
    for y in 0..40 {
        game.world.set_block(tile(10, y), BlockId::AIR);
        game.unrest.disturb(&game.world, tile(10, y));
    }
    come_to_rest(&mut game);
    let depths =
        (0..400).map(|x| (0..40).map(|y| u32::from(game.world.liquid(tile(x, y)).level())).sum::<u32>());
    assert!(depths.into_iter().all(|depth| depth.abs_diff(Liquid::FULL.into()) <= 6));
}

#[test]
fn water_and_magma_make_obsidian() {
    let mut game = scene("#~# ### #.# #!# #!# ###");
    mine(&mut game, tile(1, 1));
    come_to_rest(&mut game);
    assert_eq!(drawing(&game), "#.# #.# #~# #o# #!# ###");
}

#[test]
fn a_column_of_sand_sinks_through_water_and_its_neighbours_stay() {
    let mut game = scene("#ss# #ss# ##.# #~## #~## ####");
    mine(&mut game, tile(1, 2));
    come_to_rest(&mut game);
    assert_eq!(drawing(&game), "#.s# #.s# #~~# #s## #s## ####");
}

#[test]
fn sand_waits_on_the_players_head() {
    let mut game = Game::new(World::sketch("s.. #.. ... @.. ###"));
    mine(&mut game, TilePos::new(0, 1));
    (0..30).for_each(|_| game.tick(&Input::default()));
    assert_eq!(game.world.drawing(), "... s.. ... ... ###");
    (0..60).for_each(|_| game.tick(&Input { right: true, ..Input::default() }));
    assert_eq!(game.world.drawing(), "... ... ... s.. ###");
}

#[test]
fn a_block_pushes_liquid_aside_unless_that_is_sealed_in() {
    let mut game = scene("#.#~# #~#~# #~### #####");
    place(&mut game, tile(3, 1), BlockId::STONE);
    assert_eq!(game.events(), [Event::Picked, Event::Refused(Refusal::NowhereToFlow)]);
    place(&mut game, tile(1, 2), BlockId::STONE);
    assert_eq!(drawing(&game), "#~#~# #~#~# ##### #####");
}

#[test]
fn no_liquid_of_a_fresh_world_can_fall_spill_or_harden() {
    let content = Content::built_in();
    for (name, seed) in
        Generator::names(&content).iter().flat_map(|name| (0..3).map(move |seed| (name, seed)))
    {
        let generator = Generator::load(&content, name).unwrap();
        let world = generator.generate(&Seed::from(seed), generator.min_size()).unwrap();
        for pos in world.bounds().positions().filter(|&pos| world.liquid(pos) != Liquid::NONE) {
            let holds = |side: TilePos| world.is_solid(side) || world.liquid(side) == world.liquid(pos);
            assert!(
                [pos.offset(-1, 0), pos.offset(1, 0), pos.below()].into_iter().all(holds),
                "{name} {seed} {pos:?}"
            );
        }
    }
}

proptest::proptest! {
    #![proptest_config(crate::testing::seeded(64))]

    #[test]
    fn volume_is_conserved_under_random_edits(
        (seed, is_magma) in proptest::prelude::any::<(u64, bool)>(),
        edits in proptest::collection::vec((0..16, 0..14, 0..4_usize, 0..12), 1..80),
    ) {
        let (fluid, symbol) = if is_magma { (Fluid::Magma, '!') } else { (Fluid::Water, '~') };
        let cell = |x, y| ['#', '.', '.', 's', symbol, symbol][Dice(seed).bits(TilePos::new(x, y)) as usize % 6];
        let rows: Vec<String> = (0..14).map(|y| (0..16).map(|x| cell(x, y)).collect()).collect();
        let mut game = scene(&rows.join(" "));
        let before = volume(&game.world, fluid);
        for (x, y, block, wait) in edits {
            match game.world.tile(tile(x, y)).unwrap().block {
                BlockId::AIR => place(&mut game, tile(x, y), [BlockId::STONE, BlockId::SAND, BlockId::LADDER, BlockId::TORCH][block]),
                _ => mine(&mut game, tile(x, y)),
            }
            (0..wait).for_each(|_| game.tick(&Input::default()));
            assert_eq!(volume(&game.world, fluid), before);
        }
        come_to_rest(&mut game);
        assert_eq!(volume(&game.world, fluid), before);
        assert!(game.world.bounds().positions().all(|pos| !game.world.is_solid(pos) || game.world.liquid(pos) == Liquid::NONE));
    }
}
