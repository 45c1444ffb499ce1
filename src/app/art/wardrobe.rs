//! Packs the drawn sprites, and the recoloured and shrunken copies that blocks ask for.

use std::collections::BTreeMap;

use super::atlas::Atlas;
use super::{Ornament, Sprite, paint};
use crate::content::art::{Dressing, Sprites};
use crate::content::{Palette, canonical};

/// The longest side that fits a slot of the hotbar.
pub(super) const LARGEST_ICON: i32 = 22;

pub(super) struct Wardrobe<'a> {
    sprites: &'a Sprites,
    palette: &'a Palette,
    pub named: BTreeMap<String, Vec<Sprite>>,
    /// By the sprite and the two ramps.
    recoloured: BTreeMap<(String, [String; 2]), Vec<Sprite>>,
}

impl<'a> Wardrobe<'a> {
    pub fn new(sprites: &'a Sprites, palette: &'a Palette, atlas: &mut Atlas) -> Self {
        let mut named = BTreeMap::new();
        for (name, frames) in sprites.iter() {
            named.insert(
                name.clone(),
                frames.iter().map(|frame| atlas.add(&paint::image_of(frame))).collect(),
            );
        }
        Self { sprites, palette, named, recoloured: BTreeMap::new() }
    }

    /// At least one.
    pub fn frames(&self, name: &str) -> Vec<Sprite> {
        self.named.get(&canonical(name)).cloned().unwrap_or_else(|| vec![Sprite::default()])
    }

    pub fn icon(&self, name: &str, frame: usize, atlas: &mut Atlas) -> Sprite {
        let Ok(frames) = self.sprites.get(name) else { return Sprite::default() };
        let mut icon = paint::image_of(&frames[frame % frames.len()]);
        while icon.width().max(icon.height()) > LARGEST_ICON {
            icon = paint::halved(&icon);
        }
        atlas.add(&icon)
    }

    pub fn ornament(&mut self, dressing: &Dressing, atlas: &mut Atlas) -> Ornament {
        let swapped = dressing
            .swap
            .as_ref()
            .and_then(|[from, to]| self.swapped(&dressing.sprite, [from, to], atlas).ok());
        Ornament {
            variants: swapped.unwrap_or_else(|| self.frames(&dressing.sprite)),
            dressing: dressing.clone(),
        }
    }

    /// Its frames, with the second ramp where they have the first.
    pub fn swapped(
        &mut self,
        sprite: &str,
        ramps: [&str; 2],
        atlas: &mut Atlas,
    ) -> Result<Vec<Sprite>, String> {
        let (frames, from, to) =
            (self.sprites.get(sprite)?, self.palette.ramp(ramps[0])?, self.palette.ramp(ramps[1])?);
        let copies =
            frames.iter().map(|frame| atlas.add(&paint::swapped(&paint::image_of(frame), &from, &to)));
        Ok(self
            .recoloured
            .entry((sprite.into(), ramps.map(String::from)))
            .or_insert_with(|| copies.collect())
            .clone())
    }
}
