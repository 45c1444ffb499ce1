use crate::world::World;

/// Follows a generator at work.
pub(crate) trait Observer {
    /// `done` of `total` stages are finished, and `stage` is the next.
    fn stage_began(&mut self, _stage: &str, _done: usize, _total: usize) {}

    /// A stage ended, or with `step`, a step within it. Calling `world` copies the map as it stands.
    fn map_changed(&mut self, _stage: &str, _step: Option<u32>, _world: &dyn Fn() -> World) {}

    fn is_cancelled(&self) -> bool {
        false
    }
}

impl Observer for () {}
