//! Noise at eight places at once. It only adds, multiplies and takes roots, so every processor agrees on it.

use std::hint::black_box;

use wide::{f32x8, i32x8, u32x8};

use crate::world::Dice;

pub(crate) const LANES: usize = 8;
const STEPS: f32x8 = f32x8::from_array([0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
/// What a step across and a step down add to a corner's hash.
const STRIDES: [u32; 2] = [0x1de4_e5b9, 0x43c4_2e4d];

/// `first`, and seven more places that are `step` apart.
pub(crate) fn lanes_from(first: f32, step: f32) -> f32x8 {
    STEPS * step + first
}

/// A field with about one swell to a unit.
#[derive(Clone, Copy)]
pub(crate) struct Noise(u32);

impl Noise {
    pub fn new(dice: Dice) -> Self {
        Self(dice.nth(0).0 as u32)
    }

    /// An unrelated field.
    pub fn nth(self, index: u32) -> Self {
        Self((self.0 ^ self.0 >> 15).wrapping_add(index + 1).wrapping_mul(0x9e37_79b1))
    }

    /// Gradient noise. Nine values in ten lie between -0.7 and 0.7.
    #[inline(always)]
    pub fn at(self, x: f32x8, y: f32x8) -> f32x8 {
        let ([left, top], [dx, dy]) = self.cell_of(x, y);
        let slope = |across: u32, down: u32| {
            let [gx, gy] = self.rolls(left + across * STRIDES[0], top + down * STRIDES[1]);
            gx * (dx - across as f32) + gy * (dy - down as f32)
        };
        let eased = |t: f32x8| t * t * (3.0 - t * 2.0);
        let (u, v) = (eased(dx), eased(dy));
        let between = |a: f32x8, b: f32x8, share: f32x8| a + (b - a) * share;
        between(between(slope(0, 0), slope(1, 0), u), between(slope(0, 1), slope(1, 1), u), v) * 2.1
    }

    /// At places in tiles, with swells of this width and height.
    #[inline]
    pub fn swell(self, x: f32x8, y: f32x8, [width, height]: [f32; 2]) -> f32x8 {
        self.at(x * (1.0 / width), y * (1.0 / height))
    }

    /// With further octaves, each twice as fine and half as strong.
    #[inline]
    pub fn layered(self, x: f32x8, y: f32x8, octaves: u32) -> f32x8 {
        (0..octaves).fold(f32x8::ZERO, |sum, octave| {
            let fineness = (1 << octave) as f32 * 1.03;
            sum + self.nth(octave).at(x * fineness, y * fineness) * (0.9 / fineness)
        })
    }

    /// The distances to the nearest two of some points, of which each square unit has one.
    pub fn cells(self, x: f32x8, y: f32x8) -> [f32x8; 2] {
        let ([left, top], [dx, dy]) = self.cell_of(x, y);
        let mut nearest = [f32x8::splat(9.0); 2];
        for (across, down) in (-1..=1_i32).flat_map(|down| (-1..=1_i32).map(move |across| (across, down))) {
            let [px, py] = self.rolls(
                left + across.cast_unsigned().wrapping_mul(STRIDES[0]),
                top + down.cast_unsigned().wrapping_mul(STRIDES[1]),
            );
            let (far_x, far_y) =
                (px * 0.42 + (across as f32 + 0.5) - dx, py * 0.42 + (down as f32 + 0.5) - dy);
            let square = far_x * far_x + far_y * far_y;
            nearest = [nearest[0].fast_min(square), nearest[1].fast_min(nearest[0].fast_max(square))];
        }
        nearest.map(f32x8::sqrt)
    }

    /// A value for each of `length` places along a line, with a swell about every `swell` of them.
    pub fn line(self, length: usize, swell: f32, octaves: u32) -> Vec<f32> {
        let eight = |first: usize| self.layered(lanes_from(first as f32, 1.0) / swell, f32x8::ZERO, octaves);
        (0..length).step_by(LANES).flat_map(|first| eight(first).to_array()).take(length).collect()
    }

    /// The hashes of the top left corner of a place's square, and how far into the square it lies.
    #[inline]
    fn cell_of(self, x: f32x8, y: f32x8) -> ([u32x8; 2], [f32x8; 2]) {
        // Gradient noise is zero on its lattice, so each field has a lattice of its own.
        let places = [x + f32::from(self.0 as u8) / 256.0, y + f32::from((self.0 >> 8) as u8) / 256.0];
        let corners: [i32x8; 2] = places.map(|place| (place - 0.5).fast_round_int());
        (
            [0, 1].map(|axis| corners[axis].cast_unsigned() * STRIDES[axis]),
            [0, 1].map(|axis| places[axis] - f32x8::from_i32x8(corners[axis])),
        )
    }

    /// Two numbers from -1 to 1.
    #[inline]
    fn rolls(self, across: u32x8, down: u32x8) -> [f32x8; 2] {
        let mixed = across ^ down ^ u32x8::splat(self.0);
        let hash: u32x8 = (mixed ^ mixed >> 15) * 0x2c1b_3c6d_u32;
        // Left to itself, the compiler turns the shift into a second multiplication, which is dear without SSE4.
        [signed_share(hash), signed_share(black_box(hash) << 10)]
    }
}

/// Any 32 bits as a number from -1 to 1.
#[inline]
pub(crate) fn signed_share(bits: u32x8) -> f32x8 {
    f32x8::from_i32x8(bits.cast_signed()) * (1.0 / 2_147_483_648.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_smooth_centred_and_mostly_within_its_stated_range() {
        let values = Noise::new(Dice(3)).line(80_000, 40.0, 1);
        assert!(values.windows(2).all(|pair| (pair[0] - pair[1]).abs() < 0.12));
        assert!((values.iter().sum::<f32>() / 80_000.0).abs() < 0.03);
        let beyond = |limit: f32| values.iter().filter(|value| value.abs() > limit).count();
        assert!(beyond(0.7) < 8000 && beyond(0.2) > 30_000, "{} {}", beyond(0.7), beyond(0.2));
    }

    #[test]
    fn a_place_has_one_value_in_whichever_lane_it_falls() {
        let noise = Noise::new(Dice(4));
        let at = |first: f32| noise.at(lanes_from(first, 0.25), f32x8::splat(-3.5)).to_array();
        assert_eq!(at(-1.0)[3..], at(-0.25)[..5]);
    }

    #[test]
    fn the_distance_to_the_nearest_point_changes_no_faster_than_the_place() {
        for row in 0..200 {
            let [nearest, second] =
                Noise::new(Dice(5)).cells(lanes_from(row as f32, 0.2), f32x8::splat(row as f32 * 0.37));
            assert!(nearest.simd_le(second).all());
            assert!(nearest.to_array().windows(2).all(|pair| (pair[0] - pair[1]).abs() < 0.201));
        }
    }
}
