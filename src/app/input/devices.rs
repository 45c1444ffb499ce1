use super::Button;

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
    pub fn begin_frame(&mut self) {
        self.presses.clear();
        self.wheel = 0.0;
    }

    /// A key that repeats is pressed only once.
    pub fn press(&mut self, button: Button) {
        if !self.is_held(button) {
            self.held.push(button);
            self.presses.push(Press { button, pointer: self.pointer });
        }
    }

    pub fn release(&mut self, which: impl Fn(Button) -> bool) {
        self.held.retain(|&button| !which(button));
    }

    pub fn is_held(&self, button: Button) -> bool {
        self.held.contains(&button)
    }

    pub fn is_pressed(&self, button: Button) -> bool {
        self.presses.iter().any(|press| press.button == button)
    }
}
