//! The pictures of items.

use std::collections::BTreeMap;

use super::atlas::Atlas;
use super::block::Painting;
use super::wardrobe::Wardrobe;
use super::{Art, BlockArt, Sprite, paint};
use crate::content::rules::{Element, Icon, ItemId, Role};
use crate::content::{Content, ContentError, Rgb};
use crate::sim::survival::{Slot, Stack};
use crate::world::{Rect, TilePos};

/// The ramp in which a sprite's material is drawn.
const MATERIAL: &str = "steel";
/// For a found blade with no element, and then in the order of [`Element::ALL`].
const BLADE_RAMPS: [&str; 4] = [MATERIAL, "magma", "glacier", "gold"];

/// For each place on the body: the parts of the player that take the colour of what is worn there, and their own ramp.
const CLOTHED: [(&[&str], &str); 4] = [
    (&["player_head"], "gold"),
    (&["player_body", "player_arm"], "water"),
    (
        &[
            "player_legs_stand",
            "player_legs_run",
            "player_legs_jump",
            "player_legs_climb",
            "player_legs_swim",
        ],
        "stone",
    ),
    (&["player_scarf"], "magma"),
];

pub(super) struct ItemArt {
    /// By id. A block's own is left to its block.
    icons: Vec<Icon>,
    drawn: Vec<Sprite>,
    blades: [Vec<Sprite>; 4],
    outfits: BTreeMap<(ItemId, &'static str), Vec<Sprite>>,
}

impl ItemArt {
    pub fn pack(
        content: &Content,
        blocks: &[Painting],
        wardrobe: &mut Wardrobe,
        atlas: &mut Atlas,
    ) -> Result<Self, ContentError> {
        let icons: Vec<Icon> = content.rules.items.iter().map(|(_, item)| item.icon.clone()).collect();
        let mut draw = |icon: &Icon| match icon {
            Icon::Block(_) | Icon::Unknown => Ok(Sprite::default()),
            Icon::Wall(block) => Ok(atlas.add(&panel_of(&blocks[usize::from(block.0)]))),
            Icon::Sprite(name, tint, line) => wardrobe
                .swapped(name, [MATERIAL, tint.as_deref().unwrap_or(MATERIAL)], atlas)
                .map(|frames| frames[0])
                .map_err(|why| ContentError::new("assets/items.toml", Some(*line), why)),
        };
        let drawn = icons.iter().map(&mut draw).collect::<Result<_, _>>()?;
        let blades = BLADE_RAMPS
            .map(|ramp| wardrobe.swapped("found_blade", [MATERIAL, ramp], atlas).unwrap_or_default());
        let mut outfits = BTreeMap::new();
        for (id, item) in content.rules.items.iter() {
            if let (Role::Worn { on, .. }, Icon::Sprite(_, tint, _)) = (item.role, &item.icon) {
                let (parts, ramp) = CLOTHED[on as usize];
                let ramps = [ramp, tint.as_deref().unwrap_or(MATERIAL)];
                outfits.extend(
                    parts
                        .iter()
                        .filter_map(|&part| Some(((id, part), wardrobe.swapped(part, ramps, atlas).ok()?))),
                );
            }
        }
        Ok(Self { icons, drawn, blades, outfits })
    }
}

/// A dim piece of its texture, in a frame.
fn panel_of(block: &Painting) -> paint::Image {
    let area = Rect::new(0, 0, 18, 18);
    paint::Image::from_fn(area.width, area.height, |pos: TilePos| {
        let [red, green, blue, _] = block.texture().get(pos).unwrap_or_default();
        paint::opaque(if area.grown(-1).contains(pos) {
            Rgb([red, green, blue]).under(Rgb([150, 146, 170]))
        } else {
            block.ramp[3]
        })
    })
}

impl Art {
    /// A part of the player, in the colours of what is `worn`.
    pub fn clothed(&self, part: &'static str, frame: usize, worn: &[Slot]) -> Sprite {
        let frames = worn.iter().flatten().find_map(|stack| self.items.outfits.get(&(stack.item, part)));
        frames.map_or_else(|| self.sprite(part, frame), |frames| frames[frame % frames.len()])
    }

    /// To be drawn over each other, in this order.
    pub fn item(&self, stack: Stack) -> Vec<Sprite> {
        let index = usize::from(stack.item.0);
        match (stack.make, self.items.icons.get(index)) {
            (Some(make), _) => {
                let blades =
                    &self.items.blades[make.element.map_or(0, |element: Element| element as usize + 1)];
                let blade = blades.iter().cycle().nth(make.blade.into()).copied().unwrap_or_default();
                vec![
                    self.sprite("found_grip", usize::from(make.style) / 20),
                    blade,
                    self.sprite("found_guard", usize::from(make.style) / 5),
                ]
            }
            (None, Some(Icon::Block(block))) => vec![self.block(*block).icon],
            (None, Some(Icon::Sprite(..) | Icon::Wall(_))) => vec![self.items.drawn[index]],
            (None, Some(Icon::Unknown) | None) => {
                self.blocks.last().map(|stand_in: &BlockArt| stand_in.icon).into_iter().collect()
            }
        }
    }
}
