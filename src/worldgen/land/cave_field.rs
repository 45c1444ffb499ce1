//! Where a biome's caves lie, as the odds from which the automaton starts.

use wide::f32x8;

use crate::content::{CaveShape, Caves};
use crate::world::Dice;
use crate::worldgen::technique::vector_noise::{Noise, lanes_from};

pub(crate) struct CaveField {
    caves: Caves,
    noise: Noise,
    /// The value of the pattern at a cave's wall.
    threshold: f32,
    gain: f32,
}

impl CaveField {
    /// Enough to gather the scatter into smooth walls.
    pub const STEPS: u32 = 3;

    /// It samples its own pattern, so that any shape opens the share of the rock that is asked for.
    pub fn new(caves: Caves, openness: f32, dice: Dice) -> Self {
        const ROWS: usize = 96;
        let mut field = Self { caves, noise: Noise::new(dice), threshold: 0.0, gain: 0.0 };
        let (mut values, mut slopes) = (Vec::new(), 0.0);
        for row in 0..ROWS {
            let (x, y) = (lanes_from(row as f32 * 61.0, 517.3), lanes_from(row as f32 * 173.7, 19.1));
            let value = field.pattern(x, y);
            values.extend(value.to_array());
            slopes += (field.pattern(x + 0.7, y + 0.7) - value).abs().to_array().iter().sum::<f32>();
        }
        values.sort_unstable_by(f32::total_cmp);
        let open = (caves.open * openness).min(0.95);
        field.threshold = values.get(((1.0 - open) * values.len() as f32) as usize).copied().unwrap_or(1e3);
        // The odds go from none to even over this many tiles, in which the automaton has its say.
        let softness = 3.0 + 30.0 * caves.rough;
        field.gain = values.len() as f32 / slopes.max(1e-3) / softness;
        field
    }

    /// From -1 for certain rock to 1 for certain air.
    pub fn at(&self, x: f32x8, y: f32x8) -> f32x8 {
        ((self.pattern(x, y) - self.threshold) * self.gain).fast_max(f32x8::splat(-1.0)).fast_min(f32x8::ONE)
    }

    fn pattern(&self, x: f32x8, y: f32x8) -> f32x8 {
        let Caves { shape, grain: [across, down], slant, .. } = self.caves;
        let (u, v) = if across >= down { (x, y + x * slant) } else { (x + y * slant, y) };
        let (u, v, noise) = (u * (1.0 / across), v * (1.0 / down), self.noise);
        let swell = |fineness: f32| noise.nth(8).at(u * fineness, v * fineness);
        let inside_cell = || {
            let [nearest, second] = noise.cells(u, v);
            second - nearest
        };
        match shape {
            CaveShape::Pockets => noise.layered(u, v, 3) + swell(0.2) * 0.3,
            CaveShape::Tangles => swell(0.55) * 0.16 - noise.layered(u, v, 2).abs(),
            CaveShape::Chambers => inside_cell() + swell(1.3) * 0.4,
            CaveShape::Cracks => swell(0.6) * 0.17 - inside_cell(),
            CaveShape::Galleries => {
                let pillars = noise.nth(9).at(x * (1.0 / 15.0), y * (1.0 / 70.0)) - 0.3;
                noise.layered(u, v, 2) - pillars.fast_max(f32x8::ZERO) * 1.5
            }
        }
    }
}
