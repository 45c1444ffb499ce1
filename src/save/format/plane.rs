//! Compresses a grid of values: each row is cut into runs, and each run is told by how it differs from one above it.
//! The work so grows with the count of edges, not that of cells.

use serde::{Deserialize, Serialize};
use wide::i16x16;

use super::stream::{Reader, Writer};
use crate::world::Grid;

/// How many runs of the row above a run may take after.
const MODELS: usize = 4;
/// How far a run may end from where its model does.
const DRIFT: usize = 12;
const DRIFTS: usize = 2 * DRIFT + 1;
/// A length from this one up goes on in the stream of lengths.
const LONG: usize = 30;
/// Cells are compared and written this many at a time.
const LANES: usize = 16;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Plane {
    /// The values that occur. What is coded is their places in this list.
    palette: Vec<u16>,
    /// Steps, the rest of long lengths, and places in the palette. Apart, each compresses better.
    streams: [Vec<u8>; 3],
}

#[derive(Clone, Copy)]
struct Run {
    /// The column after its last.
    end: u16,
    symbol: u16,
}

/// A run, as it is told in one byte.
enum Step {
    /// It has the value of `model`, and ends `drift - DRIFT` cells after that.
    Follows { model: usize, drift: usize },
    /// It has the value of `model`, or with [`MODELS`] the next of the stream, and a length of its own.
    Lasts { model: usize, length: usize },
}

impl Step {
    fn to_byte(&self) -> u8 {
        match *self {
            Self::Follows { model, drift } => (model * DRIFTS + drift) as u8,
            Self::Lasts { model, length } => (MODELS * DRIFTS + model * LONG + length - 1) as u8,
        }
    }

    fn from_byte(byte: u8) -> Self {
        match usize::from(byte).checked_sub(MODELS * DRIFTS) {
            None => Self::Follows { model: usize::from(byte) / DRIFTS, drift: usize::from(byte) % DRIFTS },
            Some(rest) => Self::Lasts { model: rest / LONG, length: rest % LONG + 1 },
        }
    }
}

/// The runs of the row that is being coded, and those of the row above.
struct Rows {
    current: Vec<Run>,
    above: Vec<Run>,
    /// The run of `above` that is over the next cell.
    overhead: usize,
}

impl Rows {
    fn new(width: usize) -> Self {
        Self { current: vec![Run { end: width as u16, symbol: 0 }], above: Vec::new(), overhead: 0 }
    }

    fn begin_row(&mut self) {
        std::mem::swap(&mut self.current, &mut self.above);
        self.current.clear();
        self.overhead = 0;
        // So that there are models to the end of the row.
        self.above.extend([self.above[self.above.len() - 1]; MODELS]);
    }

    /// The runs above that the next one is likely to go on from, the likeliest first.
    #[inline]
    fn models(&mut self) -> &[Run] {
        let Some(previous) = self.current.last() else { return &self.above[..MODELS] };
        while self.above[self.overhead].end <= previous.end {
            self.overhead += 1;
        }
        // Neighbouring runs differ, so one with the value of the previous is no model.
        let first = self.overhead + usize::from(self.above[self.overhead].symbol == previous.symbol);
        &self.above[first..first + MODELS]
    }
}

impl Plane {
    /// A row has at most 65,535 cells.
    pub fn encode(values: &Grid<u16>) -> Self {
        let mut palette = Palette::default();
        let [mut steps, mut lengths, mut symbols] = <[Writer; 3]>::default();
        let (mut rows, mut ends) = (Rows::new(values.width() as usize), Vec::new());
        for row in (0..values.height()).map(|y| values.row(y)) {
            rows.begin_row();
            find_ends_of_runs(row, &mut ends);
            let mut start: usize = 0;
            for &end in &ends {
                let (symbol, models) = (palette.symbol_of(row[start]), rows.models());
                let model = models.iter().position(|run| run.symbol == symbol).unwrap_or(MODELS);
                let drift = models.get(model).map(|run| (end + DRIFT).wrapping_sub(run.end.into()));
                let step = match drift {
                    Some(drift) if drift < DRIFTS => Step::Follows { model, drift },
                    _ => {
                        (end - start).checked_sub(LONG).inspect(|&rest| lengths.number(rest as u16));
                        if model == MODELS {
                            symbols.number(symbol);
                        }
                        Step::Lasts { model, length: (end - start).min(LONG) }
                    }
                };
                steps.byte(step.to_byte());
                rows.current.push(Run { end: end as u16, symbol });
                start = end;
            }
        }
        Self { palette: palette.values, streams: [steps, lengths, symbols].map(Writer::finish) }
    }

