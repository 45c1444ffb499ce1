//! The full map.

use egui::{Align2, Context, Key, Ui, Vec2};

use super::hud;
use crate::app::job::Job;
use crate::app::services::Services;
use crate::app::ui::{self, Focusing, MapView, Tone, paint, theme};
use crate::motion::{Effort, Reach, resting_at};
use crate::sim::Game;
use crate::world::{Rect, TilePos};

/// How far from the player the search for what can be reached goes, in tiles.
const SEARCH_REACH: [i32; 2] = [600, 400];

pub(super) struct FullMap {
    view: MapView,
    search: Option<Job<Vec<TilePos>>>,
}

impl FullMap {
    pub fn new(game: &Game) -> Self {
        let mut view = MapView::default();
        view.look_at(game.player_position(), theme::PIXEL);
        Self { view, search: None }
    }

    /// `Some` when the map is to close, with the tile to travel to if there is one.
    pub fn show(&mut self, context: &Context, game: &Game, services: &Services) -> Option<Option<TilePos>> {
        if let Some(places) = self.search.as_mut().and_then(Job::finished) {
            log::info!("reachable: {}", places.len());
            self.view.tint(places);
            self.search = None;
        }
        ui::page(context, "Map", Vec2::INFINITY, |ui| {
            let (mut body, mut foot) = ui::footer(ui);
            let rect = body.max_rect();
            let map = self
                .view
                .explore(
                    &mut body,
                    rect,
                    (game.world(), game.survival().map(|survival| &survival.state.seen)),
                    &services.art,
                    game.player_position(),
                )
                .focused_at_first();
            hud::mark_packs(&self.view, &body.painter_at(rect), game, &services.art);
            let by_key =
                (map.has_focus() && ui.input(|input| input.key_pressed(Key::Enter))).then_some(rect.center());
            let goal = map
                .interact_pointer_pos()
                .filter(|_| map.double_clicked())
                .or(by_key)
                .map(|place| self.view.tile_at(place));
            let is_closed = self.show_buttons(&mut foot, game);
            goal.filter(|&tile| game.world().bounds().contains(tile) && game.survival().is_none())
                .map(Some)
                .or(is_closed.then_some(None))
        })
    }

    fn show_buttons(&mut self, ui: &mut Ui, game: &Game) -> bool {
        let is_closed = ui::button(ui, "Close", Tone::Plain).clicked();
        if ui::button(ui, "Find me", Tone::Plain).clicked() {
            self.view.look_at(game.player_position(), theme::PIXEL);
        }
        let is_on = self.view.is_tinted() || self.search.is_some();
        if ui::button(ui, "Reachable", if is_on { Tone::Leading } else { Tone::Plain }).clicked() {
            self.view.tint(Vec::new());
            self.search = (!is_on).then(|| search(game));
        }
        let hint = match (&self.search, self.view.is_tinted()) {
            (Some(_), _) => "Walking everywhere…",
            (None, true) => "Tinted: where you can get without mining",
            (None, false) if game.survival().is_some() => "Scroll to zoom. It shows where you have been",
            (None, false) => "Scroll to zoom, double-click to go there",
        };
        paint::lettering(ui.painter(), ui.max_rect().left_center(), Align2::LEFT_CENTER, hint, theme::FAINT);
        is_closed
    }
}

/// From where the player stands, or would land.
fn search(game: &Game) -> Job<Vec<TilePos>> {
    let (world, feet) = (game.world().clone(), game.player_position());
    Job::start(move |_| {
        let area = Rect::around(feet, SEARCH_REACH[0], SEARCH_REACH[1]).intersection(world.bounds());
        let below = (feet.y..area.bottom()).flat_map(|y| [0, -1, 1].map(|dx| TilePos::new(feet.x + dx, y)));
        let start = below.into_iter().find(|&tile| resting_at(&world, tile).is_some()).unwrap_or(feet);
        Reach::explore(&world, start, area, Effort::Thorough).places().to_vec()
    })
}
