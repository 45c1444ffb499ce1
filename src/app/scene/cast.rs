//! The enemies and shots of a challenge, and what shows of the player's gifts and work.

use macroquad::math::{Vec2, vec2};

use super::particles::Burst;
use super::quads::{Quads, Style, corner_of, pixels};
use super::{Scene, View, in_pixels};
use crate::app::art::{Art, Sprite};
use crate::arcade::{Actor, Attempt, DIG_TICKS, Happening, Outcome, Rod};
use crate::content::{BlockId, Rgb};
use crate::motion::{Facing, Vector};
use crate::world::Rect;
use crate::world::challenge::{Kind, Role};

const LIT: Style = Style { glow: 0.45, ..Style::PLAIN };
const WARNING: Rgb = Rgb([255, 90, 60]);

fn point(place: Vector) -> Vec2 {
    in_pixels(place).as_vec2()
}

/// `tiles` are those on the screen, and `feet` are the player's.
pub(super) fn add(
    quads: &mut Quads,
    art: &Art,
    (view, attempt): (&View, &Attempt),
    (tiles, feet): (Rect, Vec2),
    time: f32,
) {
    let is_running = attempt.ticks > 0 && attempt.outcome.is_none();
    for actor in attempt.actors.iter().filter(|actor| tiles.grown(2).contains(actor.body.feet_tile())) {
        let feet = point(actor.body.feet) - point(actor.body.velocity) * view.lag * f32::from(is_running);
        add_actor(quads, art, actor, feet, time);
    }
    if attempt.has_shield {
        let shimmer = Style::faint(0.75 + 0.2 * (time * 6.0).sin()).glowing(1.0);
        quads.turned(art.sprite("shield_bubble", 0), feet - Vec2::Y * 15.0, 0.0, 1.0, shimmer);
    }
    if attempt.objective.kind == Kind::Isles {
        add_treasure_hunt(quads, art, attempt, time);
    }
}

fn add_actor(quads: &mut Quads, art: &Art, actor: &Actor, feet: Vec2, time: f32) {
    let frame = (time * 7.0) as usize;
    let (name, frame) = match actor.role {
        Role::Sentry => ("sentry", frame),
        Role::Roller => ("roller", frame),
        Role::Grub => ("grub", frame),
        Role::Hopper => ("hopper", frame),
        Role::Spiny => ("spiny", frame),
        Role::Shell => ("shell", feet.x as usize / 4),
        Role::Cannonball => ("cannonball", 0),
        Role::Dart => ("dart", 0),
        Role::Stone => ("sling_stone", 0),
        Role::Snapper => return add_snapper(quads, art, actor, feet, frame / 2),
        Role::Cannon | Role::DartTrap if actor.is_aiming() => {
            let muzzle = point(actor.body.middle()) + Vec2::X * 9.0 * actor.facing.sign() as f32;
            return quads.stretch(
                art.halo,
                muzzle - 14.0,
                Vec2::splat(28.0),
                [Style::tinted(WARNING, 1.0).glowing(1.0); 2],
            );
        }
        Role::Cannon | Role::DartTrap => return,
    };
    let sprite = art.sprite(name, frame).mirrored_if(actor.facing == Facing::Left);
    let is_shot = matches!(actor.role, Role::Cannonball | Role::Dart | Role::Stone);
    let rise = if is_shot {
        point(actor.body.feet - actor.body.middle()).y
    } else {
        sprite.height as f32 / 2.0 - 1.0
    };
    quads.turned(sprite, feet - Vec2::Y * rise, 0.0, 1.0, LIT);
}

/// As much of it as is out of its burrow.
fn add_snapper(quads: &mut Quads, art: &Art, actor: &Actor, feet: Vec2, frame: usize) {
    let (whole, burrow) = (art.sprite("snapper", frame), art.sprite("snapper_burrow", 0));
    let out = point(Vector { x: 0, y: actor.body.height }).y as i32;
    let shown = Sprite { height: out.min(whole.height), ..whole };
    quads.put(burrow, feet - vec2(burrow.width as f32 / 2.0, burrow.height as f32 - 1.0), LIT);
    quads.put(shown, feet - pixels(shown.width / 2, shown.height + 3), LIT);
}

fn add_treasure_hunt(quads: &mut Quads, art: &Art, attempt: &Attempt, time: f32) {
    if let Some((at, work)) = attempt.labour {
        quads.put(
            art.sprite("crack", usize::from(work) * 3 / usize::from(DIG_TICKS)),
            corner_of(at),
            Style::faint(0.9),
        );
    }
    let (middle, is_found) = (corner_of(attempt.objective.goal) + 8.0, attempt.outcome.is_some());
    if is_found || attempt.rod.distance <= Rod::GLINT {
        let opacity = if is_found { 1.0 } else { 0.55 + 0.25 * (time * 5.0).sin() };
        quads.stretch(
            art.halo,
            middle - 24.0,
            Vec2::splat(48.0),
            [Style::faint(0.5 * opacity).glowing(1.0); 2],
        );
        quads.turned(
            art.sprite("diamond", (time * 8.0) as usize),
            middle,
            0.0,
            1.0,
            Style::faint(opacity).glowing(1.0),
        );
    }
}

impl Scene {
    pub(super) fn show_happening(&mut self, happening: Happening, player: Vec2, art: &Art) {
        let (burst, place, block) = match happening {
            Happening::Took { at, block } => (Burst::GLITTER, corner_of(at) + 8.0, block),
            Happening::Gifted { at, .. } => (Burst::CHIPS, corner_of(at) + vec2(8.0, 0.0), BlockId::JADE),
            Happening::Pushed { to } => (Burst::THUD, corner_of(to) + vec2(8.0, 15.0), BlockId::STONE),
            Happening::Knocked { at } => (Burst::FEW_CHIPS, point(at), BlockId::ICE),
            Happening::Felled { at } | Happening::Fired { at } => (Burst::STEAM, point(at), BlockId::SNOW),
            Happening::ShieldBroke => (Burst::CHIPS, player, BlockId::ICE),
            Happening::Died(_) => {
                self.shake = 5.0;
                (Burst::CHIPS, player, BlockId::RUBY)
            }
            Happening::Ended(Outcome::Won) => (Burst::BLAST, player, BlockId::GOLD),
            _ => return,
        };
        self.particles.burst(burst, place, &art.block(block).ramp);
    }
}
