use anyhow::{Result, anyhow, ensure};
use clap::Args;

use super::mode::Manner;
use super::source::{self, Source};
use super::{Context, output, progress};
use crate::app::{self, Failure, Launch};
use crate::save::Saver;
use crate::sim::Game;

#[derive(Args)]
#[command(mut_group("Manner", |group| group.conflicts_with("world")))]
pub(super) struct Play {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    manner: Manner,
}

impl Play {
    /// A world that is generated here is saved too, so that nothing built in it is lost.
    pub fn run(self, context: Context) -> Result<()> {
        require_display()?;
        let open = if let Some(world) = &self.source.world {
            let file = source::find(&context, world)?;
            file.open(&context.content).map_err(source::offering_backup(&file))?
        } else {
            let mut world = self.source.flags.generate(&context, &mut progress::stages())?;
            world.name = context.worlds.free_name(&world.name);
            let game = self.manner.start(world, &context.content)?;
            let (_, saver) = context.worlds.create(&game)?;
            output::tell(format_args!("Saving as `{}`.", game.world().name));
            (game, saver)
        };
        launch(context, Some(open))
    }
}

pub(super) fn title_screen(context: Context) -> Result<()> {
    require_display()?;
    launch(context, None)
}

const WITHOUT_A_WINDOW: &str = "These commands need none: new, list, info, map, find, export, import, check, solve, simulate. See loamfall --help";

fn require_display() -> Result<()> {
    let uses_x11 = cfg!(all(unix, not(target_os = "macos")));
    let is_named = std::env::var_os("DISPLAY").is_some_and(|display| !display.is_empty());
    ensure!(
        is_named || !uses_x11,
        "there is no display to open a window on (DISPLAY is not set).\n{WITHOUT_A_WINDOW}"
    );
    Ok(())
}

fn launch(context: Context, open: Option<(Game, Saver)>) -> Result<()> {
    let outcome = app::run(Launch { content: context.content, home: context.home, open });
    outcome.map_err(|failure| match failure {
        Failure::NoWindow(cause) => {
            anyhow!("cannot open a window on this display ({cause}).\n{WITHOUT_A_WINDOW}")
        }
        Failure::Crash(message) => anyhow!(message),
    })
}
