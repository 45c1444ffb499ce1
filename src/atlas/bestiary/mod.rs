//! A world's species for people to look at and take away: their looks, reports, family tree and history.

mod chronicle;
mod dossier;
mod looks;
mod plots;
mod report;
mod sheet;
mod tree;

pub(crate) use chronicle::Chronicle;
pub(crate) use dossier::Dossier;
pub(crate) use looks::{Coats, traits_of};
pub(crate) use plots::plots;
pub use report::Species;
pub(crate) use sheet::{sheet_of, write_sprites};
pub(crate) use tree::{as_newick, as_text};
