//! Messages that show for a while at the top of the window.

use std::time::{Duration, Instant};

use egui::{Align2, Area, Context, Id, Order, vec2};

use super::paint::Plate;
use super::{plated, theme};

const MOST_SHOWN: usize = 3;

struct Notice {
    text: String,
    is_warning: bool,
    until: Instant,
}

#[derive(Default)]
pub(crate) struct Notices(Vec<Notice>);

impl Notices {
    pub fn tell(&mut self, text: impl Into<String>) {
        self.add(text.into(), false, Duration::from_millis(2500));
    }

    /// For what takes a while to read, such as a path.
    pub fn tell_at_length(&mut self, text: impl Into<String>) {
        self.add(text.into(), false, Duration::from_secs(7));
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.add(text.into(), true, Duration::from_secs(12));
    }

    pub fn show(&mut self, context: &Context) {
        self.0.retain(|notice| notice.until > Instant::now());
        let mut top = 12.0;
        for notice in self.0.iter().rev().take(MOST_SHOWN) {
            let area = Area::new(Id::new(&notice.text))
                .order(Order::Tooltip)
                .interactable(false)
                .default_width(620.0);
            let outline = if notice.is_warning { theme::WARNING } else { theme::OUTLINE };
            let shown = area.anchor(Align2::CENTER_TOP, vec2(0.0, top)).show(context, |ui| {
                plated(ui, Plate { outline, ..Plate::PANEL }, 10.0, |ui| ui.label(&notice.text));
            });
            top += shown.response.rect.height() + 4.0;
        }
    }

    fn add(&mut self, text: String, is_warning: bool, span: Duration) {
        log::info!("notice: {text}");
        self.0.retain(|notice| notice.text != text);
        self.0.push(Notice { text, is_warning, until: Instant::now() + span });
    }
}
