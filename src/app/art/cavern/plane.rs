//! One depth of a cave's backdrop, and the brush that paints on it.

use std::f32::consts::TAU;

use crate::app::art::noise::Noise;
use crate::app::art::paint::jitter;
use crate::world::{Dice, Grid, TilePos};

/// A shade in one of the cave's two ramps.
#[derive(Clone, Copy)]
pub(super) enum Mark {
    Rock(f32),
    Accent(f32),
}

/// Where one formation goes, with rolls of its own.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub x: f32,
    /// Both lie a little inside the rock. The ceiling is the underside of the floor above.
    pub floor: f32,
    pub ceiling: f32,
    /// How tall something may grow here; less in the distance.
    pub room: f32,
    dice: Dice,
}

impl Site {
    pub fn between(self, purpose: i32, from: f32, to: f32) -> f32 {
        from + (to - from) * (0.5 + 0.5 * jitter(self.dice, purpose, 0))
    }
}

/// It wraps around in both directions, so its one shelf is both floor and ceiling.
pub(super) struct Plane {
    marks: Grid<Option<Mark>>,
    /// How large things are, with 1 for the nearest plane.
    pub scale: f32,
    dice: Dice,
    /// The top and the bottom of the shelf in each column.
    shelf: Vec<[f32; 2]>,
    /// The row around which the floor rises and falls.
    pub level: f32,
    grain: Noise,
}

impl Plane {
    /// `level` is the floor's share of the way down.
    pub fn new(dice: Dice, [width, height]: [i32; 2], scale: f32, level: f32) -> Self {
        let level = level * height as f32;
        let waves =
            [4, 13, 47, 5, 17, 61].map(|swells| Noise::new(dice.nth(swells as u64), [swells, 1], [width, 1]));
        let shelf = (0..width).map(|x| {
            let wave = waves.each_ref().map(|wave| scale * wave.along(x as f32));
            // The nearest breaks into two islands at different heights, so that it hides less.
            let turn = x as f32 / width as f32 * TAU;
            let body = ((2.0 * turn).sin() + 0.2 * turn.cos() + 0.6).clamp(0.0, 1.0);
            let body = if scale < 1.0 { 1.0 } else { body.powf(0.7) };
            let is_raised = scale >= 1.0 && (0.375..0.875).contains(&(turn / TAU));
            let level = level - f32::from(is_raised) * 0.42 * height as f32;
            let top = level + 22.0 * wave[0] + 6.0 * wave[1] + 2.0 * wave[2] + 9.0 * (1.0 - body).powi(3);
            [top, top + body * (36.0 * scale + 9.0 * wave[3] + 9.0 * wave[4] + 5.0 * wave[5])]
        });
        Self {
            marks: Grid::filled(width, height, None),
            shelf: shelf.collect(),
            grain: Noise::new(dice, [width / 17, height / 5], [width, height]),
            scale,
            dice,
            level,
        }
    }

    pub fn width(&self) -> i32 {
        self.marks.width()
    }

    pub fn mark(&self, pos: TilePos) -> Option<Mark> {
        self.marks[pos]
    }

    /// In whole steps, from 0 under the ceiling to 4 on the floor and behind it.
    pub fn mist(&self, pos: TilePos) -> f32 {
        let height = self.marks.height() as f32;
        let away = (self.level - pos.y as f32).abs();
        let dither = 0.25 * ((pos.x + pos.y) % 2) as f32;
        f32::from((4.6 - 11.0 * away.min(height - away) / height + dither) as u8)
    }

    /// About one in every `pitch` pixels of the nearest plane; a little more often further off.
    pub fn sites(&self, purpose: &str, pitch: f32) -> Vec<Site> {
        // Each stretch of the shelf that can bear something: its middle and its length, as shares of the width.
        let stretches: &[_] = if self.scale < 1.0 { &[(0.5, 1.0)] } else { &[(0.125, 0.24), (0.625, 0.19)] };
        let mut sites = Vec::new();
        for (middle, length) in stretches {
            let count = (length * self.width() as f32 / (pitch * self.scale.powf(0.25))).ceil();
            for index in 0..count as i32 {
                let dice = self.dice.stream(purpose).nth(sites.len() as u64);
                let along = (index as f32 + 0.5 + 0.45 * jitter(dice, 0, 1)) / count - 0.5;
                let x = (middle + length * along) * self.width() as f32;
                let ([top, bottom], inset) = (self.shelf[x as usize], 10.0 * self.scale);
                let ceiling = bottom - inset - self.marks.height() as f32;
                sites.push(Site { x, floor: top + inset, ceiling, room: 270.0 * self.scale, dice });
            }
        }
        sites
    }

    /// Paints row by row from one height to another. For each share of the way, `outline` gives the middle and
    /// half the width; `mark` takes that share, and the place across the row from -1 to 1.
    pub fn stroke(
        &mut self,
        [from, to]: [f32; 2],
        outline: impl Fn(f32) -> (f32, f32),
        mark: impl Fn(f32, f32) -> Mark,
    ) {
        for y in from.min(to) as i32..=from.max(to) as i32 {
            let share = ((y as f32 - from) / (to - from)).clamp(0.0, 1.0);
            let (middle, half) = outline(share);
            for x in (middle - half).round() as i32..(middle + half).round() as i32 {
                self.put(x, y, mark(share, (x as f32 + 0.5 - middle) / half));
            }
        }
    }

    pub fn put(&mut self, x: i32, y: i32, mark: Mark) {
        let pos = TilePos::new(x.rem_euclid(self.width()), y.rem_euclid(self.marks.height()));
        self.marks[pos] = Some(match mark {
            Mark::Rock(shade) => Mark::Rock(shade + 0.4 * self.grain.at(pos)),
            accent => accent,
        });
    }

    /// Last, so that it covers the feet of what stands on it.
    pub fn add_shelf(&mut self) {
        for x in 0..self.width() {
            let [top, bottom] = self.shelf[x as usize];
            for y in top as i32..bottom as i32 {
                let depth = (y as f32 - top) / self.scale;
                self.put(x, y, Mark::Rock(if depth < 2.0 { 2.6 } else { 1.7 - (depth / 30.0).min(0.7) }));
            }
        }
    }
}
