use super::{Outcome, Run, Stage};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader, parameters};
use crate::worldgen::structure::{Burrow, Finish, GateKit};
use crate::worldgen::technique::digger::Digger;

/// The most ground that one digger has to itself, in tiles.
const CLAIM: [i32; 2] = [300, 260];
const MOST_BURROWS: i32 = 7;

parameters! {
    /// Sends diggers down from the surface, one for every 300 columns and seven at most. Each leaves tunnels and chambers.
    struct Burrows {
        /// A `blind` digger lets chambers overlap; a `sighted` one digs them only where there is none.
        digger: Sight = "sighted";
        /// How many steps of seven tiles a digger takes, for each such cell of its ground.
        stamina: f64 = 0.35, 0.02..=2.0;
        /// What each step adds to the chance of a turn.
        turning: f64 = 0.025, 0.0..=0.3;
        /// What each step adds to the chance of a chamber.
        chambers: f64 = 0.02, 0.0..=0.2;
        /// The width of the largest chamber, in cells. It is half as high.
        chamber_size: i32 = 5, 2..=8;
        /// The folder of the templates for a burrow's mouth.
        gate_templates: GateKit = "burrows";
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sight {
    Blind,
    Sighted,
}

impl Parameter for Sight {
    const CHOICES: &[&str] = &["blind", "sighted"];

    fn read(given: &Given, _: &mut Reader) -> Result<Self, Fault> {
        given.one_of(&[Self::Blind, Self::Sighted])
    }
}

impl Stage for Burrows {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["burrow"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let whole = canvas.bounds().width;
        let count = (whole / CLAIM[0]).clamp(1, MOST_BURROWS);
        let width = (whole / count).min(CLAIM[0] * 2);
        let digger = Digger {
            is_sighted: self.digger == Sight::Sighted,
            turn_growth: self.turning,
            room_growth: self.chambers,
            largest_room: [self.chamber_size, self.chamber_size / 2],
            stamina: self.stamina,
        };
        let burrow = Burrow { kind: "burrow", gates: &self.gate_templates, digger, deepest: CLAIM[1] };
        for index in 0..count {
            let (left, dice) = ((whole - count * width) / 2 + index * width, run.dice.nth(index as u64));
            let (works, landmark) = burrow.plan(canvas, left..left + width, dice).ok_or_else(|| {
                run.failure("there is no room for a burrow; use a larger map, and a stage before this that lays ground")
            })?;
            works.build(canvas, Finish::Dug, dice);
            canvas.landmarks.push(landmark);
        }
        Ok(())
    }
}
