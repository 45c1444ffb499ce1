//! How a nest comes to be: the rules for its parts, the plans that a colony makes, and the digging.

mod digging;
mod founding;
mod mound;
mod planner;
mod rules;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use digging::{can_dig, dig, dig_the_most_exposed, exposure, floor_of, survey};
pub(crate) use founding::found_wild;
pub(crate) use mound::{heap_up, wants_spoil};
pub(crate) use planner::plan_what_is_short;
pub(crate) use rules::{Breach, add, cancel, check, retype};
