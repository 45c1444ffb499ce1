//! Runs frames of play with no window, for the benchmarks.

use std::path::Path;
use std::time::Duration;

use super::input::Devices;
use super::screens::{Frame, Play, Screen};
use super::services::Services;
use super::ui::theme;
use crate::content::Content;
use crate::sim::{Game, Input};

/// Does all of a frame's work but for handing it to the graphics driver. It is no part of the stable interface.
pub struct FrameProbe {
    play: Play,
    services: Services,
    gui: egui::Context,
    screen: [i32; 2],
}

impl FrameProbe {
    /// Saves `game` in `home`, as play does, and shows it on a screen of that many pixels.
    pub fn new(game: Game, home: &Path, screen: [i32; 2]) -> Result<Self, String> {
        let (services, gui) = (Services::new(Content::built_in(), home), egui::Context::default());
        theme::install(&gui, &services.art);
        gui.set_pixels_per_point(theme::pixels_per_point(screen, services.settings.interface_scale));
        let (_, saver) = services.worlds.create(&game).map_err(|cause| cause.to_string())?;
        Ok(Self { play: Play::new(game, saver), services, gui, screen })
    }

    /// A sixtieth of a second: the tick, the autosave, light, meshes and the interface.
    pub fn frame(&mut self, input: &Input) {
        let devices = Devices::default();
        let frame = Frame {
            seconds: 1.0 / 60.0,
            busy: Duration::ZERO,
            screen: self.screen,
            devices: &devices,
            gui: &self.gui,
        };
        self.play.advance(&frame, &mut self.services, Some(input));
        let size = egui::Vec2::from(self.screen.map(|length| length as f32)) / self.gui.pixels_per_point();
        let window = egui::RawInput {
            screen_rect: Some(egui::Rect::from_min_size(egui::Pos2::ZERO, size)),
            ..Default::default()
        };
        let output = self.gui.run(window, |context| drop(self.play.show(context, &mut self.services)));
        std::hint::black_box(self.gui.tessellate(output.shapes, output.pixels_per_point));
    }

    /// The tick of the game's clock at which the latest save began.
    pub fn saved_at(&self) -> u64 {
        self.play.saved_at().0
    }

    /// The game as it now stands.
    pub fn game(&self) -> &Game {
        self.play.game()
    }
}
