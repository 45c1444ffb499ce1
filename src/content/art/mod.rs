//! The sources of the game's art, read and checked. Painting them is for `app`.

mod cave;
mod font;
mod look;
mod motes;
mod sky;
mod sprite;

pub(crate) use cave::{Cave, Formation};
pub(crate) use font::{Font, Glyph};
pub(crate) use look::{Dressing, Edge, Layer, Look, Looks, Shape, Timbre, Wall};
pub(crate) use motes::Motes;
pub(crate) use sky::{Fall, Outline, Ridge, Sky, SkyColours};
pub(crate) use sprite::Sprites;

pub(crate) use super::bitmap::{Bitmap, Rgba};
use super::{Content, ContentError};

pub(crate) struct ArtSources {
    pub sprites: Sprites,
    pub looks: Looks,
    pub sky: Sky,
    pub font: Font,
}

impl ArtSources {
    pub fn load(content: &Content) -> Result<Self, ContentError> {
        let Content { library, palette, .. } = content;
        let sprites = Sprites::load(library, palette)?;
        Ok(Self {
            looks: Looks::parse(&library.read("assets/looks")?, palette, &sprites)?,
            sky: Sky::parse(&library.read("assets/sky")?, palette, &sprites)?,
            font: Font::parse(&library.read("assets/font")?)?,
            sprites,
        })
    }
}
