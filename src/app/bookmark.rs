//! Which world is meant, as it stands in a file of the home folder.

use serde::{Deserialize, Deserializer, Serialize, de};

use crate::atlas::{Order, Sweep};
use crate::content::{Content, canonical};
use crate::world::{Seed, Size, World};
use crate::worldgen::{GenerateError, Generator};

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Bookmark {
    pub generator: String,
    #[serde(deserialize_with = "read_seed")]
    pub seed: Seed,
    #[serde(serialize_with = "write_size", deserialize_with = "read_size")]
    pub size: Size,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub set: Vec<String>,
}

impl Bookmark {
    pub fn of(Order { sweep, seed }: &Order) -> Self {
        let set = sweep.generator.overrides().to_vec();
        Self { generator: sweep.generator.name().into(), seed: seed.clone(), size: sweep.size, set }
    }

    pub fn of_world(world: &World) -> Self {
        let origin = world.origin.clone();
        Self { generator: origin.generator, seed: origin.seed, size: world.size(), set: origin.overrides }
    }

    pub fn is_made_by(&self, generator: &Generator) -> bool {
        self.set == generator.overrides() && canonical(&self.generator) == canonical(generator.name())
    }

    pub fn is(&self, order: &Order) -> bool {
        self.seed == order.seed && self.size == order.sweep.size && self.is_made_by(&order.sweep.generator)
    }

    pub fn load_generator(&self, content: &Content) -> Result<Generator, GenerateError> {
        Generator::load_with(content, &self.generator, &Vec::from_iter(self.set.iter().map(String::as_str)))
    }

    pub fn order_from(&self, generator: Generator) -> Order {
        Sweep { generator, size: self.size }.order(self.seed.clone())
    }
}

fn read_seed<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Seed, D::Error> {
    match toml::Value::deserialize(deserializer)? {
        toml::Value::Integer(number) => Ok(Seed::from(number)),
        toml::Value::String(text) => Ok(Seed::from_text(&text)),
        _ => Err(de::Error::custom("a seed is a whole number, or text in quotes")),
    }
}

fn read_size<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Size, D::Error> {
    String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
}

fn write_size<S: serde::Serializer>(size: &Size, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(size)
}
