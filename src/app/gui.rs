//! Joins egui to the window: events in, meshes out.

use egui_miniquad::EguiMq;
use macroquad::input::utils::{register_input_subscriber, repeat_all_miniquad_input};
use macroquad::miniquad::{EventHandler, KeyCode, KeyMods, MouseButton};

use super::art::Art;
use super::input::{Button, Devices};
use super::renderer::graphics;
use super::settings::InterfaceScale;
use super::ui::theme;

pub(super) struct Gui {
    egui: EguiMq,
    subscriber: usize,
}

impl Gui {
    pub fn new(art: &Art) -> Self {
        let egui = EguiMq::new(graphics().quad_context);
        theme::install(egui.egui_ctx(), art);
        Self { egui, subscriber: register_input_subscriber() }
    }

    pub fn context(&self) -> egui::Context {
        self.egui.egui_ctx().clone()
    }

    /// Hands this frame's events both to egui and to `devices`.
    pub fn collect_input(&mut self, devices: &mut Devices) {
        devices.begin_frame();
        repeat_all_miniquad_input(
            &mut Listener { egui: &mut self.egui, devices, letter: None },
            self.subscriber,
        );
    }

    pub fn run(&mut self, screen: [i32; 2], scale: InterfaceScale, mut show: impl FnMut(&egui::Context)) {
        self.egui.egui_ctx().set_pixels_per_point(theme::pixels_per_point(screen, scale));
        self.egui.run(graphics().quad_context, |_, context| show(context));
    }

    pub fn draw(&mut self) {
        let mut graphics = graphics();
        graphics.flush();
        self.egui.draw(graphics.quad_context);
    }
}

struct Listener<'a> {
    egui: &'a mut EguiMq,
    devices: &'a mut Devices,
    /// What the key that is going down types. It stands in for keys that have no code, such as `é`.
    letter: Option<char>,
}

impl EventHandler for Listener<'_> {
    fn update(&mut self) {}

    fn draw(&mut self) {}

    fn mouse_motion_event(&mut self, x: f32, y: f32) {
        self.devices.pointer = [x, y];
        self.egui.mouse_motion_event(x, y);
    }

    fn mouse_wheel_event(&mut self, x: f32, y: f32) {
        // A notch is 1 on some platforms and 120 on others.
        let [x, y] = [x, y].map(|turn| turn.clamp(-1.0, 1.0));
        self.devices.wheel += y;
        self.egui.mouse_wheel_event(x, y);
    }

    fn mouse_button_down_event(&mut self, button: MouseButton, x: f32, y: f32) {
        if button != MouseButton::Unknown {
            self.devices.pointer = [x, y];
            self.devices.press(Button::Mouse(button));
            self.egui.mouse_button_down_event(button, x, y);
        }
    }

    fn mouse_button_up_event(&mut self, button: MouseButton, x: f32, y: f32) {
        if button != MouseButton::Unknown {
            self.devices.release(|held| held == Button::Mouse(button));
            self.egui.mouse_button_up_event(button, x, y);
        }
    }

    fn char_event(&mut self, letter: char, modifiers: KeyMods, _is_repeat: bool) {
        self.letter = letter.to_lowercase().next().filter(|letter| !letter.is_control());
        // Ctrl+V would also type a "v". With Alt it is AltGr, which does type.
        if !modifiers.ctrl || modifiers.alt {
            self.egui.key_up_event(KeyCode::Unknown, KeyMods { ctrl: false, ..modifiers });
            self.egui.char_event(letter);
        }
    }

    fn key_down_event(&mut self, key: KeyCode, modifiers: KeyMods, _is_repeat: bool) {
        if let Some(button) = Button::of_key(key).or(self.letter.take().map(Button::Letter)) {
            self.devices.press(button);
        }
        self.egui.key_down_event(key, modifiers);
    }

    fn key_up_event(&mut self, key: KeyCode, modifiers: KeyMods) {
        match Button::of_key(key) {
            Some(button) => self.devices.release(|held| held == button),
            None => self.devices.release(|held| matches!(held, Button::Letter(_))),
        }
        self.egui.key_up_event(key, modifiers);
    }

    /// Also sent when the window loses the focus, after which no key is seen to come up.
    fn window_minimized_event(&mut self) {
        self.devices.release(|_| true);
    }
}
