//! Algorithms on plain grids. They know no block.

pub(super) mod automaton;
pub(super) mod blob;
pub(super) mod flood;
pub(super) mod growth;
pub(super) mod noise;
