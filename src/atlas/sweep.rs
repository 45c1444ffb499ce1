//! Grows the worlds of many seeds side by side, and hands over what was seen of each in the order of the seeds.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, SyncSender};

use super::Order;
use crate::world::{Seed, Size, World};
use crate::worldgen::{GenerateError, Generator, Observer};

/// How many seeds a worker may be ahead of the one that is awaited.
const LEAD: usize = 16;
/// Where a world for each thread would be more tiles than this, threads share worlds.
const MOST_TILES_AT_ONCE: i64 = 1 << 28;

/// A generator and a size: all that a world needs but its seed.
#[derive(Clone)]
pub(crate) struct Sweep {
    pub generator: Generator,
    pub size: Size,
}

impl PartialEq for Sweep {
    fn eq(&self, other: &Self) -> bool {
        (self.generator.name(), self.generator.overrides(), self.size)
            == (other.generator.name(), other.generator.overrides(), other.size)
    }
}

impl Sweep {
    /// At the generator's own size.
    pub fn usual(generator: Generator) -> Self {
        Self { size: generator.default_size(), generator }
    }

    pub fn order(self, seed: Seed) -> Order {
        Order { seed, sweep: self }
    }

    /// Gives `take` what `look` makes of each seed's world, until it breaks or `stop` is set.
    /// However long the range, it holds one world for each thread at most.
    pub fn run<T: Send>(
        &self,
        seeds: impl Iterator<Item = Seed> + Clone + Send,
        stop: &AtomicBool,
        look: impl Fn(&World) -> T + Sync,
        mut take: impl FnMut(Seed, Result<T, GenerateError>) -> ControlFlow<()>,
    ) {
        let (threads, tiles) =
            (rayon::current_num_threads(), i64::from(self.size.width() * self.size.height()));
        let most_worlds =
            seeds.size_hint().1.unwrap_or(usize::MAX).min((MOST_TILES_AT_ONCE / tiles) as usize);
        let (workers, is_over, look) = (threads.min(most_worlds).max(1), AtomicBool::new(false), &look);
        std::thread::scope(|scope| {
            let start = |worker: usize| {
                let (sender, receiver) = mpsc::sync_channel(LEAD);
                let (share, brake) = (seeds.clone().skip(worker).step_by(workers), Brake([stop, &is_over]));
                scope.spawn(move || on_threads(threads / workers, || self.work(share, brake, look, sender)));
                receiver
            };
            let receivers: Vec<Receiver<_>> = (0..workers).map(start).collect();
            let mut in_order = receivers.iter().cycle().map_while(|receiver| receiver.recv().ok());
            let _ = in_order.try_for_each(|(seed, seen)| take(seed, seen));
            is_over.store(true, Ordering::Relaxed);
        });
    }

    fn work<T>(
        &self,
        seeds: impl Iterator<Item = Seed>,
        mut brake: Brake,
        look: impl Fn(&World) -> T,
        sender: SyncSender<(Seed, Result<T, GenerateError>)>,
    ) {
        for seed in seeds {
            let seen =
                self.generator.generate_observed(&seed, self.size, &mut brake).map(|world| look(&world));
            if brake.is_cancelled() || sender.send((seed, seen)).is_err() {
                break;
            }
        }
    }
}

/// In a pool of its own, a world is finished before the next is begun, and no thread waits for another's strips.
fn on_threads(count: usize, work: impl FnOnce() + Send) {
    match rayon::ThreadPoolBuilder::new().num_threads(count).build() {
        Ok(pool) => pool.install(work),
        Err(_) => work(),
    }
}

/// Cancels a generator when either flag is set.
struct Brake<'a>([&'a AtomicBool; 2]);

impl Observer for Brake<'_> {
    fn is_cancelled(&self) -> bool {
        self.0.iter().any(|flag| flag.load(Ordering::Relaxed))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::atlas::SeedRange;
    use crate::content::Content;

    fn from(first: i64) -> SeedRange {
        SeedRange { first, last: i64::MAX }
    }

    fn sweep() -> Sweep {
        let generator = Generator::load(&Content::built_in(), "random").unwrap();
        Sweep { size: generator.min_size(), generator }
    }

    #[test]
    fn an_endless_sweep_comes_in_order_and_ends_when_it_is_told() {
        let (stop, mut seen) = (AtomicBool::new(false), Vec::new());
        let look = |world: &World| world.origin.seed.clone();
        sweep().run(from(-3).into_iter(), &stop, look, |seed, looked| {
            assert_eq!(looked.as_ref(), Ok(&seed));
            seen.push(seed);
            stop.store(seen.len() >= 50, Ordering::Relaxed);
            ControlFlow::Continue(())
        });
        assert!(seen.len() >= 50);
        assert!(seen.into_iter().zip(-3..).all(|(seed, number)| seed == Seed::from(number)));
    }

    #[test]
    fn the_last_seed_of_all_is_reached_and_a_break_is_obeyed() {
        let count_from = |first, most| {
            let mut count = 0;
            sweep().run(
                from(first).into_iter(),
                &AtomicBool::new(false),
                |_| (),
                |_, _| {
                    count += 1;
                    if count == most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                },
            );
            count
        };
        assert_eq!([count_from(i64::MAX - 2, 9), count_from(0, 4)], [3, 4]);
    }
}
