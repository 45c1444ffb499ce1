use std::collections::BTreeMap;

use macroquad::miniquad::{KeyCode, MouseButton};
use serde::{Deserialize, Serialize};

use super::Button::{self, Key, Letter, Mouse};
use super::Devices;

/// Declares each action with its label and the button that it has at first.
macro_rules! actions {
    ($($action:ident $label:literal $button:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        pub(crate) enum Action { $($action),* }

        impl Action {
            pub const ALL: &[Self] = &[$(Self::$action),*];

            pub fn label(self) -> &'static str {
                match self { $(Self::$action => $label),* }
            }

            fn usual_button(self) -> Button {
                match self { $(Self::$action => $button),* }
            }
        }
    };
}

actions! {
    Left "Left" Key(KeyCode::A),
    Right "Right" Key(KeyCode::D),
    Up "Climb" Key(KeyCode::W),
    Down "Drop" Key(KeyCode::S),
    Jump "Jump" Key(KeyCode::Space),
    Fly "Fly" Key(KeyCode::F),
    Mine "Mine" Mouse(MouseButton::Left),
    Place "Place, use" Mouse(MouseButton::Right),
    CopyBlock "Copy block" Mouse(MouseButton::Middle),
    Inventory "Bag" Key(KeyCode::E),
    Map "Map" Key(KeyCode::M),
    Bestiary "Bestiary" Key(KeyCode::B),
    Colony "Colony" Key(KeyCode::N),
    Hurry "Fast time" Key(KeyCode::T),
    Templates "Templates" Key(KeyCode::G),
    Retry "Retry" Key(KeyCode::R),
    Pause "Pause" Key(KeyCode::P),
    ZoomIn "Zoom in" Key(KeyCode::Equal),
    ZoomOut "Zoom out" Key(KeyCode::Minus),
    Figures "Frame figures" Key(KeyCode::F3),
    FullScreen "Full screen" Key(KeyCode::F11),
    Slot1 "Slot 1" Key(KeyCode::Key1),
    Slot2 "Slot 2" Key(KeyCode::Key2),
    Slot3 "Slot 3" Key(KeyCode::Key3),
    Slot4 "Slot 4" Key(KeyCode::Key4),
    Slot5 "Slot 5" Key(KeyCode::Key5),
    Slot6 "Slot 6" Key(KeyCode::Key6),
    Slot7 "Slot 7" Key(KeyCode::Key7),
    Slot8 "Slot 8" Key(KeyCode::Key8),
    Slot9 "Slot 9" Key(KeyCode::Key9),
    Slot10 "Slot 10" Key(KeyCode::Key0),
}

impl Action {
    /// Those that pick from the hotbar, in its order.
    pub fn slots() -> &'static [Self] {
        &Self::ALL[Self::Slot1 as usize..=Self::Slot10 as usize]
    }

    /// Buttons that work whatever the bindings and the keyboard's layout.
    fn fixed_buttons(self) -> &'static [Button] {
        match self {
            Self::Left => &[Key(KeyCode::Left)],
            Self::Right => &[Key(KeyCode::Right)],
            Self::Up => &[Key(KeyCode::Up)],
            Self::Down => &[Key(KeyCode::Down)],
            Self::Pause => &[Button::ESCAPE],
            Self::ZoomIn => &[Key(KeyCode::KpAdd), Letter('+')],
            Self::ZoomOut => &[Key(KeyCode::KpSubtract), Letter('-')],
            _ => &[],
        }
    }
}

/// The buttons that the user has chosen. Other actions have their usual ones.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Bindings(BTreeMap<Action, Button>);

impl Bindings {
    pub fn button(&self, action: Action) -> Button {
        self.0.get(&action).copied().unwrap_or(action.usual_button())
    }

    /// As it is said within a sentence.
    pub fn spoken(&self, action: Action) -> String {
        match self.button(action) {
            button @ Mouse(_) => button.to_string().to_lowercase(),
            button => button.to_string(),
        }
    }

    /// An action that had the button takes this one's old button, so that none is left without.
    pub fn bind(&mut self, action: Action, button: Button) {
        if let Some(&other) = Action::ALL.iter().find(|&&other| self.button(other) == button) {
            self.0.insert(other, self.button(action));
        }
        self.0.insert(action, button);
    }

    pub fn triggers(&self, action: Action, button: Button) -> bool {
        self.buttons(action).any(|bound| bound == button)
    }

    pub fn is_held(&self, action: Action, devices: &Devices) -> bool {
        self.buttons(action).any(|button| devices.is_held(button))
    }

    pub fn is_pressed(&self, action: Action, devices: &Devices) -> bool {
        self.buttons(action).any(|button| devices.is_pressed(button))
    }

    fn buttons(&self, action: Action) -> impl Iterator<Item = Button> {
        // A layout such as the Czech has `+` where others have 1, and the user may want it for that.
        let is_free =
            |button: &Button| !matches!(button, Letter(_)) || !self.0.values().any(|chosen| chosen == button);
        action.fixed_buttons().iter().copied().filter(is_free).chain([self.button(action)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_button_in_use_is_swapped_and_the_arrows_go_on_working() {
        let mut keys = Bindings::default();
        keys.bind(Action::Left, Key(KeyCode::D));
        assert_eq!(
            [keys.button(Action::Left), keys.button(Action::Right)],
            [Key(KeyCode::D), Key(KeyCode::A)]
        );
        assert!(keys.triggers(Action::Left, Key(KeyCode::Left)));
    }

    #[test]
    fn the_czech_number_row_can_pick_from_the_hotbar() {
        let mut keys = Bindings::default();
        keys.bind(Action::Slot1, Letter('+'));
        assert!(keys.triggers(Action::Slot1, Letter('+')) && !keys.triggers(Action::ZoomIn, Letter('+')));
    }
}
