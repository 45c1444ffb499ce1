//! Adds up whatever is sounding. It runs on the device's thread.

use std::sync::Arc;
use std::sync::mpsc::Receiver;

use super::synth::{RATE, Samples};

const MOST_VOICES: usize = 48;
const LOOP_FADE_SECONDS: f32 = 2.0;
const ECHO_SECONDS: f32 = 0.37;
const ECHO_GAIN: f32 = 0.38;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bus {
    Effects,
    Ambience,
    Music,
}

#[derive(Clone, Copy)]
pub(super) struct Manner {
    pub bus: Bus,
    pub gain: f32,
    /// 2 is an octave higher.
    pub speed: f32,
    /// From -1, left, to 1.
    pub pan: f32,
}

impl Manner {
    pub const PLAIN: Self = Self { bus: Bus::Effects, gain: 1.0, speed: 1.0, pan: 0.0 };
}

pub(super) enum Command {
    Play(Samples, Manner),
    /// Fades this loop in, and every other out.
    Loop(Samples),
    /// By [`Bus`], from 0 to 1.
    Volumes([f32; 3]),
}

struct Voice {
    samples: Samples,
    manner: Manner,
    position: f64,
    /// For a loop, how its gain changes with each sample.
    fade: Option<f32>,
}

pub(super) struct Mixer {
    commands: Receiver<Command>,
    voices: Vec<Voice>,
    volumes: [f32; 3],
    /// What the music was a moment ago.
    echo: Vec<[f32; 2]>,
    echo_position: usize,
}

impl Mixer {
    pub fn new(commands: Receiver<Command>) -> Self {
        let echo = vec![[0.0; 2]; (ECHO_SECONDS * RATE) as usize];
        Self { commands, voices: Vec::with_capacity(MOST_VOICES), volumes: [0.0; 3], echo, echo_position: 0 }
    }

    /// Left and right take turns in `out`.
    pub fn fill(&mut self, out: &mut [f32]) {
        while let Ok(command) = self.commands.try_recv() {
            self.obey(command);
        }
        for frame in out.as_chunks_mut::<2>().0 {
            let mut buses = [[0.0; 2]; 3];
            for voice in &mut self.voices {
                let (sample, pan) = (voice.next(), voice.manner.pan);
                let [left, right] = &mut buses[voice.manner.bus as usize];
                *left += sample * (1.0 - pan).min(1.0);
                *right += sample * (1.0 + pan).min(1.0);
            }
            self.add_echo(&mut buses[Bus::Music as usize]);
            // However much sounds at once, it bends towards the limit instead of clipping.
            *frame = [0, 1].map(|side| {
                buses.iter().zip(self.volumes).map(|(bus, volume)| bus[side] * volume).sum::<f32>().tanh()
                    * 0.98
            });
        }
        self.voices.retain(|voice| voice.position < voice.samples.len() as f64 && voice.manner.gain > 0.0);
    }

    fn obey(&mut self, command: Command) {
        let step = 1.0 / (LOOP_FADE_SECONDS * RATE);
        match command {
            Command::Volumes(volumes) => self.volumes = volumes,
            Command::Play(samples, manner) if self.voices.len() < MOST_VOICES => {
                self.voices.push(Voice { samples, manner, position: 0.0, fade: None });
            }
            Command::Play(..) => {}
            Command::Loop(samples) => {
                let is_it = |voice: &Voice| Arc::ptr_eq(&voice.samples, &samples);
                for voice in self.voices.iter_mut().filter(|voice| voice.fade.is_some()) {
                    voice.fade = Some(if is_it(voice) { step } else { -step });
                }
                if !self.voices.iter().any(is_it) {
                    let manner = Manner { bus: Bus::Ambience, gain: step, ..Manner::PLAIN };
                    self.voices.push(Voice { samples, manner, position: 0.0, fade: Some(step) });
                }
            }
        }
    }

    /// Each echo comes from the other side.
    fn add_echo(&mut self, music: &mut [f32; 2]) {
        let [left, right] = self.echo[self.echo_position];
        *music = [music[0] + right * ECHO_GAIN, music[1] + left * ECHO_GAIN];
        // Left to die away, it would reach the tiny floats that processors are slow with.
        self.echo[self.echo_position] = music.map(|sample| if sample.abs() < 1e-6 { 0.0 } else { sample });
        self.echo_position = (self.echo_position + 1) % self.echo.len();
    }
}

impl Voice {
    fn next(&mut self) -> f32 {
        let [here, ahead] =
            [0, 1].map(|offset| self.samples.get(self.position as usize + offset).copied().unwrap_or(0.0));
        let sample = (here + (ahead - here) * self.position.fract() as f32) * self.manner.gain;
        self.position += f64::from(self.manner.speed);
        if let Some(step) = self.fade {
            self.position %= self.samples.len() as f64;
            self.manner.gain = (self.manner.gain + step).clamp(0.0, 1.0);
        }
        sample
    }
}
