//! Health and needs, the next steps, and what has just happened.

use egui::{Align2, Color32, Context, LayerId, Painter, Pos2, Rect, Vec2, pos2, vec2};

use super::slot;
use crate::app::art::Art;
use crate::app::feedback::Feedback;
use crate::app::input::{Action, Bindings};
use crate::app::scene::Camera;
use crate::app::ui::paint::{self, Plate};
use crate::app::ui::spoken;
use crate::app::ui::theme::{self, PIXEL};
use crate::sim::survival::{Enemy, Needs, Survival, next_steps};
use crate::sim::{Game, Health, Hit};
use crate::world::TilePos;

const MARGIN: f32 = 12.0;
const BAR: Vec2 = vec2(180.0, 22.0);
const STEPS_SHOWN: usize = 2;
const BLOOD: Color32 = theme::MAGMA[1];

pub(super) fn show_bars(context: &Context, game: &Game, survival: &Survival, art: &Art) {
    let (painter, needs, health) =
        (context.layer_painter(LayerId::background()), survival.state.needs, game.player().health.0);
    let share = |level: i32| level as f32 / Needs::FULL as f32;
    let hunger = if needs.food == 0 {
        "Starving"
    } else if needs.food < Needs::HUNGRY {
        "Hungry"
    } else {
        ""
    };
    let bars = [
        Some(("hud_health", f32::from(health) / f32::from(Health::FULL.0), theme::MAGMA, health.to_string())),
        Some(("hud_food", share(needs.food), theme::TIMBER, hunger.into())),
        (needs.breath < Needs::FULL)
            .then(|| ("hud_breath", share(needs.breath), theme::WATER, String::new())),
        (needs.heat < 0).then(|| ("hud_cold", share(-needs.heat), theme::WATER, "Cold: find a fire".into())),
        (needs.heat > 0).then(|| ("hud_heat", share(needs.heat), theme::MAGMA, "Hot: find shade".into())),
    ];
    for (row, (icon, share, shades, text)) in bars.into_iter().flatten().enumerate() {
        let rect = Rect::from_min_size(pos2(MARGIN + 28.0, MARGIN + row as f32 * (BAR.y + 4.0)), BAR);
        paint::sprite(&painter, art, art.sprite(icon, 0), rect.left_center() - Vec2::X * 16.0, PIXEL);
        paint_bar(&painter, rect, share, shades, &text);
    }
    if let Some((_, _, guardian)) = game.all::<Enemy>().find(|(_, _, enemy)| enemy.vault.is_some()) {
        let (kind, rect) = (
            &survival.rules.enemies[guardian.kind.0],
            Rect::from_center_size(context.screen_rect().center_top() + Vec2::Y * 26.0, vec2(300.0, 28.0)),
        );
        paint_bar(
            &painter,
            rect,
            f32::from(guardian.health) / f32::from(kind.health),
            theme::MAGMA,
            &spoken(&kind.name),
        );
    }
}

pub(crate) fn paint_bar(painter: &Painter, rect: Rect, share: f32, shades: [Color32; 3], text: &str) {
    painter.add(Plate { outline: theme::OUTLINE, ..Plate::WELL }.shape(rect));
    if share > 0.0 {
        painter.add(Plate::raised(shades).shape(
            rect.with_max_x(rect.left() + 3.0 * PIXEL + (rect.width() - 3.0 * PIXEL) * share.min(1.0)),
        ));
    }
    paint::outlined(painter, rect.center(), Align2::CENTER_CENTER, text, theme::TEXT);
}

