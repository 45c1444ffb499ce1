use std::io::{self, Write};

use crate::content::Rgb;
use crate::world::Grid;

/// An image in red, green and blue.
#[derive(Clone, PartialEq)]
pub struct Picture(pub(crate) Grid<Rgb>);

impl Picture {
    /// In pixels.
    pub fn width(&self) -> u32 {
        self.0.width().unsigned_abs()
    }

    /// In pixels.
    pub fn height(&self) -> u32 {
        self.0.height().unsigned_abs()
    }

    /// Every pixel, row by row from the top left.
    pub fn pixels(&self) -> impl Iterator<Item = [u8; 3]> {
        self.0.cells().iter().map(|colour| colour.0)
    }

    /// Writes it as a PNG file.
    pub fn write_png(&self, out: impl Write) -> io::Result<()> {
        self.write_enlarged_png(out, 1)
    }

    /// Each pixel becomes a square of `scale` pixels. Only a row of the result is in memory at a time.
    pub(crate) fn write_enlarged_png(&self, mut out: impl Write, scale: u32) -> io::Result<()> {
        let mut encoder = png::Encoder::new(&mut out, self.width() * scale, self.height() * scale);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_deflate_compression(png::DeflateCompression::Level(2));
        // Maps are made of a few flat colours, which prediction only scrambles.
        encoder.set_filter(if scale == 1 { png::Filter::NoFilter } else { png::Filter::Up });
        let mut file = encoder.write_header()?;
        let mut rows = file.stream_writer()?;
        for y in self.0.bounds().rows() {
            let row: Vec<[u8; 3]> = self
                .0
                .row(y)
                .iter()
                .flat_map(|colour| std::iter::repeat_n(colour.0, scale as usize))
                .collect();
            for _ in 0..scale {
                rows.write_all(row.as_flattened())?;
            }
        }
        rows.finish()?;
        file.finish()?;
        out.flush()
    }
}

impl std::fmt::Debug for Picture {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Picture({}x{})", self.width(), self.height())
    }
}
