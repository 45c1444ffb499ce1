//! The hotbar, the corner map and the first hints.

use egui::{Align2, Area, Context, Id, LayerId, Rect, Response, Sense, Ui, Vec2, pos2, vec2};

use super::slot;
use crate::app::art::Art;
use crate::app::input::{Action, Bindings};
use crate::app::services::Services;
use crate::app::ui::paint::{self, Plate};
use crate::app::ui::theme::{self, PIXEL};
use crate::app::ui::{self, MapView};
use crate::sim::Game;
use crate::sim::survival::{Pack, Survival};
use crate::world::challenge::Kind;

const MARGIN: f32 = 12.0;
const SLOT: f32 = 52.0;
const MINIMAP: Vec2 = vec2(208.0, 136.0);
/// Hints show until a world has been played for this long.
const HINT_SECONDS: u64 = 45;

/// Returns a slot that was clicked.
pub(crate) fn show_hotbar(context: &Context, game: &Game, services: &Services) -> Option<u8> {
    let hands = game.player().hands;
    let slots = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = PIXEL;
        let slot = |(index, block): (u8, _)| {
            let (rect, response) = ui.allocate_exact_size(Vec2::splat(SLOT), Sense::CLICK);
            let is_held = index == hands.selected;
            let plate = if is_held { Plate::raised(theme::TIMBER) } else { Plate::PANEL };
            ui.painter().add(plate.marked(is_held).shape(rect));
            match game.survival().map(|survival| survival.state.inventory.bag[usize::from(index)]) {
                None => paint::sprite(
                    ui.painter(),
                    &services.art,
                    services.art.block(block).icon,
                    rect.center(),
                    PIXEL,
                ),
                Some(stack) => stack.into_iter().for_each(|stack| {
                    slot::paint_stack(ui.painter(), &services.art, stack, rect.shrink(PIXEL))
                }),
            }
            let key = services
                .settings
                .keys
                .button(Action::slots()[usize::from(index)])
                .to_string()
                .replace('\'', "");
            if key.chars().count() <= 2 {
                paint::outlined(
                    ui.painter(),
                    rect.min + vec2(6.0, 0.0),
                    Align2::LEFT_TOP,
                    &key,
                    if is_held { theme::ACCENT } else { theme::SOFT },
                );
            }
            (response, index)
        };
        ui::chosen((0..).zip(hands.hotbar).map(slot).collect::<Vec<_>>())
    };
    let shown = Area::new(Id::new("hotbar"))
        .sense(Sense::CLICK)
        .anchor(Align2::CENTER_BOTTOM, -Vec2::Y * MARGIN)
        .show(context, |ui| ui.horizontal(slots).inner);
    let name = match game.survival() {
        Some(Survival { rules, state, .. }) => state.inventory.bag[usize::from(hands.selected)]
            .map(|stack| slot::name_of(stack, rules))
            .unwrap_or_default(),
        None => ui::spoken(&game.world().blocks[hands.held()].name),
    };
    let painter = context.layer_painter(LayerId::background());
    paint::outlined(
        &painter,
        shown.response.rect.center_top() - Vec2::Y * 4.0,
        Align2::CENTER_BOTTOM,
        &name,
        theme::TEXT,
    );
    shown.inner
}

pub(crate) fn show_corner_map(context: &Context, view: &mut MapView, game: &Game, art: &Art) -> Response {
    let (world, feet) = (game.world(), game.player_position());
    let map = |ui: &mut Ui| {
        let (rect, response) = ui.allocate_exact_size(MINIMAP, Sense::CLICK);
        ui.painter().add(Plate::raised(theme::TIMBER).shape(rect));
        ui.painter().rect_filled(rect.shrink(2.0 * PIXEL), 0.0, theme::OUTLINE);
        view.look_at(feet, if world.challenge.is_some() { 1.5 * PIXEL } else { PIXEL });
        let painter = view.draw(ui.painter(), rect.shrink(3.0 * PIXEL), world);
        view.draw_veil(&painter, game.survival().map(|survival| &survival.state.seen));
        mark_packs(view, &painter, game, art);
        if let Some(attempt) = game.attempt().filter(|attempt| attempt.objective.kind == Kind::Descent) {
            view.mark(&painter, art, "goal_marker", attempt.objective.goal);
        }
        view.mark(&painter, art, "marker", feet);
        response
    };
    Area::new(Id::new("minimap"))
        .sense(Sense::CLICK)
        .anchor(Align2::RIGHT_TOP, vec2(-MARGIN, MARGIN))
        .show(context, map)
        .inner
}

