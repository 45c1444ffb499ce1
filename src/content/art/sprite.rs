//! Sprites: rows of characters under a legend of colours, or a user's PNG files.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;
use toml::Spanned;

use crate::content::bitmap::{Bitmap, Rgba};
use crate::content::{ContentError, Library, Palette, Rgb, SourceFile, canonical, unknown};

const FOLDER: &str = "assets/sprites";
const MOST_SIDE: usize = 128;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Sheet {
    legend: BTreeMap<char, Spanned<String>>,
    sprites: BTreeMap<String, Spanned<String>>,
}

pub(crate) struct Sprites {
    /// Each name's frames or variants.
    by_name: BTreeMap<String, Vec<Bitmap>>,
}

impl Sprites {
    pub fn load(library: &Library, palette: &Palette) -> Result<Self, ContentError> {
        let mut by_name = BTreeMap::new();
        for sheet in library.names_in(FOLDER) {
            by_name.extend(Self::parse_sheet(&library.read(&format!("{FOLDER}/{sheet}"))?, palette)?);
        }
        for name in library.names_ending(FOLDER, "png") {
            let Some(path) = library.user_file(&format!("{FOLDER}/{name}.png")) else { continue };
            let frames = by_name.get(&canonical(&name)).map_or(1, Vec::len);
            let strip =
                read_png(&path, frames).map_err(|why| ContentError::new(path.display(), None, why))?;
            by_name.insert(canonical(&name), strip);
        }
        Ok(Self { by_name })
    }

    /// The frames of a sprite stand side by side, with spaces between them. A full stop is clear.
    pub fn parse_sheet(
        file: &SourceFile,
        palette: &Palette,
    ) -> Result<Vec<(String, Vec<Bitmap>)>, ContentError> {
        let sheet: Sheet = file.parse()?;
        let mut legend: BTreeMap<char, Rgba> = BTreeMap::from([('.', [0; 4])]);
        for (symbol, colour) in &sheet.legend {
            let Rgb([red, green, blue]) =
                palette.colour(colour.get_ref()).map_err(|why| file.error_at(colour.span(), why))?;
            legend.insert(*symbol, [red, green, blue, 255]);
        }
        let sprite = |(name, drawing): (&String, &Spanned<String>)| {
            Ok((canonical(name), parse_frames(file, drawing, &legend)?))
        };
        sheet.sprites.iter().map(sprite).collect()
    }

    pub fn get(&self, name: &str) -> Result<&[Bitmap], String> {
        self.by_name
            .get(&canonical(name))
            .map(Vec::as_slice)
            .ok_or_else(|| unknown("sprite", name, self.by_name.keys()))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&String, &Vec<Bitmap>)> {
        self.by_name.iter()
    }
}

fn parse_frames(
    file: &SourceFile,
    drawing: &Spanned<String>,
    legend: &BTreeMap<char, Rgba>,
) -> Result<Vec<Bitmap>, ContentError> {
    let mut frames: Vec<Bitmap> = Vec::new();
    for (line, row) in file.rows_of(drawing) {
        let widths: Vec<i32> = row.split_whitespace().map(|part| part.chars().count() as i32).collect();
        if frames.is_empty() {
            frames = widths.iter().map(|&width| Bitmap { width, height: 0, pixels: Vec::new() }).collect();
        }
        let expected: Vec<i32> = frames.iter().map(|frame| frame.width).collect();
        if widths != expected {
            return Err(file.error_on(
                line,
                format!("the frames in this row are {widths:?} wide, and those in the first {expected:?}"),
            ));
        }
        for (frame, part) in frames.iter_mut().zip(row.split_whitespace()) {
            frame.height += 1;
            if frame.width.max(frame.height) as usize > MOST_SIDE {
                return Err(file.error_on(line, format!("a sprite is {MOST_SIDE}×{MOST_SIDE} at most")));
            }
            for symbol in part.chars() {
                let missing =
                    || file.error_on(line, format!("the character {symbol:?} is not in the legend"));
                frame.pixels.push(*legend.get(&symbol).ok_or_else(missing)?);
            }
        }
    }
    if frames.is_empty() { Err(file.error_at(drawing.span(), "the sprite is empty")) } else { Ok(frames) }
}

/// Cuts the picture into `frames` of equal width.
fn read_png(path: &Path, frames: usize) -> Result<Vec<Bitmap>, String> {
    let Bitmap { width, height, pixels } = Bitmap::read_png(path, [MOST_SIDE * frames, MOST_SIDE])?;
    let (full_width, height) = (width as usize, height as usize);
    let width = full_width / frames;
    if width * frames != full_width {
        return Err(format!("must hold {frames} frames of equal width side by side"));
    }
    let frame = |index: usize| pixels.chunks(width).skip(index).step_by(frames).flatten().copied().collect();
    Ok((0..frames)
        .map(|index| Bitmap { width: width as i32, height: height as i32, pixels: frame(index) })
        .collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;

    #[test]
    fn a_ragged_frame_is_named_by_its_line() {
        let file = SourceFile::new("s.toml", b"[legend]\nx = 'ink 0'\n[sprites]\na = '''\nxx x.\nxx x\n'''");
        let error = Sprites::parse_sheet(&file, &Content::built_in().palette).unwrap_err();
        assert_eq!(
            error.to_string(),
            "s.toml, line 6: the frames in this row are [2, 1] wide, and those in the first [2, 2]"
        );
    }

    #[test]
    fn a_users_png_replaces_a_sprite() {
        let home = tempfile::tempdir().unwrap();
        std::fs::create_dir_all(home.path().join(FOLDER)).unwrap();
        let file = std::fs::File::create(home.path().join(FOLDER).join("ladder.png")).unwrap();
        let mut writer = png::Encoder::new(file, 2, 1).write_header().unwrap();
        writer.write_image_data(&[7, 9]).unwrap();
        writer.finish().unwrap();

        let content = Content::with_home(home.path());
        let sprites = Sprites::load(&content.library, &content.palette).unwrap();
        assert_eq!(sprites.get("ladder").unwrap()[0].pixels, [[7, 7, 7, 255], [9, 9, 9, 255]]);
    }
}
