//! A generator in the create menu, with its dials where the user has turned them.

use egui::Ui;

use crate::app::ui;
use crate::content::Content;
use crate::world::Size;
use crate::worldgen::{Dial, GenerateError, Generator, Position};

pub(super) struct Tuning {
    pub name: String,
    pub generator: Result<Generator, GenerateError>,
    dials: Vec<Dial>,
    /// As the recipe has them.
    usual: Vec<Dial>,
    /// What the dial under the pointer or the focus does.
    pub help: Option<&'static str>,
}

impl Tuning {
    pub fn new(content: &Content, name: String) -> Self {
        let generator = Generator::load(content, &name);
        let dials = generator.as_ref().map(|generator| generator.dials().to_vec()).unwrap_or_default();
        Self { name, generator, usual: dials.clone(), dials, help: None }
    }

    /// Turns the dials to where another loading of the same recipe has them.
    pub fn adopt(&mut self, generator: Result<Generator, GenerateError>) {
        self.dials = generator.as_ref().map_or(&self.usual[..], Generator::dials).to_vec();
        self.generator = generator;
    }

    pub fn show_dials(&mut self, ui: &mut Ui, content: &Content, [label_width, width]: [f32; 2]) {
        let before = self.dials.clone();
        self.help = None;
        for dial in &mut self.dials {
            let shown = dial.position.to_string();
            let row = |ui: &mut Ui| match &mut dial.position {
                Position::Number { value, least, most, step } => {
                    ui::slider(ui, value, *least..=*most, *step, &shown, width)
                }
                Position::Choice { chosen, names } => {
                    let names: Vec<String> = names.iter().map(|name| ui::spoken(name)).collect();
                    ui::chooser(ui, &names, chosen, width)
                }
            };
            let response = ui::labelled(ui, &ui::spoken(dial.name), label_width, row);
            if response.hovered() || (response.has_focus() && self.help.is_none()) {
                self.help = Some(dial.help);
            }
        }
        if self.dials != before {
            let turned = self
                .dials
                .iter()
                .zip(&self.usual)
                .filter(|(dial, usual)| dial.as_override() != usual.as_override());
            let overrides: Vec<String> = turned.map(|(dial, _)| dial.as_override()).collect();
            self.generator = Generator::load_with(
                content,
                &self.name,
                &overrides.iter().map(String::as_str).collect::<Vec<_>>(),
            );
        }
    }
}

/// Offers the presets that `generator` can make. Returns another size, if one was chosen.
pub(super) fn choose_size(
    ui: &mut Ui,
    generator: Option<&Generator>,
    size: Option<Size>,
    width: f32,
) -> Option<Size> {
    let usual = generator.map(|generator| ("usual", generator.default_size()));
    let fits = |size: Size| {
        generator
            .is_some_and(|generator| generator.check_size(size).is_ok() && generator.default_size() != size)
    };
    let mut presets: Vec<(&str, Size)> =
        usual.into_iter().chain(Size::NAMED.into_iter().filter(|&(_, size)| fits(size))).collect();
    presets.sort_by_key(|(_, size)| size.width() * size.height());
    let names: Vec<String> = presets.iter().map(|(name, _)| ui::spoken(name)).collect();
    let before = presets.iter().position(|&(_, preset)| size == Some(preset));
    ui::change(ui, &names, before, width).map(|chosen| presets[chosen].1)
}
