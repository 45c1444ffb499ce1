//! Bytes and small numbers in a row, packed with zstd.

const LEVEL: i32 = 1;
/// It stands before the two bytes of a number that does not fit in one.
const WIDE: u8 = u8::MAX;
const MOST_BYTES_OF_A_NUMBER: usize = 3;

#[derive(Default)]
pub(super) struct Writer(Vec<u8>);

impl Writer {
    #[inline]
    pub fn byte(&mut self, byte: u8) {
        self.0.push(byte);
    }

    #[inline]
    pub fn number(&mut self, number: u16) {
        self.0.push(number.min(WIDE.into()) as u8);
        if number >= WIDE.into() {
            self.0.extend(number.to_le_bytes());
        }
    }

    pub fn finish(self) -> Vec<u8> {
        if self.0.is_empty() {
            return Vec::new();
        }
        zstd::bulk::compress(&self.0, LEVEL).expect("any bytes can be compressed")
    }
}

pub(super) struct Reader(std::vec::IntoIter<u8>);

impl Reader {
    /// `None` if it is damaged, or longer than `most_numbers` can be.
    pub fn new(packed: &[u8], most_numbers: usize) -> Option<Self> {
        let bytes = zstd::bulk::decompress(packed, most_numbers * MOST_BYTES_OF_A_NUMBER).ok()?;
        Some(Self(bytes.into_iter()))
    }

    #[inline]
    pub fn byte(&mut self) -> Option<u8> {
        self.0.next()
    }

    #[inline]
    pub fn number(&mut self) -> Option<u16> {
        match self.byte()? {
            WIDE => Some(u16::from_le_bytes([self.byte()?, self.byte()?])),
            byte => Some(byte.into()),
        }
    }
}
