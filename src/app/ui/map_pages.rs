//! A map as textures. Only the pages in view exist, each at the detail that the zoom needs.

use std::collections::BTreeMap;

use egui::{Context, TextureHandle};

use super::paint;
use crate::atlas::{MapColours, Overlay};
use crate::world::{Rect, Revision, TilePos, World};

/// In pixels.
const PAGE_SIDE: i32 = 128;

#[derive(Default)]
pub(super) struct MapPages {
    /// By tiles to a pixel, and place.
    pages: BTreeMap<(i32, TilePos), (TextureHandle, Revision)>,
}

impl MapPages {
    /// The textures that cover `view`, each with the tiles that it shows.
    pub fn covering(
        &mut self,
        context: &Context,
        world: &World,
        overlay: Option<&Overlay>,
        view: Rect,
        tiles_a_pixel: i32,
    ) -> Vec<(TextureHandle, Rect)> {
        let side = PAGE_SIDE * tiles_a_pixel;
        let wanted = view.intersection(world.bounds()).in_cells_of(side);
        self.pages.retain(|&(detail, page), _| detail == tiles_a_pixel && wanted.grown(1).contains(page));
        let page_at = |page: TilePos| {
            let area = Rect::new(page.x * side, page.y * side, side, side).intersection(world.bounds());
            let source = area.grown(MapColours::REACH);
            let is_fresh = |seen: Revision| seen == world.revision() || world.revision_in(source) <= seen;
            let kept = self.pages.remove(&(tiles_a_pixel, page)).filter(|(_, seen)| is_fresh(*seen));
            let draw =
                || paint::upload(context, &MapColours::of(world).under(overlay).picture(area, tiles_a_pixel));
            let texture = kept.map_or_else(draw, |(texture, _)| texture);
            self.pages.insert((tiles_a_pixel, page), (texture.clone(), world.revision()));
            (texture, area)
        };
        wanted.positions().map(page_at).collect()
    }
}
