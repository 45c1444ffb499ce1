//! Keeps making whatever is wanted now, and gives up what no longer is.

use super::job::{Job, Progress};

pub(super) struct Latest<Wish, T> {
    /// One at a time, however fast wishes change.
    making: Option<(Wish, Job<T>)>,
    made: Option<(Wish, T)>,
}

pub(super) enum News<Wish> {
    Made,
    Cancelled(Wish),
}

impl<Wish, T> Default for Latest<Wish, T> {
    fn default() -> Self {
        Self { making: None, made: None }
    }
}

impl<Wish: Clone + PartialEq, T> Latest<Wish, T> {
    /// `start` also gets what was made last, to build on.
    pub fn follow(
        &mut self,
        wanted: Option<&Wish>,
        start: impl FnOnce(Wish, Option<&(Wish, T)>) -> Job<T>,
    ) -> Option<News<Wish>> {
        let mut news = None;
        if let Some((wish, mut job)) = self.making.take() {
            if wanted != Some(&wish) {
                job.cancel();
            }
            match job.finished() {
                None => self.making = Some((wish, job)),
                Some(_) if job.is_cancelled() => news = Some(News::Cancelled(wish)),
                Some(made) => (self.made, news) = (Some((wish, made)), Some(News::Made)),
            }
        }
        if let Some(wish) = wanted.filter(|wish| self.making.is_none() && self.made_for(wish).is_none()) {
            self.making = Some((wish.clone(), start(wish.clone(), self.made.as_ref())));
        }
        news
    }

    /// It stays while the next is made.
    pub fn made(&self) -> Option<&(Wish, T)> {
        self.made.as_ref()
    }

    pub fn made_for(&self, wish: &Wish) -> Option<&T> {
        self.made.as_ref().filter(|(made, _)| made == wish).map(|(_, made)| made)
    }

    pub fn take(&mut self) -> Option<T> {
        self.made.take().map(|(_, made)| made)
    }

    pub fn progress(&self) -> Option<Progress> {
        self.making.as_ref().map(|(_, job)| job.progress())
    }
}
