//! Joins egui to the window: events in, meshes out.

use std::collections::VecDeque;

use egui_miniquad::EguiMq;
use macroquad::input::utils::{register_input_subscriber, repeat_all_miniquad_input};
use macroquad::miniquad::{KeyCode, KeyMods};

use super::art::Art;
use super::input::{Devices, Listener, WindowEvent};
use super::renderer::graphics;
use super::settings::InterfaceScale;
use super::ui::theme;

/// With more events than this waiting, keeping up matters more than their order.
const MOST_WAITING: usize = 256;
/// A dialog or a screen that Enter opens takes this many frames to be measured and to take the focus.
const DIALOG_FRAMES: u8 = 3;

pub(super) struct Gui {
    egui: EguiMq,
    subscriber: usize,
    waiting: VecDeque<WindowEvent>,
    /// How many more frames the focus is left to settle.
    settling: u8,
}

impl Gui {
    pub fn new(art: &Art) -> Self {
        let egui = EguiMq::new(graphics().quad_context);
        theme::install(egui.egui_ctx(), art);
        Self { egui, subscriber: register_input_subscriber(), waiting: VecDeque::new(), settling: 0 }
    }

    /// Forgets the textures of the old sprites too.
    pub fn take_art(&mut self, art: &Art) {
        self.egui.egui_ctx().data_mut(|data| data.remove_by_type::<egui::TextureHandle>());
        theme::install(self.egui.egui_ctx(), art);
    }

    pub fn context(&self) -> egui::Context {
        self.egui.egui_ctx().clone()
    }

    /// Hands this frame's events both to `devices` and to egui.
    pub fn collect_input(&mut self, devices: &mut Devices) {
        let mut listener = Listener::default();
        repeat_all_miniquad_input(&mut listener, self.subscriber);
        devices.follow(&listener.events);
        self.waiting.extend(listener.events);
        self.pass_on_events();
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

    /// egui moves the focus before it reads a frame's text, so in a slow frame "name, Tab, seed" would all
    /// land in one field. An event that may move the focus therefore gets a frame of its own.
    fn pass_on_events(&mut self) {
        if self.settling > 0 {
            self.settling -= 1;
            return;
        }
        let mut has_typed = false;
        while let Some(&event) = self.waiting.front() {
            let is_apart = event.may_move_focus() && self.waiting.len() <= MOST_WAITING;
            if is_apart && has_typed {
                return;
            }
            self.waiting.pop_front();
            self.pass_on(event);
            has_typed |= matches!(event, WindowEvent::Typed(..));
            if is_apart {
                self.settling = if matches!(event, WindowEvent::KeyDown { key: KeyCode::Enter, .. }) {
                    DIALOG_FRAMES
                } else {
                    0
                };
                return;
            }
        }
    }

    fn pass_on(&mut self, event: WindowEvent) {
        match event {
            WindowEvent::Moved([x, y]) => self.egui.mouse_motion_event(x, y),
            WindowEvent::Wheel([x, y]) => self.egui.mouse_wheel_event(x, y),
            WindowEvent::MouseDown(button, [x, y]) => self.egui.mouse_button_down_event(button, x, y),
            WindowEvent::MouseUp(button, [x, y]) => self.egui.mouse_button_up_event(button, x, y),
            WindowEvent::KeyDown { key, modifiers, .. } => self.egui.key_down_event(key, modifiers),
            WindowEvent::KeyUp(key, modifiers) => self.egui.key_up_event(key, modifiers),
            // Ctrl+V would also type a "v". Ctrl with Alt is AltGr, which does type.
            WindowEvent::Typed(letter, modifiers) if !modifiers.ctrl || modifiers.alt => {
                // The bridge drops text while it believes Ctrl to be down.
                self.egui.key_up_event(KeyCode::Unknown, KeyMods { ctrl: false, ..modifiers });
                self.egui.char_event(letter);
            }
            WindowEvent::Typed(..) | WindowEvent::Unfocused => {}
        }
    }
}