    /// `None` if the data is not a plane, or `convert` refuses one of its values.
    pub fn decode<T: Copy>(
        &self,
        width: i32,
        height: i32,
        convert: impl Fn(u16) -> Option<T>,
    ) -> Option<Grid<T>> {
        let palette: Vec<T> = self.palette.iter().map(|&value| convert(value)).collect::<Option<_>>()?;
        let (columns, count) = (width as usize, width as usize * height as usize);
        let [steps, lengths, symbols] = self.streams.each_ref().map(|stream| Reader::new(stream, count));
        let (mut steps, mut lengths, mut symbols) = (steps?, lengths?, symbols?);
        let (mut cells, mut rows) = (vec![*palette.first()?; count + LANES], Rows::new(columns));
        for first in (0..count).step_by(columns) {
            rows.begin_row();
            let mut start: usize = 0;
            while start < columns {
                let models = rows.models();
                let (symbol, end) = match Step::from_byte(steps.byte()?) {
                    Step::Follows { model, drift } => {
                        (models[model].symbol, (usize::from(models[model].end) + drift).checked_sub(DRIFT)?)
                    }
                    Step::Lasts { model, length } => (
                        models.get(model).map(|run| run.symbol).or_else(|| symbols.number())?,
                        start + length + if length == LONG { lengths.number()?.into() } else { 0 },
                    ),
                };
                (start < end && end <= columns).then_some(())?;
                let value = *palette.get(usize::from(symbol))?;
                // What is written past the end of the run is written over by the next.
                for at in (first + start..first + end).step_by(LANES) {
                    cells[at..at + LANES].fill(value);
                }
                rows.current.push(Run { end: end as u16, symbol });
                start = end;
            }
        }
        cells.truncate(count);
        Some(Grid::from_cells(width, height, cells))
    }
}

/// Numbers values in the order in which they are met.
#[derive(Default)]
struct Palette {
    values: Vec<u16>,
    symbols: Vec<Option<u16>>,
}

impl Palette {
    #[inline]
    fn symbol_of(&mut self, value: u16) -> u16 {
        if self.symbols.len() <= usize::from(value) {
            self.symbols.resize(usize::from(value) + 1, None);
        }
        *self.symbols[usize::from(value)].get_or_insert_with(|| {
            self.values.push(value);
            (self.values.len() - 1) as u16
        })
    }
}

/// Sets `ends` to the column after each run of `row`.
fn find_ends_of_runs(row: &[u16], ends: &mut Vec<usize>) {
    const STRETCH: usize = u64::BITS as usize;
    let lanes = |cells: &[u16; LANES]| i16x16::from(cells.map(u16::cast_signed));
    ends.clear();
    for from in (0..row.len()).step_by(STRETCH) {
        let (cells, next) = (&row[from..], &row[from + 1..row.len().min(from + 1 + STRETCH)]);
        let (whole, rest) = next.as_chunks::<LANES>();
        let mut changes: u64 = 0;
        for (index, (these, next)) in cells.as_chunks().0.iter().zip(whole).enumerate() {
            let alike = lanes(these).simd_eq(lanes(next)).to_bitmask() as u16;
            changes |= u64::from(!alike) << (index * LANES);
        }
        for at in next.len() - rest.len()..next.len() {
            changes |= u64::from(cells[at] != next[at]) << at;
        }
        while changes != 0 {
            ends.push(from + 1 + changes.trailing_zeros() as usize);
            changes &= changes - 1;
        }
    }
    ends.push(row.len());
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(256))]

        #[test]
        fn any_grid_comes_back_as_it_was(
            width in 1..90i32,
            runs in prop::collection::vec((prop_oneof![0..3u16, any::<u16>()], prop_oneof![1..3usize, 1..300usize]), 90..400),
        ) {
            let mut cells: Vec<u16> = runs.into_iter().flat_map(|(value, length)| vec![value; length]).collect();
            let height = cells.len() as i32 / width;
            cells.truncate((width * height) as usize);
            let grid = Grid::from_cells(width, height, cells);
            prop_assert!(Plane::encode(&grid).decode(width, height, Some) == Some(grid));
        }

        #[test]
        fn any_bytes_decode_without_a_panic(palette in prop::collection::vec(any::<u16>(), 0..40), raw: [Vec<u8>; 3]) {
            let streams = raw.map(|bytes| zstd::bulk::compress(&bytes, 1).unwrap());
            let decoded = Plane { palette: palette.clone(), streams }.decode(33, 2, Some);
            prop_assert!(decoded.is_none_or(|grid| grid.cells().iter().all(|value| palette.contains(value))));
        }
    }
}
