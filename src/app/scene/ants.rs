//! Ants, drawn on the nearest wall and tilted to it, and what they carry and store.

use std::collections::BTreeMap;

use macroquad::math::{Vec2, vec2};

use super::View;
use super::quads::{Quads, Style, corner_of};
use crate::app::art::{Art, Sprite, TILE_PIXELS};
use crate::content::{Piece, Rgb};
use crate::sim::colony::{Ant, AntId, Crawler, Job};
use crate::world::colony::Load;
use crate::world::contour::Square;
use crate::world::{Dice, Rect, TilePos, World};

const TILE: f32 = TILE_PIXELS as f32;
/// An ant further from a wall than this, in tiles, is on the back wall and seen from above.
const GRIP: f32 = 1.15;
/// How far it goes for each frame of its walk, in pixels.
const STRIDE: f32 = 2.5;
const KERNELS_A_ROW: u8 = 7;

#[derive(Default)]
pub(crate) struct Ants {
    /// Of those in view.
    figures: BTreeMap<AntId, Figure>,
}

/// It eases after the ant, which hides that an ant moves in steps along the axes.
#[derive(Clone, Copy)]
struct Figure {
    feet: Vec2,
    up: Vec2,
    heading: Vec2,
    gone: f32,
}

impl Ants {
    /// In pixels of the art, if it is in view.
    pub fn middle_of(&self, id: AntId) -> Option<Vec2> {
        self.figures.get(&id).map(|figure| figure.feet + 4.0 * figure.up)
    }

    pub fn nearest_to(&self, place: Vec2, reach: f32) -> Option<AntId> {
        let gaps = self.figures.keys().filter_map(|&id| Some((id, self.middle_of(id)?.distance(place))));
        gaps.filter(|&(_, gap)| gap <= reach).min_by(|one, other| one.1.total_cmp(&other.1)).map(|(id, _)| id)
    }

    /// `tiles` are those on the screen.
    pub(super) fn add(&mut self, quads: &mut Quads, art: &Art, view: &View, tiles: Rect) {
        let (before, near) = (std::mem::take(&mut self.figures), tiles.grown(3));
        let Some(game) = view.game.filter(|_| !view.world.antland.is_empty()) else { return };
        let is_placing_cobs = game.survival().is_none()
            && view.world.blocks.piece(game.player().hands.held()) == Some(Piece::Cob);
        add_cobs(quads, art, view.world, is_placing_cobs);
        add_heaps(quads, art, view.world, near);
        let mut ants = game.ants();
        ants.sort_by_key(|(ant, _)| ant.is_queen);
        for (ant, crawler) in ants.iter().filter(|(_, crawler)| near.contains(crawler.at)) {
            let (figure, is_on_a_wall) = Figure::follow(before.get(&ant.id), ant, crawler, view);
            figure.add(quads, art, (ant, crawler), is_on_a_wall);
            self.figures.insert(ant.id, figure);
        }
    }
}

/// The nearest point of the contour to one that lies `shift` off the middle of a tile, and the way up from there.
fn wall_near(world: &World, tile: TilePos, shift: Vec2) -> Option<(Vec2, Vec2)> {
    let walls = Square::around(world, tile, 1).flat_map(|square| square.segments);
    let points = walls.map(|wall| (Vec2::from(wall.nearest_to(shift.into())), Vec2::from(wall.normal())));
    // Between a floor and a ceiling, the floor wins.
    let gap = |(point, up): &(Vec2, Vec2)| point.distance(shift) + 0.15 * up.y;
    let (point, up) =
        points.filter(|found| gap(found) < GRIP).min_by(|one, other| gap(one).total_cmp(&gap(other)))?;
    Some((corner_of(tile) + (point + 0.5) * TILE, up))
}

/// The top of the ground under a place in a tile, which is so many tiles right of its middle.
fn floor_under(world: &World, tile: TilePos, aside: f32) -> Vec2 {
    let floor =
        wall_near(world, tile, vec2(aside, 0.6)).filter(|(_, up)| up.y < 0.0 && world.is_burrow(tile));
    floor.map_or(corner_of(tile) + vec2(0.5 + aside, 1.0) * TILE, |(place, _)| place)
}

fn add_cobs(quads: &mut Quads, art: &Art, world: &World, shows_hidden: bool) {
    for (&at, cob) in world.antland.cobs.iter().filter(|(_, cob)| cob.is_found || shows_hidden) {
        let sprite = art.sprite("cob", 4 - usize::from(cob.kernels.div_ceil(KERNELS_A_ROW).min(4)));
        let middle = floor_under(world, at, 0.0) - Vec2::Y * (sprite.height as f32 / 2.0 - 1.0);
        quads.turned(
            sprite,
            middle,
            0.0,
            1.0,
            Style::faint(if cob.is_found { 1.0 } else { 0.5 }).glowing(0.2),
        );
    }
}

