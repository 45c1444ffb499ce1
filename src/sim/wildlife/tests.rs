//! Small meadows with animals of chosen genes, and whole worlds. `DAYS=10` lets the large herd live longer.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::content::{BlockId, Content, Forage, Gene};
use crate::sim::{Difficulty, Event};
use crate::world::fauna::{AnimalId, Chromosome, Fate, Fauna, Habitat, Level, Plan, Plant};
use crate::world::{Climate, Dice, Seed, TilePos, World};
use crate::worldgen::Generator;

const GROUND: i32 = 11;
const MINUTE: u64 = 3600;
const GRAZER: &[(Gene, f32)] = &[(Gene::Diet, 0.0), (Gene::Aggressiveness, 0.1)];
const HUNTER: &[(Gene, f32)] = &[(Gene::Diet, 1.0), (Gene::Aggressiveness, 1.0), (Gene::Strength, 0.9)];

/// Level ground with a pond in every fortieth column, and a habitat for every `width` columns.
fn meadow(habitats: i32, width: i32, plant_every: usize) -> Game {
    let row = |at: &dyn Fn(i32) -> char| (0..habitats * width).map(at).chain([' ']).collect::<String>();
    let pond = row(&|x| if x % 40 >= 38 { '~' } else { '#' });
    let mut world = World::sketch(&(row(&|_| '.').repeat(GROUND as usize + 1) + &pond + &row(&|_| '#')));
    world.spawn = TilePos::new(1, GROUND);
    let habitat = |index: i32| {
        let area = Rect::new(index * width, 0, width, GROUND + 3);
        let plant = |x| Plant::new(TilePos::new(x, GROUND), Forage::Grass);
        let plants: Vec<Plant> =
            area.columns().step_by(plant_every).filter(|x| x % 40 < 38).map(plant).collect();
        let (climate, fertility) = (Climate { temperature: 0.6, humidity: 0.5 }, plants.len() as u16);
        Habitat {
            area,
            climate,
            is_cave: false,
            watered: 255,
            neighbours: vec![],
            plants,
            fertility,
            herds: vec![],
        }
    };
    let plan = Plan { generations: 0, ..Plan::default() };
    world.fauna = Some(Fauna::empty((0..habitats).map(habitat).collect(), Content::built_in().biology, plan));
    Game::new(world)
}

fn frontier(seed: i64) -> Game {
    let generator = Generator::load(&Content::built_in(), "frontier").unwrap();
    Game::new(generator.generate(&Seed::from(seed), generator.default_size()).unwrap())
}

impl Game {
    fn fauna(&self) -> &Fauna {
        self.world.fauna.as_ref().unwrap()
    }

    /// A species with a member in each of those columns, the first of them female. Other genes are at half, or locked.
    fn stock(&mut self, genes: &[(Gene, f32)], columns: impl IntoIterator<Item = i32>) {
        let (fauna, mut chromosome) = (self.world.fauna.as_mut().unwrap(), Chromosome::default());
        for gene in Gene::ALL {
            let usual = if gene >= Gene::Arboreal {
                0.0
            } else if gene == Gene::Longevity {
                1.0
            } else {
                0.5
            };
            let share = genes.iter().find(|(other, _)| *other == gene).map_or(usual, |found| found.1);
            let bits = fauna.biology[gene].bits.clone();
            bits.clone()
                .take((bits.len() as f32 * share) as usize)
                .for_each(|bit| chromosome.0[bit / 64] |= 1 << (bit % 64));
        }
        let places: Vec<TilePos> = columns.into_iter().map(|x| TilePos::new(x, GROUND)).collect();
        let home = fauna.habitats.iter().position(|habitat| habitat.area.contains(places[0])).unwrap();
        fauna.found(home, chromosome, places.len(), &mut Dice(0).rng());
        let herd = fauna.habitats[home].herds.last_mut().unwrap();
        herd.animals
            .iter_mut()
            .zip(places)
            .for_each(|(animal, at)| (animal.at, animal.days_to_heat) = (at, 200));
    }

