//! The inventory, an open chest, and beside them the recipe book.

use egui::{Align2, Context, LayerId, Order, Rect, Sense, Ui, Vec2, vec2};

use super::book::Book;
use super::controls::Controls;
use super::slot;
use crate::app::art::Art;
use crate::app::ui::paint::{self, Plate};
use crate::app::ui::theme::{self, GAP, PIXEL};
use crate::app::ui::{self, Focusing, Tone};
use crate::sim::survival::{CHEST_SLOTS, Command, Place, Survival};
use crate::sim::{Game, HOTBAR_SLOTS};

pub(super) const SLOT: f32 = 44.0;
const PITCH: f32 = SLOT + PIXEL;
/// What an empty slot on the body shows, faintly.
const OUTLINES: [&str; 4] = ["item_helmet", "item_mail", "item_greaves", "item_cloak"];

#[derive(Default)]
pub(super) struct Bag {
    pub is_shift_held: bool,
    /// Where the left button went down. Letting go over another slot ends a drag.
    pressed_on: Option<Place>,
    book: Book,
}

struct Slots<'a> {
    bag: &'a mut Bag,
    survival: &'a Survival,
    art: &'a Art,
    controls: &'a mut Controls,
}

impl Bag {
    /// True when it is to close.
    pub fn show(
        &mut self,
        context: &Context,
        (game, survival): (&Game, &Survival),
        art: &Art,
        controls: &mut Controls,
    ) -> bool {
        let is_closed = ui::page(context, "Bag", vec2(812.0, 470.0), |ui| {
            let (left, right) =
                ui.max_rect().split_left_right_at_x(ui.max_rect().left() + HOTBAR_SLOTS as f32 * PITCH);
            Slots { bag: self, survival, art, controls }.show(&mut ui::part(ui, "slots", left));
            let right = right.with_min_x(right.left() + 2.0 * GAP).with_min_y(right.top() - theme::ROW - GAP);
            let search_width = right.width() - ui::button_width(ui, "Close") - GAP;
            self.book.show(&mut ui::part(ui, "book", right), search_width, (game, survival), art, controls);
            ui::button(&mut ui::beside_heading(ui), "Close", Tone::Plain).clicked()
        });
        let (is_pressed, is_released) =
            context.input(|input| (input.pointer.primary_pressed(), input.pointer.primary_released()));
        if (is_pressed || (is_released && self.pressed_on.is_some())) && !context.is_pointer_over_area() {
            controls.command(Command::Toss);
        }
        self.pressed_on.take_if(|_| is_released);
        if let Some(stack) = survival.state.inventory.lifted {
            let by_keys = context
                .memory(|memory| memory.focused())
                .and_then(|id| context.read_response(id))
                .map(|focus| focus.rect.right_top());
            let place = context
                .pointer_hover_pos()
                .filter(|_| context.is_pointer_over_area() || self.pressed_on.is_some())
                .or(by_keys);
            let rect =
                Rect::from_center_size(place.unwrap_or_default() + vec2(12.0, 12.0), Vec2::splat(SLOT));
            slot::paint_stack(
                &context.layer_painter(LayerId::new(Order::Tooltip, "lifted".into())),
                art,
                stack,
                rect,
            );
        }
        is_closed
    }
}

