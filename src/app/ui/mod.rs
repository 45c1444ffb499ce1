//! The theme and the widgets that every screen is made of.

mod buttons;
mod fields;
mod map_pages;
mod map_view;
mod notices;
pub(super) mod paint;
mod panels;
mod scrolling;
pub(super) mod theme;
mod veil;

pub(super) use buttons::{
    Focusing, Tone, button, button_of_width, button_width, chosen, icon_button, pressable, pressable_at,
    take_press,
};
pub(super) use fields::{
    change, checkbox, chooser, is_submitted, is_typing, labelled, progress_bar, seed_field, slider,
    text_field,
};
pub(super) use map_view::{MapView, Viewpoint};
pub(super) use notices::Notices;
pub(super) use panels::{
    answers, beside_heading, dialog, footer, page, panel, part, plated, progress_over, warning_over,
};
pub(super) use scrolling::{BAR_ROOM, scrolling};

pub(super) use crate::atlas::{sentence, spoken};

/// A count in four letters or fewer.
pub(super) fn roughly(count: u64) -> String {
    match count {
        ..1000 => count.to_string(),
        1000..10_000 => format!("{:.1}k", count as f32 / 1e3),
        10_000..1_000_000 => format!("{}k", count / 1000),
        _ => format!("{:.1}M", count as f32 / 1e6),
    }
}
