//! Compresses a grid of values by predicting each from the neighbours that came before it.

use serde::{Deserialize, Serialize};
use wide::u16x8;

use super::coder::{Coder, Odds, Reader, Writer};
use crate::world::Grid;

/// Cells of padding to the left, to the right and above, so that every cell has all its neighbours.
const MARGIN: usize = 2;
/// Symbols from this one up share their odds.
const SYMBOL_CONTEXTS: usize = 24;
const SHAPES: usize = 1 << 7;
/// A level stretch is tried as a whole if it has this many cells, and is cut at the second figure.
const RUN_LENGTHS: (usize, usize) = (4, 64);

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Plane {
    /// The values that occur. What is coded is their places in this list.
    palette: Vec<u16>,
    coded: Vec<u8>,
}

impl Plane {
    pub fn encode(values: &Grid<u16>) -> Self {
        let mut symbols = Symbols::new(values.width(), values.height());
        let mut palette: Vec<u16> = Vec::new();
        let mut symbol_of: Vec<Option<u16>> =
            vec![None; usize::from(values.cells().iter().copied().max().unwrap_or(0)) + 1];
        for y in 0..values.height() {
            let (mut symbols, mut values) = (symbols.row_mut(y), values.row(y));
            while let Some(&value) = values.first() {
                let symbol = *symbol_of[usize::from(value)].get_or_insert_with(|| {
                    palette.push(value);
                    (palette.len() - 1) as u16
                });
                let (run, rest) = symbols.split_at_mut(leading(values, value));
                run.fill(symbol);
                (values, symbols) = (&values[run.len()..], rest);
            }
        }
        let mut writer = Writer::default();
        symbols.code(&mut writer, palette.len());
        Self { palette, coded: writer.finish() }
    }

    /// `None` if the data is not a plane, or `convert` refuses one of its values.
    pub fn decode<T: Copy>(
        &self,
        width: i32,
        height: i32,
        convert: impl Fn(u16) -> Option<T>,
    ) -> Option<Grid<T>> {
        let palette: Vec<T> = self.palette.iter().map(|&value| convert(value)).collect::<Option<_>>()?;
        let mut values = Grid::filled(width, height, *palette.first()?);
        if palette.len() > 1 {
            let mut symbols = Symbols::new(width, height);
            let mut reader = Reader::new(&self.coded);
            symbols.code(&mut reader, palette.len().min(1 << 16));
            for y in 0..height {
                for (value, symbol) in values.row_mut(y).iter_mut().zip(symbols.row_mut(y)) {
                    *value = *palette.get(usize::from(*symbol))?;
                }
            }
            (!reader.failed).then_some(())?;
        }
        Some(values)
    }
}

/// How many of `cells`, from the first on, hold `value`.
#[inline]
fn leading(cells: &[u16], value: u16) -> usize {
    let (whole, rest) = cells.as_chunks::<8>();
    for (index, &eight) in whole.iter().enumerate() {
        let alike = u16x8::from_array(eight).simd_eq(u16x8::splat(value)).to_bitmask();
        if alike != 0xff {
            return index * 8 + alike.trailing_ones() as usize;
        }
    }
    whole.len() * 8 + rest.iter().take_while(|&&cell| cell == value).count()
}

/// The padded grid. A writer starts with it full; a reader fills it in.
struct Symbols {
    width: usize,
    stride: usize,
    cells: Vec<u16>,
}

impl Symbols {
    fn new(width: i32, height: i32) -> Self {
        let (width, stride) = (width as usize, width as usize + 2 * MARGIN);
        Self { width, stride, cells: vec![0; stride * (height as usize + MARGIN)] }
    }

    fn row_mut(&mut self, y: i32) -> &mut [u16] {
        &mut self.cells[(y as usize + MARGIN) * self.stride + MARGIN..][..self.width]
    }

    fn code(&mut self, coder: &mut impl Coder, symbol_count: usize) {
        if symbol_count < 2 {
            return;
        }
        let mut model = Model::new(symbol_count);
        let (stride, end) = (self.stride, MARGIN + self.width);
        for start in (MARGIN * stride..self.cells.len()).step_by(stride) {
            let (earlier, later) = self.cells.split_at_mut(start);
            let (far_above, above) = earlier[start - 2 * stride..].split_at(stride);
            let row = &mut later[..stride];
            row[..MARGIN].fill(above[MARGIN]);
            let mut x = MARGIN;
            while x < end {
                x += model.code_from(coder, x, end, [far_above, above], row);
            }
            let last = row[end - 1];
            row[end..].fill(last);
        }
    }
}

