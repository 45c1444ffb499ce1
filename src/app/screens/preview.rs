//! Keeps generating whichever world the create screen asks for.

use super::specimen::Specimen;
use crate::app::job::{Job, Progress};
use crate::world::{Seed, Size, World};
use crate::worldgen::{GenerateError, Generator};

#[derive(Clone)]
pub(super) struct Order {
    pub generator: Generator,
    pub seed: Seed,
    pub size: Size,
}

impl PartialEq for Order {
    fn eq(&self, other: &Self) -> bool {
        (self.generator.name(), self.generator.overrides(), &self.seed, self.size)
            == (other.generator.name(), other.generator.overrides(), &other.seed, other.size)
    }
}

#[derive(Default)]
pub(super) struct Preview {
    /// One at a time, however fast the user types.
    making: Option<(Order, Job<Result<Specimen, GenerateError>>)>,
    made: Option<(Order, Result<Specimen, GenerateError>)>,
}

impl Preview {
    /// True when another world has just arrived.
    pub fn follow(&mut self, wanted: Option<&Order>) -> bool {
        let mut has_arrived = false;
        if let Some((order, mut job)) = self.making.take() {
            if wanted != Some(&order) {
                job.cancel();
            }
            match job.finished() {
                None => self.making = Some((order, job)),
                Some(Err(GenerateError::Cancelled)) => {
                    log::info!("preview cancelled: {} {}", order.seed, order.size)
                }
                Some(outcome) => {
                    log::info!(
                        "preview: {} {} {} {:?}",
                        order.generator.name(),
                        order.seed,
                        order.size,
                        order.generator.overrides()
                    );
                    (self.made, has_arrived) = (Some((order, outcome)), true);
                }
            }
        }
        if let Some(order) = wanted.filter(|order| self.making.is_none() && self.outcome_of(order).is_none())
        {
            let Order { generator, seed, size } = order.clone();
            let job = Job::start(move |reporter| {
                generator.generate_observed(&seed, size, reporter).map(Specimen::of)
            });
            self.making = Some((order.clone(), job));
        }
        has_arrived
    }

    /// The latest world, which stays in view while the next is made.
    pub fn latest(&self) -> Option<&Specimen> {
        self.made.as_ref()?.1.as_ref().ok()
    }

    pub fn outcome_of(&self, order: &Order) -> Option<&Result<Specimen, GenerateError>> {
        self.made.as_ref().filter(|(made, _)| made == order).map(|(_, outcome)| outcome)
    }

    pub fn progress(&self) -> Option<Progress> {
        self.making.as_ref().map(|(_, job)| job.progress())
    }

    pub fn take(&mut self, order: &Order) -> Option<World> {
        self.made
            .take_if(|(made, outcome)| made == order && outcome.is_ok())?
            .1
            .ok()
            .map(|specimen| specimen.world)
    }
}
