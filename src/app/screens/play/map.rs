//! The full map.

use egui::{Align2, Context, Key, Vec2};

use crate::app::services::Services;
use crate::app::ui::{self, Focusing, MapView, Tone, paint, theme};
use crate::sim::Game;
use crate::world::TilePos;

pub(super) fn open(game: &Game) -> MapView {
    let mut view = MapView::default();
    view.look_at(game.player_position(), theme::PIXEL);
    view
}

/// `Some` when the map is to close, with the tile to travel to if there is one.
pub(super) fn show(
    context: &Context,
    view: &mut MapView,
    game: &Game,
    services: &Services,
) -> Option<Option<TilePos>> {
    ui::page(context, "Map", Vec2::INFINITY, |ui| {
        let (mut body, mut foot) = ui::footer(ui);
        let rect = body.max_rect();
        let map = view
            .explore(&mut body, rect, game.world(), &services.art, game.player_position())
            .focused_at_first();
        let by_key =
            (map.has_focus() && ui.input(|input| input.key_pressed(Key::Enter))).then_some(rect.center());
        let goal = map
            .interact_pointer_pos()
            .filter(|_| map.double_clicked())
            .or(by_key)
            .map(|place| view.tile_at(place));

        let is_closed = ui::button(&mut foot, "Close", Tone::Plain).clicked();
        if ui::button(&mut foot, "Find me", Tone::Plain).clicked() {
            *view = open(game);
        }
        let hint = "Scroll to zoom, drag to pan, double-click to go there";
        paint::lettering(
            ui.painter(),
            foot.max_rect().left_center(),
            Align2::LEFT_CENTER,
            hint,
            theme::FAINT,
        );
        goal.filter(|&tile| game.world().bounds().contains(tile)).map(Some).or(is_closed.then_some(None))
    })
}
