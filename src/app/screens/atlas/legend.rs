//! The choice of a layer, and what its colours mean.

use egui::{Align2, Color32, Rect, Sense, Ui, Vec2, vec2};

use super::study::Study;
use crate::app::ui::theme::{self, GAP, PIXEL};
use crate::app::ui::{self, paint};
use crate::atlas::{Class, Lens};
use crate::content::{BlockId, BlockTable, Rgb};

const LINE: f32 = 26.0;

pub(super) struct Legend {
    pub lens: Option<Lens>,
    /// The block that the layer of ore shows, or last showed.
    ore: BlockId,
}

impl Default for Legend {
    fn default() -> Self {
        Self { lens: None, ore: BlockId::GOLD_ORE }
    }
}

impl Legend {
    fn layers(&self) -> [(&'static str, Option<Lens>); 7] {
        [
            ("Blocks", None),
            ("Biomes", Some(Lens::Biome)),
            ("Temperature", Some(Lens::Temperature)),
            ("Humidity", Some(Lens::Humidity)),
            ("One ore", Some(Lens::Block(self.ore))),
            ("On foot", Some(Lens::OnFoot)),
            ("Species", Some(Lens::Species)),
        ]
    }

    /// It has a column of counts for each of `studies`.
    pub fn show(&mut self, ui: &mut Ui, studies: &[Option<&Study>], blocks: &BlockTable) {
        let (layers, width) = (self.layers(), ui.available_width());
        let before = layers.iter().position(|(_, lens)| *lens == self.lens);
        if let Some(chosen) = ui::change(ui, &layers.map(|(name, _)| name.into()), before, width) {
            self.lens = layers[chosen].1;
        }
        if let Some(Lens::Block(_)) = self.lens {
            let ores: Vec<BlockId> =
                blocks.iter().filter(|(id, block)| block.ore || *id == self.ore).map(|(id, _)| id).collect();
            let names: Vec<String> = ores.iter().map(|&ore| ui::spoken(&blocks[ore].name)).collect();
            let chosen = ui::change(ui, &names, ores.iter().position(|&ore| ore == self.ore), width);
            self.seek(chosen.map_or(self.ore, |chosen| ores[chosen]));
        }
        ui::scrolling().by_page_keys().id_salt(before).show(ui, |ui| self.show_lines(ui, studies, blocks));
    }

    fn seek(&mut self, block: BlockId) {
        (self.ore, self.lens) = (block, Some(Lens::Block(block)));
    }

    fn show_lines(&mut self, ui: &mut Ui, studies: &[Option<&Study>], blocks: &BlockTable) {
        ui.spacing_mut().item_spacing.y = 0.0;
        let legends: Vec<Vec<Class>> =
            studies.iter().map(|study| study.map(classes_of).unwrap_or_default()).collect();
        let mut lines: Vec<&Class> = Vec::new();
        for class in legends
            .iter()
            .flatten()
            .filter(|class| class.count > 0 || matches!(self.lens, Some(Lens::Block(_))))
        {
            lines.extend(lines.iter().all(|line| line.name != class.name).then_some(class));
        }
        for line in &lines {
            let count_in = |legend: &Vec<Class>| {
                legend.iter().find(|class| class.name == line.name).map_or(0, |class| class.count)
            };
            let is_clicked =
                show_line(ui, line, &legends.iter().map(count_in).collect::<Vec<u64>>(), self.lens.is_none());
            if let Some(block) = is_clicked.then(|| blocks.find(&line.name).ok()).flatten() {
                self.seek(block);
            }
        }
        let note = match self.lens {
            Some(Lens::Temperature | Lens::Humidity) if lines.is_empty() => "This generator has no climate.",
            Some(Lens::OnFoot) => "Where you can get from the spawn without mining or building.",
            Some(Lens::Species) if lines.is_empty() => "No animals live here.",
            Some(Lens::Species) => "A band for each herd, as thick as it is large.",
            _ => "",
        };
        ui.add_space(GAP);
        ui.colored_label(theme::FAINT, note);
    }
}

fn classes_of(study: &Study) -> Vec<Class> {
    let blocks = &study.shown.world.blocks;
    let class = |&(id, count): &(BlockId, u64)| Class {
        name: ui::spoken(&blocks[id].name),
        colour: blocks[id].colour,
        count,
    };
    study
        .overlay
        .as_ref()
        .map_or_else(|| study.shown.makeup.iter().map(class).collect(), |overlay| overlay.legend.clone())
}

/// True if it was clicked.
fn show_line(ui: &mut Ui, class: &Class, counts: &[u64], is_clickable: bool) -> bool {
    const COUNT_WIDTH: f32 = 54.0;
    let (rect, response) = ui.allocate_exact_size(
        vec2(ui.available_width(), LINE),
        if is_clickable { Sense::CLICK } else { Sense::hover() },
    );
    let (painter, Rgb([red, green, blue])) = (ui.painter(), class.colour);
    if is_clickable && response.hovered() {
        painter.rect_filled(rect, 0.0, theme::RAISED);
    }
    let swatch = Rect::from_center_size(rect.left_center() + Vec2::X * 10.0, Vec2::splat(14.0));
    painter.rect_filled(swatch.expand(PIXEL), 0.0, theme::OUTLINE);
    painter.rect_filled(swatch, 0.0, Color32::from_rgb(red, green, blue));
    let name = paint::fitted(painter, &class.name, rect.width() - LINE - COUNT_WIDTH * counts.len() as f32);
    paint::lettering(painter, rect.left_center() + Vec2::X * LINE, Align2::LEFT_CENTER, &name, theme::TEXT);
    for (column, &count) in counts.iter().rev().enumerate() {
        let end = rect.right_center() - Vec2::X * COUNT_WIDTH * column as f32;
        paint::lettering(painter, end, Align2::RIGHT_CENTER, &ui::roughly(count), theme::SOFT);
    }
    response.clicked()
}
