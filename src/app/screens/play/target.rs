//! Marks the tile under the pointer.

use egui::{Align2, Context, LayerId, Rect, Vec2, vec2};

use crate::app::art::{Art, TILE_PIXELS};
use crate::app::runner::Runner;
use crate::app::ui::{paint, theme};
use crate::sim::Refusal;
use crate::world::TilePos;

pub(super) fn show(context: &Context, runner: &Runner, art: &Art, target: Option<TilePos>) {
    let (game, camera) = (&runner.game, &runner.scene.camera);
    let Some(tile) = target.filter(|_| context.input(|input| input.pointer.has_pointer())) else { return };
    let pixel = camera.zoom as f32 / context.pixels_per_point();
    let corner =
        egui::Pos2::from(camera.place_of(tile).map(|place| place as f32)) / context.pixels_per_point();
    let rect = Rect::from_min_size(corner, Vec2::splat(TILE_PIXELS as f32 * pixel));
    let painter = context.layer_painter(LayerId::background());

    if let Ok(block) = game.check_placing(tile) {
        let icon = art.block(block).icon;
        let ghost = Align2::CENTER_BOTTOM
            .align_size_within_rect(vec2(icon.width as f32, icon.height as f32) * pixel, rect);
        let mut painter = painter.clone();
        painter.set_opacity(0.3);
        paint::sprite_in(&painter, art, icon, ghost);
    }
    let colour = match game.check_mining(tile) {
        Ok(_) => theme::ACCENT,
        Err(Refusal::OutOfReach) => theme::MAGMA[2],
        Err(_) => theme::TEXT.gamma_multiply(0.8),
    };
    for (colour, shift) in [(theme::OUTLINE.gamma_multiply(0.6), Vec2::splat(pixel)), (colour, Vec2::ZERO)] {
        for corner in [Align2::LEFT_TOP, Align2::RIGHT_TOP, Align2::LEFT_BOTTOM, Align2::RIGHT_BOTTOM] {
            for arm in [vec2(5.0, 1.0), vec2(1.0, 5.0)] {
                painter.rect_filled(
                    corner.align_size_within_rect(arm * pixel, rect.expand(pixel)).translate(shift),
                    0.0,
                    colour,
                );
            }
        }
    }
}