fn add_heaps(quads: &mut Quads, art: &Art, world: &World, near: Rect) {
    let mut heaps: BTreeMap<TilePos, u16> = BTreeMap::new();
    for item in world.antland.items.values().filter(|item| near.contains(item.at)) {
        let under = heaps.entry(item.at).or_default();
        let (layer, place) = (*under / 3, [0.0, -0.33, 0.33][usize::from(*under % 3)]);
        let sprite = sprite_of(art, item.load).mirrored_if(Dice((*under).into()).chance(item.at, 0.5));
        let foot = floor_under(world, item.at, place + 0.16 * f32::from(layer % 2))
            - Vec2::Y * 4.0 * f32::from(layer.min(6));
        let corner = foot - vec2(sprite.width as f32 / 2.0, sprite.height as f32 - 1.0);
        quads.put(sprite, corner.round(), Style::PLAIN.glowing(0.2));
        *under += 1;
    }
}

fn sprite_of(art: &Art, load: Load) -> Sprite {
    match load {
        Load::Kernel => art.sprite("kernel", 0),
        Load::Egg { age, .. } => art.sprite("ant_egg", usize::from(age >= Ant::HATCHED / 2)),
        Load::Spoil => art.sprite("spoil", 0),
    }
}

impl Figure {
    /// With whether it is on a wall of the contour, and so seen from the side.
    fn follow(before: Option<&Self>, ant: &Ant, crawler: &Crawler, view: &View) -> (Self, bool) {
        let towards = |tile: TilePos| (corner_of(tile) - corner_of(crawler.at)) / TILE;
        // Each keeps a little to its own side, so that a crowd on one tile is seen to be one.
        let [aside, above, ..] =
            Dice(ant.id.0.into()).four_rolls(TilePos::default()).map(|roll| f32::from(roll) / 65535.0 - 0.5);
        let shift = towards(crawler.next()) * f32::from(crawler.gone) / f32::from(Crawler::STEP)
            + vec2(0.7 * aside, 0.3 * above);
        let wall = wall_near(view.world, crawler.at, shift).filter(|_| !crawler.is_falling);
        let (feet, up) = wall.unwrap_or((corner_of(crawler.at) + (shift + 0.5) * TILE, Vec2::NEG_Y));
        let ahead = match crawler.route.iter().rev().take(3).next_back() {
            Some(&tile) => towards(tile) - shift,
            None if matches!(ant.task.job, Job::Dig | Job::Harvest | Job::Eat | Job::Defend) => {
                towards(ant.task.target)
            }
            None => Vec2::ZERO,
        };
        let fresh = Self { feet, up, heading: Vec2::from_angle(aside * 12.0), gone: 0.0 };
        let before =
            before.copied().filter(|before| before.feet.distance(feet) < 3.0 * TILE).unwrap_or(fresh);
        let ease = 1.0 - (-9.0 * view.seconds).exp();
        let turned = |from: Vec2, to: Vec2| {
            if to == Vec2::ZERO {
                from
            } else {
                Vec2::from_angle(from.angle_between(to) * ease).rotate(from).normalize()
            }
        };
        let feet = before.feet.lerp(feet, ease);
        let gone = (before.gone + feet.distance(before.feet)) % (1000.0 * STRIDE);
        (
            Self { feet, up: turned(before.up, up), heading: turned(before.heading, ahead), gone },
            wall.is_some(),
        )
    }

    fn add(&self, quads: &mut Quads, art: &Art, (ant, crawler): (&Ant, &Crawler), is_on_a_wall: bool) {
        let is_from_above = !is_on_a_wall && !crawler.is_falling;
        let name = match (ant.is_queen, is_from_above) {
            (true, true) => "queen_above",
            (true, false) => "queen",
            (false, true) => "ant_above",
            (false, false) => "ant",
        };
        let is_at_work = crawler.route.is_empty()
            && !matches!(ant.task.job, Job::None | Job::Rest | Job::Wait | Job::Steered);
        let is_lunging = is_at_work && ant.task.ticks % 20 < 8 && ant.task.ticks > 0;
        let scale = f32::from(Ant::scale_at(ant.age)) / 1000.0;
        let sprite = art.sprite(name, (self.gone / STRIDE) as usize + usize::from(is_lunging));
        let along = if is_from_above { self.heading } else { self.up.perp() };
        let way = if along.dot(self.heading) < -0.1 { -1.0 } else { 1.0 };
        let lift =
            if is_from_above { Vec2::ZERO } else { self.up * (sprite.height as f32 / 2.0 - 0.5) * scale };
        let middle = self.feet + lift + along * way * 2.0 * f32::from(is_lunging);
        let tint = if ant.task.job == Job::Defend { Rgb([255, 130, 120]) } else { Rgb([255; 3]) };
        let (angle, style) = (along.y.atan2(along.x), Style::tinted(tint, 1.0).glowing(0.2));
        quads.turned(sprite.mirrored_if(way < 0.0), middle, angle, scale, style);
        if let Some(load) = ant.load {
            let jaws = middle + along * way * sprite.width as f32 * 0.48 * scale;
            quads.turned(sprite_of(art, load), jaws, angle, 1.0, Style::PLAIN.glowing(0.3));
        }
    }
}