    fn change(&mut self, id: u32, change: impl FnOnce(&mut Creature)) {
        change(
            self.entities
                .query_mut::<&mut Creature>()
                .into_iter()
                .find(|creature| creature.id.0 == id)
                .unwrap(),
        );
    }

    fn creature(&self, id: u32) -> (TilePos, Creature) {
        let (body, creature) =
            self.creatures().into_iter().find(|(_, creature)| creature.id.0 == id).unwrap();
        (body.feet_tile(), creature)
    }

    fn watch(&mut self, ticks: u64, input: Input) -> Vec<(u32, Deed)> {
        let mut deeds = Vec::new();
        for _ in 0..ticks {
            self.tick(&input);
            let story = |event: &Event| {
                if let Event::Wild(story) = event { Some((story.who.0, story.deed)) } else { None }
            };
            deeds.extend(self.events().iter().filter_map(story));
        }
        deeds
    }

    fn wait(&mut self, ticks: u64) -> Vec<(u32, Deed)> {
        self.watch(ticks, Input::default())
    }

    fn assert_none_made_or_lost(&self, at_first: usize) {
        let (fauna, tally) = (self.fauna(), self.fauna().tally);
        assert_eq!(
            fauna.animals().count() + tally.deaths.iter().sum::<u32>() as usize,
            at_first + tally.births as usize
        );
        let abroad: BTreeSet<AnimalId> =
            fauna.animals().filter(|(.., animal)| animal.is_abroad).map(|(.., animal)| animal.id).collect();
        assert!(abroad.into_iter().eq(self.creatures().iter().map(|(_, creature)| creature.id)));
    }
}

#[test]
fn a_creature_grazes_drinks_and_sleeps_and_the_plant_grows_back() {
    let mut game = meadow(1, 40, 39);
    game.stock(GRAZER, [20]);
    game.release_wildlife(99);
    game.change(0, |creature| {
        creature.life.vitals = Vitals {
            energy: Level::of(50.0),
            water: Level::of(30.0),
            rest: Level::of(48.0),
            ..creature.life.vitals
        }
    });
    let deeds = game.wait(4 * MINUTE);
    for deed in [Deed::Drank, Deed::Grazed { stripped: true }, Deed::Began(State::Sleep)] {
        assert!(deeds.contains(&(0, deed)), "{deed:?} in {deeds:?}");
    }
    let vitals = game.creature(0).1.life.vitals;
    assert!(vitals.energy > Level::of(60.0) && vitals.water > Level::of(85.0), "{vitals:?}");
    assert!(game.wait(TICKS_A_DAY + 6 * MINUTE).contains(&(0, Deed::Grazed { stripped: true })));
}

#[test]
fn a_plant_dies_with_its_soil_and_another_is_seeded() {
    let mut game = meadow(1, 30, 10);
    game.world.set_block(TilePos::new(10, GROUND + 1), BlockId::AIR);
    let plants = |game: &Game| game.fauna().habitats[0].plants.len();
    game.wait(2 * TICKS_A_BEAT);
    assert_eq!(plants(&game), 2);
    game.wait(12 * MINUTE);
    assert_eq!(plants(&game), 3);
}

#[test]
fn a_hunter_kills_and_eats_its_prey_and_never_its_kin() {
    let mut game = meadow(1, 38, 99);
    game.stock(HUNTER, [10, 12]);
    game.release_wildlife(99);
    [0, 1].into_iter().for_each(|id| {
        game.change(id, |hunter| {
            (hunter.life.vitals.energy, hunter.life.vitals.rest) = (Level::of(20.0), Level::FULL)
        })
    });
    assert!(!game.wait(MINUTE).iter().any(|(_, deed)| matches!(deed, Deed::Struck { .. })));
    game.stock(GRAZER, [25]);
    let deeds = game.wait(2 * MINUTE);
    assert!(
        deeds.contains(&(2, Deed::Began(State::Flee))) && deeds.contains(&(2, Deed::Died(Fate::Predation))),
        "{deeds:?}"
    );
    assert!(deeds.iter().any(|(_, deed)| *deed == Deed::Devoured));
    game.assert_none_made_or_lost(3);
}

