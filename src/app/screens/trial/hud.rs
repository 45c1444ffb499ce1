//! Lives, the clock, the dowsing rod, and what to do.

use std::cmp::Ordering;

use egui::{Align2, Context, LayerId, Painter, Pos2, Rect, Shape, Vec2, pos2, vec2};

use super::time;
use crate::app::art::Art;
use crate::app::input::{Action, Bindings};
use crate::app::runner::Runner;
use crate::app::screens::play::{paint_bar, show_corner_map};
use crate::app::ui::theme::{self, PIXEL};
use crate::app::ui::{MapView, paint};
use crate::arcade::{Attempt, FULL_BREATH, Rod};
use crate::sim::Game;
use crate::world::challenge::{Kind, Objective};

const MARGIN: f32 = 12.0;
const LINE: f32 = 30.0;
const BAR: Vec2 = vec2(200.0, 24.0);
/// The goal and the keys are told for so many ticks of an attempt.
const ADVICE_TICKS: f32 = 300.0;
/// The rod's words, each up to a distance in tiles. Beyond the last it is cold.
const WARMTHS: [(u32, &str); 4] = [(5, "Burning"), (12, "Hot"), (24, "Warm"), (42, "Cool")];

pub(super) fn show(context: &Context, (game, attempt): (&Game, &Attempt), minimap: &mut MapView, art: &Art) {
    let (window, painter) = (context.screen_rect(), context.layer_painter(LayerId::background()));
    let place = |column: usize, row: usize| {
        pos2(MARGIN + 14.0 + LINE * column as f32, MARGIN + 14.0 + LINE * row as f32)
    };
    let icon = |name: &str, at: Pos2| paint::sprite(&painter, art, art.sprite(name, 0), at, PIXEL);
    let boons = [(attempt.has_shield, "boon_shield"), (attempt.has_sling, "boon_sling")];
    let boons = boons.into_iter().filter(|(has, _)| *has).map(|(_, name)| name);
    for (column, name) in std::iter::repeat_n("hud_health", attempt.lives.into()).chain(boons).enumerate() {
        icon(name, place(column, 0));
    }
    let (clock, corner) = (time(attempt.ticks), window.center_top() + vec2(-58.0, 4.0));
    let shadows = [Vec2::DOWN * 2.0, Vec2::UP, Vec2::LEFT, Vec2::RIGHT];
    paint::shadowed(&painter, corner, Align2::LEFT_TOP, (&clock, theme::HEADING, theme::TEXT), &shadows);

    let bar = |row: usize| Align2::LEFT_CENTER.anchor_size(place(0, row) + Vec2::X * 20.0, BAR);
    if attempt.objective.kind == Kind::Isles {
        icon("dowsing_rod", place(0, 1));
        paint_rod(&painter, bar(1), attempt.rod);
        icon("hud_breath", place(0, 2));
        let breath = f32::from(attempt.breath) / f32::from(FULL_BREATH);
        paint_bar(&painter, bar(2), breath, theme::WATER, if breath < 0.3 { "Find air!" } else { "" });
    } else {
        icon("coin", place(0, 1) + Vec2::Y * 4.0);
        paint::outlined(
            &painter,
            bar(1).left_center() + Vec2::Y * 2.0,
            Align2::LEFT_CENTER,
            &attempt.treasure.to_string(),
            theme::ACCENT,
        );
    }

    let Objective { kind, goal, .. } = attempt.objective;
    if kind == Kind::Course {
        let (rect, start) = (
            Align2::RIGHT_TOP
                .anchor_size(window.right_top() + vec2(-2.0 * MARGIN, 2.0 * MARGIN), vec2(220.0, 12.0)),
            game.world().spawn().x,
        );
        let done =
            ((game.player_position().x - start) as f32 / (goal.x - start).max(1) as f32).clamp(0.0, 1.0);
        paint_bar(&painter, rect, done, theme::GRASS, "");
        icon("goal_marker", rect.right_center());
        icon("marker", rect.lerp_inside(vec2(done, 0.5)));
    } else {
        show_corner_map(context, minimap, game, art);
    }
}

fn paint_rod(painter: &Painter, rect: Rect, Rod { distance, trend }: Rod) {
    let step = WARMTHS.iter().position(|&(reach, _)| distance <= reach);
    let (trend, shades) = match trend {
        Ordering::Less => (", warmer", theme::MAGMA),
        Ordering::Equal => ("", theme::TIMBER),
        Ordering::Greater => (", colder", theme::WATER),
    };
    let share = 1.0 - step.unwrap_or(WARMTHS.len()) as f32 / (WARMTHS.len() + 1) as f32;
    paint_bar(
        painter,
        rect,
        share,
        shades,
        &format!("{}{trend}", step.map_or("Cold", |step| WARMTHS[step].1)),
    );
}

pub(super) fn show_advice(context: &Context, runner: &Runner, is_ghost: bool, keys: &Bindings) {
    let Some(attempt) = runner.game.attempt() else { return };
    let [left, right, up, down, jump, mine, retry] =
        [Action::Left, Action::Right, Action::Up, Action::Down, Action::Jump, Action::Mine, Action::Retry]
            .map(|action| keys.spoken(action));
    let fading = ((ADVICE_TICKS - attempt.ticks as f32) / 60.0).clamp(0.0, 1.0);
    let (lines, opacity) = match (&runner.feedback.remark, attempt.objective.kind) {
        _ if is_ghost => (["This is the solver's route.".into(), format!("{retry} lets you try.")], 1.0),
        (Some((remark, left)), _) => {
            ([String::new(), remark.replace("{throw}", &format!("{up} or {mine}"))], left.min(1.0))
        }
        (None, Kind::Descent) => {
            let keys =
                format!("{left} {right} run, {jump} jumps, {up} {down} climb and drop, {retry} retries.");
            (["Go down to the door. Land on enemies, unless they have spines or jaws.".into(), keys], fading)
        }
        (None, Kind::Isles) => {
            let keys =
                format!("{up} {left} {down} {right} swim, and dig what you swim against. {retry} retries.");
            (["Follow the rod to the buried diamond. Lanterns hang where there is air.".into(), keys], fading)
        }
        (None, Kind::Course) => {
            let keys =
                format!("{left} {right} run, {jump} jumps, {retry} retries. Jump into gifts from below.");
            (["Run to the flag. Land on enemies, unless they have spines or jaws.".into(), keys], fading)
        }
    };
    let mut painter = context.layer_painter(LayerId::background());
    painter.set_opacity(opacity);
    let lines = lines.iter().zip([theme::ACCENT, theme::TEXT]).zip([2.0 * LINE, LINE]);
    for ((text, colour), rise) in lines.filter(|((text, _), _)| !text.is_empty()) {
        let (behind, middle) =
            (painter.add(Shape::Noop), context.screen_rect().center_bottom() - Vec2::Y * rise);
        let width = paint::lettering(&painter, middle, Align2::CENTER_CENTER, text, colour).width();
        let band = Rect::from_center_size(middle, vec2(width + 2.0 * MARGIN, LINE));
        painter.set(behind, Shape::rect_filled(band, 0.0, theme::OUTLINE.gamma_multiply(0.7)));
    }
}
