//! Pixels, and the PNG files that users supply.

use std::path::Path;

pub(crate) type Rgba = [u8; 4];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bitmap {
    pub width: i32,
    pub height: i32,
    pub pixels: Vec<Rgba>,
}

impl Bitmap {
    /// A picture that is wider or higher than `most` is refused before it is decoded.
    pub fn read_png(path: &Path, most: [usize; 2]) -> Result<Self, String> {
        let unreadable = |cause: &dyn std::fmt::Display| format!("cannot be read as a PNG file: {cause}");
        let file = std::fs::File::open(path).map_err(|cause| unreadable(&cause))?;
        let mut decoder = png::Decoder::new(std::io::BufReader::new(file));
        decoder
            .set_transformations(png::Transformations::normalize_to_color8() | png::Transformations::ALPHA);
        let mut reader = decoder.read_info().map_err(|cause| unreadable(&cause))?;
        let (width, height) = (reader.info().width as usize, reader.info().height as usize);
        if width > most[0] || height > most[1] {
            return Err(format!("is {width}×{height}; the limit is {}×{}", most[0], most[1]));
        }
        let mut bytes = vec![0; reader.output_buffer_size().unwrap_or(0)];
        let samples = reader.next_frame(&mut bytes).map_err(|cause| unreadable(&cause))?.color_type.samples();
        let rgba = |pixel: &[u8]| match *pixel {
            [grey, alpha] => [grey, grey, grey, alpha],
            _ => pixel.try_into().unwrap_or_default(),
        };
        Ok(Self {
            width: width as i32,
            height: height as i32,
            pixels: bytes.chunks(samples).map(rgba).collect(),
        })
    }
}
