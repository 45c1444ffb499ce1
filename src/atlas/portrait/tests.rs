use super::*;
use crate::world::TilePos;

const DIETS: [Diet; 3] = [Diet::Herbivore, Diet::Omnivore, Diet::Carnivore];

fn poses() -> impl Iterator<Item = Pose> {
    let frames =
        (0..4).flat_map(|frame| [Pose::Stand, Pose::Walk, Pose::Fly, Pose::Feed].map(|pose| pose(frame)));
    frames.chain([Pose::Leap, Pose::Sleep, Pose::Attack, Pose::Dead])
}

fn ramp(blue: u8) -> Ramp {
    [40, 90, 140, 190, 240].map(|light| Rgb([light, light, blue]))
}

/// Genes are often at the very ends of their range.
fn animal(seed: u64) -> Anatomy {
    let dice = Dice(seed);
    let gene = |name| (dice.stream(name).roll(TilePos::new(0, 0)) as f32 * 1.4 - 0.2).clamp(0.0, 1.0);
    let part = |name| Some(gene(name)).filter(|&strength| strength >= 0.4).unwrap_or(0.0);
    Anatomy {
        diet: DIETS[seed as usize % 3],
        legs: (seed % 11) as u8,
        size: gene("size"),
        bulk: gene("bulk"),
        speed: gene("speed"),
        armour: gene("armour"),
        camouflage: gene("camouflage"),
        hair: part("hair"),
        wings: part("wings"),
        horns: part("horns"),
        thorns: part("thorns"),
        venom: part("venom"),
        night_vision: part("night vision"),
        upright: part("upright"),
        arboreal: part("arboreal"),
        glow: part("glow"),
        gills: part("gills"),
        burrowing: part("burrowing"),
        coat: ramp(0),
        accent: ramp(80),
        bone: ramp(160),
        ink: ramp(240),
        quirks: dice.stream("quirks"),
    }
}

#[test]
fn every_pose_fits_one_canvas_and_rests_on_its_bottom_row() {
    for seed in 0..400 {
        let anatomy = animal(seed);
        let bounds = paint(&anatomy, Pose::Stand(0)).bounds();
        let outline = Some(anatomy.ink[1]);
        for pose in poses() {
            let picture = paint(&anatomy, pose);
            assert_eq!(picture.bounds(), bounds);
            let mut edge = bounds.positions().filter(|&pixel| !bounds.grown(-1).contains(pixel));
            assert!(
                edge.all(|pixel| [None, outline].contains(&picture[pixel])),
                "{seed} is cut off in {pose:?}"
            );
            let grounded = picture.row(bounds.height - 1).contains(&outline);
            assert!(grounded || matches!(pose, Pose::Leap | Pose::Fly(_)), "{seed} floats in {pose:?}");
        }
    }
}

#[test]
fn each_part_and_diet_shows_whatever_else_the_animal_has() {
    let parts: [fn(&mut Anatomy) -> &mut f32; 12] = [
        |genes| &mut genes.armour,
        |genes| &mut genes.hair,
        |genes| &mut genes.wings,
        |genes| &mut genes.horns,
        |genes| &mut genes.thorns,
        |genes| &mut genes.venom,
        |genes| &mut genes.night_vision,
        |genes| &mut genes.upright,
        |genes| &mut genes.arboreal,
        |genes| &mut genes.glow,
        |genes| &mut genes.gills,
        |genes| &mut genes.burrowing,
    ];
    for seed in 0..200 {
        for (index, part) in parts.iter().enumerate() {
            let [without, with] = [0.0, 0.8].map(|strength| {
                let mut anatomy = animal(seed);
                *part(&mut anatomy) = strength;
                paint(&anatomy, Pose::Stand(0))
            });
            assert!(without != with, "part {index} does not show on {seed}");
        }
        let [grazer, forager, hunter] =
            DIETS.map(|diet| paint(&Anatomy { diet, ..animal(seed) }, Pose::Stand(0)));
        assert!(grazer != forager && forager != hunter && hunter != grazer);
    }
}

#[test]
fn frames_move_and_wrap_and_only_wings_fly() {
    for anatomy in (0..60).map(animal) {
        assert!(paint(&anatomy, Pose::Walk(0)) != paint(&anatomy, Pose::Walk(1)));
        assert!(paint(&anatomy, Pose::Walk(3)) == paint(&anatomy, Pose::Walk(255)));
        assert_eq!(paint(&anatomy, Pose::Fly(2)) == paint(&anatomy, Pose::Leap), anatomy.wings == 0.0);
    }
}
