//! Every block, to fill the hotbar from.

use egui::{Context, Ui, Vec2};

use crate::app::art::Art;
use crate::app::ui::{self, Focusing, Tone, theme};
use crate::content::BlockId;
use crate::sim::Game;

const SLOT: f32 = 52.0;
const SPACING: f32 = 4.0;
const COLUMNS: usize = 10;

pub(super) enum Answer {
    /// For the slot in hand.
    Take(BlockId),
    Close,
}

pub(super) fn show(context: &Context, game: &Game, art: &Art) -> Option<Answer> {
    let (blocks, hands) = (&game.world().blocks, game.player().hands);
    let choices: Vec<BlockId> = blocks.iter().map(|(id, _)| id).filter(|&id| id != BlockId::AIR).collect();
    let grid = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(SPACING);
        let mut buttons = Vec::new();
        for row in choices.chunks(COLUMNS) {
            ui.horizontal(|ui| {
                buttons.extend(
                    row.iter().map(|&block| (ui::icon_button(ui, art, art.block(block).icon, SLOT), block)),
                )
            });
        }
        buttons
    };
    ui::panel(context, "Blocks", COLUMNS as f32 * (SLOT + SPACING) - SPACING + ui::BAR_ROOM, |ui| {
        let mut heading = ui::beside_heading(ui);
        let buttons = ui::scrolling().max_height(4.0 * (SLOT + SPACING)).show(ui, grid);
        if let Some((button, _)) = buttons.iter().find(|(_, block)| *block == hands.held()) {
            button.clone().focused_at_first();
        }
        let pointed = buttons
            .iter()
            .find(|(button, _)| button.hovered())
            .or(buttons.iter().find(|(button, _)| button.has_focus()));
        let name = ui::spoken(&blocks[pointed.map_or(hands.held(), |(_, block)| *block)].name);
        ui.colored_label(theme::SOFT, format!("{name}: choose it for slot {}", hands.selected + 1));
        let is_closed = ui::button(&mut heading, "Close", Tone::Plain).clicked();
        ui::chosen(buttons).map(Answer::Take).or(is_closed.then_some(Answer::Close))
    })
}
