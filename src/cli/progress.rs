//! Progress bars, which show only on a terminal.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::worldgen::Observer;

pub(super) fn bar(length: u64, message: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg:20} [{bar:32}] {percent:>3}%")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length)
        .with_style(style.progress_chars("=> "))
        .with_message(message)
        .with_finish(ProgressFinish::AndClear)
}

pub(super) fn stages() -> ProgressBar {
    bar(1, "generating")
}

impl Observer for ProgressBar {
    fn stage_began(&mut self, stage: &str, done: usize, total: usize) {
        self.set_length(total as u64);
        self.set_position(done as u64);
        self.set_message(stage.to_owned());
    }
}