#[test]
fn a_pack_stands_up_to_what_one_alone_runs_from() {
    let blows_struck_back = |members: i32| {
        let mut game = meadow(1, 38, 99);
        game.stock(HUNTER, [5]);
        game.stock(&[(Gene::Diet, 0.0), (Gene::Aggressiveness, 0.35)], (18..).take(members as usize));
        game.release_wildlife(99);
        game.change(1, |victim| {
            (victim.life.brain.foe, victim.life.brain.is_provoked) =
                (Some((Who::Animal(AnimalId(0)), 30)), true)
        });
        game.wait(400).iter().filter(|(who, deed)| *who > 0 && matches!(deed, Deed::Struck { .. })).count()
    };
    assert!(blows_struck_back(1) == 0 && blows_struck_back(4) > 1);
}

#[test]
fn young_are_born_of_a_mating_and_follow_their_mother() {
    let mut game = meadow(1, 78, 3);
    game.stock(&[GRAZER, &[(Gene::Paternity, 1.0)]].concat(), [20, 28]);
    game.world.fauna.as_mut().unwrap().habitats[0].herds[0].animals[0].days_to_heat = 0;
    game.release_wildlife(99);
    [0, 1].into_iter().for_each(|id| game.change(id, |parent| parent.life = Life::rested(Level::FULL)));
    assert!(game.wait(MINUTE).contains(&(0, Deed::Bore { young: AnimalId(2) })));
    game.assert_none_made_or_lost(2);
    for (body, creature) in game.entities.query_mut::<(&mut Body, &mut Creature)>() {
        creature.life = Life::rested(Level::FULL);
        *body = creature.build().body_on(TilePos::new(if creature.id.0 == 0 { 60 } else { 20 }, GROUND));
    }
    assert!(game.wait(MINUTE / 2).contains(&(2, Deed::Began(State::FollowParent))));
    assert!(game.creature(2).0.distance(game.creature(0).0) < 15);
}

#[test]
fn a_grazer_runs_from_a_player_who_comes_near_and_yields_what_its_genes_say() {
    let mut game = meadow(1, 36, 99);
    game.stock(&[GRAZER, &[(Gene::Hair, 0.6), (Gene::Fortitude, 0.0)]].concat(), [16]);
    game.set_difficulty(Some(Difficulty::Peaceful), &Content::built_in());
    let mut deeds = Vec::new();
    for _ in 0..MINUTE / 6 {
        let (here, prey) =
            (game.player_position(), game.creatures().first().map(|(body, _)| body.feet_tile()));
        let way = prey.map_or(0, |prey| prey.x - here.x);
        let mine = prey.filter(|_| way.abs() < 3).map(TilePos::above);
        deeds.extend(game.watch(6, Input { left: way < -1, right: way > 1, mine, ..Input::default() }));
    }
    assert!(
        deeds.contains(&(0, Deed::Began(State::Flee))) && deeds.contains(&(0, Deed::Died(Fate::Player))),
        "{deeds:?}"
    );
    let survival = game.survival().unwrap();
    let has = |name| survival.state.inventory.count(survival.rules.items.find(name).unwrap()) > 0;
    assert_eq!(["raw_meat", "fur", "hide", "venom", "feather"].map(has), [true, true, false, false, false]);
}

#[test]
fn a_starving_hunter_tries_the_player_but_not_in_peace() {
    let health = [Difficulty::Peaceful, Difficulty::Normal].map(|difficulty| {
        let mut game = meadow(1, 12, 99);
        game.stock(HUNTER, [9]);
        game.set_difficulty(Some(difficulty), &Content::built_in());
        game.wait(1);
        game.change(0, |hunter| hunter.life = Life::rested(Level::of(10.0)));
        game.wait(400);
        game.player().health.0
    });
    assert!(health[0] == 100 && health[1] < 100, "{health:?}");
}

