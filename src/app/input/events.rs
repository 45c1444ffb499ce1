//! The window's events, as values.

use macroquad::miniquad::{EventHandler, KeyCode, KeyMods, MouseButton};

/// Places are in pixels of the screen.
#[derive(Clone, Copy, Debug)]
pub(crate) enum WindowEvent {
    Moved([f32; 2]),
    /// In notches.
    Wheel([f32; 2]),
    MouseDown(MouseButton, [f32; 2]),
    MouseUp(MouseButton, [f32; 2]),
    Typed(char, KeyMods),
    KeyDown {
        key: KeyCode,
        modifiers: KeyMods,
        is_repeat: bool,
    },
    KeyUp(KeyCode, KeyMods),
    Unfocused,
}

impl WindowEvent {
    pub fn may_move_focus(self) -> bool {
        use KeyCode::{Down, Enter, Tab, Up};
        matches!(
            self,
            Self::MouseUp(..) | Self::KeyDown { key: Tab | Enter | Up | Down, is_repeat: false, .. }
        )
    }
}

#[derive(Default)]
pub(crate) struct Listener {
    pub events: Vec<WindowEvent>,
}

impl EventHandler for Listener {
    fn update(&mut self) {}

    fn draw(&mut self) {}

    fn mouse_motion_event(&mut self, x: f32, y: f32) {
        self.events.pop_if(|latest| matches!(latest, WindowEvent::Moved(_)));
        self.events.push(WindowEvent::Moved([x, y]));
    }

    fn mouse_wheel_event(&mut self, x: f32, y: f32) {
        // A notch is 1 on some platforms and 120 on others.
        self.events.push(WindowEvent::Wheel([x, y].map(|turn| turn.clamp(-1.0, 1.0))));
    }

    fn mouse_button_down_event(&mut self, button: MouseButton, x: f32, y: f32) {
        self.events
            .extend((button != MouseButton::Unknown).then_some(WindowEvent::MouseDown(button, [x, y])));
    }

    fn mouse_button_up_event(&mut self, button: MouseButton, x: f32, y: f32) {
        self.events.extend((button != MouseButton::Unknown).then_some(WindowEvent::MouseUp(button, [x, y])));
    }

    fn char_event(&mut self, letter: char, modifiers: KeyMods, _is_repeat: bool) {
        self.events.extend((!letter.is_control()).then_some(WindowEvent::Typed(letter, modifiers)));
    }

    fn key_down_event(&mut self, key: KeyCode, modifiers: KeyMods, is_repeat: bool) {
        self.events.push(WindowEvent::KeyDown { key, modifiers, is_repeat });
    }

    fn key_up_event(&mut self, key: KeyCode, modifiers: KeyMods) {
        self.events.push(WindowEvent::KeyUp(key, modifiers));
    }

    /// It is sent when the window loses the focus too.
    fn window_minimized_event(&mut self) {
        self.events.push(WindowEvent::Unfocused);
    }
}
