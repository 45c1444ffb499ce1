//! What it takes to say which world is meant.

use std::fmt;

use super::Sweep;
use crate::world::{Seed, World};
use crate::worldgen::{GenerateError, Observer};

/// Equal orders give equal worlds.
#[derive(Clone, PartialEq)]
pub(crate) struct Order {
    pub seed: Seed,
    pub sweep: Sweep,
}

impl Order {
    pub fn grow(&self, observer: &mut dyn Observer) -> Result<World, GenerateError> {
        self.sweep.generator.generate_observed(&self.seed, self.sweep.size, observer)
    }
}

impl fmt::Display for Order {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {} {}", self.sweep.generator.name(), self.seed, self.sweep.size)
    }
}
