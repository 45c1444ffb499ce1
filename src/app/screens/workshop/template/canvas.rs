//! Shows a template's cells with their marks, and turns the pointer and the keys into strokes.

use egui::{
    Color32, EventFilter, Key, Painter, PointerButton, Pos2, Rect, Response, Sense, Stroke, StrokeKind, Ui,
    Vec2,
};

use super::Sheet;
use super::palette::paint_entry;
use super::tools::{Tools, cell_of, place_of_joint};
use crate::app::screens::workshop::editor::Work;
use crate::app::ui::Focusing;
use crate::app::ui::paint::{self, Plate};
use crate::app::ui::theme::{self, GAP, PIXEL};
use crate::content::{Side, canonical};
use crate::workshop::{Flaw, keys};
use crate::world::{self, TilePos};

/// The side of a cell, in points.
const SIDES: std::ops::RangeInclusive<f32> = 6.0..=48.0;

#[derive(Default)]
pub(super) struct Canvas {
    /// Until the user zooms, it fits the window.
    side: Option<f32>,
    /// From the middle of the drawing, in cells.
    pan: Vec2,
    /// Follows the pointer and the arrow keys.
    cursor: TilePos,
}

/// Where the cells are on the screen.
#[derive(Clone, Copy)]
struct Layout {
    corner: Pos2,
    side: f32,
}

impl Layout {
    fn rect_of(self, area: world::Rect) -> Rect {
        let place = |x: i32, y: i32| self.corner + Vec2::new(x as f32, y as f32) * self.side;
        Rect::from_min_max(place(area.x, area.y), place(area.right(), area.bottom()))
    }

    fn cell(self, cell: TilePos) -> Rect {
        Rect::from_min_size(
            self.corner + Vec2::new(cell.x as f32, cell.y as f32) * self.side,
            Vec2::splat(self.side),
        )
    }

    fn cell_at(self, place: Pos2) -> TilePos {
        let cell = ((place - self.corner) / self.side).floor();
        TilePos::new(cell.x as i32, cell.y as i32)
    }
}

pub(super) fn colour_of(flaw: Flaw) -> Color32 {
    match flaw {
        Flaw::Trap => Color32::from_rgb(255, 70, 70),
        Flaw::Exit => theme::WARNING,
        Flaw::Unreached => Color32::from_rgb(120, 200, 255),
    }
}

impl Canvas {
    pub fn show(&mut self, ui: &mut Ui, rect: Rect, work: &mut Work, sheet: &Sheet, tools: &mut Tools) {
        let (response, cells) = (
            ui.interact(rect, ui.id().with("canvas"), Sense::click_and_drag()).focused_at_first(),
            &sheet.drawing.0,
        );
        let layout = self.steer(&response, cells.bounds());
        let pressed = self.move_cursor(&response, layout, cells.bounds());
        if response.secondary_clicked() {
            tools.symbol = cells.get(self.cursor).or(tools.symbol);
        }
        tools.work_at(
            pressed,
            ui.input(|input| input.modifiers.shift),
            work.document,
            (&sheet.drawing, &sheet.legend),
        );

        ui.painter().add(Plate::WELL.marked(response.has_focus()).shape(rect));
        let painter = ui.painter_at(rect.shrink(PIXEL));
        let shown = world::Rect::between(layout.cell_at(rect.min), layout.cell_at(rect.max))
            .intersection(cells.bounds());
        // By character, since a change of texture ends a batch.
        let mut order: Vec<TilePos> = shown.positions().collect();
        order.sort_by_key(|&cell| cells[cell]);
        for cell in order {
            paint_entry(
                &painter,
                layout.cell(cell),
                (cells[cell], sheet.legend.get(&cells[cell])),
                work.services,
            );
        }
        paint_marks(&painter, layout, work, cells.bounds());
        let outline = |rect: Rect, colour: Color32| {
            painter.rect_stroke(rect, 0.0, Stroke::new(PIXEL, colour), StrokeKind::Inside)
        };
        tools.selection.inspect(|&area| _ = outline(layout.rect_of(area), theme::ACCENT));
        if response.hovered() || response.has_focus() {
            outline(layout.cell(self.cursor), theme::TEXT);
        }
    }

