use super::*;
use crate::sim::Input;
use crate::sim::colony::Job;
use crate::world::colony::Load;
use crate::world::{Dice, Seed, Size};
use crate::worldgen::Generator;

fn game(width: u32, height: u32) -> Game {
    let generator = Generator::load(&Content::built_in(), "perlin").unwrap();
    Game::new(generator.generate(&Seed::from(1), Size::new(width, height).unwrap()).unwrap())
}

#[test]
fn a_save_encodes_only_the_regions_that_changed() {
    let mut game = game(600, 300);
    let mut archive = Archive::of(&game);
    let before = game.world().revision();
    game.world_mut().set_block(TilePos::new(300, 280), BlockId::BRICK);
    game.tick(&Input::default());

    let changes = Changes::since(before, &game, true);
    assert_eq!(changes.regions.iter().map(|(index, _)| *index).collect::<Vec<_>>(), [4]);
    archive.apply(changes);
    assert!(archive.to_bytes() == Archive::of(&game).to_bytes());
}

#[test]
fn an_unknown_section_outlives_opening_and_saving() {
    let mut archive = Archive::of(&game(100, 100));
    archive.put_body(*b"MODS", b"from the future".to_vec());
    let (mut reopened, game) = Archive::open(&Content::built_in(), &archive.to_bytes()).unwrap();
    reopened.apply(Changes::since(Revision::default(), &game, true));
    assert!(reopened.to_bytes() == archive.to_bytes());
}

#[test]
fn blocks_are_found_by_name_and_unknown_ones_are_kept() {
    let content = Content::built_in();
    let original = game(100, 100);
    let mut archive = Archive::of(&original);
    let renamed = |name: &str| match name {
        "dirt" => "stone".into(),
        "stone" => "cheese".into(),
        other => other.into(),
    };
    archive.put(&BlockNames(content.blocks.iter().map(|(_, block)| renamed(&block.name)).collect()));

    let (archive, _) = Archive::open(&content, &archive.to_bytes()).unwrap();
    let (_, reopened) = Archive::open(&content, &archive.to_bytes()).unwrap();
    for pos in original.world().bounds().positions() {
        assert_eq!(
            reopened.world().block_name(pos).unwrap(),
            renamed(original.world().block_name(pos).unwrap())
        );
    }
}

#[test]
fn damage_under_a_right_checksum_is_no_panic() {
    let content = Content::built_in();
    let mut game = game(100, 100);
    game.set_difficulty(Some(crate::Difficulty::Normal), &content);
    game.crowd_with(9, 3);
    (0..90)
        .for_each(|_| game.tick(&Input { mine: Some(game.player_position().below()), ..Input::default() }));
    assert!(refusals_of_damage(&game, |_| true, 5000) > 1000);
}

#[test]
fn damage_to_animals_under_a_right_checksum_is_no_panic() {
    let generator = Generator::load_with(&Content::built_in(), "frontier", &["generations=8"]).unwrap();
    let mut game = Game::new(generator.generate(&Seed::from(3), generator.min_size()).unwrap());
    (0..600).for_each(|_| game.tick(&Input::default()));
    assert!(refusals_of_damage(&game, |tag| [b"FAUN", b"WILD"].contains(&tag), 120) > 20);
}

/// At the first moment when one ant carries something and another is in the middle of a bite.
fn busy_ant_farm() -> Game {
    let generator = Generator::load(&Content::built_in(), "colony").unwrap();
    let mut game = Game::new(generator.generate(&Seed::from(2), generator.default_size()).unwrap());
    let is_busy = (0..72_000).any(|_| {
        game.tick(&Input::default());
        let ants = game.ants();
        ants.iter().any(|(ant, crawler)| ant.load == Some(Load::Kernel) && crawler.gone > 0)
            && ants.iter().any(|(ant, crawler)| ant.task.job == Job::Dig && crawler.route.is_empty())
    });
    assert!(is_busy);
    game
}

#[test]
fn ants_that_are_saved_in_mid_carry_and_mid_bite_go_on_as_if_they_were_not() {
    let mut game = busy_ant_farm();
    let (_, mut reopened) = Archive::open(&Content::built_in(), &Archive::of(&game).to_bytes()).unwrap();
    for game in [&mut game, &mut reopened] {
        (0..3600).for_each(|_| game.tick(&Input::default()));
    }
    assert_eq!(reopened.state_hash(), game.state_hash());
}

#[test]
fn damage_to_ants_under_a_right_checksum_is_no_panic() {
    assert!(refusals_of_damage(&busy_ant_farm(), |tag| tag == b"ANTS", 1500) > 200);
}

#[test]
fn damage_to_a_challenge_under_a_right_checksum_is_no_panic() {
    for name in ["descent", "isles", "course"] {
        let generator = Generator::load(&Content::built_in(), name).unwrap();
        let mut game = Game::new(generator.generate(&Seed::from(2), generator.default_size()).unwrap());
        game.solution().unwrap().iter().take(400).for_each(|input| game.tick(input));
        assert!(refusals_of_damage(&game, |tag| [b"CHAL", b"RUNS", b"PLYR"].contains(&tag), 1200) > 200);
    }
}

/// Changes a byte of a section in each round, and plays on in what still opens.
fn refusals_of_damage(game: &Game, is_victim: fn(&Tag) -> bool, rounds: i32) -> u32 {
    let (content, bytes) = (Content::built_in(), Archive::of(game).to_bytes());
    let sections = container::read_all(&bytes).unwrap();
    let victims: Vec<usize> = (0..sections.len()).filter(|&index| is_victim(&sections[index].tag)).collect();
    let mut refused = 0;
    for round in 0..rounds * crate::testing::effort() as i32 {
        let roll = |purpose: i32, sides: usize| Dice(9).bits(TilePos::new(round, purpose)) as usize % sides;
        let victim = victims[roll(0, victims.len())];
        let mut body = sections[victim].body.to_vec();
        let at = roll(1, body.len().min([40, usize::MAX][roll(2, 2)]));
        body[at] = [roll(3, 256) as u8, 252][roll(4, 2)];
        let mut damaged = sections.clone();
        damaged[victim].body = &body;
        match Archive::open(&content, &container::write(&damaged)) {
            Ok((_, mut game)) => (0..80).for_each(|_| game.tick(&Input { right: true, ..Input::default() })),
            Err(_) => refused += 1,
        }
    }
    refused
}
