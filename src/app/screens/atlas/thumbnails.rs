//! Small maps, made in the background for the seeds that are in view.

use std::collections::VecDeque;
use std::ops::ControlFlow;

use egui::{Context, TextureHandle};

use crate::app::job::Feed;
use crate::app::ui::paint;
use crate::atlas::{Order, Picture, thumbnail};
use crate::world::World;

const MOST_KEPT: usize = 300;

/// A seed that makes no world has no map.
type Made<T> = (Order, Result<T, ()>);

#[derive(Default)]
pub(super) struct Thumbnails {
    /// The oldest first.
    kept: VecDeque<Made<TextureHandle>>,
    /// What was asked for in the last frame, and is not kept.
    missing: Vec<Order>,
    /// With what it has yet to make.
    making: Option<(Vec<Order>, Feed<Made<Picture>>)>,
}

impl Thumbnails {
    pub fn picture_of(world: &World) -> Picture {
        thumbnail(world, 600, 300)
    }

    /// One that is not there yet is made, for as long as it is asked for in every frame.
    pub fn of(&mut self, order: &Order) -> Option<&Result<TextureHandle, ()>> {
        let found = self.kept.iter().find(|(kept, _)| kept == order);
        self.missing.extend(found.is_none().then(|| order.clone()));
        found.map(|(_, map)| map)
    }

    pub fn keep(&mut self, context: &Context, order: Order, map: Result<Picture, ()>) {
        log::info!("thumbnail: {order}");
        self.missing.retain(|missing| *missing != order);
        self.kept.push_back((order, map.map(|map| paint::upload_smooth(context, &map))));
        self.kept.drain(..self.kept.len().saturating_sub(MOST_KEPT));
    }

    pub fn update(&mut self, context: &Context) {
        if let Some((mut awaited, mut feed)) = self.making.take() {
            let is_over = feed.drain(|(order, map)| {
                awaited.retain(|awaited| *awaited != order);
                self.keep(context, order, map);
            });
            if awaited.first().is_some_and(|next| !self.missing.contains(next)) {
                feed.cancel();
            }
            self.making = (!is_over).then_some((awaited, feed));
        }
        let mut missing = std::mem::take(&mut self.missing);
        if let Some(sweep) =
            missing.first().map(|order| order.sweep.clone()).filter(|_| self.making.is_none())
        {
            missing.retain(|order| order.sweep == sweep);
            let seeds: Vec<_> = missing.iter().map(|order| order.seed.clone()).collect();
            let feed = Feed::start(move |stop, send| {
                sweep.run(seeds.into_iter(), stop, Self::picture_of, |seed, map| {
                    send((sweep.clone().order(seed), map.map_err(drop)));
                    ControlFlow::Continue(())
                });
            });
            self.making = Some((missing, feed));
        }
    }
}