#[test]
fn with_food_and_water_in_reach_none_of_a_hundred_dies_or_dithers() {
    let days = std::env::var("DAYS").map_or(2, |days| days.parse().unwrap());
    let mut game = meadow(4, 120, 2);
    (0..4).for_each(|home| game.stock(GRAZER, (0..25).map(|index| 120 * home + 4 * index + 1)));
    game.world
        .fauna
        .as_mut()
        .unwrap()
        .habitats
        .iter_mut()
        .flat_map(|habitat| &mut habitat.herds[0].animals)
        .for_each(|animal| animal.energy = Level::of(20.0));
    assert_eq!(game.release_wildlife(999)[0], 100);
    // For each creature: where it last did something, and the changes of state since.
    let (mut idle, mut most) = (BTreeMap::new(), 0);
    for _ in 0..days * TICKS_A_DAY {
        game.tick(&Input::default());
        for event in game.events() {
            let Event::Wild(Story { who, at, deed, .. }) = *event else { continue };
            let (place, swaps) = idle.entry(who).or_insert((at, 0));
            let has_acted = *place != at || !matches!(deed, Deed::Began(_));
            (*place, *swaps) = (at, if has_acted { 0 } else { *swaps + 1 });
            most = most.max(*swaps);
        }
    }
    println!("at most {most} changes of state without acting, in {days} days");
    assert!(most <= 10);
    assert_eq!(game.fauna().tally.deaths, [0; 7]);
}

#[test]
fn animals_come_and_go_out_of_sight_and_none_is_made_or_lost() {
    let mut game = frontier(2);
    let (at_first, mut before, mut passages) = (game.fauna().animals().count(), BTreeMap::new(), 0);
    let spawn = game.world.spawn;
    for tick in 0..4000 {
        // To and fro along the ground, at twice the speed of a run.
        let x = spawn.x + (tick % 2000 - 1000_i32).abs() * 3 / 10 - 300;
        let input =
            Input { travel: Some(TilePos::new(x, game.world.horizon[x as usize] - 2)), ..Input::default() };
        let sight = input.sight_around(game.player_position());
        let deeds = game.watch(1, input);
        let now: BTreeMap<u32, TilePos> =
            game.creatures().iter().map(|(body, creature)| (creature.id.0, body.feet_tile())).collect();
        let came = now.iter().filter(|(id, _)| !before.contains_key(*id));
        for (&id, &at) in came.chain(before.iter().filter(|(id, _)| !now.contains_key(*id))) {
            let is_told = deeds.iter().any(|&(who, deed)| {
                deed == Deed::Bore { young: AnimalId(id) } || (who == id && matches!(deed, Deed::Died(_)))
            });
            assert!(tick == 0 || is_told || !sight.contains(at), "{id} at {at:?} in tick {tick}");
            passages += 1;
        }
        before = now;
    }
    assert!(passages > 40, "{passages}");
    game.wait(TICKS_A_DAY);
    assert!(game.fauna().tally.births > 0 && game.fauna().day == 1601);
    game.assert_none_made_or_lost(at_first);
}

#[test]
fn within_a_short_walk_of_the_spawn_animals_graze_drink_and_sleep() {
    let mut drank = Vec::new();
    for seed in 0..std::env::var("SEEDS").map_or(2, |count| count.parse().unwrap()) {
        let mut game = frontier(seed);
        let (spawn, world) = (game.world.spawn, &game.world);
        let outdoors = game.fauna().animals().filter(|(.., animal)| world.is_outdoors(animal.at));
        let nearest = outdoors.map(|(.., animal)| animal.at.distance(spawn)).min().unwrap();
        // A player runs 540 tiles in a minute, on the level.
        game.release_wildlife(400);
        let deeds: Vec<Deed> = game.wait(4 * MINUTE).into_iter().map(|(_, deed)| deed).collect();
        let wanted = [Deed::Grazed { stripped: false }, Deed::Drank, Deed::Began(State::Sleep)];
        let seen = wanted.map(|deed| deeds.contains(&deed));
        println!("seed {seed}: the nearest is {nearest} tiles off; {seen:?}");
        assert!(nearest < 200 && seen[0] && seen[2]);
        drank.push(seen[1]);
    }
    // Food holds water, so where ponds are far apart none may drink for a while.
    assert!(drank.iter().filter(|&&drank| drank).count() * 10 >= drank.len() * 9);
}
