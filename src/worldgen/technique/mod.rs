//! Algorithms on plain grids. They know no block.

pub(super) mod automaton;
pub(super) mod blob;
pub(super) mod collapse;
pub(super) mod diamond_square;
pub(super) mod digger;
pub(super) mod flood;
pub(super) mod growth;
pub(super) mod lsystem;
pub(super) mod noise;
pub(super) mod partition;
