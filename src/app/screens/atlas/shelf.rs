//! A scrolling grid of seeds. Only the cards in view exist.

use egui::{Align2, Rect, Response, Sense, Ui, Vec2, vec2};

use super::Stock;
use super::thumbnails::Thumbnails;
use crate::app::services::Services;
use crate::app::ui::paint::{self, Plate};
use crate::app::ui::theme::{self, GAP, PIXEL, ROW};
use crate::app::ui::{self, Focusing};
use crate::atlas::Order;

/// Of a map on a card, in square points.
const USUAL_AREA: f32 = 40_000.0;

#[derive(Clone)]
pub(super) struct Card {
    pub order: Order,
    /// Stands beside the seed.
    pub note: String,
}

impl Card {
    pub fn naming_generator(order: &Order) -> Self {
        Self {
            order: order.clone(),
            note: format!("{} {}", ui::spoken(order.sweep.generator.name()), order.sweep.size),
        }
    }
}

pub(super) struct Shelf<'a> {
    pub count: usize,
    pub card_at: &'a dyn Fn(usize) -> Card,
    pub if_empty: &'a str,
    /// Whether its first card in view takes the keyboard's focus when nothing has it.
    pub takes_focus: bool,
}

impl Shelf<'_> {
    /// Returns the seed that was opened.
    pub fn show(
        &self,
        ui: &mut Ui,
        thumbnails: &mut Thumbnails,
        stock: &mut Stock,
        services: &mut Services,
    ) -> Option<Order> {
        if self.count == 0 {
            ui.painter().add(Plate::WELL.shape(ui.max_rect()));
            paint::lettering(
                ui.painter(),
                ui.max_rect().center(),
                Align2::CENTER_CENTER,
                self.if_empty,
                theme::FAINT,
            );
            return None;
        }
        let (columns, pitch) = self.grid(ui.available_width() - ui::BAR_ROOM + GAP);
        let cards_in_view = |ui: &mut Ui, view: Rect| {
            ui.set_min_size(vec2(ui.available_width(), self.count.div_ceil(columns) as f32 * pitch.y - GAP));
            // A row more at either end gives the focus somewhere to go.
            let rows =
                ((view.top() / pitch.y) as usize).saturating_sub(1)..(view.bottom() / pitch.y) as usize + 2;
            let mut opened = None;
            for index in rows.start * columns..self.count.min(rows.end * columns) {
                let (card, cell) =
                    ((self.card_at)(index), vec2((index % columns) as f32, (index / columns) as f32));
                let rect = Rect::from_min_size(ui.max_rect().min + cell * pitch, pitch - Vec2::splat(GAP));
                let mut response = ui::pressable_at(ui, rect, ui.id().with(index), ui::Tone::Quiet);
                if self.takes_focus && ui.clip_rect().top() <= rect.top() && ui.is_rect_visible(rect) {
                    response = response.focused_at_first();
                }
                if ui.is_rect_visible(rect) {
                    show_face(ui, &response, &card, thumbnails);
                    show_star(ui, &response, &card.order, stock, services);
                }
                opened = opened.or(response.clicked().then_some(card.order));
            }
            opened
        };
        ui::scrolling().show_viewport(ui, cards_in_view)
    }

    /// The number of columns, and the step from one card to the next. The first card's world gives their shape.
    fn grid(&self, width: f32) -> (usize, Vec2) {
        let size = (self.card_at)(0).order.sweep.size;
        let aspect = (size.width() as f32 / size.height() as f32).clamp(1.0, 5.0);
        let columns = (width / (USUAL_AREA * aspect).sqrt().max(230.0)).round().max(1.0);
        let across = (width / columns / PIXEL).floor() * PIXEL;
        (
            columns as usize,
            vec2(across, ((across - 2.0 * GAP) / aspect / PIXEL).round() * PIXEL + ROW + GAP + 2.0 * PIXEL),
        )
    }
}

fn show_face(ui: &Ui, button: &Response, card: &Card, thumbnails: &mut Thumbnails) {
    let (painter, inside) = (ui.painter(), button.rect.shrink(2.0 * PIXEL));
    let (frame, caption) = inside.split_top_bottom_at_y(button.rect.bottom() - ROW);
    painter.rect_filled(frame, 0.0, theme::WELL);
    match thumbnails.of(&card.order) {
        Some(Ok(map)) => paint::texture_within(painter, map, frame),
        lacking => {
            let (text, colour) =
                if lacking.is_some() { ("No world", theme::WARNING) } else { ("…", theme::FAINT) };
            paint::lettering(painter, frame.center(), Align2::CENTER_CENTER, text, colour);
        }
    }
    let (room, start) = (caption.width() - ROW - GAP, caption.left_center() + Vec2::X * GAP);
    let seed = paint::fitted(painter, &card.order.seed.to_string(), room);
    let taken = paint::lettering(painter, start, Align2::LEFT_CENTER, &seed, theme::TEXT).width() + 2.0 * GAP;
    let note = paint::fitted(painter, &card.note, (room - taken).max(0.0));
    paint::lettering(painter, start + Vec2::X * taken, Align2::LEFT_CENTER, &note, theme::FAINT);
}

/// It is no stop for the focus; the keyboard has the star of the opened seed.
fn show_star(ui: &Ui, card: &Response, order: &Order, stock: &mut Stock, services: &mut Services) {
    let rect = Align2::RIGHT_BOTTOM.align_size_within_rect(Vec2::splat(ROW), card.rect);
    let star = ui.interact(rect, card.id.with("star"), Sense::CLICK);
    if star.hovered() {
        ui.painter().rect_filled(rect.shrink(2.0 * PIXEL), 0.0, theme::RIM);
    }
    paint::sprite(
        ui.painter(),
        &services.art,
        services.art.sprite(stock.star_of(order), 0),
        rect.center(),
        PIXEL,
    );
    if star.clicked() {
        stock.toggle_favourite(order, services);
    }
}
