//! Enemies, shots, dropped items and the rest of what survival puts in the world.

use std::collections::{BTreeMap, VecDeque};

use macroquad::math::{Vec2, vec2};

use super::quads::{Quads, Style, corner_of};
use super::{View, in_pixels};
use crate::app::art::{Art, Sprite, TILE_PIXELS};
use crate::content::Rgb;
use crate::content::rules::{Attack, Element, EnemyKind, Gait};
use crate::motion::{Body, Facing, Vector};
use crate::sim::Game;
use crate::sim::survival::{Enemy, Missile, Pack, Phase, Pickup, Serial, Shot, Stack, Survival};
use crate::world::Rect;

const FLASH_SECONDS: f32 = 0.14;
const WARNING: Rgb = Rgb([255, 90, 60]);
/// A burrower's rings, and the pixels from one to the next.
const RINGS: usize = 7;
const RING_PITCH: f32 = 9.0;

#[derive(Default)]
pub(super) struct Things {
    looks: BTreeMap<Serial, Look>,
}

/// What an enemy's picture remembers from frame to frame.
#[derive(Default)]
struct Look {
    health: u16,
    flash: f32,
    trail: VecDeque<Vec2>,
}

struct Stage<'a> {
    quads: &'a mut Quads,
    art: &'a Art,
    view: &'a View<'a>,
    time: f32,
}

impl Things {
    /// `tiles` are those on the screen.
    pub fn add(
        &mut self,
        quads: &mut Quads,
        art: &Art,
        (view, game, survival): (&View, &Game, &Survival),
        tiles: Rect,
        time: f32,
    ) {
        let (mut stage, is_near) =
            (Stage { quads, art, view, time }, |body: &Body| tiles.grown(14).contains(body.middle().tile()));
        for (_, body, _) in game.all::<Pack>().filter(|(_, body, _)| is_near(body)) {
            let (pack, place) =
                (art.sprite("pack", 0), stage.place_of(&body) - Vec2::Y * (5.0 + (time * 3.0).sin()));
            stage.halo(place, 44.0, Rgb([255, 221, 69]));
            stage.quads.turned(pack, place, 0.0, 1.0, Style::PLAIN.glowing(0.8));
        }
        for (serial, body, pickup) in game.all::<Pickup>().filter(|(_, body, _)| is_near(body)) {
            let bob = (time * 3.0 + (serial.0 % 16) as f32).sin().round();
            stage.item(pickup.stack, stage.place_of(&body) + Vec2::Y * (bob - 3.0), 0.0, 0.75);
        }
        let mut looks = std::mem::take(&mut self.looks);
        for (serial, body, enemy) in game.all::<Enemy>().filter(|(_, body, _)| is_near(body)) {
            let mut look = looks.remove(&serial).unwrap_or_default();
            look.flash = if enemy.health < look.health { FLASH_SECONDS } else { look.flash - view.seconds };
            look.health = enemy.health;
            stage.enemy(&body, &enemy, &survival.rules.enemies[enemy.kind.0], &mut look);
            self.looks.insert(serial, look);
        }
        game.all::<Shot>().for_each(|(_, body, shot)| stage.shot(&body, shot));
        if let Some(anchor) = survival.state.arm.anchor {
            stage.line(
                [view.focus.as_vec2() - Vec2::Y * 15.0, point(anchor)],
                1.5,
                Style::tinted(Rgb([208, 194, 168]), 1.0),
            );
        }
        for beacon in
            view.world.landmarks.iter().filter(|place| place.kind == "beacon" && survival.state.has_won)
        {
            let foot = corner_of(beacon.area.centre()) + vec2(8.0, -30.0);
            for width in [30.0, 16.0 + 2.0 * (time * 5.0).sin(), 6.0] {
                stage.line(
                    [foot, vec2(foot.x, 0.0)],
                    width,
                    Style::tinted(Rgb([255, 244, 190]), 0.3).glowing(1.0),
                );
            }
        }
    }
}