pub(super) fn show_steps(context: &Context, game: &Game, survival: &Survival, keys: &Bindings) {
    const WIDTH: f32 = 300.0;
    let (painter, mut top) = (context.layer_painter(LayerId::background()), MARGIN + 4.0 * (BAR.y + 4.0));
    for (index, step) in next_steps(game, survival).take(STEPS_SHOWN).enumerate() {
        let words = [
            ("{slot2}", Action::Slot2),
            ("{mine}", Action::Mine),
            ("{use}", Action::Place),
            ("{bag}", Action::Inventory),
        ];
        let mut text = words
            .into_iter()
            .fold(step.text.to_owned(), |text, (word, action)| text.replace(word, &keys.spoken(action)));
        let sight = step.sight.filter(|_| index == 0);
        text.extend(
            sight
                .map(|(name, place)| format!(".\n{name} is {}.", way_between(game.player_position(), place))),
        );
        let galley =
            painter.layout(text, theme::BODY, if index == 0 { theme::TEXT } else { theme::FAINT }, WIDTH);
        let rect = Rect::from_min_size(pos2(MARGIN, top), vec2(WIDTH + 26.0, galley.size().y + 8.0));
        painter.rect_filled(rect, 0.0, theme::OUTLINE.gamma_multiply(0.62));
        painter.rect_filled(
            rect.with_max_x(rect.left() + 2.0 * PIXEL),
            0.0,
            if index == 0 { theme::ACCENT } else { theme::RIM },
        );
        painter.galley(rect.min + vec2(14.0, 4.0), galley, theme::TEXT);
        top = rect.bottom() + PIXEL;
    }
}

fn way_between(from: TilePos, to: TilePos) -> String {
    let part = |tiles: i32, [less, more]: [&str; 2]| {
        (tiles != 0).then(|| format!("{} {}", tiles.abs(), if tiles < 0 { less } else { more }))
    };
    let parts = [part(to.x - from.x, ["to the left", "to the right"]), part(to.y - from.y, ["up", "down"])];
    let way = parts.into_iter().flatten().collect::<Vec<String>>().join(" and ");
    if way.is_empty() { "here".into() } else { way.replacen(' ', " tiles ", 1) }
}

pub(super) fn show_feedback(
    context: &Context,
    feedback: &Feedback,
    (game, camera): (&Game, &Camera),
    art: &Art,
) {
    let (window, mut painter) = (context.screen_rect(), context.layer_painter(LayerId::background()));
    if let Some((text, left)) = &feedback.remark {
        painter.set_opacity(left.min(1.0));
        paint::outlined(
            &painter,
            window.center_bottom() - Vec2::Y * 104.0,
            Align2::CENTER_BOTTOM,
            text,
            theme::ACCENT,
        );
    }
    let Some(survival) = game.survival() else { return };
    for &((at, damage, hit), left) in &feedback.blows {
        let (place, age) = (
            Pos2::from(camera.place_of_point(at)) / context.pixels_per_point(),
            Feedback::BLOW_SECONDS - left,
        );
        let colour = match hit {
            Hit::Player => theme::MAGMA[2],
            Hit::Enemy => theme::ACCENT,
            Hit::Shield => theme::FAINT,
        };
        painter.set_opacity((left * 4.0).min(1.0));
        paint::outlined(
            &painter,
            place - Vec2::Y * (24.0 + 50.0 * age.sqrt()),
            Align2::CENTER_CENTER,
            &damage.to_string(),
            colour,
        );
    }
    for (row, &(stack, left)) in feedback.gains.iter().rev().enumerate() {
        let end = window.right_bottom() - vec2(MARGIN + 16.0, 100.0 + 34.0 * row as f32);
        painter.set_opacity(left.min(1.0));
        slot::paint_icon(&painter, art, stack, end, PIXEL);
        let text = format!("+{} {}", stack.count, slot::name_of(stack, &survival.rules));
        paint::outlined(&painter, end - Vec2::X * 26.0, Align2::RIGHT_CENTER, &text, slot::colour_of(stack));
    }
    painter.set_opacity(1.0);
    if survival.state.needs.dying.is_some() {
        painter.rect_filled(window, 0.0, BLOOD.lerp_to_gamma(theme::OUTLINE, 0.7).gamma_multiply(0.6));
        paint::shadowed(
            &painter,
            window.center(),
            Align2::CENTER_BOTTOM,
            ("You died", theme::HEADING, theme::TEXT),
            &[Vec2::DOWN * 2.0],
        );
        paint::outlined(
            &painter,
            window.center() + Vec2::Y * 8.0,
            Align2::CENTER_TOP,
            &format!("{} Your pack stays here.", feedback.epitaph.as_deref().unwrap_or_default()),
            theme::SOFT,
        );
    }
}
