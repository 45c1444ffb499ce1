//! Marks the tile under the pointer.

use egui::{Align2, Color32, Context, LayerId, Rect, Vec2, vec2};

use crate::app::art::{Art, TILE_PIXELS};
use crate::app::runner::Runner;
use crate::app::ui::{paint, spoken, theme};
use crate::content::BlockId;
use crate::content::rules::Role;
use crate::sim::survival::{Survival, fixture_under, is_in_reach};
use crate::sim::{Game, Refusal};
use crate::world::TilePos;

pub(super) fn show(context: &Context, runner: &Runner, art: &Art, target: Option<TilePos>) {
    let (game, camera) = (&runner.game, &runner.scene.camera);
    let Some(tile) = target.filter(|_| context.input(|input| input.pointer.has_pointer())) else { return };
    let (tile, ghost, colour) = match game.survival() {
        Some(survival) => in_survival(game, survival, tile),
        None => (tile, game.check_placing(tile).ok(), colour_for(game.check_mining(tile).map(drop))),
    };
    let pixel = camera.zoom as f32 / context.pixels_per_point();
    let corner =
        egui::Pos2::from(camera.place_of(tile).map(|place| place as f32)) / context.pixels_per_point();
    let rect = Rect::from_min_size(corner, Vec2::splat(TILE_PIXELS as f32 * pixel));
    let painter = context.layer_painter(LayerId::background());

    let block = game.world().tile(tile).map(|tile| &game.world().blocks[tile.block]);
    if let Some(ore) = block
        .filter(|block| block.ore && game.survival().is_some() && is_in_reach(&game.player().walker, tile))
    {
        paint::outlined(
            &painter,
            rect.center_bottom() + Vec2::Y * 4.0,
            Align2::CENTER_TOP,
            &spoken(&ore.name),
            theme::TEXT,
        );
    }
    if let Some(block) = ghost {
        let icon = art.block(block).icon;
        let ghost = Align2::CENTER_BOTTOM
            .align_size_within_rect(vec2(icon.width as f32, icon.height as f32) * pixel, rect);
        let mut painter = painter.clone();
        painter.set_opacity(0.3);
        paint::sprite_in(&painter, art, icon, ghost);
    }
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

fn colour_for(verdict: Result<(), Refusal>) -> Color32 {
    match verdict {
        Ok(()) => theme::ACCENT,
        Err(Refusal::OutOfReach) => theme::MAGMA[2],
        Err(_) => theme::TEXT.gamma_multiply(0.8),
    }
}

/// The tile that is meant, the block that would go there, and the colour of the mark.
fn in_survival(game: &Game, survival: &Survival, pointed: TilePos) -> (TilePos, Option<BlockId>, Color32) {
    let (world, player) = (game.world(), game.player());
    if !world.bounds().contains(pointed) || !is_in_reach(&player.walker, pointed) {
        return (pointed, None, theme::TEXT.gamma_multiply(0.25));
    }
    let tile = fixture_under(world, &survival.rules, pointed);
    let is_empty = world.tile(tile).is_some_and(|tile| tile.block == BlockId::AIR);
    let held = survival.state.inventory.bag[usize::from(player.hands.selected)]
        .map(|stack| stack.role(&survival.rules));
    let ghost = if let Some(Role::Block(block) | Role::Wall(block)) = held { Some(block) } else { None };
    (
        tile,
        ghost.filter(|_| is_empty),
        colour_for(if is_empty { Err(Refusal::NothingToMine) } else { Ok(()) }),
    )
}
