//! Animals and their corpses. Each is painted from its own genes, and drawn as runs of plain colour.

use std::collections::BTreeMap;

use macroquad::math::{Vec2, vec2};

use super::quads::{Quads, Style};
use super::{View, in_pixels};
use crate::app::art::Art;
use crate::atlas::bestiary::Coats;
use crate::atlas::portrait::{self, Anatomy, Pose};
use crate::content::Rgb;
use crate::motion::{Body, Facing, Manner, Vector};
use crate::sim::Game;
use crate::sim::wildlife::{Creature, State};
use crate::world::fauna::{AnimalId, Level, Stats};
use crate::world::{Glow, Rect, TilePos};

const FLASH_SECONDS: f32 = 0.14;
/// How far it goes for each frame of its walk, in pixels.
const STRIDE: f32 = 5.0;
/// The young are drawn at half size until they have this much of their growth.
const HALF_GROWN: f32 = 0.5;

#[derive(Default)]
pub(super) struct Wildlife {
    /// Of those in view.
    figures: BTreeMap<AnimalId, Figure>,
    /// The light of those that glow.
    pub lamps: Vec<(TilePos, Glow)>,
}

struct Figure {
    anatomy: Anatomy,
    /// Of the animal as it was painted.
    age: u16,
    scale: f32,
    frames: BTreeMap<Pose, Vec<Run>>,
    health: Level,
    flash: f32,
    gone: f32,
}

/// Pixels in a row, from the middle of the feet.
struct Run {
    start: Vec2,
    length: f32,
    colour: Rgb,
}

impl Wildlife {
    /// `tiles` are those on the screen.
    pub fn add(
        &mut self,
        quads: &mut Quads,
        art: &Art,
        (view, game): (&View, &Game),
        tiles: Rect,
        time: f32,
    ) {
        let Some(fauna) = &view.world.fauna else { return };
        let (mut before, is_near) =
            (std::mem::take(&mut self.figures), |body: &Body| tiles.grown(8).contains(body.feet_tile()));
        let mut figure_of = |id: AnimalId, species, stats: &Stats, age: u16| {
            let growth = stats.growth_at(age);
            let kept = before.remove(&id).filter(|figure| figure.age == age);
            kept.unwrap_or_else(|| Figure::new(art.coats.anatomy(fauna, species, stats, growth), age, growth))
        };
        self.lamps.clear();
        for corpse in game.wilds().corpses.iter().filter(|corpse| is_near(&corpse.body)) {
            let mut figure =
                figure_of(corpse.id, corpse.species, &Stats::of(corpse.genes, &fauna.biology), corpse.age);
            let pallor = Rgb([215, 205, 205]).mixed(Rgb([110, 130, 90]), corpse.rot());
            let opacity = (f32::from(corpse.beats_left) / 4.0).min(1.0);
            figure.add(
                quads,
                art,
                (Pose::Dead, corpse.facing),
                feet_of(&corpse.body, view),
                Style::tinted(pallor, opacity),
            );
            self.figures.insert(corpse.id, figure);
        }
        for (body, creature) in game.creatures().iter().filter(|(body, _)| is_near(body)) {
            let nature = &creature.nature;
            let mut figure = figure_of(creature.id, nature.species, &nature.stats, nature.age);
            figure.add_living(quads, art, view, (body, creature), time + (creature.id.0 % 97) as f32 * 0.37);
            let lamp = Coats::glow(&figure.anatomy).map(|glow| glow.shares().map(|share| 0.7 * share));
            self.lamps.extend(lamp.map(|lamp| (body.middle().tile(), lamp)));
            self.figures.insert(creature.id, figure);
        }
    }
}

/// Between the last tick and this.
fn feet_of(body: &Body, view: &View) -> Vec2 {
    (in_pixels(body.feet) - in_pixels(body.velocity) * f64::from(view.lag)).as_vec2()
}

impl Figure {
    fn new(anatomy: Anatomy, age: u16, growth: f32) -> Self {
        let scale = if growth < HALF_GROWN { 0.5 } else { 1.0 };
        Self { anatomy, age, scale, frames: BTreeMap::new(), health: Level::EMPTY, flash: 0.0, gone: 0.0 }
    }

