//! The silhouettes that tell one kind of cave from another. Light falls on them from the left.

use std::f32::consts::PI;

use super::plane::{Mark, Plane, Site};
use crate::content::art::Formation;

pub(super) fn add(plane: &mut Plane, formation: Formation) {
    let (pitch, paint): (f32, fn(&mut Plane, Site)) = match formation {
        Formation::Pillars => (170.0, pillar),
        Formation::Dripstones => (19.0, dripstones),
        Formation::Icicles => (11.0, icicle),
        Formation::Hoodoos => (80.0, hoodoo),
        Formation::Roots => (95.0, root),
        Formation::Vines => (24.0, vine),
        Formation::Mushrooms => (62.0, mushroom),
        Formation::Prisms => (115.0, prisms),
        Formation::Columns => (135.0, columns),
        Formation::Fangs => (48.0, fangs),
        Formation::Falls => (210.0, fall),
        // One is enough, and it would spill from the islands of the nearest plane.
        Formation::Lake if (0.5..1.0).contains(&plane.scale) => return lake(plane),
        Formation::Lake => return,
    };
    for site in plane.sites(&format!("{formation:?}"), pitch) {
        paint(plane, site);
    }
}

/// The shade across something round.
fn rounded(across: f32) -> f32 {
    match across {
        ..-0.7 => 2.6,
        ..-0.1 => 1.9,
        ..0.55 => 1.4,
        _ => 1.0,
    }
}

/// The shade across something with three faces.
fn faceted(across: f32) -> f32 {
    match across {
        ..-0.45 => 2.4,
        ..-0.3 => 3.4,
        ..0.4 => 1.7,
        _ => 0.9,
    }
}

fn pillar(plane: &mut Plane, site: Site) {
    let (scale, waist, phase) = (plane.scale, site.between(1, 7.0, 15.0), site.between(2, 0.0, 9.0));
    let outline = |share: f32| {
        let flare = 34.0 * (2.0 * share - 1.0).powi(4) + 8.0 * (2.0 * share - 1.0).powi(2);
        let knots = 1.6 * (share * 31.0 + phase).sin() + (share * 73.0).sin();
        (site.x + 5.0 * scale * (share * 5.0 + phase).sin(), (waist + flare + knots) * scale)
    };
    let inset = 8.0 * scale;
    plane
        .stroke([site.ceiling - inset, site.floor + inset], outline, |_, across| Mark::Rock(rounded(across)));
}

fn dripstones(plane: &mut Plane, site: Site) {
    let scale = plane.scale;
    for (purpose, root, way) in [(1, site.ceiling, 1.0), (2, site.floor, -0.7)] {
        let length = (16.0 + 84.0 * site.between(purpose, 0.0, 1.0).powi(3)) * scale;
        let outline = |share: f32| {
            let half = (3.0 * scale + length * 0.12) * (1.0 - share).powf(1.3);
            (site.x, half + 0.6 + 0.5 * (share * length * 0.5).sin() * (1.0 - share))
        };
        plane.stroke([root, root + way * length], outline, |_, across| Mark::Rock(rounded(across)));
    }
}

fn icicle(plane: &mut Plane, site: Site) {
    let length = (24.0 + 130.0 * site.between(1, 0.0, 1.0).powi(4)) * plane.scale;
    let half = 2.0 * plane.scale + length * 0.055;
    plane.stroke(
        [site.ceiling, site.ceiling + length],
        |share| (site.x, half * (1.0 - share) + 0.4),
        |share, across| Mark::Accent(rounded(across) - 1.0 + 1.6 * share),
    );
}

/// A banded stack of soft and hard beds, under a capstone.
fn hoodoo(plane: &mut Plane, site: Site) {
    let (scale, height) = (plane.scale, site.room * site.between(1, 0.3, 0.8));
    let bed = |share: f32| site.between(10 + (share * height / (9.0 * scale)) as i32, -1.0, 1.0);
    let outline = |share: f32| {
        let capstone = 11.0 * (1.0 - ((share - 0.92) / 0.08).powi(2)).max(0.0).sqrt();
        (site.x, (7.0 + 22.0 * (1.0 - share).powi(3) + 2.2 * bed(share) + capstone) * scale)
    };
    let mark = |share, across| Mark::Rock(rounded(across) + 1.0 + 0.8 * bed(share));
    plane.stroke([site.floor + 6.0 * scale, site.floor - height], outline, mark);
}

