//! Whole runs of the coarse model. `SEEDS=20` checks more worlds than the usual few.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::*;
use crate::content::{Content, Forage, Gene, SourceFile};
use crate::world::fauna::{Chromosome, Diet, Fate, Plant, SpeciesId};
use crate::world::{Climate, Rect, Seed, TilePos};
use crate::worldgen::Generator;

fn seeds() -> std::ops::Range<i64> {
    0..std::env::var("SEEDS").map_or(3, |count| count.parse().unwrap())
}

/// Whether `share` of the seeds, rounded down, pass.
fn mostly(passes: &[bool], share: f32) -> bool {
    passes.iter().filter(|&&passes| passes).count() >= (passes.len() as f32 * share + 1e-3) as usize
}

fn worlds() -> &'static [World] {
    static WORLDS: std::sync::LazyLock<Vec<World>> = std::sync::LazyLock::new(|| {
        let generator = Generator::load(&Content::built_in(), "frontier").unwrap();
        seeds().map(|seed| generator.generate(&Seed::from(seed), generator.default_size()).unwrap()).collect()
    });
    &WORLDS
}

/// Five joined habitats that feed some two hundred animals, who descend from twenty random plant-eaters.
fn trial(biology: Arc<Biology>, seed: u64, generations: u32, temperature: f32, is_cave: bool) -> Fauna {
    let habitat = |index: u16| Habitat {
        area: Rect::default(),
        climate: Climate { temperature, humidity: 0.5 },
        is_cave,
        watered: 255,
        neighbours: vec![(index + 1) % 5, (index + 4) % 5],
        plants: vec![Plant::new(TilePos::default(), Forage::Grass); 46],
        fertility: 46,
        herds: Vec::new(),
    };
    let plan = Plan { generations, ..Plan::default() };
    let mut fauna = Fauna::empty((0..5).map(habitat).collect(), biology.clone(), plan);
    let mut rng = Dice(seed).rng();
    let founders = std::iter::repeat_with(|| Chromosome::random(&biology, &mut rng));
    let grazers: Vec<Chromosome> =
        founders.filter(|one| one.genes(&biology)[Gene::Diet] < 5).take(20).collect();
    grazers.into_iter().enumerate().for_each(|(home, founder)| fauna.found(home % 5, founder, 10, &mut rng));
    fauna.run_generations(Dice(seed), |_| ControlFlow::Continue(()));
    fauna
}

fn biology_with(changes: &[(&str, &str)]) -> Arc<Biology> {
    let text = changes.iter().fold(Content::built_in().biology.text.clone(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replace(old, new)
    });
    Biology::parse(&SourceFile::new("trial", text.as_bytes())).unwrap().into()
}

fn mean(fauna: &Fauna, gene: Gene) -> f32 {
    let total: f32 = fauna.animals().map(|(.., animal)| f32::from(animal.stats.genes[gene])).sum();
    total / fauna.animals().count() as f32
}

#[test]
fn cold_selects_for_fur() {
    // Whatever its other genes, a bare animal is at ease from 0.3 to 0.8.
    let biology = biology_with(&[
        ("coolest_ideal = 0.52", "coolest_ideal = 0.55"),
        ("warmest_ideal = 0.85", "warmest_ideal = 0.55"),
        ("tolerance = 0.3", "tolerance = 0.25"),
        (
            "{ most = 20, links = { resistance = 0.3 } }",
            "{ most = 1, links = { constitution = 1, strength = 1 } }",
        ),
    ]);
    let gap =
        |seed| [0.15, 0.85].map(|heat| mean(&trial(biology.clone(), seed, 30, heat, false), Gene::Hair));
    let gaps: Vec<f32> = (0..10).map(gap).map(|[cold, hot]| cold - hot).collect();
    println!("more hair in the cold: {gaps:.1?}");
    assert!(gaps.iter().filter(|&&gap| gap >= 2.0).count() >= 8);
}

#[test]
fn darkness_selects_for_night_vision() {
    let (dark, lit) =
        (biology_with(&[]), biology_with(&[("night = 0.4", "night = 0"), ("swing = 0.1", "swing = 0")]));
    let vision = |biology: &Arc<Biology>, seed, is_cave| {
        mean(&trial(biology.clone(), seed, 50, 0.68, is_cave), Gene::NightVision)
    };
    let gaps: Vec<f32> = (0..10).map(|seed| vision(&dark, seed, true) - vision(&lit, seed, false)).collect();
    println!("more night vision in the dark: {gaps:.1?}");
    assert!(gaps.iter().filter(|&&gap| gap >= 1.0).count() >= 8);
}

#[test]
fn mutation_alone_carries_a_lineage_away_from_its_founder() {
    let (biology, mut rng) = (Content::built_in().biology, Dice(5).rng());
    for (reroll, expected) in [(0.1, 3..=3), (0.01, 20..=26)] {
        let founder = Chromosome::random(&biology, &mut rng);
        let mut herd = vec![founder; 200];
        let parted = (1..100).find(|_| {
            let child = |_| {
                let parents = [0; 2].map(|_| &herd[rng.random_range(0..200)]);
                Chromosome::child_of(parents, reroll, &biology, &mut rng)
            };
            herd = (0..200).map(child).collect();
            herd.iter().map(|one| one.likeness(&founder, &biology)).sum::<f32>() / 200.0 < 0.9
        });
        assert!(expected.contains(&parted.unwrap()), "{reroll}: {parted:?}");
    }
}

