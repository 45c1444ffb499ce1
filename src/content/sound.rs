//! The recipes of the game's sounds, read and checked. Playing them is for `app`.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use super::{Biome, ContentError, SourceFile, unknown, within};

/// With the ranges of a part, this bounds the work of rendering a file.
const MOST_PARTS: usize = 1000;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Wave {
    Noise,
    Sine,
    Triangle,
    Square,
}

/// `assets/sounds.toml` explains the fields.
#[derive(Clone, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Part {
    pub wave: Wave,
    pub pitch: [f32; 2],
    pub width: f32,
    pub attack: f32,
    pub seconds: f32,
    pub delay: f32,
    pub gain: f32,
    pub grains: u8,
    pub spread: f32,
}

impl Default for Part {
    fn default() -> Self {
        Self {
            wave: Wave::Sine,
            pitch: [440.0; 2],
            width: 1.0,
            attack: 0.003,
            seconds: 0.2,
            delay: 0.0,
            gain: 0.3,
            grains: 1,
            spread: 0.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Situation {
    Submerged,
    Underground,
    Storm,
    Night,
    Day,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Mood {
    #[serde(default)]
    biomes: Vec<Biome>,
    when: Option<Situation>,
    #[serde(deserialize_with = "super::names::read_name")]
    pub r#loop: String,
    #[serde(default, deserialize_with = "super::names::read_named")]
    pub calls: BTreeMap<String, f32>,
    pub music: Music,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Music {
    #[serde(deserialize_with = "super::names::read_name")]
    pub instrument: String,
    pub keynote: i8,
    pub scale: Vec<u8>,
    pub beat: f32,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Sounds {
    #[serde(deserialize_with = "super::names::read_named")]
    pub effects: BTreeMap<String, Vec<Spanned<Part>>>,
    #[serde(deserialize_with = "super::names::read_named")]
    pub loops: BTreeMap<String, Vec<Spanned<Part>>>,
    mood: Vec<Spanned<Mood>>,
}

impl Sounds {
    pub fn parse(file: &SourceFile) -> Result<Self, ContentError> {
        let sounds: Self = file.parse()?;
        let parts: Vec<&Spanned<Part>> =
            sounds.effects.values().chain(sounds.loops.values()).flatten().collect();
        if parts.iter().map(|part| usize::from(part.get_ref().grains.max(1))).sum::<usize>() > MOST_PARTS {
            return Err(file.error(format!("has more than {MOST_PARTS} parts and grains")));
        }
        for part in parts {
            part.get_ref().check().map_err(|why| file.error_at(part.span(), why))?;
        }
        for mood in &sounds.mood {
            sounds.check(mood.get_ref()).map_err(|why| file.error_at(mood.span(), why))?;
        }
        Ok(sounds)
    }

    /// The first mood that fits, and its place in the list.
    pub fn mood(&self, biome: Biome, situation: Situation) -> Option<(usize, &Mood)> {
        let fits = |mood: &Mood| {
            (mood.biomes.is_empty() || mood.biomes.contains(&biome))
                && mood.when.is_none_or(|when| when == situation)
        };
        self.mood.iter().map(Spanned::get_ref).enumerate().find(|(_, mood)| fits(mood))
    }

    fn check(&self, mood: &Mood) -> Result<(), String> {
        if !self.loops.contains_key(&mood.r#loop) {
            return Err(unknown("loop", &mood.r#loop, self.loops.keys()));
        }
        if let Some(name) =
            mood.calls.keys().chain([&mood.music.instrument]).find(|name| !self.effects.contains_key(*name))
        {
            return Err(unknown("effect", name, self.effects.keys()));
        }
        within("the length of `scale`", mood.music.scale.len(), 1..=12)?;
        mood.music.scale.iter().try_for_each(|&note| within("a note of `scale`", note, 0..=11))?;
        within("`keynote`", mood.music.keynote, -24..=24)?;
        within("`beat`", mood.music.beat, 0.1..=4.0)
    }
}

impl Part {
    fn check(&self) -> Result<(), String> {
        self.pitch.iter().try_for_each(|&pitch| within("`pitch`", pitch, 20.0..=12_000.0))?;
        within("`width`", self.width, 0.02..=2.0)?;
        within("`attack`", self.attack, 0.001..=2.0)?;
        within("`seconds`", self.seconds, 0.005..=6.0)?;
        within("`delay`", self.delay, 0.0..=4.0)?;
        within("`spread`", self.spread, 0.0..=4.0)?;
        within("`gain`", self.gain, 0.0..=1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;

    #[test]
    fn no_two_biomes_share_a_mood() {
        let sounds = Sounds::parse(&Content::built_in().library.read("assets/sounds").unwrap()).unwrap();
        let (mut ambiences, mut tunes) = (BTreeMap::new(), BTreeMap::new());
        for biome in Biome::ALL {
            let situation = if biome.is_on_the_surface() { Situation::Day } else { Situation::Underground };
            let (_, Mood { r#loop, calls, music, .. }) = sounds.mood(biome, situation).unwrap();
            assert_eq!(ambiences.insert((r#loop, Vec::from_iter(calls.keys())), biome), None, "{biome:?}");
            assert_eq!(tunes.insert((&music.instrument, &music.scale), biome), None, "{biome:?}");
        }
    }

    #[test]
    fn a_mistake_names_its_line_and_its_fix() {
        let file = Content::built_in().library.read("assets/sounds").unwrap();
        let error = |from: &str, to: &str| {
            let changed = SourceFile::new("s", file.text().replacen(from, to, 1).as_bytes());
            Sounds::parse(&changed).err().unwrap().to_string()
        };
        assert_eq!(error("gain = 0.5", "gain = nan"), "s, line 11: `gain` runs from 0 to 1, and this is NaN");
        assert!(
            error("loop = \"gale\"", "loop = \"gael\"")
                .ends_with("unknown loop `gael`; did you mean `gale`?")
        );
    }
}
