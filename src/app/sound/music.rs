//! Makes up short tunes, with long rests between them.

use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::content::sound::Music;
use crate::world::Dice;

const BEATS_A_BAR: u32 = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Note {
    /// From the start of the tune.
    pub seconds: f32,
    /// From the instrument's own pitch.
    pub semitones: i32,
    pub gain: f32,
}

/// Four bars, in order: a motif, the motif on another step, the motif again, and the keynote.
pub(super) fn tune(music: &Music, dice: Dice) -> Vec<Note> {
    let mut rng = dice.rng();
    let (mut motif, mut beat, mut degree): (Vec<(u32, i32)>, u32, i32) =
        (Vec::new(), 0, rng.random_range(0..4));
    while beat < BEATS_A_BAR - 1 {
        motif.push((beat, degree));
        beat += [1, 1, 2, 2, 3].choose(&mut rng).unwrap_or(&1);
        degree = (degree + [-2, -1, -1, 1, 1, 2].choose(&mut rng).unwrap_or(&1)).clamp(-2, 7);
    }
    let steps = music.scale.len() as i32;
    let note = |beat: u32, degree: i32, gain: f32| Note {
        seconds: beat as f32 * music.beat,
        semitones: i32::from(music.keynote)
            + 12 * degree.div_euclid(steps)
            + i32::from(music.scale[degree.rem_euclid(steps) as usize]),
        gain,
    };
    let mut notes = Vec::new();
    for (bar, shift) in (0..).zip([0, rng.random_range(1..=2), -rng.random_range(0..=1), 0]) {
        let start = bar * BEATS_A_BAR;
        let melody = if bar < 3 { &motif[..] } else { &[(0, 0)] };
        notes.push(note(start, shift - steps, 0.8));
        notes.extend(
            melody
                .iter()
                .map(|&(beat, degree)| note(start + beat, degree + shift, rng.random_range(0.6..1.0))),
        );
    }
    notes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tune_follows_its_seed_keeps_to_its_scale_and_ends_at_home() {
        let music = Music { instrument: String::new(), keynote: -2, scale: vec![0, 2, 4, 7, 9], beat: 0.5 };
        assert_eq!(tune(&music, Dice(1)), tune(&music, Dice(1)));
        assert_ne!(tune(&music, Dice(1)), tune(&music, Dice(2)));
        for notes in (0..50).map(|seed| tune(&music, Dice(seed))) {
            assert!(
                notes.iter().all(|note| music.scale.contains(&((note.semitones + 2).rem_euclid(12) as u8)))
            );
            assert!(notes.is_sorted_by_key(|note| note.seconds) && notes.last().unwrap().semitones == -2);
        }
    }
}