/// Strands that wind around each other; the thickest reach the floor.
fn root(plane: &mut Plane, site: Site) {
    let scale = plane.scale;
    for strand in [0, 10, 20] {
        let roll = |purpose: i32, from: f32, to: f32| site.between(strand + purpose, from, to);
        let reach = roll(1, 0.3, 1.4);
        let (phase, lean, turns) = (roll(2, 0.0, 7.0), roll(3, -50.0, 50.0), roll(4, 4.0, 9.0));
        let outline = |share: f32| {
            let stray = lean * share + 13.0 * (share * turns + phase).sin() + 2.0 * (share * 23.0).sin();
            let taper = 1.0 - share * reach.recip().min(1.0);
            (site.x + stray * scale, 0.6 + (8.0 * reach * taper + 9.0 * (1.0 - share).powi(8)) * scale)
        };
        let tip = site.ceiling + (site.floor - site.ceiling + 6.0 * scale) * reach.min(1.0);
        plane.stroke([site.ceiling - 4.0, tip], outline, |_, across| Mark::Rock(rounded(across) + 0.3));
    }
}

/// A leafy thread, with lights along it.
fn vine(plane: &mut Plane, site: Site) {
    let (length, phase) = (site.between(1, 30.0, 150.0) * plane.scale, site.between(2, 0.0, 7.0));
    for step in 0..length as i32 {
        let x = (site.x + 2.0 * (step as f32 * 0.09 + phase).sin()) as i32;
        let y = site.ceiling as i32 + step;
        let side = if step / 4 % 2 == 0 { 1 } else { -1 };
        plane.put(x, y, Mark::Accent(0.0));
        if step % 4 < 2 {
            (1..3).for_each(|out| plane.put(x + side * (out + step % 4), y, Mark::Accent(0.6)));
        }
        if step % 8 == 0 && site.between(10 + step, 0.0, 1.0) < 0.2 {
            [(0, 0), (1, 0), (0, 1), (1, 1)]
                .into_iter()
                .for_each(|(dx, dy)| plane.put(x + dx, y + dy, Mark::Accent(4.0)));
        }
    }
}

fn mushroom(plane: &mut Plane, site: Site) {
    let size = site.between(1, 0.0, 1.0).powf(1.4);
    let (height, radius) = (site.room * (0.16 + 0.5 * size), (16.0 + 40.0 * size) * plane.scale);
    let (lean, rim) = (site.between(2, -0.2, 0.2) * height, site.floor - height);
    let stem = |share: f32| {
        (site.x + lean * (share * PI / 2.0).sin(), radius * (0.11 + 0.13 * (1.0 - share).powi(3)))
    };
    plane.stroke([site.floor, rim], stem, |share, across| Mark::Accent(0.6 * rounded(across) - 0.8 + share));
    let dome = |share: f32| (site.x + lean, radius * (1.0 - share * share).sqrt());
    let gills =
        |_, across: f32| Mark::Accent(if (across * radius / 2.0) as i32 % 2 == 0 { 0.0 } else { 0.8 });
    plane.stroke([rim, rim + radius * 0.16], dome, gills);
    let cap = |share: f32, across: f32| {
        Mark::Accent(if share < 0.1 { 2.8 } else { 1.1 + 0.9 * share - 0.5 * across })
    };
    plane.stroke([rim, rim - radius * 0.58], dome, cap);
    for spot in 0..6 {
        let (up, half) = (site.between(10 + spot, 0.25, 0.7), radius * site.between(20 + spot, 0.05, 0.1));
        let (x, y) =
            (site.x + lean + (spot as f32 / 2.5 - 1.0) * dome(up).1 * 0.72, rim - radius * 0.58 * up);
        let disc = |share: f32| (x, half * (share * PI).sin().max(0.0).sqrt());
        plane.stroke([y - half * 0.7, y + half * 0.7], disc, |_, _| Mark::Accent(3.2));
    }
}

