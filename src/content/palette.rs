//! The game's colours, as named ramps of shades.

use std::collections::BTreeMap;
use std::fmt;

use toml::Spanned;

use super::{ContentError, Library, SourceFile, names};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Rgb(pub [u8; 3]);

impl Rgb {
    fn from_hex(text: &str) -> Option<Self> {
        let digits = text.strip_prefix('#').filter(|digits| digits.len() == 6)?;
        let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
        Some(Self([red, green, blue]))
    }

    /// Red, green and blue from 0 to 1.
    pub fn shares(self) -> [f32; 3] {
        self.0.map(|channel| f32::from(channel) / 255.0)
    }

    /// How it looks in that light.
    pub fn under(self, light: Self) -> Self {
        Self(std::array::from_fn(|channel| {
            (u16::from(self.0[channel]) * u16::from(light.0[channel]) / 255) as u8
        }))
    }

    /// This colour moved `share` (0 to 1) of the way to `other`.
    pub fn mixed(self, other: Self, share: f32) -> Self {
        Self(std::array::from_fn(|channel| {
            let (from, to) = (f32::from(self.0[channel]), f32::from(other.0[channel]));
            (from + (to - from) * share + 0.5) as u8
        }))
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(out, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// Five shades of one material, darkest first.
pub(crate) type Ramp = [Rgb; 5];

#[derive(Debug)]
pub(crate) struct Palette {
    ramps: BTreeMap<String, Ramp>,
}

impl Palette {
    /// The built-in ramps, changed and joined by those of the user's file, if there is one.
    pub fn load(library: &Library) -> Result<Self, ContentError> {
        let mut ramps = BTreeMap::new();
        for file in library.layers_of("assets/palette")? {
            ramps.extend(Self::parse(&file)?.ramps);
        }
        Ok(Self { ramps })
    }

    pub fn parse(file: &SourceFile) -> Result<Self, ContentError> {
        let written: BTreeMap<String, [Spanned<String>; 5]> = file.parse()?;
        let mut ramps = BTreeMap::new();
        for (name, shades) in written {
            let mut ramp = Ramp::default();
            for (colour, shade) in ramp.iter_mut().zip(&shades) {
                *colour = Rgb::from_hex(shade.get_ref().trim()).ok_or_else(|| {
                    file.error_at(shade.span(), format!("`{shade}` is not a colour; write it as #rrggbb"))
                })?;
            }
            ramps.insert(names::canonical(&name), ramp);
        }
        Ok(Self { ramps })
    }

    pub fn ramp(&self, name: &str) -> Result<Ramp, String> {
        let ramp = self.ramps.get(&names::canonical(name));
        ramp.copied().ok_or_else(|| names::unknown("ramp", name, self.ramps.keys()))
    }

    /// Reads `loam 2` or `#7d5033`.
    pub fn colour(&self, text: &str) -> Result<Rgb, String> {
        let text = text.trim();
        let malformed = || {
            format!(
                "`{text}` is not a colour; write a ramp and a shade of 0 to 4, as in `loam 2`, or #rrggbb"
            )
        };
        if text.starts_with('#') {
            return Rgb::from_hex(text).ok_or_else(malformed);
        }
        let (ramp, shade) = text.rsplit_once(' ').ok_or_else(malformed)?;
        let shade: usize = shade.parse().map_err(|_| malformed())?;
        self.ramp(ramp)?.get(shade).copied().ok_or_else(malformed)
    }
}
