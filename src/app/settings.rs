//! What the user has chosen, and the file that keeps it.

use std::ops::RangeInclusive;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::input::Bindings;
use super::kept_file::KeptFile;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Settings {
    pub(super) interface_scale: InterfaceScale,
    pub(super) full_screen: bool,
    /// Whether unlit places are dark.
    pub(super) darkness: bool,
    pub(super) reduce_flashing: bool,
    pub(super) reduce_shaking: bool,
    pub(super) autosave_seconds: Interval,
    pub(super) volume: Volumes,
    pub(super) keys: Bindings,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum InterfaceScale {
    Small,
    #[default]
    Normal,
    Large,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            interface_scale: InterfaceScale::Normal,
            full_screen: false,
            darkness: true,
            reduce_flashing: false,
            reduce_shaking: false,
            autosave_seconds: Interval(30),
            volume: Volumes::default(),
            keys: Bindings::default(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Volumes {
    pub master: Volume,
    pub effects: Volume,
    pub ambience: Volume,
    pub music: Volume,
}

impl Default for Volumes {
    fn default() -> Self {
        Self { master: Volume(80), effects: Volume(100), ambience: Volume(80), music: Volume(70) }
    }
}

/// In per cent.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f64")]
pub(super) struct Volume(pub u8);

impl Volume {
    /// Squared, so that each step sounds about as large as the last.
    pub fn gain(self) -> f32 {
        (f32::from(self.0) / 100.0).powi(2)
    }
}

impl TryFrom<f64> for Volume {
    type Error = &'static str;

    fn try_from(figure: f64) -> Result<Self, Self::Error> {
        let is_valid = (0.0..=100.0).contains(&figure) && figure.fract() == 0.0;
        is_valid.then_some(Self(figure as u8)).ok_or("a volume is a whole number from 0 to 100")
    }
}

/// In seconds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f64")]
pub(super) struct Interval(pub u16);

impl Interval {
    pub const RANGE: RangeInclusive<f64> = 5.0..=300.0;
}

impl TryFrom<f64> for Interval {
    type Error = &'static str;

    fn try_from(figure: f64) -> Result<Self, Self::Error> {
        let is_valid = Self::RANGE.contains(&figure) && figure.fract() == 0.0;
        is_valid
            .then_some(Self(figure as u16))
            .ok_or("autosaves are a whole number of seconds apart, from 5 to 300")
    }
}

impl Settings {
    pub(super) fn file_in(home: &Path) -> KeptFile<Self> {
        KeptFile::at(home.join("settings.toml"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::input::{Action, Button};

    #[test]
    fn settings_are_kept() {
        let home = tempfile::tempdir().unwrap();
        let file = Settings::file_in(&home.path().join("new"));
        let mut settings = Settings { darkness: false, ..file.read().unwrap() };
        settings.keys.bind(Action::Slot2, Button::Letter('ě'));
        file.write(&settings).unwrap();
        assert_eq!(file.read(), Ok(settings));
    }

    #[test]
    fn settings_are_read_as_any_editor_saves_them() {
        let text = "# Café\r\n\t\"Interface Scale\"\t= \"Large\"  \r\n[Keys]\r\n\"Zoom In\" = \"'é'\"";
        let clean: Settings = toml::from_str("interface_scale = 'large'\n[keys]\nzoom_in = \"'é'\"").unwrap();
        let forms = [
            format!("\u{feff}{text}").into_bytes(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
        ];
        for bytes in forms {
            assert_eq!(crate::content::SourceFile::new("s", &bytes).parse(), Ok(clean.clone()));
        }
    }

    #[test]
    fn a_broken_file_names_its_mistake_and_is_not_overwritten() {
        let home = tempfile::tempdir().unwrap();
        let (file, text) = (Settings::file_in(home.path()), "[keys]\njump = \"Spaec\"");
        std::fs::write(&file.path, text).unwrap();
        let mistake = file.write(&Settings::default()).unwrap_err();
        assert!(mistake.ends_with("line 2: unknown key `Spaec`; did you mean `Space`?"), "{mistake}");
        assert_eq!(std::fs::read_to_string(&file.path).unwrap(), text);
    }
}
