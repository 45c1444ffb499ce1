//! Algorithms on plain grids. They know no block.

pub(super) mod automaton;
pub(super) mod basin;
pub(super) mod bit_grid;
pub(super) mod blob;
pub(super) mod bodies;
pub(super) mod collapse;
pub(super) mod diamond_square;
pub(super) mod digger;
pub(super) mod flood;
pub(super) mod growth;
pub(super) mod lattice;
pub(super) mod lobes;
pub(super) mod lsystem;
pub(super) mod noise;
pub(super) mod partition;
pub(super) mod stroke;
pub(super) mod vector_noise;
