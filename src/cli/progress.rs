//! Progress bars, which show only on a terminal.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::worldgen::Observer;

pub(super) fn bar(length: u64, message: &'static str) -> ProgressBar {
    styled(ProgressBar::new(length), "{msg:20} [{bar:32}] {percent:>3}%").with_message(message)
}

/// With no `seeds`, for a search that has no end.
pub(super) fn search(seeds: Option<u64>) -> ProgressBar {
    let bar = match seeds {
        Some(seeds) => styled(ProgressBar::new(seeds), "{msg:12} [{bar:32}] {pos}/{len} seeds, {eta} left"),
        None => styled(ProgressBar::no_length(), "{msg:12} {spinner} {pos} seeds in {elapsed}"),
    };
    bar.with_message("0 found")
}

fn styled(bar: ProgressBar, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    bar.with_style(style.progress_chars("=> ")).with_finish(ProgressFinish::AndClear)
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
