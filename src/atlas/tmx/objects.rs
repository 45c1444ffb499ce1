//! The spawn, the horizon and the landmarks, as Tiled's objects and back. As objects, they move when a map is resized.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use tiled::{ObjectData, ObjectShape, PropertyValue};

use super::xml::{Value, Xml};
use super::{TILE_SIDE, word};
use crate::content::canonical;
use crate::world::{Climate, Landmark, Rect, TilePos, World};

/// The ids of the first two objects. Landmarks follow in their order, and then their parts.
const SPAWN_ID: usize = 1;
const HORIZON_ID: usize = 2;

pub(super) fn count(world: &World) -> usize {
    HORIZON_ID + world.landmarks.iter().map(|landmark| 1 + parts_of(landmark).count()).sum::<usize>()
}

pub(super) fn write(xml: &mut Xml<impl Write>, world: &World) -> io::Result<()> {
    let landmarks = || (HORIZON_ID + 1..).zip(&world.landmarks);
    xml.element("objectgroup", &[("name", &"Landmarks")], |xml| {
        landmarks().try_for_each(|(id, landmark)| {
            let label = [&landmark.kind, landmark.name.as_deref().unwrap_or_default()];
            write_box(xml, id, label, landmark.area, &[(word::BUILT, Value::Flag(landmark.built))])
        })
    })?;
    xml.element("objectgroup", &[("name", &"Rooms"), ("visible", &0)], |xml| {
        let parts =
            landmarks().flat_map(|(owner, landmark)| parts_of(landmark).map(move |part| (owner, part)));
        (HORIZON_ID + 1 + world.landmarks.len()..).zip(parts).try_for_each(|(id, (owner, (kind, area)))| {
            write_box(xml, id, [kind, ""], area, &[(word::OF, Value::Object(owner))])
        })
    })?;
    xml.element("objectgroup", &[("name", &"Horizon"), ("visible", &0)], |xml| write_horizon(xml, world))?;
    xml.element("objectgroup", &[("name", &"Spawn"), ("color", &"#ffdd45")], |xml| {
        write_box(xml, SPAWN_ID, [word::SPAWN, "Spawn"], Rect::around(world.spawn, 0, 0), &[])
    })
}

fn parts_of(landmark: &Landmark) -> impl Iterator<Item = (&'static str, Rect)> {
    let entrance = landmark.entrance.map(|entrance| (word::ENTRANCE, Rect::around(entrance, 0, 0)));
    entrance.into_iter().chain(landmark.rooms.iter().map(|&room| (word::ROOM, room)))
}

fn write_box(
    xml: &mut Xml<impl Write>,
    id: usize,
    [kind, name]: [&str; 2],
    area: Rect,
    properties: &[(&str, Value)],
) -> io::Result<()> {
    let [x, y, width, height] = [area.x, area.y, area.width, area.height].map(|tiles| tiles * TILE_SIDE);
    let attributes: [(&str, &dyn Display); 7] = [
        ("id", &id),
        ("name", &name),
        ("type", &kind),
        ("x", &x),
        ("y", &y),
        ("width", &width),
        ("height", &height),
    ];
    xml.element("object", &attributes, |xml| xml.properties(properties))
}

/// A line through the middle of each column, with a point wherever it bends.
fn write_horizon(xml: &mut Xml<impl Write>, world: &World) -> io::Result<()> {
    let rows = &world.horizon;
    let bends = |&x: &usize| x == 0 || x + 1 == rows.len() || rows[x - 1] + rows[x + 1] != 2 * rows[x];
    let point = |x: usize| format!("{},{}", x as i32 * TILE_SIDE + TILE_SIDE / 2, rows[x] * TILE_SIDE);
    let points: Vec<String> = (0..rows.len()).filter(bends).map(point).collect();
    let climate: Vec<u8> = world.climate.iter().flat_map(|climate| climate.to_bytes()).collect();
    xml.element("object", &[("id", &HORIZON_ID), ("type", &word::HORIZON), ("x", &0), ("y", &0)], |xml| {
        xml.properties(&[(word::CLIMATE, Value::Text(&BASE64_STANDARD.encode(climate)))])?;
        xml.empty("polyline", &[("points", &points.join(" "))])
    })
}

/// An object of a map that is being read.
pub(super) struct Found<'a> {
    pub object: &'a ObjectData,
    /// Where its own origin lies in the world, in tiles.
    pub corner: [f32; 2],
    /// The map's pixels to a tile.
    pub tile_size: [f32; 2],
}