impl Slots<'_> {
    fn show(&mut self, ui: &mut Ui) {
        let (corner, state) = (ui.max_rect().min, &self.survival.state);
        let cell = |index: usize, top: f32| {
            corner + vec2((index % HOTBAR_SLOTS) as f32 * PITCH, top + (index / HOTBAR_SLOTS) as f32 * PITCH)
        };
        for index in 0..state.inventory.bag.len() {
            self.show_slot(ui, Place::Bag(index), cell(index, if index < HOTBAR_SLOTS { 0.0 } else { GAP }));
        }
        let worn_top = 4.0 * PITCH + 2.0 * GAP;
        (0..state.inventory.worn.len())
            .for_each(|index| self.show_slot(ui, Place::Worn(index), cell(index, worn_top)));
        let [armour, ..] = state.inventory.protection(&self.survival.rules.items);
        let beside = cell(4, worn_top) + vec2(GAP, SLOT / 2.0);
        paint::lettering(ui.painter(), beside, Align2::LEFT_CENTER, &format!("Armour {armour}"), theme::SOFT);
        let sort = Rect::from_min_size(cell(8, worn_top), vec2(PITCH + SLOT, SLOT));
        if ui::button_of_width(&mut ui::part(ui, "sort", sort), "Sort", Tone::Plain, sort.width()).clicked() {
            self.controls.command(Command::Sort);
        }

        let (rest, line) =
            (worn_top + PITCH + GAP, |text: &str, down: f32| (text.to_owned(), corner + Vec2::Y * down));
        let lines = match state.open_chest {
            Some(_) => vec![line("Chest. Shift and a click moves a stack", rest)],
            None => vec![
                line("The top row is the hotbar.", rest + 26.0),
                line("Drag to move, right click to split,", rest + 52.0),
                line("Shift and a click to wear or stow.", rest + 78.0),
            ],
        };
        for (text, at) in lines {
            paint::lettering(ui.painter(), at, Align2::LEFT_TOP, &text, theme::FAINT);
        }
        for index in (0..CHEST_SLOTS).filter(|_| state.open_chest.is_some()) {
            self.show_slot(ui, Place::Chest(index), cell(index, rest + 28.0));
        }
    }

    fn show_slot(&mut self, ui: &Ui, place: Place, corner: egui::Pos2) {
        let (rect, state) = (Rect::from_min_size(corner, Vec2::splat(SLOT)), &self.survival.state);
        let mut response = ui.interact(rect, ui.id().with(place), Sense::click());
        if place == Place::Bag(0) {
            response = response.focused_at_first();
        }
        let (is_under_pointer, is_in_hotbar) =
            (response.contains_pointer(), matches!(place, Place::Bag(..HOTBAR_SLOTS)));
        let fill = if is_under_pointer {
            theme::RIM
        } else if is_in_hotbar {
            theme::RAISED
        } else {
            theme::WELL
        };
        ui.painter().add(Plate { fill, ..Plate::WELL }.marked(response.has_focus()).shape(rect));
        match (state.slot(place), place) {
            (Some(stack), _) => {
                slot::paint_stack(ui.painter(), self.art, stack, rect);
                let is_by_keys =
                    response.has_focus() && place != Place::Bag(0) && !ui.ctx().is_pointer_over_area();
                if (is_under_pointer || is_by_keys) && state.inventory.lifted.is_none() {
                    slot::show_tooltip(ui.ctx(), rect, stack, &self.survival.rules);
                }
            }
            (None, Place::Worn(index)) => {
                let mut painter = ui.painter().clone();
                painter.set_opacity(0.18);
                paint::sprite(&painter, self.art, self.art.sprite(OUTLINES[index], 0), rect.center(), PIXEL);
            }
            (None, _) => {}
        }
        let is_entered = response.clicked() && response.interact_pointer_pos().is_none();
        let pointer = ui.input(|input| input.pointer.clone());
        if let Some(command) =
            self.command_for(place, is_entered, Some(&pointer).filter(|_| is_under_pointer))
        {
            self.controls.command(command);
        }
    }

    /// `pointer` is given if it is over the slot.
    fn command_for(
        &mut self,
        place: Place,
        is_entered: bool,
        pointer: Option<&egui::PointerState>,
    ) -> Option<Command> {
        let take = if self.bag.is_shift_held { Command::QuickMove(place) } else { Command::Take(place) };
        match pointer {
            _ if is_entered => Some(take),
            Some(pointer) if pointer.primary_pressed() => {
                self.bag.pressed_on = Some(place)
                    .filter(|_| !self.bag.is_shift_held && self.survival.state.inventory.lifted.is_none());
                Some(take)
            }
            Some(pointer) if pointer.secondary_pressed() => Some(Command::Split(place)),
            Some(pointer) if pointer.primary_released() => {
                // What was there goes to where the drag began.
                let start = self.bag.pressed_on.filter(|&start| start != place)?;
                self.controls.command(Command::Take(place));
                Some(Command::Take(start))
            }
            _ => None,
        }
    }
}