    fn add_living(
        &mut self,
        quads: &mut Quads,
        art: &Art,
        view: &View,
        (body, creature): (&Body, &Creature),
        time: f32,
    ) {
        let (life, mut feet) = (&creature.life, feet_of(body, view));
        let is_hurt = self.health.points() > life.vitals.health.points() + 2.0;
        (self.flash, self.health) =
            (if is_hurt { FLASH_SECONDS } else { self.flash - view.seconds }, life.vitals.health);
        self.gone += in_pixels(body.velocity).length() as f32 * 60.0 * view.seconds;
        let pose = pose_of(creature, body, (self.gone / STRIDE / self.scale) as u32, time);
        let height = in_pixels(Vector { x: 0, y: creature.outline(body).height }).y as f32;
        feet.y += match (life.legs.manner, pose) {
            // It floats with its back out of the water, and one that burrows sleeps half dug in.
            (Manner::Swim, _) => (time * 2.0).sin() - (16.0 - height / 2.0).max(0.0),
            (_, Pose::Sleep) if self.anatomy.burrowing > 0.0 => 5.0 * self.scale,
            _ => 1.0,
        };
        let style = match Coats::glow(&self.anatomy) {
            _ if self.flash > 0.0 => Style::tinted(Rgb([255, 110, 100]), 1.0).glowing(1.0),
            Some(_) => Style::PLAIN.glowing(0.3),
            None => Style::PLAIN.glowing(0.1),
        };
        self.add(quads, art, (pose, life.legs.facing), feet, style);
        add_mood(
            quads,
            art,
            creature,
            feet + vec2(life.legs.facing.sign() as f32 * height / 3.0, -height),
            time,
        );
    }

    fn add(
        &mut self,
        quads: &mut Quads,
        art: &Art,
        (pose, facing): (Pose, Facing),
        feet: Vec2,
        style: Style,
    ) {
        let stretch = vec2(facing.sign() as f32, 1.0) * self.scale;
        let [red, green, blue, opacity] = style.tint;
        for run in self.frames.entry(pose).or_insert_with(|| runs_of(&self.anatomy, pose)) {
            let Rgb([red, green, blue]) = run.colour.under(Rgb([red, green, blue]));
            let style = Style { tint: [red, green, blue, opacity], ..style };
            quads.stretch(art.white, feet + run.start * stretch, vec2(run.length, 1.0) * stretch, [style; 2]);
        }
    }
}

fn runs_of(anatomy: &Anatomy, pose: Pose) -> Vec<Run> {
    let (picture, mut runs) = (portrait::paint(anatomy, pose), Vec::new());
    for y in picture.bounds().rows() {
        let mut start = vec2(-picture.width() as f32 / 2.0, (y - picture.height()) as f32);
        for pixels in picture.row(y).chunk_by(|one, other| one == other) {
            runs.extend(pixels[0].map(|colour| Run { start, length: pixels.len() as f32, colour }));
            start.x += pixels.len() as f32;
        }
    }
    runs
}

fn pose_of(creature: &Creature, body: &Body, steps: u32, time: f32) -> Pose {
    let (legs, frame) = (&creature.life.legs, |rate: f32, count: u32| ((time * rate) as u32 % count) as u8);
    match (creature.state(), legs.manner) {
        (State::Attack, _) if creature.life.brain.thoughts % 3 == 1 => Pose::Attack,
        (_, Manner::Fly) if !legs.is_grounded => Pose::Fly(frame(10.0, 4)),
        (_, Manner::Walk | Manner::Vault) if !legs.is_grounded => Pose::Leap,
        _ if body.velocity != Default::default() || !legs.route.is_empty() => Pose::Walk((steps % 4) as u8),
        (State::Sleep, _) => Pose::Sleep,
        (State::Eat | State::Drink, _) => Pose::Feed(frame(3.0, 2)),
        (_, Manner::Swim) => Pose::Walk(frame(4.0, 4)),
        _ => Pose::Stand(frame(1.3, 2)),
    }
}

/// A sign over its head.
fn add_mood(quads: &mut Quads, art: &Art, creature: &Creature, head: Vec2, time: f32) {
    let rise = (time * 0.5).fract();
    let drifting = Style::faint((3.0 - 3.0 * rise).min(1.0)).glowing(0.8);
    let (name, place, style) = match creature.state() {
        State::Sleep => ("emote_sleep", head + vec2((rise * 9.0).sin() * 2.0, 6.0 - 14.0 * rise), drifting),
        State::Mate => ("hud_health", head - Vec2::Y * (4.0 + 12.0 * rise), drifting),
        State::Flee | State::Chase if creature.life.brain.thoughts < 3 => {
            ("emote_alarm", head - Vec2::Y * 10.0, Style::PLAIN.glowing(1.0))
        }
        _ => return,
    };
    quads.turned(art.sprite(name, 0), place.round(), 0.0, 1.0, style);
}
