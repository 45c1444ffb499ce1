//! The section for the climate and the names of landmarks. A file may lack it.

use serde::{Deserialize, Serialize};

use super::container::Tag;
use super::record::Record;
use crate::world::{Climate, World};

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Gazetteer {
    /// Each column's temperature and humidity, or none.
    climate: Vec<[u8; 2]>,
    /// Each with the place of its landmark in the list.
    names: Vec<(u32, String)>,
}

impl Record for Gazetteer {
    const TAG: Tag = *b"GAZE";
}

impl Gazetteer {
    pub fn of(world: &World) -> Self {
        Self {
            climate: world.climate.iter().map(|climate| climate.to_bytes()).collect(),
            names: (0..)
                .zip(&world.landmarks)
                .filter_map(|(index, landmark)| Some((index, landmark.name.clone()?)))
                .collect(),
        }
    }

    /// `None` if it does not fit `world`.
    pub fn restore(self, world: &mut World) -> Option<()> {
        (self.climate.is_empty() || self.climate.len() == world.horizon.len()).then_some(())?;
        world.climate = self.climate.into_iter().map(Climate::from_bytes).collect();
        for (index, name) in self.names {
            world.landmarks.get_mut(index as usize)?.name = Some(name);
        }
        Some(())
    }
}
