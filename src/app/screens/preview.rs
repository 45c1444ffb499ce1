//! Keeps generating whichever world the create screen asks for.

use super::specimen::Specimen;
use crate::app::job::{Job, Progress};
use crate::app::latest::{Latest, News};
use crate::atlas::Order;
use crate::world::World;
use crate::worldgen::GenerateError;

#[derive(Default)]
pub(super) struct Preview(Latest<Order, Result<Specimen, GenerateError>>);

impl Preview {
    /// True when another world has just arrived.
    pub fn follow(&mut self, wanted: Option<&Order>) -> bool {
        let news = self
            .0
            .follow(wanted, |order, _| Job::start(move |reporter| order.grow(reporter).map(Specimen::of)));
        match (&news, wanted) {
            (Some(News::Cancelled(order)), _) => log::info!("preview cancelled: {order}"),
            (Some(News::Made), Some(order)) => {
                log::info!("preview: {order} {:?}", order.sweep.generator.overrides())
            }
            _ => {}
        }
        matches!(news, Some(News::Made))
    }

    /// The latest world, which stays in view while the next is made.
    pub fn latest(&self) -> Option<&Specimen> {
        self.0.made()?.1.as_ref().ok()
    }

    pub fn failure_of(&self, order: &Order) -> Option<&GenerateError> {
        self.0.made_for(order)?.as_ref().err()
    }

    pub fn progress(&self) -> Option<Progress> {
        self.0.progress()
    }

    pub fn take(&mut self, order: &Order) -> Option<World> {
        self.0.made_for(order)?.as_ref().ok()?;
        Some(self.0.take()?.ok()?.world)
    }
}
