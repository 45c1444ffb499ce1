//! A world that is being considered, and what it is made of.

use egui::{Align2, Rect, Ui, Vec2, vec2};

use crate::app::art::Art;
use crate::app::ui::{self, paint, theme};
use crate::content::{BlockId, Substance};
use crate::world::World;

pub(super) struct Specimen {
    pub world: World,
    /// Its solid blocks and liquids, the most common first.
    pub makeup: Vec<(BlockId, u64)>,
}

impl Specimen {
    pub fn of(world: World) -> Self {
        let census = world.census();
        let materials = world
            .blocks
            .iter()
            .filter(|(_, block)| matches!(block.substance, Substance::Solid | Substance::Liquid));
        let mut makeup: Vec<_> = materials
            .map(|(id, _)| (id, census[usize::from(id.0)]))
            .filter(|(_, count)| *count > 0)
            .collect();
        makeup.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        Self { world, makeup }
    }

    /// As many blocks as fit, each with its count. The one under the pointer is named.
    pub fn show_makeup(&self, ui: &mut Ui, art: &Art) {
        const CELL: Vec2 = vec2(98.0, 36.0);
        let room = ui.available_rect_before_wrap();
        let (columns, rows) =
            ((room.width() / CELL.x) as usize, ((room.height() - CELL.y) / CELL.y) as usize);
        let mut caption = "Made of".to_owned();
        for (index, &(block, count)) in self.makeup.iter().enumerate().take(columns * rows) {
            let cell = Rect::from_min_size(
                room.min + CELL * vec2((index % columns) as f32, (index / columns + 1) as f32),
                CELL,
            );
            paint::sprite(
                ui.painter(),
                art,
                art.block(block).icon,
                cell.left_center() + Vec2::X * 16.0,
                theme::PIXEL,
            );
            paint::lettering(
                ui.painter(),
                cell.left_center() + Vec2::X * 38.0,
                Align2::LEFT_CENTER,
                &ui::roughly(count),
                theme::SOFT,
            );
            if ui.rect_contains_pointer(cell) {
                caption = format!("{}: {count} tiles", ui::spoken(&self.world.blocks[block].name));
            }
        }
        if rows > 0 {
            paint::lettering(
                ui.painter(),
                room.min + Vec2::Y * 4.0,
                Align2::LEFT_TOP,
                &caption,
                theme::FAINT,
            );
        }
    }
}