/// The odds that are learnt while one plane is coded.
struct Model {
    symbol_bits: u32,
    /// That a level stretch goes on to its end: by symbol, and by the stretch's length.
    whole_run: Vec<[Odds; 8]>,
    /// That one cell of a stretch that does not is still level: by symbol, and by how many are left.
    within_run: Vec<[Odds; 8]>,
    /// That a cell equals each neighbour in turn: by the symbol to its left, and by which neighbours are equal.
    guesses: Vec<[[Odds; 3]; SHAPES]>,
    /// The bits of a symbol that no neighbour gave away: by the symbol to its left, and the bits so far.
    spelling: Vec<[Odds; 256]>,
}

impl Model {
    fn new(symbol_count: usize) -> Self {
        let contexts = symbol_count.min(SYMBOL_CONTEXTS);
        Self {
            symbol_bits: (symbol_count - 1).ilog2() + 1,
            whole_run: vec![[Odds::EVEN; 8]; contexts],
            within_run: vec![[Odds::EVEN; 8]; contexts],
            guesses: vec![[[Odds::EVEN; 3]; SHAPES]; contexts],
            spelling: vec![[Odds::EVEN; 256]; contexts],
        }
    }

    /// Codes one cell or more from column `x` on, and returns how many.
    #[inline]
    fn code_from(
        &mut self,
        coder: &mut impl Coder,
        x: usize,
        end: usize,
        [far_above, above]: [&[u16]; 2],
        row: &mut [u16],
    ) -> usize {
        let (west, north, north_east) = (row[x - 1], above[x], above[x + 1]);
        let context = usize::from(west).min(self.guesses.len() - 1);
        if west == north && north == north_east {
            // The stretch stops short of the next change above, where a change in this row is likely.
            let ahead = &above[x + 2..(x + 2 + RUN_LENGTHS.1).min(end + 2)];
            let length = leading(ahead, west);
            if length >= RUN_LENGTHS.0 {
                return self.code_run(coder, context, west, &mut row[x..x + length]);
            }
        }

        let likenesses = [
            west == north,
            north == north_east,
            west == above[x - 1],
            north == above[x - 1],
            west == row[x - 2],
            north == far_above[x],
            north_east == above[x + 2],
        ];
        let shape = likenesses.into_iter().fold(0, |shape, alike| shape << 1 | usize::from(alike));
        let (actual, odds) = (row[x], &mut self.guesses[context][shape]);
        row[x] = if coder.code(&mut odds[0], || actual == west) {
            west
        } else if north != west && coder.code(&mut odds[1], || actual == north) {
            north
        } else if north_east != west
            && north_east != north
            && coder.code(&mut odds[2], || actual == north_east)
        {
            north_east
        } else {
            self.spell(coder, context, actual)
        };
        1
    }

    /// Codes `run` up to and including the first cell that is not `level`.
    #[inline]
    fn code_run(&mut self, coder: &mut impl Coder, context: usize, level: u16, run: &mut [u16]) -> usize {
        let length = run.len();
        if coder.code(&mut self.whole_run[context][length.ilog2() as usize], || leading(run, level) == length)
        {
            run.fill(level);
            return length;
        }
        let mut at = 0;
        while at + 1 < length
            && coder.code(&mut self.within_run[context][(length - at).ilog2() as usize], || run[at] == level)
        {
            run[at] = level;
            at += 1;
        }
        run[at] = self.spell(coder, context, run[at]);
        at + 1
    }

    fn spell(&mut self, coder: &mut impl Coder, context: usize, actual: u16) -> u16 {
        let mut path: usize = 1;
        for bit in (0..self.symbol_bits).rev() {
            path = path << 1
                | usize::from(coder.code(&mut self.spelling[context][path % 256], || actual >> bit & 1 == 1));
        }
        (path - (1 << self.symbol_bits)) as u16
    }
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
        fn any_bytes_decode_without_a_panic(palette in prop::collection::vec(any::<u16>(), 0..40), coded: Vec<u8>) {
            let decoded = Plane { palette: palette.clone(), coded }.decode(33, 9, Some);
            prop_assert!(decoded.is_none_or(|grid| grid.cells().iter().all(|value| palette.contains(value))));
        }
    }
}