impl Found<'_> {
    fn kind(&self) -> String {
        let is_spawn_by_name =
            self.object.user_type.is_empty() && canonical(&self.object.name) == word::SPAWN;
        canonical(if is_spawn_by_name { word::SPAWN } else { &self.object.user_type })
    }

    fn in_tiles(&self, x: f32, y: f32) -> [f32; 2] {
        const FURTHEST: f32 = 100_000.0;
        [self.corner[0] + x / self.tile_size[0], self.corner[1] + y / self.tile_size[1]]
            .map(|tiles| tiles.clamp(-FURTHEST, FURTHEST))
    }

    /// What has no extent covers the tile that it is in.
    fn area(&self) -> Rect {
        let (width, height) = match self.object.shape {
            ObjectShape::Rect { width, height } | ObjectShape::Ellipse { width, height } => (width, height),
            _ => (0.0, 0.0),
        };
        let snapped = |place: [f32; 2]| {
            place.map(|tiles| if width > 0.0 { tiles.round() } else { tiles.floor() } as i32)
        };
        let ([left, top], [right, bottom]) =
            (snapped(self.in_tiles(0.0, 0.0)), snapped(self.in_tiles(width, height)));
        Rect::spanning(left..right.max(left + 1), top..bottom.max(top + 1))
    }

    /// The middle of its lowest row.
    fn feet(&self) -> TilePos {
        TilePos::new(self.area().centre().x, self.area().bottom() - 1)
    }
}

/// Gives `world` its landmarks, horizon and climate. Returns the spawn, if the map has one.
pub(super) fn read(objects: &[Found], world: &mut World) -> Option<TilePos> {
    let bounds = world.bounds();
    let of_kind = |kind: &'static str| objects.iter().filter(move |found| found.kind() == kind);
    let is_landmark = |found: &&Found| {
        !["", word::SPAWN, word::HORIZON, word::ENTRANCE, word::ROOM].contains(&found.kind().as_str())
            && found.area().overlaps(bounds)
    };
    let mut index_by_id: BTreeMap<u32, usize> = BTreeMap::new();
    for found in objects.iter().filter(is_landmark) {
        index_by_id.insert(found.object.id(), world.landmarks.len());
        let name: String = found.object.name.trim().chars().filter(|letter| !letter.is_control()).collect();
        world.landmarks.push(Landmark {
            name: Some(name).filter(|name| !name.is_empty()),
            built: found.object.properties.get(word::BUILT) != Some(&PropertyValue::BoolValue(false)),
            ..Landmark::feature(&found.kind(), found.area())
        });
    }
    for part in of_kind(word::ENTRANCE).chain(of_kind(word::ROOM)).filter(|part| part.area().overlaps(bounds))
    {
        let Some(PropertyValue::ObjectValue(owner)) = part.object.properties.get(word::OF) else { continue };
        match index_by_id.get(owner).map(|&index| &mut world.landmarks[index]) {
            Some(landmark) if part.kind() == word::ROOM => landmark.rooms.push(part.area()),
            Some(landmark) => landmark.entrance = Some(bounds.nearest(part.feet())),
            None => {}
        }
    }
    of_kind(word::HORIZON).for_each(|line| read_horizon(line, world));
    of_kind(word::SPAWN).map(Found::feet).next()
}

fn read_horizon(line: &Found, world: &mut World) {
    let ObjectShape::Polyline { points } = &line.object.shape else { return };
    let bounds = world.bounds();
    for pair in points.windows(2) {
        let [[left, first], [right, last]] = [pair[0], pair[1]].map(|(x, y)| line.in_tiles(x, y));
        let columns = (left.min(right) as i32).max(0)..(left.max(right).ceil() as i32).min(bounds.width);
        for x in columns.filter(|_| left != right) {
            let along = ((x as f32 + 0.5 - left) / (right - left)).clamp(0.0, 1.0);
            world.horizon[x as usize] =
                ((first + (last - first) * along).round() as i32).clamp(0, bounds.height);
        }
    }
    let Some(PropertyValue::StringValue(text)) = line.object.properties.get(word::CLIMATE) else { return };
    let bytes = BASE64_STANDARD.decode(text).unwrap_or_default();
    let (known, first) = (bytes.as_chunks::<2>().0, line.in_tiles(0.0, 0.0)[0].round() as i32);
    let nearest = |x: i32| known.get(((x - first).max(0) as usize).min(known.len().saturating_sub(1)));
    world.climate = bounds.columns().filter_map(nearest).map(|&bytes| Climate::from_bytes(bytes)).collect();
}
