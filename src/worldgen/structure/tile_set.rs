//! Templates that fit together by their sockets.

use std::sync::Arc;

use super::Piece;
use crate::content::{Side, Template, TemplateSet};
use crate::world::TilePos;
use crate::worldgen::parameter::{Fault, Given, Parameter, Reader};
use crate::worldgen::technique::collapse::{MOST_TILES, Rules};

pub(crate) struct TileSet {
    /// Each with whether it is mirrored, in the order that the rules know them by.
    tiles: Vec<(Arc<Template>, bool)>,
    pub rules: Rules,
    pub width: i32,
    pub height: i32,
}

impl Parameter for TileSet {
    fn read(given: &Given, reader: &mut Reader) -> Result<Self, Fault> {
        given.templates(reader, Self::of)
    }
}

impl TileSet {
    pub fn template(&self, tile: usize) -> &Template {
        &self.tiles[tile].0
    }

    pub fn piece(&self, tile: usize, corner: TilePos) -> Piece<'_> {
        let (template, is_mirrored) = &self.tiles[tile];
        Piece::with_corner_at(template, corner).mirrored_in_place(*is_mirrored)
    }

    fn of(set: &TemplateSet) -> Result<Self, String> {
        let choice = set.choice("with `sockets`", |template| template.sockets.is_some())?;
        let (width, height) = (choice.pick(0.0).width, choice.pick(0.0).height);
        let (mut tiles, mut sockets) = (Vec::new(), Vec::new());
        for (template, own) in
            choice.options().filter_map(|template| Some((template, template.sockets.as_ref()?)))
        {
            if (template.width, template.height) != (width, height) {
                return Err(format!(
                    "templates/{}.toml is {}×{}, and the first of its set is {width}×{height}",
                    template.name, template.width, template.height
                ));
            }
            for is_mirrored in
                [false, true].into_iter().filter(|&is_mirrored| template.mirror || !is_mirrored)
            {
                let socket = |side: Side| {
                    if is_mirrored { mirrored(own.on(side.mirrored())) } else { own.on(side).to_owned() }
                };
                sockets.push(([Side::Left, Side::Right, Side::Up, Side::Down].map(socket), template.weight));
                tiles.push((template.clone(), is_mirrored));
            }
        }
        if tiles.len() > MOST_TILES {
            return Err(format!(
                "it has {} tiles with their mirrored copies; the limit is {MOST_TILES}",
                tiles.len()
            ));
        }
        Ok(Self { tiles, rules: Rules::new(sockets), width, height })
    }
}

/// `<` and `>` in a socket's name say which way it points.
fn mirrored(socket: &str) -> String {
    let turned = |letter: char| match letter {
        '<' => '>',
        '>' => '<',
        other => other,
    };
    socket.chars().map(turned).collect()
}
