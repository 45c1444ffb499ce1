//! The worlds that come with the game.

use include_dir::{Dir, include_dir};

use super::Summary;

static WORLDS: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/worlds");

#[derive(Clone)]
pub(crate) struct Showcase {
    pub summary: Summary,
    pub bytes: &'static [u8],
}

impl Showcase {
    pub fn all() -> Vec<Self> {
        let read = |bytes: &'static [u8]| Some(Self { summary: Summary::read(bytes).ok()?, bytes });
        WORLDS.files().filter_map(|file| read(file.contents())).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;

    #[test]
    fn every_showcase_opens() {
        assert_eq!(Showcase::all().len(), 3);
        for showcase in Showcase::all() {
            crate::save::load(&Content::built_in(), showcase.bytes).unwrap();
        }
    }
}
