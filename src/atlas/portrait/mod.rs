//! Assembles an animal's side-on sprite from its genes.

mod back;
mod canvas;
mod face;
mod features;
mod figure;
mod head;
mod legs;
mod shape;
mod stance;
mod tail;
#[cfg(test)]
mod tests;
mod torso;
mod wings;

use crate::content::{Ramp, Rgb};
use crate::world::fauna::Diet;
use crate::world::{Dice, Grid};
use canvas::Canvas;
use figure::Figure;
use stance::Stance;

/// Palette ramps that suit a coat.
pub(crate) const COATS: [&str; 13] = [
    "ruby", "redrock", "ember", "timber", "gold", "meadow", "jade", "glacier", "water", "crystal", "blossom",
    "steel", "rust",
];

/// What shows of a species' genes. The parts, from `hair` to `burrowing`, are 0 when locked and
/// otherwise run from 0.4 to 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Anatomy {
    pub diet: Diet,
    /// From 0 to 10.
    pub legs: u8,
    /// From 0 to 1, like the four after it.
    pub size: f32,
    pub bulk: f32,
    pub speed: f32,
    pub armour: f32,
    pub camouflage: f32,
    pub hair: f32,
    pub wings: f32,
    pub horns: f32,
    pub thorns: f32,
    pub venom: f32,
    pub night_vision: f32,
    pub upright: f32,
    pub arboreal: f32,
    pub glow: f32,
    pub gills: f32,
    pub burrowing: f32,
    pub coat: Ramp,
    pub accent: Ramp,
    pub bone: Ramp,
    pub ink: Ramp,
    /// Variety that means nothing: snout, neck, ears, tail, pattern and the style of horns.
    pub quirks: Dice,
}

/// Frame numbers wrap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Pose {
    /// Two frames.
    Stand(u8),
    /// Four frames.
    Walk(u8),
    Leap,
    /// Four frames; a leap for those without wings.
    Fly(u8),
    /// Two frames, which also serve for drinking.
    Feed(u8),
    Sleep,
    Attack,
    Dead,
}

/// Facing right, with the feet on the bottom row and the body over the middle column. Every pose of
/// one animal has the same size, so most leave a clear margin.
pub(crate) fn paint(anatomy: &Anatomy, pose: Pose) -> Grid<Option<Rgb>> {
    let figure = Figure::of(anatomy);
    let stance = Stance::of(&figure, pose);
    let mut canvas = Canvas::new(figure.room());
    let back_to_front = [
        wings::draw_far,
        legs::draw_far,
        tail::draw,
        wings::draw_raised,
        legs::draw_under_fur,
        torso::draw,
        legs::draw_near,
        back::draw_shell,
        back::draw_thorns,
        torso::draw_lights,
        wings::draw_lowered,
        head::draw,
    ];
    for draw in back_to_front {
        draw(&mut canvas, &figure, &stance);
    }
    canvas.outlined(anatomy)
}
