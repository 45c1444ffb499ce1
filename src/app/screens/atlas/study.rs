//! What a pane shows of its seed: the world, one moment of its growth, and a layer over that.

use std::sync::Arc;

use crate::app::job::Reporter;
use crate::app::screens::specimen::Specimen;
use crate::atlas::{Lens, Order, Overlay, grow_noting_moments, grow_until};
use crate::worldgen::{GenerateError, Observer};

#[derive(Clone, PartialEq)]
pub(super) struct Wish {
    pub order: Order,
    /// With none, the finished world.
    pub moment: Option<usize>,
    pub lens: Option<Lens>,
}

#[derive(Clone)]
pub(super) struct Study {
    pub finished: Arc<Specimen>,
    pub moments: Arc<[String]>,
    pub shown: Arc<Specimen>,
    pub overlay: Option<Arc<Overlay>>,
}

impl Study {
    /// What an `earlier` study has in common with this one is not made again.
    pub fn of(
        wish: &Wish,
        earlier: Option<(Wish, Self)>,
        reporter: &mut Reporter,
    ) -> Result<Self, GenerateError> {
        let earlier = earlier.filter(|(old, _)| old.order == wish.order);
        let (finished, moments) = match &earlier {
            Some((_, study)) => (study.finished.clone(), study.moments.clone()),
            None => grow_noting_moments(&wish.order, reporter)
                .map(|(world, moments)| (Arc::new(Specimen::of(world)), moments.into()))?,
        };
        let shown = match (earlier.filter(|(old, _)| old.moment == wish.moment), wish.moment) {
            (Some((_, study)), _) => study.shown,
            (None, None) => finished.clone(),
            (None, Some(moment)) => {
                let mut world = grow_until(&wish.order, moment, reporter)?;
                world.spawn = finished.world.spawn;
                Arc::new(Specimen::of(world))
            }
        };
        reporter.stage_began(
            if wish.lens == Some(Lens::OnFoot) { "walking everywhere" } else { "measuring" },
            1,
            1,
        );
        let overlay =
            wish.lens.map(|lens| Arc::new(Overlay::of(&shown.world, lens, || reporter.is_cancelled())));
        Ok(Self { finished, moments, shown, overlay })
    }
}