/// Over the tile that is being broken.
pub(super) fn add_cracks(quads: &mut Quads, art: &Art, game: &Game, survival: &Survival) {
    let Some((at, work)) = survival.state.arm.digging else { return };
    let whole = survival.rules.gathering.of(game.world().tile(at).unwrap_or_default().block).ticks * 100;
    quads.put(
        art.sprite("crack", (work as usize * 3 / whole.max(1) as usize).min(2)),
        corner_of(at),
        Style::faint(0.9),
    );
}

fn point(place: Vector) -> Vec2 {
    in_pixels(place).as_vec2()
}

impl Stage<'_> {
    /// Its middle, between the last tick and this.
    fn place_of(&self, body: &Body) -> Vec2 {
        point(body.middle()) - point(body.velocity) * self.view.lag
    }

    fn halo(&mut self, middle: Vec2, side: f32, colour: Rgb) {
        self.quads.stretch(
            self.art.halo,
            middle - side / 2.0,
            Vec2::splat(side),
            [Style::tinted(colour, 0.45).glowing(1.0); 2],
        );
    }

    fn line(&mut self, [from, to]: [Vec2; 2], width: f32, style: Style) {
        let aside = (to - from).normalize_or_zero().perp() * width / 2.0;
        self.quads.shape(self.art.white, [from - aside, to - aside, to + aside, from + aside], [style; 4]);
    }

    /// A band that fades towards its middle, with stripes that run along it.
    fn lane(&mut self, [from, to]: [Vec2; 2], width: f32, style: Style) {
        const STRIPE_PITCH: f32 = 26.0;
        let (along, clear) = ((to - from).normalize_or_zero(), Style::tinted(WARNING, 0.0).glowing(1.0));
        for aside in [along.perp() * width / 2.0, along.perp() * -width / 2.0] {
            self.quads.shape(
                self.art.white,
                [from, to, to + aside, from + aside],
                [clear, clear, style, style],
            );
            for stripe in 0..(from.distance(to) / STRIPE_PITCH) as u32 {
                let tip = from + along * STRIPE_PITCH * (stripe as f32 + (self.time * 3.0).fract());
                self.line([tip, tip + aside * 0.5 - along * width / 4.0], 2.0, style);
            }
        }
    }

    fn item(&mut self, stack: Stack, middle: Vec2, angle: f32, scale: f32) {
        for sprite in self.art.item(stack) {
            self.quads.turned(sprite, middle, angle, scale, Style::PLAIN.glowing(0.3));
        }
    }

    fn shot(&mut self, body: &Body, shot: Shot) {
        let (place, heading, frame) =
            (self.place_of(body), point(body.velocity).to_angle(), (self.time * 12.0) as usize);
        let (sprite, angle): (Sprite, f32) = match shot.missile {
            Missile::Arrow(arrow) => return self.item(Stack::of(arrow, 1), place, heading, 1.0),
            Missile::Bomb(bomb) => {
                if shot.life % (8 + shot.life / 8) < 4 {
                    self.halo(place, 40.0, WARNING);
                }
                return self.item(Stack::of(bomb, 1), place - Vec2::Y * 2.0, place.x / 8.0, 0.8);
            }
            Missile::Spit(_) => (self.art.sprite("shot_spit", frame), heading),
            Missile::Ember(_) => (self.art.sprite("shot_ember", frame), heading),
            Missile::Wave(_) => (self.art.sprite("shot_wave", frame).mirrored_if(body.velocity.x < 0), 0.0),
        };
        self.quads.turned(sprite, place, angle, 1.0, Style::PLAIN.glowing(1.0));
    }

    fn enemy(&mut self, body: &Body, enemy: &Enemy, kind: &EnemyKind, look: &mut Look) {
        let is_still = body.velocity.x == 0
            && matches!(kind.gait, Gait::Walker | Gait::Armoured | Gait::Shooter | Gait::Ambusher);
        let frame = match enemy.phase {
            Phase::Lurking | Phase::WindingUp => 4,
            Phase::Striking => 5,
            _ if is_still => 0,
            _ => (self.time * (5.0 + kind.speed as f32)) as usize % 4,
        };
        let (sprite, mut middle) = (self.art.sprite(&kind.name, frame), self.place_of(body));
        let style = style_of(enemy, kind, look.flash > 0.0);
        let spare = (sprite.height as f32 - point(Vector { x: 0, y: body.height }).y) / 2.0;
        match kind.gait {
            Gait::Burrower => return self.burrower(sprite, middle, point(body.velocity), style, look),
            Gait::Guardian => self.warn(middle, enemy, kind),
            Gait::Flier | Gait::Swimmer => {}
            _ if enemy.phase == Phase::Lurking => middle.y += spare,
            _ => middle.y += 1.0 - spare,
        }
        middle.x += f32::from(enemy.phase == Phase::WindingUp) * (self.time * 70.0).sin();
        self.quads.turned(sprite.mirrored_if(enemy.facing == Facing::Left), middle, 0.0, 1.0, style);
        if enemy.health < kind.health && kind.gait != Gait::Guardian {
            let left = middle - vec2(10.0, sprite.height as f32 / 2.0 + 3.0);
            self.line(
                [left - Vec2::X, left + Vec2::X * 21.0],
                4.0,
                Style::tinted(Rgb([11, 10, 20]), 0.9).glowing(1.0),
            );
            self.line(
                [left, left + Vec2::X * 20.0 * f32::from(enemy.health) / f32::from(kind.health)],
                2.0,
                Style::tinted(WARNING, 1.0).glowing(1.0),
            );
        }
    }

    fn burrower(&mut self, head: Sprite, middle: Vec2, velocity: Vec2, style: Style, look: &mut Look) {
        look.trail.resize(RINGS, middle);
        let mut ahead = middle;
        for ring in &mut look.trail {
            *ring = ahead + (*ring - ahead).clamp_length_max(RING_PITCH);
            ahead = *ring;
        }
        for (behind, &ring) in look.trail.iter().enumerate().rev() {
            self.quads.turned(
                self.art.sprite("delver_ring", 0),
                ring,
                0.0,
                1.0 - 0.06 * behind as f32,
                style,
            );
        }
        self.quads.turned(head, middle, (velocity + (middle - look.trail[0]) * 0.2).to_angle(), 1.0, style);
    }

    /// Marks where a guardian's attack will go.
    fn warn(&mut self, middle: Vec2, enemy: &Enemy, kind: &EnemyKind) {
        if enemy.phase != Phase::WindingUp {
            return;
        }
        let nearness = 1.0 - f32::from(enemy.timer) / f32::from(kind.ticks[0]);
        let (style, aim, tile) =
            (Style::tinted(WARNING, 0.3 + 0.4 * nearness).glowing(1.0), point(enemy.aim), TILE_PIXELS as f32);
        match enemy.attack(kind) {
            Some(Attack::Dash) => self.lane(
                [middle, middle + (aim - middle).normalize_or_zero() * 14.0 * tile],
                2.4 * tile,
                style,
            ),
            Some(Attack::Slam) => {
                self.lane([aim - Vec2::Y * 6.0 * tile, aim + Vec2::Y * tile], 2.2 * tile, style)
            }
            Some(Attack::Rain) => enemy
                .clouds()
                .map(point)
                .for_each(|cloud| self.lane([cloud, vec2(cloud.x, aim.y + tile)], 12.0, style)),
            Some(Attack::Volley) | None => self.halo(middle, 60.0 + 70.0 * nearness, WARNING),
        }
    }
}

fn style_of(enemy: &Enemy, kind: &EnemyKind, is_flashing: bool) -> Style {
    let glow = if kind.gait == Gait::Guardian || enemy.phase == Phase::WindingUp { 0.75 } else { 0.22 };
    match enemy.ailment {
        _ if is_flashing => Style::tinted(Rgb([255, 110, 100]), 1.0).glowing(1.0),
        Some((Element::Fire, _)) => Style::tinted(Rgb([255, 170, 90]), 1.0).glowing(0.9),
        Some((Element::Frost, _)) => Style::tinted(Rgb([140, 200, 255]), 1.0).glowing(0.5),
        _ => Style::PLAIN.glowing(glow),
    }
}
