//! How a course's best and mean error fell, step by step.

use egui::{Align2, Painter, Rect, Shape, Stroke, Vec2, pos2, vec2};

use crate::app::ui::paint::{self, Plate};
use crate::app::ui::theme::{self, GAP, PIXEL};
use crate::world::challenge::Grading;

const LINE_HEIGHT: f32 = 26.0;
const AXIS_WIDTH: f32 = 46.0;

pub(super) fn paint(painter: &Painter, rect: Rect, Grading { difficulty, target, errors }: &Grading) {
    painter.add(Plate::WELL.shape(rect));
    let room = rect.shrink(GAP + PIXEL);
    let chart = Rect::from_min_max(
        room.min + vec2(AXIS_WIDTH, LINE_HEIGHT + 2.0 * GAP),
        room.max - Vec2::Y * LINE_HEIGHT,
    );
    let (steps, most) =
        (errors.len().saturating_sub(1), errors.iter().flatten().copied().fold(1.0, f32::max).ceil());
    let label = |at, anchor, text: &str| paint::lettering(painter, at, anchor, text, theme::FAINT);
    paint::lettering(
        painter,
        room.min,
        Align2::LEFT_TOP,
        &format!("Difficulty {difficulty}, target {target}"),
        theme::TEXT,
    );
    for share in [0.0, 0.5, 1.0] {
        let y = (chart.bottom() - chart.height() * share).round();
        painter.hline(chart.x_range(), y, Stroke::new(PIXEL, theme::PANEL));
        label(pos2(chart.left() - GAP, y), Align2::RIGHT_CENTER, &format!("{:.0}", most * share));
    }
    label(pos2(chart.left(), room.bottom()), Align2::LEFT_BOTTOM, "0");
    label(pos2(chart.center().x, room.bottom()), Align2::CENTER_BOTTOM, "Steps of evolution");
    label(room.max, Align2::RIGHT_BOTTOM, &steps.to_string());

    let mut key = room.right_top();
    for (series, name, colour) in [(1, "mean error", theme::WATER[2]), (0, "best error", theme::ACCENT)] {
        let point = |column: usize| {
            let share = column as f32 * PIXEL / chart.width();
            let error =
                errors.get((share * steps as f32).round() as usize).map_or(0.0, |errors| errors[series]);
            pos2(chart.left() + share * chart.width(), chart.bottom() - chart.height() * error / most)
        };
        painter.add(Shape::line(
            (0..=(chart.width() / PIXEL) as usize).map(point).collect(),
            Stroke::new(PIXEL, colour),
        ));
        key.x = paint::lettering(painter, key, Align2::RIGHT_TOP, name, colour).left() - 2.0 * GAP;
    }
}
