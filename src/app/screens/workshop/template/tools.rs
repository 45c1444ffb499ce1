//! The tools of the template editor, and what a stroke of each does.

use egui::{Key, Modifiers, Ui, Vec2};
use toml_edit::{Array, InlineTable, Value};

use crate::app::screens::workshop::editor::Work;
use crate::app::ui::theme::{PIXEL, ROW};
use crate::app::ui::{self, Tone, paint};
use crate::content::Side;
use crate::workshop::legend::Legend;
use crate::workshop::{Document, Drawing, keys};
use crate::world::{Rect, TilePos};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Tool {
    #[default]
    Pencil,
    Line,
    Box,
    Fill,
    Picker,
    Select,
    Anchor,
    Joint,
}

/// Each with its icon, its key and its help. The last is no tool, but acts at once.
const BUTTONS: [(Option<Tool>, &str, Key, &str); 9] = [
    (
        Some(Tool::Pencil),
        "tool_pencil",
        Key::P,
        "Pencil (P). With the keyboard, the arrows move and Space draws.",
    ),
    (Some(Tool::Line), "tool_line", Key::L, "Line (L)."),
    (Some(Tool::Box), "tool_box", Key::B, "Box (B)."),
    (Some(Tool::Fill), "tool_fill", Key::F, "Fill (F)."),
    (Some(Tool::Picker), "tool_picker", Key::I, "Picker (I). The right button picks with any tool."),
    (
        Some(Tool::Select),
        "tool_select",
        Key::S,
        "Select (S), and drag the selection to move it. With Shift it is copied.",
    ),
    (
        Some(Tool::Anchor),
        "tool_anchor",
        Key::A,
        "Anchor (A): the cell that is put on the place where the template goes.",
    ),
    (
        Some(Tool::Joint),
        "tool_joint",
        Key::J,
        "Joint (J): where the next piece goes, facing the nearest side. Again takes it away.",
    ),
    (None, "tool_mirror", Key::M, "Mirror (M) the selection, or else the whole drawing."),
];

#[derive(Default)]
pub(super) struct Tools {
    pub tool: Tool,
    pub symbol: Option<char>,
    pub selection: Option<Rect>,
    stroke: Option<Stroke>,
}

struct Stroke {
    start: TilePos,
    last: TilePos,
    /// As it was when the stroke began.
    drawing: Drawing,
    /// The selection, if it began in that.
    dragged: Option<Rect>,
}

impl Tools {
    /// Returns the help of the button under the pointer.
    pub fn show(&mut self, ui: &mut Ui, work: &mut Work, drawing: &Drawing) -> Option<&'static str> {
        ui.spacing_mut().item_spacing.x = PIXEL;
        let (art, mut pointed) = (&work.services.art, None);
        let takes_keys =
            !ui::is_typing(ui.ctx()) && ui.memory(|memory| memory.allows_interaction(ui.layer_id()));
        for (tool, icon, key, help) in BUTTONS {
            let button = ui::pressable(
                ui,
                Vec2::splat(ROW),
                if tool == Some(self.tool) { Tone::Leading } else { Tone::Quiet },
            );
            paint::sprite(ui.painter(), art, art.sprite(icon, 0), button.rect.center(), PIXEL);
            pointed = pointed.or(button.hovered().then_some(help));
            let is_keyed = takes_keys && ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
            if !button.clicked() && !is_keyed {
                continue;
            } else if let Some(tool) = tool {
                (self.tool, self.selection) = (tool, None);
            } else {
                let mut mirrored = drawing.clone();
                mirrored.mirror(self.selection.unwrap_or(drawing.0.bounds()));
                work.document.edit(|toml| mirrored.write(toml));
            }
        }
        pointed
    }

    /// Once a frame, with the cell that is pressed if one is.
    pub fn work_at(
        &mut self,
        cell: Option<TilePos>,
        copies: bool,
        document: &mut Document,
        (drawing, legend): (&Drawing, &Legend),
    ) {
        let Some((cell, symbol)) = cell.zip(self.symbol) else { return self.stroke = None };
        if self.stroke.as_ref().is_some_and(|stroke| stroke.last == cell) {
            return;
        }
        let (is_first, dragged) = (self.stroke.is_none(), self.selection.filter(|area| area.contains(cell)));
        let stroke = self.stroke.get_or_insert_with(|| Stroke {
            start: cell,
            last: cell,
            drawing: drawing.clone(),
            dragged,
        });
        let (last, start) = (std::mem::replace(&mut stroke.last, cell), stroke.start);
        let mut drawn = if self.tool == Tool::Pencil { drawing.clone() } else { stroke.drawing.clone() };
        match (self.tool, stroke.dragged) {
            (Tool::Pencil, _) => drawn.line([last, cell], symbol),
            (Tool::Line, _) => drawn.line([start, cell], symbol),
            (Tool::Box, _) => drawn.block(Rect::between(start, cell), symbol),
            (Tool::Fill, _) => drawn.fill(cell, symbol),
            (Tool::Picker, _) => self.symbol = drawing.0.get(cell).or(self.symbol),
            (Tool::Select, None) => {
                self.selection = Some(Rect::between(start, cell).intersection(drawing.0.bounds()))
            }
            (Tool::Select, Some(area)) => {
                let (dx, dy) = (cell.x - start.x, cell.y - start.y);
                let air = legend
                    .iter()
                    .find(|(_, entry)| matches!(&entry.options[..], [(name, _)] if name == "air"));
                drawn.shift(area, [dx, dy], (!copies).then_some(air.map_or(symbol, |(&air, _)| air)));
                self.selection = Some(Rect { x: area.x + dx, y: area.y + dy, ..area });
            }
            (Tool::Anchor, _) => document.edit(|toml| {
                keys::set(toml.as_table_mut(), "anchor", pair(drawing.0.bounds().grown(1).nearest(cell)))
            }),
            (Tool::Joint, _) if is_first => toggle_joint(document, cell, drawing.0.bounds()),
            (Tool::Joint, _) => {}
        }
        if drawn != *drawing {
            document.edit(|toml| drawn.write(toml));
        }
    }
}

fn pair(cell: TilePos) -> Array {
    Array::from_iter([cell.x, cell.y].map(i64::from))
}

pub(super) fn cell_of([x, y]: [f64; 2]) -> TilePos {
    TilePos::new(x as i32, y as i32)
}

pub(super) fn place_of_joint(joint: &Value) -> Option<TilePos> {
    keys::numbers(joint.as_inline_table()?, "at").map(cell_of)
}

fn toggle_joint(document: &mut Document, cell: TilePos, bounds: Rect) {
    let ways = [cell.x, bounds.width - 1 - cell.x, cell.y, bounds.height - 1 - cell.y];
    let facing =
        Side::ALL.into_iter().zip(ways).min_by_key(|&(_, way)| way).map_or(Side::Right, |(side, _)| side);
    let joint = InlineTable::from_iter([
        ("at", Value::from(pair(bounds.grown(1).nearest(cell)))),
        ("facing", facing.name().into()),
    ]);
    document.edit(|toml| {
        keys::change_list(toml.as_table_mut(), "joints", |joints| {
            let before = joints.len();
            keys::retain(joints, |_, other| place_of_joint(other) != Some(cell));
            if joints.len() == before {
                keys::push(joints, joint);
            }
        })
    });
}
