//! The theme and the widgets that every screen is made of.

mod buttons;
mod fields;
mod map_pages;
mod map_view;
mod notices;
pub(super) mod paint;
mod panels;
pub(super) mod theme;

pub(super) use buttons::{Focusing, Tone, button, button_width, chosen, icon_button, pressable, take_press};
pub(super) use fields::{checkbox, chooser, labelled, progress_bar, slider, text_field};
pub(super) use map_view::MapView;
pub(super) use notices::Notices;
pub(super) use panels::{answers, dialog, footer, page, panel, plated, scrolling};

pub(super) use crate::atlas::{sentence, spoken};
