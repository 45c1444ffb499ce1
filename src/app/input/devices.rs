use super::{Button, WindowEvent};

#[derive(Clone, Copy)]
pub(crate) struct Press {
    pub button: Button,
    /// Where the pointer was at that moment.
    pub pointer: [f32; 2],
}

/// The keyboard and the mouse in one frame.
#[derive(Default)]
pub(crate) struct Devices {
    held: Vec<Button>,
    /// What went down since the last frame, in order, even if it is up again.
    pub presses: Vec<Press>,
    /// In pixels of the screen.
    pub pointer: [f32; 2],
    /// Notches turned away from the user since the last frame.
    pub wheel: f32,
}

impl Devices {
    /// Begins a frame in which `events` happened.
    pub fn follow(&mut self, events: &[WindowEvent]) {
        self.presses.clear();
        self.wheel = 0.0;
        // What the key that is going down types. It stands in for keys that have no code, such as `é`.
        let mut letter = None;
        for &event in events {
            match event {
                WindowEvent::Moved(place) => self.pointer = place,
                WindowEvent::Wheel([_, notches]) => self.wheel += notches,
                WindowEvent::MouseDown(button, place) => {
                    self.pointer = place;
                    self.press(Some(Button::Mouse(button)));
                }
                WindowEvent::MouseUp(button, _) => self.held.retain(|&held| held != Button::Mouse(button)),
                WindowEvent::Typed(typed, _) => letter = typed.to_lowercase().next(),
                WindowEvent::KeyDown { key, .. } => {
                    self.press(Button::of_key(key).or(letter.take().map(Button::Letter)))
                }
                WindowEvent::KeyUp(key, _) => match Button::of_key(key) {
                    Some(button) => self.held.retain(|&held| held != button),
                    None => self.held.retain(|held| !matches!(held, Button::Letter(_))),
                },
                // No key will be seen to come up.
                WindowEvent::Unfocused => self.held.clear(),
            }
        }
    }

    pub fn is_held(&self, button: Button) -> bool {
        self.held.contains(&button)
    }

    pub fn is_pressed(&self, button: Button) -> bool {
        self.presses.iter().any(|press| press.button == button)
    }

    /// A key that repeats is pressed only once.
    fn press(&mut self, button: Option<Button>) {
        if let Some(button) = button.filter(|&button| !self.is_held(button)) {
            self.held.push(button);
            self.presses.push(Press { button, pointer: self.pointer });
        }
    }
}

#[cfg(test)]
mod tests {
    use macroquad::miniquad::{KeyCode, KeyMods};

    use super::*;

    fn down(key: KeyCode) -> WindowEvent {
        WindowEvent::KeyDown { key, modifiers: KeyMods::default(), is_repeat: false }
    }

    #[test]
    fn a_tap_within_one_frame_is_seen_and_a_lost_focus_lets_go() {
        let (mut devices, [space, walk]) = (Devices::default(), [KeyCode::Space, KeyCode::D]);
        devices.follow(&[down(space), WindowEvent::KeyUp(space, KeyMods::default()), down(walk)]);
        assert!(devices.is_pressed(Button::Key(space)) && !devices.is_held(Button::Key(space)));
        devices.follow(&[down(walk)]);
        assert!(devices.is_held(Button::Key(walk)) && devices.presses.is_empty());
        devices.follow(&[WindowEvent::Unfocused]);
        assert!(!devices.is_held(Button::Key(walk)));
    }

    #[test]
    fn a_key_with_no_code_is_known_by_its_letter() {
        let mut devices = Devices::default();
        devices.follow(&[WindowEvent::Typed('É', KeyMods::default()), down(KeyCode::Unknown)]);
        assert!(devices.is_held(Button::Letter('é')));
    }
}
