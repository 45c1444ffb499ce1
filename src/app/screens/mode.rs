//! The choice between exploring and the difficulties of survival.

use egui::Ui;

use crate::app::ui;
use crate::sim::Difficulty;

const MODES: [(&str, Option<Difficulty>); 4] = [
    ("Survival", Some(Difficulty::Normal)),
    ("Hard survival", Some(Difficulty::Hard)),
    ("Explore", None),
    ("Peaceful survival", Some(Difficulty::Peaceful)),
];

/// True if it has changed.
pub(super) fn choose_mode(ui: &mut Ui, difficulty: &mut Option<Difficulty>, width: f32) -> bool {
    let before = MODES.iter().position(|(_, mode)| mode == difficulty);
    ui::change(ui, &MODES.map(|(name, _)| name.into()), before, width)
        .map(|chosen| *difficulty = MODES[chosen].1)
        .is_some()
}
