//! Long work, off the drawing thread.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::worldgen::Observer;

/// Dropping it asks the work to stop.
pub(super) struct Job<T> {
    reporter: Reporter,
    thread: Option<JoinHandle<T>>,
}

#[derive(Clone)]
pub(super) struct Progress {
    pub stage: String,
    /// From 0 to 1.
    pub done: f32,
    began: Instant,
}

impl Default for Progress {
    fn default() -> Self {
        Self { stage: String::new(), done: 0.0, began: Instant::now() }
    }
}

impl Progress {
    /// For quicker work, a progress bar would only flicker.
    pub fn is_slow(&self) -> bool {
        self.began.elapsed() > Duration::from_millis(150)
    }
}

/// The work's end of a job.
#[derive(Clone, Default)]
pub(super) struct Reporter {
    progress: Arc<Mutex<Progress>>,
    is_cancelled: Arc<AtomicBool>,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(work: impl FnOnce(&mut Reporter) -> T + Send + 'static) -> Self {
        let reporter = Reporter::default();
        let mut theirs = reporter.clone();
        Self { reporter, thread: Some(thread::spawn(move || work(&mut theirs))) }
    }
}

impl<T> Job<T> {
    pub fn progress(&self) -> Progress {
        self.reporter.progress.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn cancel(&self) {
        self.reporter.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.reporter.is_cancelled()
    }

    /// The result, once, when the work has ended.
    pub fn finished(&mut self) -> Option<T> {
        let thread = self.thread.take_if(|thread| thread.is_finished())?;
        Some(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancel();
    }
}

/// A job whose results come one by one.
pub(super) struct Feed<T> {
    job: Job<()>,
    results: Receiver<T>,
}

impl<T: Send + 'static> Feed<T> {
    /// `work` gets a flag that asks it to stop, and a way to send a result.
    pub fn start(work: impl FnOnce(&AtomicBool, &dyn Fn(T)) + Send + 'static) -> Self {
        let (sender, results) = mpsc::channel();
        Self {
            job: Job::start(move |reporter| {
                work(&reporter.is_cancelled, &|result| drop(sender.send(result)))
            }),
            results,
        }
    }

    pub fn cancel(&self) {
        self.job.cancel();
    }

    /// Hands over what has come. True if nothing more will.
    pub fn drain(&mut self, take: impl FnMut(T)) -> bool {
        let is_over = self.job.finished().is_some();
        self.results.try_iter().for_each(take);
        is_over
    }
}

impl Observer for Reporter {
    fn stage_began(&mut self, stage: &str, done: usize, total: usize) {
        let mut progress = self.progress.lock().unwrap_or_else(PoisonError::into_inner);
        (progress.stage, progress.done) = (stage.replace('_', " "), done as f32 / total as f32);
    }

    fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;
    use crate::world::Seed;
    use crate::worldgen::{GenerateError, Generator};

    #[test]
    fn a_cancelled_generation_stops_at_its_first_stage() {
        let generator = Generator::load(&Content::built_in(), "classic").unwrap();
        let (go, wait) = std::sync::mpsc::channel();
        let mut job = Job::start(move |reporter| {
            wait.recv().unwrap();
            generator.generate_observed(&Seed::from(1), generator.min_size(), reporter)
        });
        job.cancel();
        go.send(()).unwrap();
        let outcome = std::iter::repeat_with(|| job.finished()).flatten().next().unwrap();
        assert_eq!(outcome.unwrap_err(), GenerateError::Cancelled);
        assert_eq!(job.progress().stage, "terrain");
    }
}
