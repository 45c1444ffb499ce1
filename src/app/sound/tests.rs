use super::*;
use crate::app::art::Art;
use crate::app::settings::Volume;
use crate::content::sound::Situation;
use crate::content::{Biome, BlockId};
use crate::sim::{Event, Game};
use crate::world::{Fluid, TilePos, World};

fn peak(samples: &[f32]) -> f32 {
    samples
        .iter()
        .fold(0.0, |peak, sample| if sample.is_finite() { sample.abs().max(peak) } else { f32::MAX })
}

/// What comes out of the mixer in that many tenths of a second.
fn listen(
    sound: &mut Sound,
    mixer: &mut Mixer,
    around: &Surroundings,
    volumes: Volumes,
    tenths: usize,
) -> Vec<f32> {
    let mut heard = vec![0.0; tenths * 8820];
    for tenth in heard.chunks_mut(8820) {
        sound.advance(0.1, around, volumes);
        mixer.fill(tenth);
    }
    heard
}

fn only(choose: impl FnOnce(&mut Volumes) -> &mut Volume) -> Volumes {
    let mut volumes =
        Volumes { master: Volume(100), effects: Volume(0), ambience: Volume(0), music: Volume(0) };
    *choose(&mut volumes) = Volume(100);
    volumes
}

fn forest() -> Surroundings {
    Surroundings { biome: Biome::Forest, situation: Situation::Day, dice: Dice(1) }
}

#[test]
fn every_sound_is_neither_silent_nor_clipped() {
    let sound = Sound::render(&Content::built_in()).unwrap();
    for (name, samples) in sound.effects.iter().chain(&sound.loops) {
        assert!((0.03..0.95).contains(&peak(samples)), "{name} peaks at {}", peak(samples));
    }
    for (name, samples) in &sound.effects {
        assert!(
            peak(&[samples[0], samples[samples.len() - 1]]) < 0.001,
            "{name} starts or ends with a click"
        );
    }
}

#[test]
fn every_block_and_every_event_is_heard() {
    let content = Content::built_in();
    let (mut sound, art) = (Sound::render(&content).unwrap(), Art::paint(&content).unwrap());
    for (id, block) in content.blocks.iter() {
        let is_known = |kind| sound.effects.contains_key(&cues::name_of(kind, art.block(id).timbre));
        assert!(is_known("dig") && is_known("step"), "{}", block.name);
    }
    let (game, at, block) = (Game::new(World::sketch(".. @. ##")), TilePos::new(1, 1), BlockId::SAND);
    let events = [
        Event::Jumped,
        Event::Landed { speed: 1000 },
        Event::Landed { speed: 2300 },
        Event::Splashed { fluid: Fluid::Water },
        Event::Mined { at, block },
        Event::Placed { at, block },
        Event::Hardened { at },
        Event::Settled { at, block },
        Event::Picked,
    ];
    for event in events {
        let mut mixer = sound.new_mixer();
        sound.react(event, &game, &art);
        assert!(
            peak(&listen(&mut sound, &mut mixer, &forest(), only(|volumes| &mut volumes.effects), 2)) > 0.02,
            "{event:?}"
        );
    }
}

#[test]
fn every_place_has_an_ambience_and_music() {
    let mut sound = Sound::render(&Content::built_in()).unwrap();
    for biome in Biome::ALL {
        for situation in
            [Situation::Submerged, Situation::Underground, Situation::Storm, Situation::Night, Situation::Day]
        {
            for volumes in [only(|volumes| &mut volumes.ambience), only(|volumes| &mut volumes.music)] {
                let (mut mixer, around) =
                    (sound.new_mixer(), Surroundings { biome, situation, dice: Dice(1) });
                sound.next_tune = 0.0;
                assert!(
                    peak(&listen(&mut sound, &mut mixer, &around, volumes, 6)) > 0.005,
                    "{biome:?} {situation:?}"
                );
            }
        }
    }
}

#[test]
fn a_din_does_not_clip_and_the_master_volume_silences_it() {
    let mut sound = Sound::render(&Content::built_in()).unwrap();
    let [loud, muted] = [100, 0].map(|master| {
        let mut mixer = sound.new_mixer();
        (0..200).for_each(|_| sound.play("hit", Manner::PLAIN));
        peak(&listen(
            &mut sound,
            &mut mixer,
            &forest(),
            Volumes { master: Volume(master), ..Volumes::default() },
            3,
        ))
    });
    assert!((0.9..1.0).contains(&loud) && muted == 0.0, "{loud} {muted}");
}
