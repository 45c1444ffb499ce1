//! Things that are put together from templates.

mod burrow;
mod chambers;
mod dungeon;
mod excavation;
mod gate;
mod giant_tree;
mod laboratory;
mod patch;
mod piece;
mod plant;
mod ruin;
mod specimen;
mod tile_set;
mod tree;

pub(super) use burrow::Burrow;
pub(super) use chambers::{Chambers, RoomKit};
pub(super) use dungeon::{DungeonKit, DungeonRules};
pub(super) use excavation::{Excavation, Finish};
pub(super) use gate::GateKit;
pub(super) use giant_tree::GiantTree;
pub(super) use laboratory::LaboratoryKit;
pub(crate) use piece::Piece;
pub(super) use plant::Flora;
pub(crate) use plant::Species;
pub(super) use ruin::Ruin;
pub(super) use specimen::Specimen;
pub(super) use tile_set::TileSet;
pub(super) use tree::TreeKit;

use crate::content::{Choice, TemplateSet};

/// The templates of a kind, each of which must have at least `least` joints.
fn with_joints(set: &TemplateSet, kind: &str, least: usize) -> Result<Choice, String> {
    let choice = set.of_kind(kind)?;
    if let Some(short) = choice.options().find(|template| template.joints.len() < least) {
        return Err(format!(
            "templates/{}.toml is of kind `{kind}`, so it needs {least} or more `joints`",
            short.name
        ));
    }
    Ok(choice)
}
