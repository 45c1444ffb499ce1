//! What may be added to a nest, changed in it, or taken out of it.

use super::survey;
use crate::world::colony::{Colony, Nest, Part, Progress, Purpose, Shape};
use crate::world::{Rect, TilePos, World};

/// A rule that a part would break.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Breach {
    #[error("A tunnel must go into the ground")]
    InOpenAir,
    #[error("A tunnel must not cut a chamber's floor")]
    CutsFloor,
    #[error("Chambers must not overlap")]
    Overlaps,
    #[error("A chamber needs a roof of earth")]
    NoRoof,
    #[error("A chamber needs a solid floor")]
    NoFloor,
    #[error("The first tunnel must start at the surface")]
    NoMouth,
    #[error("A tunnel must start on the nest")]
    Unanchored,
    #[error("A chamber must touch a tunnel")]
    Unconnected,
    #[error("It is too small or too large")]
    Misshapen,
    #[error("It is too far from the nest's mouth")]
    TooFar,
    #[error("The nest can have no more parts")]
    TooMany,
}

/// Against the `parts` that a nest with this mouth has so far.
pub(crate) fn check(world: &World, mouth: TilePos, parts: &[Part], shape: Shape) -> Result<(), Breach> {
    let reach = Rect::around(mouth, Nest::REACH, Nest::REACH).intersection(world.bounds());
    let anchors = match shape {
        Shape::Tunnel { ends, .. } => ends,
        Shape::Chamber { centre, .. } => [centre; 2],
    };
    require(anchors.iter().all(|&pos| reach.contains(pos)), Breach::TooFar)?;
    require(shape.has_a_legal_size(), Breach::Misshapen)?;
    require(parts.len() < Nest::MOST_PARTS, Breach::TooMany)?;
    let others = || parts.iter().map(|part| part.shape);
    match shape {
        Shape::Tunnel { ends, .. } => {
            require(!ends.iter().all(|&end| world.is_open_air(end)), Breach::InOpenAir)?;
            require(!parts.is_empty() || !world.is_solid(ends[0]), Breach::NoMouth)?;
            require(parts.is_empty() || others().any(|other| other.contains(ends[0])), Breach::Unanchored)?;
            require(!others().filter_map(bottom_of).any(|bottom| shape.contains(bottom)), Breach::CutsFloor)
        }
        Shape::Chamber { centre, axes: [wide, high] } => {
            let probes = |way: i32| {
                [high, high + 1]
                    .into_iter()
                    .flat_map(move |dy| [-wide / 2, 0, wide / 2].map(|dx| centre.offset(dx, way * dy)))
            };
            let touches = |other: Shape| {
                other.area().overlaps(shape.area()) && shape.tiles().any(|pos| other.contains(pos))
            };
            let is_hollow = |pos: TilePos| !world.is_solid(pos) || others().any(|other| other.contains(pos));
            require(!others().filter(|other| bottom_of(*other).is_some()).any(touches), Breach::Overlaps)?;
            require(!probes(-1).any(|pos| world.is_open_air(pos)), Breach::NoRoof)?;
            require(!probes(1).any(is_hollow), Breach::NoFloor)?;
            require(!others().filter_map(bottom_of).any(|bottom| shape.contains(bottom)), Breach::Overlaps)?;
            require(others().any(touches), Breach::Unconnected)
        }
    }
}

pub(crate) fn add(world: &World, colony: &mut Colony, shape: Shape, purpose: Purpose) -> Result<(), Breach> {
    require(matches!(shape, Shape::Tunnel { .. }) == (purpose == Purpose::Tunnel), Breach::Misshapen)?;
    check(world, colony.mouth, &colony.nest.parts, shape)?;
    if let (Shape::Tunnel { ends, .. }, []) = (shape, &colony.nest.parts[..]) {
        let ([from, to], steps) = (ends, ends[0].distance(ends[1]));
        let axis = (0..steps)
            .map(|step| from.offset((to.x - from.x) * step / steps, (to.y - from.y) * step / steps));
        colony.mouth = axis.take_while(|&pos| !world.is_solid(pos)).last().unwrap_or(from);
    }
    rebuild(world, colony, |parts| parts.push(Part { shape, purpose, progress: Progress::Digging }));
    Ok(())
}

/// Only a chamber can be made another kind of chamber.
pub(crate) fn retype(colony: &mut Colony, index: usize, purpose: Purpose) {
    let is_chamber = |purpose: Purpose| purpose != Purpose::Tunnel;
    if let Some(part) =
        colony.nest.parts.get_mut(index).filter(|part| is_chamber(part.purpose) && is_chamber(purpose))
    {
        part.purpose = purpose;
    }
}

/// What is finished stays.
pub(crate) fn cancel(world: &World, colony: &mut Colony, index: usize) {
    if colony.nest.parts.get(index).is_some_and(|part| part.progress != Progress::Dug) {
        rebuild(world, colony, |parts| _ = parts.remove(index));
    }
}

fn rebuild(world: &World, colony: &mut Colony, change: impl FnOnce(&mut Vec<Part>)) {
    let mut parts = std::mem::take(&mut colony.nest.parts);
    change(&mut parts);
    colony.nest = Nest::of(parts, Default::default());
    survey(world, colony);
}

/// The tile on which a chamber's stores rest.
fn bottom_of(shape: Shape) -> Option<TilePos> {
    match shape {
        Shape::Tunnel { .. } => None,
        Shape::Chamber { centre, axes: [_, high] } => Some(centre.offset(0, high)),
    }
}

fn require(holds: bool, breach: Breach) -> Result<(), Breach> {
    holds.then_some(()).ok_or(breach)
}
