//! Rows of drop-down lists that spell an expression of `--where`.

use egui::{Response, Ui};

use crate::app::ui::theme::{GAP, ROW};
use crate::app::ui::{self, Tone};
use crate::atlas::{Family, Figure, Vocabulary};

const MOST_ROWS: usize = 4;
/// Each with what it is called, and the condition that it starts as.
const KINDS: [(Family, &str, &str, Comparison, &str); 5] = [
    (Family::Distance, "Distance to", "dungeon", AT_MOST, "300"),
    (Family::Count, "Number of", "laboratory", AT_LEAST, "3"),
    (Family::Rooms, "Rooms in", "dungeon", AT_LEAST, "40"),
    (Family::Biomes, "Area of", "jungle", AT_LEAST, "200000"),
    (Family::Blocks, "Tiles of", "gold_ore", AT_LEAST, "3500"),
];

/// As it is said and as it is written.
type Comparison = (&'static str, &'static str);
const AT_LEAST: Comparison = ("at least", ">=");
const AT_MOST: Comparison = ("at most", "<=");
const COMPARISONS: [Comparison; 3] = [AT_LEAST, AT_MOST, ("exactly", "==")];

struct Row {
    /// Whether `or` joins it to the row before, and not `and`.
    is_alternative: bool,
    figure: Figure,
    comparison: Comparison,
    number: String,
}

pub(super) struct Conditions(Vec<Row>);

impl Default for Conditions {
    fn default() -> Self {
        Self(vec![Row::usual(0)])
    }
}

impl Conditions {
    /// True if Enter was pressed in a field.
    pub fn show(&mut self, ui: &mut Ui, vocabulary: &Vocabulary) -> bool {
        let (mut removed, mut is_submitted, can_remove) = (None, false, self.0.len() > 1);
        for (index, row) in self.0.iter_mut().enumerate() {
            ui.horizontal(|ui| {
                is_submitted |= ui::is_submitted(&row.show(ui, index == 0, vocabulary));
                if can_remove && ui::button_of_width(ui, "×", Tone::Quiet, ROW).clicked() {
                    removed = Some(index);
                }
            });
        }
        if let Some(index) = removed {
            self.0.remove(index);
        }
        is_submitted
    }

    pub fn show_adding(&mut self, ui: &mut Ui) {
        if ui
            .add_enabled(self.0.len() < MOST_ROWS, |ui: &mut Ui| {
                ui::button(ui, "Add a condition", Tone::Plain)
            })
            .clicked()
        {
            self.0.push(Row::usual(self.0.len()));
        }
    }

    pub fn expression(&self) -> Result<String, String> {
        let words = |(index, row): (usize, &Row)| {
            let number: u64 = row
                .number
                .replace([' ', '_'], "")
                .parse()
                .map_err(|_| "Each condition needs a whole number")?;
            let joint = if index == 0 { String::new() } else { format!(" {} ", row.joint()) };
            Ok(format!("{joint}{} {} {number}", row.figure, row.comparison.1))
        };
        self.0.iter().enumerate().map(words).collect()
    }
}

impl Row {
    fn usual(kind: usize) -> Self {
        let (family, _, name, comparison, number) = KINDS[kind];
        Self {
            is_alternative: false,
            figure: Figure { family, name: name.into() },
            comparison,
            number: number.into(),
        }
    }

    fn joint(&self) -> &'static str {
        if self.is_alternative { "or" } else { "and" }
    }

    /// Returns the field of its number.
    fn show(&mut self, ui: &mut Ui, is_first: bool, vocabulary: &Vocabulary) -> Response {
        const JOINT_WIDTH: f32 = 64.0;
        const WIDTHS: [f32; 3] = [184.0, 150.0, 100.0];
        if is_first {
            ui::labelled(ui, "Where", JOINT_WIDTH, |_| ());
        } else {
            self.is_alternative ^= ui::button_of_width(ui, self.joint(), Tone::Quiet, JOINT_WIDTH).clicked();
        }
        let name_width = (ui.available_width() - WIDTHS.iter().sum::<f32>() - ROW - 4.0 * GAP).min(280.0);

        // A generator may have no places at all.
        let kinds: Vec<usize> =
            (0..KINDS.len()).filter(|&kind| !vocabulary.names(KINDS[kind].0).is_empty()).collect();
        let before = kinds.iter().position(|&kind| KINDS[kind].0 == self.figure.family);
        let labels: Vec<String> = kinds.iter().map(|&kind| KINDS[kind].1.into()).collect();
        if let Some(chosen) =
            ui::change(ui, &labels, before, WIDTHS[0]).or(before.is_none().then_some(kinds.len() - 1))
        {
            *self = Self { is_alternative: self.is_alternative, ..Self::usual(kinds[chosen]) };
        }

        let names = vocabulary.names(self.figure.family);
        let mut chosen = names.iter().position(|name| *name == self.figure.name).unwrap_or(0);
        ui::chooser(
            ui,
            &names.iter().map(|name| name.replace('_', " ")).collect::<Vec<String>>(),
            &mut chosen,
            name_width,
        );
        self.figure.name = names[chosen].into();

        let before = COMPARISONS.iter().position(|comparison| *comparison == self.comparison);
        let chosen = ui::change(ui, &COMPARISONS.map(|(words, _)| words.into()), before, WIDTHS[1]);
        self.comparison = chosen.map_or(self.comparison, |chosen| COMPARISONS[chosen]);
        ui::text_field(ui, &mut self.number, "", WIDTHS[2])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_spell_an_expression() {
        let mut conditions =
            Conditions(vec![Row::usual(0), Row::usual(1), Row { is_alternative: true, ..Row::usual(3) }]);
        assert_eq!(
            conditions.expression().unwrap(),
            "distance(dungeon) <= 300 and count(laboratory) >= 3 or biomes.jungle >= 200000"
        );
        conditions.0[1].number = "3 or 1".into();
        assert!(conditions.expression().is_err());
    }
}
