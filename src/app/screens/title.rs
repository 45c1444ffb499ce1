use egui::{Align2, Area, Context, Id, LayerId, Sense, Vec2, vec2};

use super::{Frame, Route, Screen};
use crate::app::services::Services;
use crate::app::ui::{self, Focusing, Tone, paint, theme};

pub(super) struct Title;

impl Screen for Title {
    fn update(&mut self, _frame: &Frame, _services: &mut Services) -> Option<Route> {
        None
    }

    fn show(&mut self, context: &Context, services: &mut Services) -> Option<Route> {
        let (window, painter) = (context.screen_rect(), context.layer_painter(LayerId::background()));
        let middle = window.center_top() + Vec2::Y * window.height() * 0.2;
        paint::sprite(&painter, &services.art, services.art.logo, middle, theme::PIXEL);
        let version = concat!("Version ", env!("CARGO_PKG_VERSION"));
        paint::outlined(
            &painter,
            window.right_bottom() - vec2(12.0, 8.0),
            Align2::RIGHT_BOTTOM,
            version,
            theme::SOFT,
        );

        let menu = Area::new(Id::new("title"))
            .sense(Sense::CLICK)
            .pivot(Align2::CENTER_TOP)
            .fixed_pos(middle + Vec2::Y * (window.height() * 0.15).min(110.0).round());
        let buttons = |ui: &mut egui::Ui| {
            ui::chosen([
                (ui::button(ui, "Play", Tone::Leading).focused_at_first(), Route::Worlds),
                (ui::button(ui, "New world", Tone::Plain), Route::Create),
                (ui::button(ui, "Challenges", Tone::Plain), Route::Challenges(None)),
                (ui::button(ui, "Atlas", Tone::Quiet), Route::Atlas),
                (ui::button(ui, "Workshop", Tone::Quiet), Route::Workshop),
                (ui::button(ui, "Settings", Tone::Quiet), Route::Settings),
                (ui::button(ui, "Quit", Tone::Quiet), Route::Quit),
            ])
        };
        let column = |ui: &mut egui::Ui| {
            ui.set_width(240.0);
            ui.spacing_mut().item_spacing.y = 2.0 * theme::PIXEL;
            ui.vertical_centered_justified(buttons).inner
        };
        menu.show(context, column).inner
    }
}
