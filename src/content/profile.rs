//! A user's own height profile: numbers, a file of them, or a picture.

use std::path::Path;

use super::bitmap::{Bitmap, Rgba};
use super::{ContentError, SourceFile, figures};

const MOST_PICTURE_SIDES: [usize; 2] = [16_384, 4096];
/// Two colours are the same if their channels differ by less than this in all.
const LIKENESS: u32 = 90;

/// Heights from left to right, the lowest being 0 and the highest 1. A level profile is all 0.5.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Profile(Vec<f32>);

impl Profile {
    pub fn new(heights: &[f64]) -> Result<Self, String> {
        if heights.len() < 2 {
            return Err(format!("a profile needs two heights at least, and this has {}", heights.len()));
        }
        if let Some(odd) = heights.iter().find(|height| !(-1e12..1e12).contains(*height)) {
            return Err(format!("{odd} is no height"));
        }
        let (lowest, highest) = heights
            .iter()
            .fold((f64::MAX, f64::MIN), |(low, high), &height| (low.min(height), high.max(height)));
        let share = |height: &f64| {
            if highest > lowest { ((height - lowest) / (highest - lowest)) as f32 } else { 0.5 }
        };
        Ok(Self(heights.iter().map(share).collect()))
    }

    /// A PNG file, or text as a spreadsheet saves it.
    pub fn read(path: &Path) -> Result<Self, ContentError> {
        if path.extension().is_some_and(|end| end.eq_ignore_ascii_case("png")) {
            let picture = Bitmap::read_png(path, MOST_PICTURE_SIDES);
            picture
                .and_then(|picture| Self::new(&heights_in(&picture)))
                .map_err(|why| ContentError::new(path.display(), None, why))
        } else {
            Self::parse(&SourceFile::read(path)?)
        }
    }

    pub fn parse(file: &SourceFile) -> Result<Self, ContentError> {
        Self::new(&figures::read(file, &["height", "elevation", "altitude"])?).map_err(|why| file.error(why))
    }

    /// The height at `share` (0 to 1) of the way across. A curve through few points has no corners.
    pub fn at(&self, share: f32) -> f32 {
        let place = share * (self.0.len() - 1) as f32;
        let (index, t) = (place as usize, place.fract());
        let [a, b, c, d] =
            [0, 1, 2, 3].map(|offset| self.0[(index + offset).saturating_sub(1).min(self.0.len() - 1)]);
        let curved =
            b + 0.5 * t * (c - a + t * (2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a)));
        curved.clamp(b.min(c), b.max(c))
    }
}

/// A drawing of land under a plain sky gives its skyline. Any other picture gives the brightness of its middle row.
fn heights_in(picture: &Bitmap) -> Vec<f64> {
    let rows: Vec<&[Rgba]> = picture.pixels.chunks(picture.width as usize).collect();
    let sky = rows[0][0];
    let is_sky = |pixel: Rgba| match sky[3] {
        0 => pixel[3] < 128,
        _ => pixel.into_iter().zip(sky).map(|(a, b)| u32::from(a.abs_diff(b))).sum::<u32>() < LIKENESS,
    };
    let share_of_sky =
        |row: &[Rgba]| row.iter().filter(|&&pixel| is_sky(pixel)).count() as f64 / row.len() as f64;
    let skyline: Vec<usize> =
        (0..rows[0].len()).map(|x| rows.iter().take_while(|row| is_sky(row[x])).count()).collect();
    if share_of_sky(rows[0]) > 0.8
        && skyline.iter().filter(|&&rows_of_sky| (1..rows.len()).contains(&rows_of_sky)).count() * 2
            > skyline.len()
    {
        skyline.into_iter().map(|rows_of_sky| -(rows_of_sky as f64)).collect()
    } else {
        rows[rows.len() / 2].iter().map(|pixel| pixel[..3].iter().copied().map(f64::from).sum()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(text: &str) -> Result<Profile, String> {
        Profile::parse(&SourceFile::new("hills.csv", text.as_bytes())).map_err(|error| error.to_string())
    }

    #[test]
    fn numbers_are_read_as_spreadsheets_save_them() {
        for text in [
            "1, 3, 1.5",
            "1 3 1.5",
            "1;3;1,5",
            "1\n3\n1.5\n",
            "Height (m)\r\n1\r\n3\r\n1,5",
            "x,y\n0,1\n1,3\n2,1.5",
            "x;höhe\n0;1,0\n1;3,0\n2;1,5",
            "0,2\n1,6\n2,3",
            "1,0\n3,0\n1,5",
            "\"1,0\"\n\"3,0\"\n\"1,5\"",
            "a,b,c\n-4,4,-2",
            "Survey 7\n\nHeight (m),km,note\n1,0,a\n3,1,b\n1.5,2,c",
            "\"0\",\"1\"\n\"1\",\"3\"\n\"2\",\"1.5\"",
            "0;500,0\n1;1.500,0\n2;750",
            "0;500\n1;1 500\n2;750",
        ] {
            assert_eq!(parsed(text), Ok(Profile(vec![0.0, 1.0, 0.25])), "{text}");
        }
    }

    #[test]
    fn a_mistake_is_named_with_its_line() {
        assert_eq!(parsed("1\n2\nthree\n4").unwrap_err(), "hills.csv, line 3: `three` is not a number");
        assert!(parsed("7").unwrap_err().contains("two heights"));
        assert!(parsed("1 nan 2").unwrap_err().contains("`nan` is not a number"));
    }

    #[test]
    fn a_picture_gives_its_skyline_or_else_its_brightness() {
        let picture = |width: i32, greys: &[u8]| Bitmap {
            width,
            height: greys.len() as i32 / width,
            pixels: greys.iter().map(|&grey| [grey, grey, grey, 255]).collect(),
        };
        assert_eq!(heights_in(&picture(3, &[250, 250, 250, 250, 0, 250, 0, 0, 0])), [-2.0, -1.0, -2.0]);
        assert_eq!(heights_in(&picture(3, &[10, 90, 30])), [30.0, 270.0, 90.0]);
    }
}
