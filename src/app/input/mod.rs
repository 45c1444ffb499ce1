//! Keys and mouse buttons, and the actions that they are bound to.

mod bindings;
mod button;
mod devices;
mod events;

pub(super) use bindings::{Action, Bindings};
pub(super) use button::Button;
pub(super) use devices::Devices;
pub(super) use events::{Listener, WindowEvent};
