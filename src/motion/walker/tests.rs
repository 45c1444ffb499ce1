use proptest::prelude::*;

use super::*;

fn keys(names: &str) -> Steering {
    let has = |name| names.contains(name);
    Steering { left: has("left"), right: has("right"), up: has("up"), down: has("down"), jump: has("jump") }
}

fn play(world: &World, script: &[(u32, &str)]) -> Walker {
    let mut walker = Walker::standing_on(world.spawn);
    for &(ticks, held) in script {
        for _ in 0..ticks {
            walker.step(world, keys(held));
        }
    }
    walker
}

fn before_a_wall(height: usize) -> World {
    World::sketch(&format!("{}{}.@.### ######", "...... ".repeat(9 - height), "...### ".repeat(height - 1)))
}

fn highest_jump(ticks_held: u32) -> f32 {
    let world = World::sketch(". . . . . . . @ #");
    let heights = (0..40).map(|later| {
        play(&world, &[(ticks_held.min(later), "jump"), (later.saturating_sub(ticks_held), "")])
    });
    heights.map(|walker| 8.0 - walker.body.feet.in_tiles()[1]).fold(0.0, f32::max)
}

#[test]
fn runs_nine_tiles_a_second() {
    let world = World::sketch(&format!("{0}. @{0} {1}", ".".repeat(39), "#".repeat(40)));
    let after = |ticks| play(&world, &[(ticks, "right")]).body.feet.in_tiles()[0];
    assert!((after(120) - after(60) - 9.0).abs() < 0.05);
}

#[test]
fn steps_up_one_tile_but_not_two() {
    assert_eq!(play(&before_a_wall(1), &[(60, "right")]).body.feet_tile().x, 5);
    assert_eq!(play(&before_a_wall(2), &[(60, "right")]).body.feet_tile().x, 2);
}

#[test]
fn clears_a_wall_of_three_but_not_five() {
    assert_eq!(play(&before_a_wall(3), &[(90, "right jump")]).body.feet_tile().x, 5);
    assert_eq!(play(&before_a_wall(5), &[(90, "right jump")]).body.feet_tile().x, 2);
}

#[test]
fn clears_a_gap_of_five() {
    let world = World::sketch(&format!("{}@.......... ###.....### ###.....###", "........... ".repeat(6)));
    assert_eq!(play(&world, &[(18, "right"), (70, "right jump")]).body.feet_tile(), TilePos::new(10, 6));
}

#[test]
fn a_short_press_gives_a_short_jump() {
    assert!(highest_jump(3) < 1.7 && highest_jump(40) > 3.3, "{} {}", highest_jump(3), highest_jump(40));
}

#[test]
fn a_jump_works_for_a_tenth_of_a_second_after_the_ledge() {
    let world = World::sketch(&format!("...... ...... @..... #..... {}", "...... ".repeat(9)));
    let left_ledge =
        (1..).find(|&ticks| play(&world, &[(ticks, "right")]).stance == Stance::Airborne).unwrap();
    let jumps_after = |wait| play(&world, &[(left_ledge + wait, "right"), (1, "jump")]).body.velocity.y < 0;
    assert!(jumps_after(5) && !jumps_after(7));
}

#[test]
fn a_jump_is_remembered_for_a_tenth_of_a_second_before_landing() {
    let world = World::sketch(". @ . . . . #");
    let landing = (2..).find(|&ticks| play(&world, &[(ticks, "")]).stance == Stance::Grounded).unwrap();
    let jumps_when_early =
        |early| play(&world, &[(landing - early, ""), (early + 2, "jump")]).body.velocity.y < 0;
    assert!(jumps_when_early(6) && !jumps_when_early(8));
}

#[test]
fn a_ladder_leads_up_through_a_hatch_and_down_again() {
    let world = World::sketch("... ... ... #H# .H. .H. @H. ###");
    let up = [(8, "right"), (90, "up"), (10, "")];
    assert_eq!(play(&world, &up).body.feet_tile(), TilePos::new(1, 2));
    assert_eq!(play(&world, &[up[0], up[1], (90, "down")]).body.feet_tile(), TilePos::new(1, 6));
}

#[test]
fn a_platform_holds_from_above_only() {
    let world = World::sketch(". . . = . @ #");
    assert_eq!(play(&world, &[(60, "jump")]).body.feet_tile().y, 2);
    assert_eq!(play(&world, &[(60, "jump"), (40, "down")]).body.feet_tile().y, 5);
}

#[test]
fn a_swimmer_sinks_slowly_and_can_leap_on_to_the_bank() {
    let world = World::sketch("..... ..... ..... @..## ~~~## ~~~## ~~~## ~~~## ~~~## #####");
    let sinking = play(&world, &[(45, "")]);
    assert_eq!((sinking.stance, sinking.body.velocity.y), (Stance::Swimming, SINK_SPEED));
    assert_eq!(play(&world, &[(120, ""), (150, "right jump")]).body.feet_tile(), TilePos::new(4, 2));
}

proptest! {
    #![proptest_config(crate::testing::seeded(256))]

    #[test]
    fn a_body_never_ends_inside_a_solid_tile(
        rows in prop::collection::vec("[.]{0,3}([.#]|[.#H=~]|[.]{2}){12}", 12),
        script in prop::collection::vec((1..25u32, any::<[bool; 5]>()), 1..40),
    ) {
        let rows: Vec<&str> = rows.iter().map(|row| &row[..12]).collect();
        let world = World::sketch(&format!("............ .....@...... {}", rows.join(" ")));
        let mut walker = Walker::standing_on(world.spawn);
        for (ticks, [left, right, up, down, jump]) in script {
            for _ in 0..ticks {
                walker.step(&world, Steering { left, right, up, down, jump });
                prop_assert!(walker.body.fits(&world));
            }
        }
    }
}
