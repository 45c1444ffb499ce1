use crate::content::ContentError;
use crate::world::Size;

/// Why a generator could not be loaded, or made no world.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// The recipe or one of its templates has a mistake.
    #[error(transparent)]
    Content(#[from] ContentError),
    /// No generator has that name.
    #[error("{0}")]
    UnknownGenerator(String),
    /// An override names no parameter, or gives one a value that it cannot take.
    #[error("cannot set `{text}`: {reason}")]
    #[non_exhaustive]
    Override {
        /// The override as it was given.
        text: String,
        /// What is wrong with it.
        reason: String,
    },
    /// The size is below the generator's least.
    #[error("{size} is too small for `{generator}`, which needs {least} at least")]
    #[non_exhaustive]
    TooSmall {
        /// The generator's name.
        generator: String,
        /// The size that was asked for.
        size: Size,
        /// The generator's least size.
        least: Size,
    },
    /// A stage used up its tries.
    #[error("the stage `{stage}` failed: {reason}")]
    #[non_exhaustive]
    Stage {
        /// The stage's name in the recipe.
        stage: String,
        /// What it could not do.
        reason: String,
    },
    /// The user called it off.
    #[error("generation was cancelled")]
    Cancelled,
}
