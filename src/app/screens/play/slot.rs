//! A stack as the interface shows it: its picture, its count and its tooltip.

use egui::{Align2, Area, Color32, Context, Id, Order, Painter, Pos2, Rect, Ui, Vec2, vec2};

use crate::app::art::Art;
use crate::app::ui::paint::{self, Plate};
use crate::app::ui::theme::{self, PIXEL};
use crate::app::ui::{self, spoken};
use crate::content::rules::Rules;
use crate::sim::survival::Stack;

/// From common to fabled.
const RARITY_COLOURS: [Color32; 4] =
    [theme::TEXT, Color32::from_rgb(120, 196, 65), Color32::from_rgb(111, 208, 236), theme::WARNING];

pub(super) fn paint_icon(painter: &Painter, art: &Art, stack: Stack, middle: Pos2, scale: f32) {
    art.item(stack).into_iter().for_each(|sprite| paint::sprite(painter, art, sprite, middle, scale));
}

pub(super) fn paint_stack(painter: &Painter, art: &Art, stack: Stack, rect: Rect) {
    paint_icon(painter, art, stack, rect.center(), PIXEL);
    if stack.count > 1 {
        paint::outlined(
            painter,
            rect.right_bottom() + vec2(-2.0, 2.0),
            Align2::RIGHT_BOTTOM,
            &stack.count.to_string(),
            theme::TEXT,
        );
    }
}

pub(super) fn name_of(stack: Stack, rules: &Rules) -> String {
    stack.make.map_or_else(|| spoken(&rules.items[stack.item].name), |make| make.name(&rules.loot))
}

pub(super) fn colour_of(stack: Stack) -> Color32 {
    RARITY_COLOURS[stack.make.map_or(0, |make| usize::from(make.rarity).min(RARITY_COLOURS.len() - 1))]
}

/// Under `slot`, or wherever the window has room.
pub(super) fn show_tooltip(context: &Context, slot: Rect, stack: Stack, rules: &Rules) {
    let rank = stack
        .make
        .map(|make| ui::sentence(&format!("{}, level {}", make.rarity_name(&rules.loot), make.level)));
    let lines = [
        (name_of(stack, rules), colour_of(stack)),
        (rank.unwrap_or_default(), theme::FAINT),
        (stack.role(rules).figures(), theme::ACCENT),
        (rules.items[stack.item].about.clone(), theme::SOFT),
    ];
    let text = |ui: &mut Ui| {
        ui.set_max_width(330.0);
        ui.spacing_mut().item_spacing.y = 0.0;
        lines
            .iter()
            .filter(|(line, _)| !line.is_empty())
            .for_each(|(line, colour)| drop(ui.colored_label(*colour, line)));
    };
    let area = Area::new(Id::new(("tooltip", &lines[0].0)))
        .order(Order::Tooltip)
        .interactable(false)
        .default_width(330.0);
    area.fixed_pos(slot.left_bottom() + Vec2::Y * 4.0)
        .show(context, |ui| ui::plated(ui, Plate::PANEL, 8.0, text));
}
