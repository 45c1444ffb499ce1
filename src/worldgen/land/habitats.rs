//! What every biome is made of.

use std::ops::Index;
use std::sync::Arc;

use crate::content::{Biome, BlockId, Habitat, Substance};
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader};

pub(crate) struct Habitats {
    /// In the order of [`Biome::ALL`].
    all: Vec<Habitat>,
    is_ground: [bool; 256],
    /// Blocks of which a plant on a ceiling hangs down in a strand.
    climbable: [bool; 256],
}

impl Parameter for Arc<Habitats> {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        let (files, species) = (given.files(reader)?, reader.templates.names(Habitats::PLANTS));
        let habitat = |biome: Biome| {
            let (_, file) = files
                .iter()
                .find(|(name, _)| name == biome.name())
                .ok_or_else(|| given.fault(format!("the folder has no {}.toml", biome.name())))?;
            Habitat::parse(file, reader.blocks, &species).map_err(Fault::InTemplate)
        };
        let all: Vec<Habitat> = Biome::ALL.into_iter().map(habitat).collect::<Result<_, _>>()?;
        let mut is_ground = [false; 256];
        for block in all.iter().flat_map(|habitat| habitat.rock.iter().flatten().chain([&habitat.soil])) {
            is_ground[usize::from(block.0)] = true;
        }
        Ok(Self::new(Habitats {
            all,
            is_ground,
            climbable: reader.blocks.lookup(|block| block.substance == Substance::Ladder),
        }))
    }
}

impl Habitats {
    /// The folder of the species that biomes name.
    pub const PLANTS: &str = "plants";

    /// Whether it is the rock or the soil of some biome, and so neither an ore nor a part of a building.
    #[inline]
    pub fn is_ground(&self, block: BlockId) -> bool {
        self.is_ground[usize::from(block.0)]
    }

    pub fn is_climbable(&self, block: BlockId) -> bool {
        self.climbable[usize::from(block.0)]
    }
}

impl Index<Biome> for Habitats {
    type Output = Habitat;

    fn index(&self, biome: Biome) -> &Habitat {
        &self.all[biome as usize]
    }
}
