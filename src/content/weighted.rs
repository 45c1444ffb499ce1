/// Options with odds, picked from by a roll that the caller supplies.
#[derive(Clone, Debug)]
pub(crate) struct Weighted<T> {
    /// Each option with the sum of the weights up to and including its own.
    options: Vec<(f64, T)>,
}

impl<T> Weighted<T> {
    /// `None` unless some weight is above zero.
    pub fn new(weighted: impl IntoIterator<Item = (T, f64)>) -> Option<Self> {
        let mut total = 0.0;
        let mut options = Vec::new();
        for (option, weight) in weighted.into_iter().filter(|(_, weight)| *weight > 0.0) {
            total += weight;
            options.push((total, option));
        }
        (!options.is_empty()).then_some(Self { options })
    }

    /// `roll` is uniform in 0..1.
    pub fn pick(&self, roll: f64) -> &T {
        let last = self.options.len() - 1;
        let mark = roll * self.options[last].0;
        &self.options[self.options[..last].iter().filter(|(sum, _)| *sum <= mark).count()].1
    }

    /// Like [`Weighted::pick`], but spares the roll when there is only one option.
    #[inline]
    pub fn pick_with(&self, roll: impl FnOnce() -> f64) -> &T {
        if let [(_, only)] = &self.options[..] { only } else { self.pick(roll()) }
    }

    pub fn options(&self) -> impl Iterator<Item = &T> {
        self.options.iter().map(|(_, option)| option)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn options_take_their_share_of_the_rolls() {
        let odds = Weighted::new([('a', 70.0), ('x', 0.0), ('b', 30.0)]).unwrap();
        assert_eq!([0.0, 0.69, 0.71, 0.999].map(|roll| *odds.pick(roll)), ['a', 'a', 'b', 'b']);
    }
}
