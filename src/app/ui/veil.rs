//! Hides the parts of a map that the player has not seen.

use egui::{Color32, ColorImage, Context, TextureHandle, TextureOptions};

use super::theme;
use crate::sim::survival::Seen;
use crate::world::Rect;

#[derive(Default)]
pub(super) struct Veil {
    /// With the cells that it covers, and how many were seen then.
    texture: Option<(TextureHandle, Rect, usize)>,
}

impl Veil {
    /// A texture that covers `view`, with the tiles that it stands for. Its edges are soft, as it is enlarged smoothly.
    pub fn covering(&mut self, context: &Context, seen: &Seen, view: Rect) -> (TextureHandle, Rect) {
        let wanted = view.in_cells_of(Seen::CELL_SIDE).intersection(seen.cells.bounds()).grown(1);
        let kept =
            self.texture.take().filter(|(_, cells, count)| *count == seen.count && cells.encloses(wanted));
        let (texture, cells, _) = self.texture.insert(kept.unwrap_or_else(|| {
            let cells = wanted.grown(8).intersection(seen.cells.bounds().grown(1)).union(wanted);
            let pixel = |cell| {
                if seen.cells[seen.cells.bounds().nearest(cell)] { Color32::TRANSPARENT } else { theme::WELL }
            };
            let image = ColorImage {
                size: [cells.width as usize, cells.height as usize],
                pixels: cells.positions().map(pixel).collect(),
            };
            (context.load_texture("veil", image, TextureOptions::LINEAR), cells, seen.count)
        }));
        let [x, y, width, height] =
            [cells.x, cells.y, cells.width, cells.height].map(|cells| cells * Seen::CELL_SIDE);
        (texture.clone(), Rect::new(x, y, width, height))
    }
}
