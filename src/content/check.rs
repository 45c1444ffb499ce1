//! Validates one file of assets on its own.

use std::path::Path;

use super::art::{Font, Looks, Sky, Sprites};
use super::rules::Rules;
use super::sound::Sounds;
use super::{Biology, BlockTable, Content, ContentError, Palette, SourceFile};

impl Content {
    /// `None` if the file is no asset. The palette and sprites that it names may stand beside it.
    pub(crate) fn check_asset(&self, path: &Path, file: &SourceFile) -> Option<Result<(), ContentError>> {
        let folder = path.parent()?;
        let is_sheet = folder.ends_with("sprites");
        let library = self.library.with_assets_in(if is_sheet { folder.parent()? } else { folder });
        let palette = || Palette::load(&library);
        let with_sprites = || palette().and_then(|palette| Ok((Sprites::load(&library, &palette)?, palette)));
        Some(match path.file_stem()?.to_str()? {
            _ if is_sheet => palette().and_then(|palette| Sprites::parse_sheet(file, &palette)).map(drop),
            "palette" => Palette::parse(file).map(drop),
            "sounds" => Sounds::parse(file).map(drop),
            "wildlife" => Biology::parse(file).map(drop),
            "font" => Font::parse(file).map(drop),
            "blocks" => palette().and_then(|palette| BlockTable::load(&library, &palette)).map(drop),
            "looks" => {
                with_sprites().and_then(|(sprites, palette)| Looks::parse(file, &palette, &sprites)).map(drop)
            }
            "sky" => {
                with_sprites().and_then(|(sprites, palette)| Sky::parse(file, &palette, &sprites)).map(drop)
            }
            name if Rules::FILES.contains(&name) => palette()
                .and_then(|palette| Rules::load(&library, &BlockTable::load(&library, &palette)?))
                .map(drop),
            _ => return None,
        })
    }
}