/// The corner map, with the place and the hour.
pub(super) fn show_minimap(context: &Context, view: &mut MapView, game: &Game, art: &Art) -> Response {
    let response = show_corner_map(context, view, game, art);
    let (hour, painter) = (game.almanac().hour, context.layer_painter(LayerId::background()));
    let caption: Rect = response.rect.translate(Vec2::Y * 2.0).shrink2(Vec2::X * 4.0);
    paint::outlined(
        &painter,
        caption.right_bottom(),
        Align2::RIGHT_TOP,
        &ui::spoken(game.world().place_name(game.player_position())),
        theme::TEXT,
    );
    let time = format!("{}:{}0", hour as u32, (hour.fract() * 6.0) as u32);
    paint::outlined(&painter, caption.left_top() - Vec2::X * 12.0, Align2::RIGHT_TOP, &time, theme::SOFT);
    response
}

pub(super) fn mark_packs(view: &MapView, painter: &egui::Painter, game: &Game, art: &Art) {
    game.all::<Pack>().for_each(|(_, body, _)| view.mark(painter, art, "pack", body.feet_tile()));
}

pub(super) fn show_pace(context: &Context, pace: u32, keys: &Bindings) {
    if pace > 1 {
        let text = format!("Time ×{pace} while you stand still. {} changes it", keys.button(Action::Hurry));
        let place = context.screen_rect().center_bottom() - Vec2::Y * 130.0;
        paint::outlined(
            &context.layer_painter(LayerId::background()),
            place,
            Align2::CENTER_BOTTOM,
            &text,
            theme::ACCENT,
        );
    }
}

pub(super) fn show_hints(context: &Context, game: &Game, keys: &Bindings) {
    const LINE: f32 = 26.0;
    const INDENT: f32 = 110.0;
    let mut painter = context.layer_painter(LayerId::background());
    painter.set_opacity((HINT_SECONDS as f32 - game.clock().seconds()).clamp(0.0, 1.0));
    let walk = format!("{} {}", keys.button(Action::Left), keys.button(Action::Right));
    let others = [Action::Jump, Action::Mine, Action::Place, Action::Inventory, Action::Map].into_iter();
    let others = others.chain(game.world().fauna.is_some().then_some(Action::Bestiary));
    let others = others.chain(game.world().antland.is_scenario().then_some(Action::Colony));
    let others = others.chain(game.survival().is_none().then_some(Action::Fly));
    let label = |action: Action| match action {
        Action::Inventory if game.survival().is_none() => "Blocks",
        _ => action.label(),
    };
    let hints: Vec<(String, &str)> = [(walk, "Walk")]
        .into_iter()
        .chain(others.map(|action| (keys.button(action).to_string(), label(action))))
        .collect();
    let foot = pos2(MARGIN, context.screen_rect().bottom() - MARGIN - SLOT - 2.0 * PIXEL);
    let widest = hints.iter().map(|(key, _)| paint::width_of(&painter, key)).fold(0.0, f32::max);
    let size = vec2(INDENT + widest + 2.0 * theme::GAP, LINE * hints.len() as f32 + 2.0 * PIXEL);
    let backing = Align2::LEFT_BOTTOM.anchor_size(foot, size);
    painter.rect_filled(backing, 0.0, theme::OUTLINE.gamma_multiply(0.62));
    for (row, (key, label)) in hints.iter().enumerate() {
        let start = backing.min + vec2(theme::GAP, LINE * row as f32);
        paint::lettering(&painter, start, Align2::LEFT_TOP, label, theme::TEXT);
        paint::lettering(&painter, start + Vec2::X * INDENT, Align2::LEFT_TOP, key, theme::ACCENT);
    }
}
