//! How each block looks and sounds: `assets/looks.toml`, which also explains the keys.

use std::collections::BTreeMap;
use std::num::NonZeroU8;

use serde::Deserialize;
use toml::Spanned;

use super::Sprites;
use crate::content::{Biome, ContentError, Palette, SourceFile, canonical};

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Shape {
    /// A texture with edges that follow the neighbours.
    #[default]
    Ground,
    /// The same, but behind the player: for what grows and does not stop a walker.
    Mass,
    Liquid,
    Foliage,
    Trunk,
    Platform,
    /// A sprite, with a variant picked by place.
    Still(String),
    /// The same, but from the ceiling; it is turned over where it has only a floor.
    Hanging(String),
    /// A sprite whose frames play in turn.
    Animated(String),
    /// Two frames: shut, and open for a player who is near.
    Door(String),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Edge {
    #[default]
    Rough,
    Soft,
    /// Straight, and outlined against every other block.
    Cut,
}

/// The relief of a back wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Wall {
    Slabs,
    Ledges,
    Columns,
    Plain,
    /// Open water: neither darkened nor outlined.
    Depths,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Timbre {
    Soil,
    #[default]
    Rock,
    Sand,
    Snow,
    Wood,
    Leaf,
    Metal,
    Glass,
    Liquid,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Layer {
    Noise { across: NonZeroU8, down: NonZeroU8, amount: f32 },
    Cobbles { across: NonZeroU8, down: NonZeroU8, vary: f32, crack: f32, bevel: f32 },
    Facets { across: NonZeroU8, down: NonZeroU8, vary: f32, glint: f32 },
    Courses { width: NonZeroU8, height: NonZeroU8, stagger: u8, vary: f32, mortar: f32, bevel: f32 },
    Ripples { across: i8, down: i8, wobble: f32, amount: f32 },
    Billows { across: NonZeroU8, down: NonZeroU8, amount: f32 },
    Strata { down: NonZeroU8, wobble: f32, vary: f32, crack: f32 },
    Veins { across: NonZeroU8, down: NonZeroU8, width: f32, amount: f32, ramp: Option<String> },
    Scales { width: NonZeroU8, height: NonZeroU8, vary: f32 },
    Rivets { pitch: NonZeroU8 },
    Stamps { count: u8, ramp: Option<String>, shapes: Vec<String> },
}

impl Layer {
    /// The ramp that it paints in, if that is not the look's own.
    pub fn ramp(&self) -> Option<&String> {
        match self {
            Self::Stamps { ramp, .. } | Self::Veins { ramp, .. } => ramp.as_ref(),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Dressing {
    pub sprite: String,
    pub chance: f64,
    #[serde(default)]
    pub sways: bool,
    #[serde(default)]
    pub glows: bool,
    /// It occurs only in one column of this many.
    #[serde(default = "each")]
    pub every: NonZeroU8,
    #[serde(default = "each")]
    pub every_row: NonZeroU8,
    /// It occurs only in these, if any are named.
    #[serde(default)]
    pub biomes: Vec<Biome>,
    /// What the sprite has in the first ramp is drawn in the second.
    pub swap: Option<[String; 2]>,
}

fn each() -> NonZeroU8 {
    NonZeroU8::MIN
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Look {
    pub shape: Shape,
    pub ramp: String,
    pub shade: f32,
    pub layers: Vec<Layer>,
    pub texture_of: Option<String>,
    pub edge: Edge,
    pub cover: Option<String>,
    pub blend: u8,
    /// How far its back wall fades into the horizon.
    pub haze: f32,
    /// How much of its colour it keeps in the dark.
    pub shine: f32,
    /// By default, plain behind a cut edge and slabs behind any other.
    pub wall: Option<Wall>,
    /// Whether what is left in the starting shade can be seen through.
    pub clear: bool,
    /// For foliage, the drawing of one spray of leaves.
    pub spray: Option<String>,
    /// For foliage, whether it is drawn as snowy boughs in the tundra.
    pub snowy: bool,
    pub sound: Timbre,
    pub dressed_like: Option<String>,
    pub on_top: Vec<Dressing>,
    pub on_cave_floor: Vec<Dressing>,
    pub under_water: Vec<Dressing>,
    pub hanging: Vec<Dressing>,
    pub in_corner: Vec<Dressing>,
    pub inlaid: Vec<Dressing>,
    pub on_wall: Vec<Dressing>,
}

impl Default for Look {
    fn default() -> Self {
        Self {
            shape: Shape::Ground,
            ramp: "stone".into(),
            shade: 2.0,
            layers: Vec::new(),
            texture_of: None,
            edge: Edge::Rough,
            cover: None,
            blend: 0,
            haze: 0.0,
            shine: 0.0,
            wall: None,
            clear: false,
            spray: None,
            snowy: false,
            sound: Timbre::Rock,
            dressed_like: None,
            on_top: Vec::new(),
            on_cave_floor: Vec::new(),
            under_water: Vec::new(),
            hanging: Vec::new(),
            in_corner: Vec::new(),
            inlaid: Vec::new(),
            on_wall: Vec::new(),
        }
    }
}

impl Look {
    pub fn wall(&self) -> Wall {
        self.wall.unwrap_or(if self.edge == Edge::Cut { Wall::Plain } else { Wall::Slabs })
    }

    fn dressings(&mut self) -> [&mut Vec<Dressing>; 7] {
        let Self { on_top, on_cave_floor, under_water, hanging, in_corner, inlaid, on_wall, .. } = self;
        [on_top, on_cave_floor, under_water, hanging, in_corner, inlaid, on_wall]
    }

    /// Adds the other's dressing after its own, in its own ramp.
    fn dress_like(&mut self, mut other: Self) {
        let swap = [other.ramp.clone(), self.ramp.clone()];
        for (own, borrowed) in self.dressings().into_iter().zip(other.dressings()) {
            for mut dressing in borrowed.drain(..) {
                dressing.swap.get_or_insert_with(|| swap.clone());
                own.push(dressing);
            }
        }
    }
}

pub(crate) struct Looks(BTreeMap<String, Look>);

impl Looks {
    pub fn parse(file: &SourceFile, palette: &Palette, sprites: &Sprites) -> Result<Self, ContentError> {
        let written: BTreeMap<Spanned<String>, Look> = file.parse()?;
        let looks =
            Self(written.iter().map(|(name, look)| (canonical(name.get_ref()), look.clone())).collect());
        for (name, look) in &written {
            looks
                .check(look.clone(), palette, sprites)
                .map_err(|why| file.error_at(name.span(), format!("in `{name}`: {why}")))?;
        }
        let mut dressed = looks.0.clone();
        for look in dressed.values_mut() {
            if let Some(other) = look.dressed_like.as_ref().and_then(|other| looks.get(other)) {
                look.dress_like(other.clone());
            }
        }
        Ok(Self(dressed))
    }

    pub fn get(&self, block: &str) -> Option<&Look> {
        self.0.get(&canonical(block))
    }

    fn check(&self, mut look: Look, palette: &Palette, sprites: &Sprites) -> Result<(), String> {
        const MOST_LAYERS: usize = 16;
        if look.layers.len() > MOST_LAYERS {
            return Err(format!("a texture has {MOST_LAYERS} layers at most"));
        }
        for ramp in look.layers.iter().filter_map(Layer::ramp).chain(&look.cover).chain([&look.ramp]) {
            palette.ramp(ramp)?;
        }
        for dressing in look.dressings().into_iter().flatten() {
            sprites.get(&dressing.sprite)?;
            dressing.swap.iter().flatten().try_for_each(|ramp| palette.ramp(ramp).map(drop))?;
        }
        if let Shape::Still(sprite) | Shape::Hanging(sprite) | Shape::Animated(sprite) | Shape::Door(sprite) =
            &look.shape
        {
            sprites.get(sprite)?;
        }
        match look.texture_of.iter().chain(&look.dressed_like).find(|other| self.get(other).is_none()) {
            Some(other) => Err(crate::content::unknown("look", other, self.0.keys())),
            None => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;

    fn parse(text: &str) -> Result<Looks, ContentError> {
        let Content { library, palette, .. } = &Content::built_in();
        let file = SourceFile::new("looks.toml", text.as_bytes());
        Looks::parse(&file, palette, &Sprites::load(library, palette)?)
    }

    #[test]
    fn borrowed_dressing_follows_a_looks_own_and_takes_its_ramp() {
        let looks = parse(
            "a = { ramp = 'stone', dressed_like = 'b', hanging = [{ sprite = 'stalactite', chance = 1 }] }
             b = { ramp = 'slate', dressed_like = 'a', hanging = [{ sprite = 'root', chance = 1 }] }",
        );
        let [own, borrowed] = &looks.unwrap().0["b"].hanging.clone()[..] else { panic!("two sprites hang") };
        assert_eq!((own.sprite.as_str(), &own.swap), ("root", &None));
        assert_eq!(borrowed.swap, Some(["stone".into(), "slate".into()]));
    }

    #[test]
    fn an_unknown_look_or_ramp_is_named() {
        let error = |text: &str| parse(text).err().unwrap().to_string();
        assert!(error("a = { dressed_like = 'nothing' }").contains("unknown look `nothing`"));
        let swapped = "a = { hanging = [{ sprite = 'root', chance = 1, swap = ['bark', 'slat'] }] }";
        assert!(error(swapped).contains("unknown ramp `slat`"));
    }
}
