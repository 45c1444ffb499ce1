//! Turns a panic in a frame into a rescued world and a report.

use std::backtrace::Backtrace;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::{Mutex, PoisonError};
use std::time::{SystemTime, UNIX_EPOCH};

use super::screens::Screen;
use super::services::Services;
use crate::content::write_whole;

/// The first panic's words, place and backtrace.
static CAUSE: Mutex<Option<String>> = Mutex::new(None);

/// For the panic hook, which alone knows where it happened.
pub(super) fn note(panic: &PanicHookInfo) {
    let mut cause = CAUSE.lock().unwrap_or_else(PoisonError::into_inner);
    cause.get_or_insert_with(|| format!("{panic}\n\n{}", Backtrace::force_capture()));
}

/// Runs `frame`. If that panics, the error is what to tell the user.
pub(super) fn guard<T>(
    screen: &mut dyn Screen,
    services: &mut Services,
    frame: impl FnOnce(&mut dyn Screen, &mut Services) -> T,
) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(|| frame(screen, services))).map_err(|_| rescue(screen, services))
}

/// Keeps what the screen holds, and writes a report.
fn rescue(screen: &mut dyn Screen, services: &Services) -> String {
    let kept = panic::catch_unwind(AssertUnwindSafe(|| screen.rescue(services)));
    let kept = match kept.unwrap_or_else(|_| Some(Err("it is too damaged".into()))) {
        Some(Ok(place)) => format!(" Your work is kept as {place}, and its last save is unharmed."),
        Some(Err(cause)) => {
            format!(" Your latest work could not be kept: {cause}. Its last save is unharmed.")
        }
        None => String::new(),
    };
    let cause = CAUSE.lock().unwrap_or_else(PoisonError::into_inner).take().unwrap_or_default();
    let report = format!(
        "Loamfall {} on {}\n{}\n\n{cause}\n",
        env!("CARGO_PKG_VERSION"),
        std::env::consts::OS,
        kept.trim()
    );
    let moment = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
    let path = services.home.join("reports").join(format!("crash-{moment}.txt"));
    let told = match write_whole(&path, |file| file.write_all(report.as_bytes())) {
        Ok(()) => format!("Please send {} with a report of the bug.", path.display()),
        Err(cause) => format!("No report was written: {cause}."),
    };
    format!("the game has met a bug of its own, and must close.{kept} {told}")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::screens::Play;
    use crate::content::Content;
    use crate::sim::{Game, Input};
    use crate::world::Seed;
    use crate::worldgen::Generator;

    #[test]
    fn after_a_panic_unsaved_play_is_kept_as_another_world_beside_a_report() {
        let (home, content) = (tempfile::tempdir().unwrap(), Content::built_in());
        let generator = Generator::load(&content, "perlin").unwrap();
        let mut game = Game::new(generator.generate(&Seed::from(1), generator.min_size()).unwrap());
        let mut services = Services::new(content.clone(), home.path());
        let (file, saver) = services.worlds.create(&game).unwrap();
        (0..30).for_each(|_| game.tick(&Input { right: true, ..Input::default() }));
        let hash = game.state_hash();

        let told =
            guard::<()>(&mut Play::new(game, saver), &mut services, |_, _| panic!("a bug")).unwrap_err();
        assert!(told.contains("kept as the world `Rescued perlin 1`") && told.contains("crash-"), "{told}");
        let rescued =
            services.worlds.find(&"Rescued perlin 1".parse().unwrap()).unwrap().load(&content).unwrap();
        assert_eq!((rescued.state_hash(), file.load(&content).unwrap().ticks()), (hash, 0));
        assert_eq!(std::fs::read_dir(home.path().join("reports")).unwrap().count(), 1);
    }
}