#[test]
fn every_species_has_a_name_of_its_own_and_one_earlier_parent() {
    for fauna in worlds().iter().map(|world| world.fauna.as_ref().unwrap()) {
        let names: std::collections::BTreeSet<&str> =
            fauna.species.iter().map(|one| one.name.as_str()).collect();
        assert_eq!(names.len(), fauna.species.len());
        for (id, species) in (0..).map(SpeciesId).zip(&fauna.species) {
            assert_eq!(species.parent.is_none(), species.first_year == 0);
            assert!(
                species
                    .parent
                    .is_none_or(|parent| parent < id && fauna[parent].first_year <= species.first_year)
            );
        }
        assert!(Census::of(fauna).0.iter().any(|profile| fauna.ancestry(profile.species).count() > 2));

        let mut rng = Dice(0).rng();
        let herds = fauna.habitats.iter().flat_map(|habitat| &habitat.herds);
        let pairs = herds.map(|herd| [0; 2].map(|_| herd.animals.choose(&mut rng).unwrap().chromosome));
        let alike: Vec<f32> = pairs.map(|[one, other]| one.likeness(&other, &fauna.biology)).collect();
        println!("likeness within a herd: {:.3}", alike.iter().sum::<f32>() / alike.len() as f32);
    }
}

#[test]
fn worlds_keep_their_grazers_and_hunters_in_balance() {
    let mut lasting = Vec::new();
    for world in worlds() {
        let (biology, plan, dice) = (Content::built_in().biology, Plan::default(), dice_of(world));
        let mut fauna = Fauna::founded(habitats::survey(world, dice), biology, plan, dice).unwrap();
        let (start, mut early) = (fauna.animals().count() as f32, fauna.clone());
        (0..3).for_each(|_| early.live_a_day(dice));
        let survivors = Census::of(&early).0.len() as f32 / fauna.species.len() as f32;

        let (mut numbers, mut deaths, mut grown, mut adults) = ([f32::MAX, 0.0], [0; Fate::ALL.len()], 0, 0);
        fauna.run_generations(dice, |fauna| {
            let now = fauna.animals().count() as f32 / start;
            numbers = [numbers[0].min(now), numbers[1].max(now)];
            deaths.iter_mut().zip(fauna.tally.deaths).for_each(|(sum, more)| *sum += more);
            (grown, adults) = (grown + fauna.tally.grown_up, adults + fauna.tally.adult_deaths);
            ControlFlow::Continue(())
        });
        assert_eq!(Some(&fauna), world.fauna.as_ref());
        let diets =
            Diet::ALL.map(|diet| fauna.animals().filter(|(.., animal)| animal.stats.diet == diet).count());
        let causes = deaths.map(|count| count as f32 / deaths.iter().sum::<u32>() as f32);
        let heirs = grown as f32 / adults as f32;
        println!(
            "founders {survivors:.2}, numbers {numbers:.2?}, diets {diets:?}, deaths {causes:.2?}, heirs {heirs:.3}"
        );
        assert!(survivors >= 0.8 && (0.9..=1.1).contains(&heirs));
        assert!(causes[Fate::Temperature as usize] < 0.25 && causes[Fate::Thirst as usize] < 0.25);
        assert!((diets[1] as f32) < 0.6 * diets.iter().sum::<usize>() as f32);
        lasting.push(diets[0] > 0 && diets[2] > 0 && numbers[0] >= 0.25 && numbers[1] <= 4.0);
    }
    assert!(mostly(&lasting, 0.9), "{lasting:?}");
}

#[test]
fn fur_follows_the_climate_only_where_temperature_kills() {
    let (mut suited, mut gaps) = (Vec::new(), [0.0; 2]);
    for world in worlds() {
        let hair = |plan: Plan| {
            let fauna =
                evolve(world, Content::built_in().biology, plan, |_| ControlFlow::Continue(())).unwrap();
            Census::of(&fauna).established(&fauna).in_cold_and_warmth(Gene::Hair).unwrap()
        };
        let plan = Plan::default();
        let [evolved, unharmed, founders] =
            [plan, Plan { temperature_harms: false, ..plan }, Plan { generations: 0, ..plan }].map(hair);
        println!(
            "hair in cold and warmth: {evolved:.2?}, with no harm {unharmed:.2?}, of founders {founders:.2?}"
        );
        suited.push(evolved[0] >= 0.6 && evolved[1] <= 0.4);
        gaps = [gaps[0] + evolved[0] - evolved[1], gaps[1] + unharmed[0] - unharmed[1]];
    }
    assert!(mostly(&suited, 0.8), "{suited:?}");
    // Without harm the gap is drift, which on few seeds can be wide the wrong way round.
    assert!(gaps[1] < gaps[0] / 4.0, "{gaps:?}");
}