/// Fans of crystals from the floor and the ceiling.
fn prisms(plane: &mut Plane, site: Site) {
    for (first, root, way) in [(10, site.floor, -1.0), (30, site.ceiling, 0.75)] {
        let tallest = site.room * site.between(first, 0.22, 0.58);
        for (index, fan) in (first + 1..).zip([-1.0, 1.0, -0.5, 0.45, 0.0_f32]) {
            let length = tallest * (1.0 - 0.55 * fan.abs()) * site.between(index, 0.75, 1.0);
            let (lean, half) = (0.7 * fan + site.between(first + 9, -0.25, 0.25), 2.0 + length * 0.1);
            plane.stroke(
                [root, root + way * length],
                |share| (site.x + fan * half + lean * length * share, half * ((1.0 - share) * 5.5).min(1.0)),
                |share, across| Mark::Accent(faceted(across) - 0.9 + 1.3 * share),
            );
        }
    }
}

/// Organ pipes of basalt, which step down from the middle of their cluster.
fn columns(plane: &mut Plane, site: Site) {
    let half = (6.0 * plane.scale).round();
    for (first, root, way) in [(20, site.floor + half, -1.0), (50, site.ceiling - half, 0.6)] {
        let tallest = site.room * site.between(first - 10, 0.3, 0.62);
        for index in -5..=5_i32 {
            let length = tallest * (1.0 - 0.15 * index.abs() as f32) * site.between(first + index, 0.7, 1.0);
            let mark = |share: f32, across: f32| match ((1.0 - share) * length) as i32 {
                ..2 => Mark::Rock(3.4),
                down if (down + index * 11) % 27 == 0 => Mark::Rock(0.4),
                _ => Mark::Rock(faceted(across) + 0.3),
            };
            plane.stroke([root, root + way * length], |_| (site.x + index as f32 * 2.0 * half, half), mark);
        }
    }
}

/// Curved blades of glass, each with one bright edge.
fn fangs(plane: &mut Plane, site: Site) {
    for (first, root, way) in [(1, site.floor, -1.0), (5, site.ceiling, 0.8)] {
        let length = site.room * (0.14 + 0.5 * site.between(first, 0.0, 1.0).powi(2));
        let (lean, half) = (site.between(first + 1, -0.45, 0.45) * length, length * 0.15);
        plane.stroke(
            [root, root + way * length],
            |share| (site.x + lean * share * share, half * (1.0 - share) + 0.4),
            |share, across| match across {
                _ if (across + 1.0) * half * (1.0 - share) < 0.8 => Mark::Accent(0.5 + 2.5 * share),
                ..0.0 => Mark::Rock(2.6),
                _ => Mark::Rock(1.2),
            },
        );
    }
}

fn fall(plane: &mut Plane, site: Site) {
    let half = site.between(1, 4.0, 9.0) * plane.scale;
    let outline = |share: f32| (site.x, half * (0.8 + 0.4 * share + 2.5 * share.powi(24)));
    plane.stroke([site.ceiling, site.floor], outline, |share, across| {
        let thread = site.between(20 + (across * half * 0.7).floor() as i32, 0.0, 9.0);
        Mark::Accent(2.4 - across.abs() + 0.7 * (share * 22.0 + thread).sin() + 1.2 * share.powi(8))
    });
}

/// It lies behind the shelf, which is its shore.
fn lake(plane: &mut Plane) {
    let (surface, rows) = ((plane.level - 50.0 * plane.scale) as i32, (72.0 * plane.scale) as i32);
    for (x, down) in (0..plane.width()).flat_map(|x| (0..rows).map(move |down| (x, down))) {
        plane.put(
            x,
            surface + down,
            Mark::Accent(if down == 0 { 3.0 } else { 2.2 - down as f32 / rows as f32 }),
        );
    }
    for site in plane.sites("glints", 7.0) {
        let y = surface + site.between(1, 2.0, rows as f32 - 1.0) as i32;
        for along in 0..(site.between(2, 5.0, 20.0) * plane.scale) as i32 {
            plane.put(site.x as i32 + along, y, Mark::Accent(2.7));
        }
    }
}
