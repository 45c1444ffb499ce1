//! The family tree, for people and for programs. Neither recurses, since a lineage can be thousands deep.

use std::fmt::Write;

use crate::world::fauna::{Fauna, SpeciesId};

/// Each with its depth, a parent before its children.
fn in_order(fauna: &Fauna) -> Vec<(usize, SpeciesId)> {
    let (mut children, mut stack) = (vec![Vec::new(); fauna.species.len()], Vec::new());
    for id in (0..fauna.species.len() as u32).rev().map(SpeciesId) {
        match fauna[id].parent {
            Some(parent) => children[parent.0 as usize].push(id),
            None => stack.push((0, id)),
        }
    }
    let next = || {
        let (depth, id) = stack.pop()?;
        stack.extend(children[id.0 as usize].iter().map(|&child| (depth + 1, child)));
        Some((depth, id))
    };
    std::iter::from_fn(next).collect()
}

pub(crate) fn as_text(fauna: &Fauna) -> String {
    let mut numbers = vec![0; fauna.species.len()];
    fauna.animals().for_each(|(_, species, _)| numbers[species.0 as usize] += 1);
    let mut text = String::new();
    for (depth, id) in in_order(fauna) {
        let species = &fauna[id];
        let end = match numbers[id.0 as usize] {
            0 => format!("to {}", species.last_year()),
            count => format!("on, {count} alive"),
        };
        let settled = match species.settlings {
            0 => String::new(),
            times => format!(", settled new ground ×{times}"),
        };
        let _ = writeln!(
            text,
            "{}{}: generation {} {end}{settled}",
            "  ".repeat(depth),
            species.name,
            species.first_year
        );
    }
    text
}

/// One tree, whose nameless root holds the founders. A branch is as long as the generations from the parent's first to its own.
pub(crate) fn as_newick(fauna: &Fauna) -> String {
    let order = in_order(fauna);
    let label = |id: SpeciesId| {
        let since = fauna[id].parent.map_or(0, |parent| fauna[parent].first_year);
        format!("'{}':{}", fauna[id].name.replace('\'', "''"), fauna[id].first_year.saturating_sub(since))
    };
    let mut text = String::from("(");
    for (index, &(depth, id)) in order.iter().enumerate() {
        let next = order.get(index + 1).map(|&(depth, _)| depth);
        if next > Some(depth) {
            text.push('(');
        } else {
            let closed: Vec<String> =
                fauna.ancestry(id).take(1 + depth - next.unwrap_or(0)).map(label).collect();
            text += &(closed.join(")") + if next.is_some() { "," } else { "" });
        }
    }
    text + ");\n"
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;
    use crate::world::fauna::{Plan, Species};

    #[test]
    fn children_stand_under_their_parents() {
        let mut fauna = Fauna::empty(Vec::new(), Content::built_in().biology, Plan::default());
        for (name, parent, first_year) in
            [("A", None, 0), ("B", None, 0), ("C", Some(0), 4), ("D's", Some(2), 9), ("E", Some(0), 12)]
        {
            let (name, parent) = (name.into(), parent.map(SpeciesId));
            fauna.species.push(Species {
                name,
                parent,
                chromosome: Default::default(),
                first_year,
                history: vec![1, 1],
                settlings: 0,
            });
        }
        assert_eq!(as_newick(&fauna), "((('D''s':5)'C':4,'E':12)'A':0,'B':0);\n");
        assert!(
            as_text(&fauna).starts_with(
                "A: generation 0 to 1\n  C: generation 4 to 5\n    D's: generation 9 to 10\n  E"
            )
        );
    }
}
