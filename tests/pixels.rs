//! Looks at the real window's pixels: `cargo test --test pixels -- --ignored`.

mod support;

use std::ops::Range;

use support::Home;
use support::desktop::{Desktop, Window, eventually};

type Pixels = Vec<Vec<[u8; 3]>>;

const MARK: [u8; 3] = [0xff, 0xdd, 0x45];
/// What shows where nothing is drawn.
const VOID: [u8; 3] = [8, 7, 16];

fn distance(a: [u8; 3], b: [u8; 3]) -> u32 {
    a.into_iter().zip(b).map(|(a, b)| u32::from(a.abs_diff(b))).sum()
}

/// The top left of the tile that is marked near the pointer, once the mark has the size that `zoom` gives.
fn marked_tile(pixels: &Pixels, [x, y]: [usize; 2], zoom: usize) -> Option<[usize; 2]> {
    let near = (y - 110..y + 110).flat_map(|y| (x - 110..x + 110).map(move |x| [x, y]));
    let marked: Vec<[usize; 2]> = near.filter(|&[x, y]| pixels[y][x] == MARK).collect();
    let (first, last) = (marked.first()?, marked.last()?);
    ([0, 1].map(|axis| last[axis] + 1 - first[axis]) == [18 * zoom; 2])
        .then(|| first.map(|place| place + zoom))
}

/// Of the middle of the tile whose corner that is.
fn brightness(pixels: &Pixels, [x, y]: [usize; 2], zoom: usize) -> u32 {
    let middle = pixels[y + 5 * zoom..y + 11 * zoom].iter().flat_map(|row| &row[x + 5 * zoom..x + 11 * zoom]);
    middle.map(|&pixel| distance(pixel, [0; 3])).sum::<u32>() / (36 * zoom * zoom) as u32
}

fn assert_seamless(pixels: &Pixels, [columns, rows]: [Range<usize>; 2], corner: [usize; 2], zoom: usize) {
    for axis in [0, 1] {
        // How sharply the picture changes, by the place within a tile.
        let mut changes = vec![Vec::new(); 16 * zoom];
        for place in rows.clone().flat_map(|y| columns.clone().map(move |x| [x, y])) {
            let (pixel, before) = (pixels[place[1]][place[0]], pixels[place[1] - axis][place[0] + axis - 1]);
            assert_ne!(pixel, VOID, "a gap at {place:?}, zoom {zoom}");
            let phase = (place[axis] as i32 - corner[axis] as i32).rem_euclid(16 * zoom as i32) as usize;
            assert!(
                phase.is_multiple_of(zoom) || distance(pixel, before) <= 6,
                "a torn pixel at {place:?}, zoom {zoom}"
            );
            changes[phase].push(distance(pixel, before));
        }
        let means: Vec<f64> = changes
            .iter()
            .step_by(zoom)
            .map(|list| f64::from(list.iter().sum::<u32>()) / list.len() as f64)
            .collect();
        assert!(
            means[0] < 1.25 * means[1..].iter().copied().fold(0.0, f64::max),
            "a line between tiles at zoom {zoom}: {means:?}"
        );
    }
}

fn check_zoom(window: &Window, [width, height]: [usize; 2], zoom: usize) {
    let pointer = [width / 2 - 230, height / 2 + 40];
    window.point(pointer.map(|place| place as i32));
    let (before, corner) = eventually("the mark", || {
        let pixels = Some(window.pixels()).filter(|pixels| pixels.len() == height)?;
        marked_tile(&pixels, pointer, zoom).map(|corner| (pixels, corner))
    });
    assert!([0, 1].iter().all(|&axis| (corner[axis]..corner[axis] + 16 * zoom).contains(&pointer[axis])));
    assert_seamless(&before, [width / 2 + 120..width, height / 2 - 80..height / 2 + 140], corner, zoom);

    window.click(pointer.map(|place| place as i32), 1);
    window.wait_for("mined stone");
    let side = 16 * zoom;
    let neighbours =
        [[corner[0] - side, corner[1]], [corner[0] + side, corner[1]], [corner[0], corner[1] - side]];
    eventually("a hole in the marked tile alone", || {
        let after = window.pixels();
        let darkening = |tile| brightness(&before, tile, zoom).abs_diff(brightness(&after, tile, zoom));
        (darkening(corner) > 40 && neighbours.into_iter().all(|tile| darkening(tile) < 5)).then_some(())
    });
    window.click(pointer.map(|place| place as i32), 3);
    window.wait_for("placed stone");
}

#[test]
#[ignore = "needs Xvfb"]
fn no_zoom_shows_a_seam_and_the_pointer_hits_the_tile_that_it_marks() {
    let (desktop, home) = (Desktop::start(), Home::new());
    home.write("settings.toml", "darkness = false");
    // Far from the origin, where floats are coarsest.
    home.write("inputs.txt", "1 travel=16200,150 slot=2\n3 right down");
    home.succeed("new Rock --generator random --size 16384x300 --set air=0 --set dirt=0 --mode explore");
    home.succeed("simulate Rock --seconds 60 --inputs inputs.txt --save");
    let window = desktop.open(&home, &["play", "Rock"]);
    window.wait_for("screen: play");
    for size in [[960, 540], [2560, 1440]] {
        window.resize(size.map(|length| length as i32));
        window.keys(&"minus ".repeat(7));
        for zoom in 1..=6 {
            check_zoom(&window, size, zoom);
            window.keys("equal");
        }
    }
}
