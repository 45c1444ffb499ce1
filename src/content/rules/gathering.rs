//! How blocks break and plants grow: `assets/gathering.toml`.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use super::{Items, ToolKind, WrittenYield, Yield, read_yield};
use crate::content::{BlockId, BlockTable, ContentError, SourceFile, canonical, unknown, within};

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Bearing {
    Trunk,
    Crown,
    Standing,
}

#[derive(Clone, Debug)]
pub(crate) struct Toughness {
    pub tool: ToolKind,
    pub tier: u8,
    /// With a wooden tool.
    pub ticks: u32,
    pub gives: Yield,
    pub bearing: Option<Bearing>,
    /// In tiles.
    pub warms: i32,
    /// How many tiles its picture covers.
    pub height: i32,
}

#[derive(Clone, Debug)]
pub(crate) enum Ripening {
    Block(BlockId),
    /// The name of its species.
    Tree(String),
}

#[derive(Clone)]
pub(crate) struct Gathering {
    /// By id. The last is for blocks that a world has and the game does not, which nothing breaks.
    blocks: Vec<Toughness>,
    pub soils: Vec<BlockId>,
    /// What each becomes, and after how many ticks.
    pub crops: BTreeMap<BlockId, (Ripening, u64)>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    soils: Vec<Spanned<String>>,
    crops: Vec<Spanned<WrittenCrop>>,
    groups: Vec<Spanned<WrittenGroup>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenCrop {
    block: String,
    becomes: Option<String>,
    tree: Option<String>,
    minutes: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenGroup {
    blocks: Vec<Spanned<String>>,
    #[serde(default)]
    tool: ToolKind,
    tier: Option<u8>,
    seconds: f64,
    gives: Option<WrittenYield>,
    is: Option<Bearing>,
    #[serde(default)]
    warms: u8,
    height: Option<u8>,
}

impl Gathering {
    /// No block warms further than this.
    pub const WARMEST: u8 = 8;

    pub(super) fn parse(
        file: &SourceFile,
        blocks: &BlockTable,
        items: &Items,
        species: &[String],
    ) -> Result<Self, ContentError> {
        let written: Written = file.parse()?;
        let find = |name: &Spanned<String>| file.check(name, |name| blocks.find(name));
        let like_stone = |id: BlockId| Toughness {
            tool: ToolKind::Pick,
            tier: 1,
            ticks: 36,
            gives: vec![(id.into(), 1.0)],
            bearing: None,
            warms: 0,
            height: 1,
        };
        let mut all: Vec<Toughness> = blocks.iter().map(|(id, _)| like_stone(id)).collect();
        all.push(Toughness { tier: u8::MAX, gives: Vec::new(), ..like_stone(BlockId::AIR) });
        for group in &written.groups {
            file.check(group, |group| {
                within("`seconds`", group.seconds, 0.02..=600.0).and(within(
                    "`warms`",
                    group.warms,
                    0..=Self::WARMEST,
                ))
            })?;
            let WrittenGroup { blocks, tool, tier, seconds, gives, is, warms, height } = group.get_ref();
            let gives = gives.as_ref().map(|gives| read_yield(gives, file, items)).transpose()?;
            for name in blocks {
                let id = find(name)?;
                let gives = gives.clone().unwrap_or(like_stone(id).gives);
                all[usize::from(id.0)] = Toughness {
                    tool: *tool,
                    tier: tier.unwrap_or(1),
                    ticks: (seconds * 60.0) as u32,
                    gives,
                    bearing: *is,
                    warms: (*warms).into(),
                    height: height.map_or(1, i32::from),
                };
            }
        }
        let crops = written.crops.iter().map(|crop| file.check(crop, |crop| crop.checked(blocks, species)));
        Ok(Self {
            blocks: all,
            soils: written.soils.iter().map(find).collect::<Result<_, _>>()?,
            crops: crops.collect::<Result<_, _>>()?,
        })
    }

    pub fn of(&self, block: BlockId) -> &Toughness {
        &self.blocks[usize::from(block.0).min(self.blocks.len() - 1)]
    }
}

impl WrittenCrop {
    fn checked(&self, blocks: &BlockTable, species: &[String]) -> Result<(BlockId, (Ripening, u64)), String> {
        within("`minutes`", self.minutes, 0.01..=1000.0)?;
        let ripening = match (&self.becomes, &self.tree) {
            (Some(block), None) => Ripening::Block(blocks.find(block)?),
            (None, Some(tree)) => {
                let known = species.iter().find(|name| canonical(name) == canonical(tree));
                Ripening::Tree(known.ok_or_else(|| unknown("plant", tree, species))?.clone())
            }
            _ => return Err("a crop has either `becomes` or `tree`".into()),
        };
        Ok((blocks.find(&self.block)?, (ripening, (self.minutes * 3600.0) as u64)))
    }
}