    /// The wheel zooms, and the middle or the right button pans.
    fn steer(&mut self, response: &Response, bounds: world::Rect) -> Layout {
        let size = Vec2::new(bounds.width as f32, bounds.height as f32);
        let fitting = ((response.rect.size() - Vec2::splat(5.0 * GAP)) / size)
            .min_elem()
            .clamp(*SIDES.start(), *SIDES.end());
        let wheel = response.ctx.input(|input| input.smooth_scroll_delta.y) * f32::from(response.hovered());
        if wheel != 0.0 {
            self.side = Some(
                (self.side.unwrap_or(fitting) * (wheel / 200.0).exp()).clamp(*SIDES.start(), *SIDES.end()),
            );
        }
        let side = self.side.unwrap_or(fitting).floor();
        if response.dragged() && !response.dragged_by(PointerButton::Primary) {
            self.pan -= response.drag_delta() / side;
        }
        self.pan = self.pan.clamp(-size / 2.0, size / 2.0);
        Layout { corner: (response.rect.center() - (size / 2.0 + self.pan) * side).round(), side }
    }

    /// Returns the cell that is being pressed.
    fn move_cursor(&mut self, response: &Response, layout: Layout, bounds: world::Rect) -> Option<TilePos> {
        let (pointer, has_focus) = (response.ctx.input(|input| input.pointer.clone()), response.has_focus());
        let is_clicked = response.clicked_by(PointerButton::Primary);
        let is_held = (response.is_pointer_button_down_on() && pointer.primary_down())
            || response.drag_stopped_by(PointerButton::Primary);
        if let Some(place) =
            response.interact_pointer_pos().or(response.hover_pos().filter(|_| pointer.is_moving()))
        {
            self.cursor = layout.cell_at(place);
        }
        if is_held || is_clicked {
            response.request_focus();
        }
        let count =
            |key: Key| response.ctx.input(|input| input.num_presses(key) as i32) * i32::from(has_focus);
        let step =
            [count(Key::ArrowRight) - count(Key::ArrowLeft), count(Key::ArrowDown) - count(Key::ArrowUp)];
        if has_focus {
            let filter =
                EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
            response.ctx.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
        }
        self.cursor = bounds.grown(1).nearest(self.cursor.offset(step[0], step[1]));
        if step != [0, 0] && !response.rect.contains_rect(layout.cell(self.cursor)) {
            self.pan += Vec2::new(step[0] as f32, step[1] as f32);
        }
        let is_keyed =
            count(Key::Space) > 0 || (has_focus && response.ctx.input(|input| input.key_down(Key::Space)));
        (is_held || is_clicked || is_keyed).then_some(self.cursor)
    }
}

/// Its exits, anchor and joints, and the flaws that were found.
fn paint_marks(painter: &Painter, layout: Layout, work: &Work, bounds: world::Rect) {
    let (table, art, whole) = (work.document.toml().as_table(), &work.services.art, layout.rect_of(bounds));
    let exits: Vec<String> =
        keys::list(table, "exits").filter_map(|exit| exit.as_str()).map(canonical).collect();
    for side in Side::ALL.into_iter().filter(|side| exits.iter().any(|exit| exit == side.name())) {
        let way = Vec2::from(side.step().map(|part| part as f32));
        let (base, aside) =
            (whole.center() + way * (whole.size() / 2.0 + Vec2::splat(2.0 * PIXEL)), way.rot90() * 10.0);
        painter.add(egui::Shape::convex_polygon(
            vec![base - aside, base + way * 12.0, base + aside],
            theme::GRASS[2],
            Stroke::NONE,
        ));
    }
    let anchor = keys::numbers(table, "anchor").map(|at| ("tool_anchor", cell_of(at)));
    let joints = keys::list(table, "joints").filter_map(place_of_joint).map(|at| ("tool_joint", at));
    for (icon, cell) in anchor.into_iter().chain(joints) {
        paint::sprite(painter, art, art.sprite(icon, 0), layout.cell(cell).center(), PIXEL);
    }
    for (&cell, &flaw) in
        work.samples.flaws.iter().filter(|(cell, _)| painter.clip_rect().intersects(layout.cell(**cell)))
    {
        let rect = layout.cell(cell).shrink(layout.side / 4.0);
        for (width, colour) in
            [(layout.side / 8.0 + 2.0 * PIXEL, theme::OUTLINE), (layout.side / 8.0, colour_of(flaw))]
        {
            for ends in [[rect.left_top(), rect.right_bottom()], [rect.right_top(), rect.left_bottom()]] {
                painter.line_segment(ends, Stroke::new(width, colour));
            }
        }
    }
}
