//! What a map says about its world, and the search for room to say it.

use crate::content::Biome;
use crate::world::{Grid, Landmark, Rect, TilePos, World};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Topic {
    Building,
    Feature,
    Biome,
}

pub(crate) struct Label {
    pub text: String,
    pub topic: Topic,
    /// The tile that it points at.
    pub at: TilePos,
    /// What it should not cover.
    pub subject: Rect,
}

impl Label {
    /// Where its text of `size` goes among those that are `taken`, which it joins. `subject` and `view` are in the same units.
    pub fn place(
        subject: Rect,
        [width, height]: [i32; 2],
        view: Rect,
        taken: &mut Vec<Rect>,
    ) -> Option<Rect> {
        let x = (subject.centre().x - width / 2).min(view.right() - width).max(view.x);
        let rows = [subject.y - height, subject.bottom(), subject.y - 2 * height, subject.bottom() + height];
        let is_free =
            |place: &Rect| view.encloses(*place) && !taken.iter().any(|other| other.overlaps(*place));
        let place = rows
            .into_iter()
            .map(|y| Rect::new(x, y, width, height))
            .find(is_free)
            .filter(|_| view.overlaps(subject))?;
        taken.push(place);
        Some(place)
    }
}

/// Every building and named feature, the weightiest first.
pub(crate) fn place_labels(world: &World) -> Vec<Label> {
    let mut landmarks: Vec<&Landmark> = world
        .landmarks
        .iter()
        .filter(|landmark| landmark.name.is_some() || !landmark.rooms.is_empty())
        .collect();
    landmarks
        .sort_by_key(|landmark| std::cmp::Reverse(landmark.area.area() * if landmark.built { 8 } else { 1 }));
    let label = |landmark: &Landmark| {
        let at = landmark.entrance.unwrap_or(landmark.area.centre());
        let topic = if landmark.built { Topic::Building } else { Topic::Feature };
        // Over its door, and not over the middle of all its cellars.
        let is_wide = landmark.built && landmark.area.width > 120;
        let subject = if is_wide { Rect { x: at.x, width: 1, ..landmark.area } } else { landmark.area };
        Label { text: spoken(landmark.title()), topic, at, subject }
    };
    landmarks.into_iter().map(label).collect()
}

/// Each biome that no named feature stands for, where it is broadest. Those of the surface are named high in the sky.
pub(crate) fn biome_labels(world: &World) -> Vec<Label> {
    const CELL: i32 = 24;
    const REACH: [i32; 2] = [7, 3];
    let cells = world.bounds().in_cells_of(CELL);
    let middle_of = |cell: TilePos| {
        world.bounds().nearest(TilePos::new(cell.x * CELL + CELL / 2, cell.y * CELL + CELL / 2))
    };
    let places = place_labels(world);
    let is_labelled = |pos: TilePos| places.iter().any(|label| label.subject.grown(CELL).contains(pos));
    let biomes = Grid::from_fn(cells.width, cells.height, |cell| {
        Some(middle_of(cell)).filter(|&pos| !is_labelled(pos)).map(|pos| world.biomes.at(pos))
    });
    let mut best: [(usize, TilePos); Biome::COUNT] = Default::default();
    for cell in cells.positions() {
        let Some(biome) = biomes[cell].filter(|biome| biome.is_on_the_surface() == (cell.y == 0)) else {
            continue;
        };
        let breadth = Rect::around(cell, REACH[0], REACH[1])
            .positions()
            .filter(|&near| biomes.get(near) == Some(Some(biome)))
            .count();
        best[biome as usize] = best[biome as usize].max((breadth, middle_of(cell)));
    }
    let label = |(biome, (_, at)): (Biome, (usize, TilePos))| Label {
        text: biome.title().replace('_', " ").to_uppercase(),
        topic: Topic::Biome,
        at,
        subject: Rect::around(at, 0, 0),
    };
    Biome::ALL.into_iter().zip(best).filter(|(_, (breadth, _))| *breadth > 8).map(label).collect()
}

/// `gold_ore` as people write it.
pub(crate) fn spoken(name: &str) -> String {
    sentence(&name.replace('_', " "))
}

/// With a capital first letter.
pub(crate) fn sentence(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_of_one_place_keep_off_it_and_each_other_until_there_is_no_room() {
        let (subject, view, mut taken) = (Rect::new(2, 15, 10, 10), Rect::new(0, 0, 100, 100), Vec::new());
        let places: Vec<_> = (0..4).map(|_| Label::place(subject, [30, 10], view, &mut taken)).collect();
        assert_eq!(places, [Some(5), Some(25), Some(35), None].map(|y| y.map(|y| Rect::new(0, y, 30, 10))));
    }
}
