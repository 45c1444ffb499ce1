//! What frames cost.

use std::collections::VecDeque;

use egui::{Align2, Context, LayerId, pos2};

use crate::app::scene::Scene;
use crate::app::screens::Frame;
use crate::app::ui::{paint, theme};
use crate::sim::Game;

const FRAMES_KEPT: usize = 120;

struct Sample {
    seconds: f32,
    busy_milliseconds: f32,
    rebuilt: usize,
}

#[derive(Default)]
pub(super) struct Figures(VecDeque<Sample>);

impl Figures {
    pub fn count(&mut self, frame: &Frame, scene: &Scene) {
        self.0.truncate(FRAMES_KEPT - 1);
        self.0.push_front(Sample {
            seconds: frame.seconds,
            busy_milliseconds: frame.busy.as_secs_f32() * 1000.0,
            rebuilt: scene.chunks.rebuilt,
        });
    }

    pub fn show(&self, context: &Context, game: &Game, scene: &Scene) {
        let (frames, feet) = (self.0.len() as f32, game.player_position());
        let seconds: f32 = self.0.iter().map(|sample| sample.seconds).sum();
        let busy = || self.0.iter().map(|sample| sample.busy_milliseconds);
        let rebuilt: usize = self.0.iter().map(|sample| sample.rebuilt).sum();
        let lines = [
            format!("{:.0} frames a second", frames / seconds),
            format!(
                "Work {:.1} ms, at worst {:.1} ms",
                busy().sum::<f32>() / frames,
                busy().fold(0.0, f32::max)
            ),
            format!("{} chunks meshed, {rebuilt} lately", scene.chunks.count()),
            format!("At {}, {} · zoom {}", feet.x, feet.y, scene.camera.zoom),
        ];
        let painter = context.layer_painter(LayerId::background());
        for (row, line) in lines.iter().enumerate() {
            paint::outlined(
                &painter,
                pos2(16.0, 12.0 + 26.0 * row as f32),
                Align2::LEFT_TOP,
                line,
                theme::TEXT,
            );
        }
    }
}
