//! Effects, ambience and music, all synthesised.

mod cues;
mod mixer;
mod music;
mod speaker;
mod synth;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, VecDeque};
use std::sync::mpsc::{self, Sender};

use rand::RngExt;
use rand::rngs::Xoshiro256PlusPlus;
use rayon::prelude::*;
use toml::Spanned;

pub(super) use cues::Surroundings;
use mixer::{Bus, Command, Manner, Mixer};
use music::Note;
pub(super) use speaker::Speaker;
use synth::Samples;

use super::settings::Volumes;
use crate::content::sound::Sounds;
use crate::content::{Content, ContentError};
use crate::world::Dice;

/// An effect is not struck again sooner than this, in seconds.
const LEAST_GAP: f64 = 0.07;
const REST_SECONDS: std::ops::Range<f64> = 14.0..36.0;

pub(super) struct Sound {
    recipes: Sounds,
    effects: BTreeMap<String, Samples>,
    loops: BTreeMap<String, Samples>,
    /// Until a speaker is connected, nothing listens.
    commands: Sender<Command>,
    rng: Xoshiro256PlusPlus,
    /// In seconds, as are the moments below.
    clock: f64,
    last_played: BTreeMap<String, f64>,
    /// The notes to come, each with its moment and its instrument.
    score: VecDeque<(f64, Note, String)>,
    next_tune: f64,
    tunes_played: u64,
}

impl Sound {
    pub fn render(content: &Content) -> Result<Self, ContentError> {
        let recipes = Sounds::parse(&content.library.read("assets/sounds")?)?;
        let effects = recipes.effects.par_iter().map(|(name, parts)| {
            (name.clone(), synth::effect(parts.iter().map(Spanned::get_ref), Dice(0).stream(name)))
        });
        let loops = recipes.loops.par_iter().map(|(name, parts)| {
            (name.clone(), synth::endless(parts.iter().map(Spanned::get_ref), Dice(0).stream(name)))
        });
        Ok(Self {
            effects: effects.collect(),
            loops: loops.collect(),
            recipes,
            commands: mpsc::channel().0,
            rng: Dice(0).rng(),
            clock: 0.0,
            last_played: BTreeMap::new(),
            score: VecDeque::new(),
            next_tune: 2.0,
            tunes_played: 0,
        })
    }

    pub fn connect(&mut self) -> Speaker {
        Speaker::open(self.new_mixer())
    }

    pub fn click(&mut self) {
        self.play("click", Manner::PLAIN);
    }

    /// Once a frame: keeps the ambience and the music going.
    pub fn advance(&mut self, seconds: f32, around: &Surroundings, volumes: Volumes) {
        self.clock += f64::from(seconds);
        self.send(Command::Volumes(
            [volumes.effects, volumes.ambience, volumes.music].map(|bus| bus.gain() * volumes.master.gain()),
        ));
        while let Some((_, note, instrument)) = self.score.pop_front_if(|(moment, ..)| *moment <= self.clock)
        {
            let (speed, pan) =
                ((note.semitones as f32 / 12.0).exp2(), (note.semitones as f32 / 30.0).clamp(-0.5, 0.5));
            self.play(&instrument, Manner { bus: Bus::Music, gain: note.gain, speed, pan });
        }
        let Some((index, mood)) = self.recipes.mood(around.biome, around.situation) else { return };
        self.send(Command::Loop(self.loops[&mood.r#loop].clone()));
        for (call, a_minute) in &mood.calls {
            if self.rng.random::<f32>() < a_minute / 60.0 * seconds {
                let [gain, speed, pan] =
                    [0.4..1.0, 0.88..1.12, -0.8..0.8].map(|range| self.rng.random_range(range));
                self.play(call, Manner { bus: Bus::Ambience, gain, speed, pan });
            }
        }
        if self.clock >= self.next_tune {
            let notes = music::tune(&mood.music, around.dice.nth(index as u64).nth(self.tunes_played));
            self.score = notes
                .into_iter()
                .map(|note| (self.clock + f64::from(note.seconds), note, mood.music.instrument.clone()))
                .collect();
            self.next_tune = self.score.back().map_or(self.clock, |(moment, ..)| *moment)
                + self.rng.random_range(REST_SECONDS);
            self.tunes_played += 1;
        }
    }

    fn new_mixer(&mut self) -> Mixer {
        let (commands, inbox) = mpsc::channel();
        self.commands = commands;
        Mixer::new(inbox)
    }

    /// Never quite the same twice, and never in a rattle.
    fn play_varied(&mut self, name: &str, manner: Manner) {
        if self.last_played.get(name).is_none_or(|last| self.clock - last >= LEAST_GAP) && manner.gain > 0.0 {
            self.last_played.insert(name.into(), self.clock);
            let speed = self.rng.random_range(0.9..1.1);
            self.play(name, Manner { speed, ..manner });
        }
    }

    /// An effect that a user's file has left out is silent.
    fn play(&self, name: &str, manner: Manner) {
        if let Some(samples) = self.effects.get(name) {
            self.send(Command::Play(samples.clone(), manner));
        }
    }

    fn send(&self, command: Command) {
        // With no device the mixer is gone, and the game is silent.
        let _ = self.commands.send(command);
    }
}
