//! L-systems: plain, bracketed, weighted and parametric.

mod expression;
mod rule;
#[cfg(test)]
mod tests;
mod turtle;

use rand::{Rng, RngExt};

pub(crate) use rule::{Rule, Word};
pub(crate) use turtle::{Drawing, Turtle};

const MOST_MODULES: usize = 1_000_000;
/// In letters of rules tried. It stops a system that stays small but takes for ever.
const MOST_WORK: usize = 100_000_000;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Module {
    pub symbol: char,
    pub arguments: Vec<f64>,
}

pub(crate) struct System {
    pub axiom: Word,
    pub rules: Vec<Rule>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Runaway {
    /// The index of the rule that is to blame.
    pub rule: usize,
    pub reason: String,
}

impl System {
    /// Rewrites every module at once, `depth` times. A module that no rule fits stays.
    pub fn expand(&self, depth: u32, rng: &mut impl Rng) -> Result<Vec<Module>, Runaway> {
        let (mut word, mut work): (Vec<Module>, usize) = (self.axiom.modules(&[]).collect(), 0);
        for step in 1..=depth {
            let (mut next, mut made) = (Vec::with_capacity(word.len()), vec![0_usize; self.rules.len()]);
            for module in word {
                let before = next.len();
                if let Some(rule) = self.choose(&module, &mut work, rng) {
                    next.extend(self.rules[rule].successor.modules(&module.arguments));
                    made[rule] += next.len() - before;
                    if !next[before..]
                        .iter()
                        .flat_map(|module| &module.arguments)
                        .all(|value| value.is_finite())
                    {
                        return Err(Runaway {
                            rule,
                            reason: format!("gives a number that is infinite or undefined in step {step}"),
                        });
                    }
                } else {
                    next.push(module);
                }
                if next.len() > MOST_MODULES || work > MOST_WORK {
                    let limit = if work > MOST_WORK {
                        "takes too long".into()
                    } else {
                        format!("passes the limit of {MOST_MODULES} modules")
                    };
                    let rule = (0..made.len()).max_by_key(|&rule| made[rule]).unwrap_or(0);
                    return Err(Runaway {
                        rule,
                        reason: format!("runs away: it {limit} in step {step}; lower `depth`"),
                    });
                }
            }
            word = next;
        }
        Ok(word)
    }

    fn choose(&self, module: &Module, work: &mut usize, rng: &mut impl Rng) -> Option<usize> {
        let (mut chosen, mut total) = (None, 0.0);
        *work += self.rules.len();
        for (index, rule) in self.rules.iter().enumerate() {
            if (rule.symbol, rule.arity) != (module.symbol, module.arguments.len()) {
                continue;
            }
            *work += rule.letters;
            if rule.condition.as_ref().is_none_or(|condition| condition.value(&module.arguments) != 0.0) {
                // Each takes the place of those before it at its share of the weight so far.
                total += rule.weight;
                chosen = if rng.random::<f64>() * total < rule.weight { Some(index) } else { chosen };
            }
        }
        chosen
    }
}
