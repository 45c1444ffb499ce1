//! Maps for the Tiled editor. The tests that need the real one are run by `cargo test --test tiled -- --ignored`.

mod support;

use std::io::Write;

use base64::prelude::{BASE64_STANDARD, Engine};
use loamfall::TilePos;
use serde_json::json;
use support::Home;

const NAME: &str = "Tom & \"Jerry's\" <den>";
const FLIPPED: u32 = 0xe000_0000;

/// A world with odd names and half-full tiles of water, exported as `R&D map.tmx`.
fn exported() -> Home {
    let home = Home::new();
    home.write("templates/places/lore.toml", "[place.dungeon]\nnames = ['''<A> & \"B's\"''']");
    assert_eq!(
        home.run_words(&[
            "new",
            NAME,
            "--size",
            "1000x500",
            "--seed",
            "a<\"&'>b",
            "--set",
            "shape=island",
            "--mode",
            "explore"
        ])
        .code,
        Some(0)
    );
    let spawn = &info(&home, NAME)["spawn"];
    home.write("pour.txt", format!("1 slot=9 place={},{}", spawn["x"], spawn["y"].as_i64().unwrap() - 4));
    assert_eq!(
        home.run_words(&["simulate", NAME, "--seconds", "3", "--inputs", "pour.txt", "--save"]).code,
        Some(0)
    );
    assert_eq!(home.run_words(&["export", NAME, "-o", "R&D map.tmx"]).code, Some(0));
    home
}

fn info(home: &Home, world: &str) -> serde_json::Value {
    home.run_words(&["info", world, "--json"]).out.parse().unwrap()
}

/// Imports `map` in another home, under the name that it holds.
fn assert_comes_back(home: &Home, map: &str) {
    let other = Home::new();
    let outcome = other.run_words(&["import", home.path(map).to_str().unwrap()]);
    assert_eq!((outcome.code, outcome.err.as_str()), (Some(0), ""), "{map}");
    assert_eq!(info(&other, NAME), info(home, NAME), "{map}");
    let [before, after] = [home, &other].map(|home| {
        home.run_words(&["export", NAME, "-o", "again.tmx"]);
        std::fs::read(home.path("again.tmx")).unwrap()
    });
    assert!(before == after, "{map}: the horizon, the climate or the biomes have changed");
}

#[test]
fn an_exported_world_comes_back_whole() {
    let home = exported();
    let map = std::fs::read_to_string(home.path("R&D map.tmx")).unwrap();
    assert!(map.contains("&lt;A&gt; &amp; &quot;B") && map.contains("name=\"level\""));
    assert_comes_back(&home, "R&D map.tmx");
    assert_eq!(home.run_words(&["import", "R&D map.tmx"]).code, Some(1), "the name is taken");
}

fn run_tiled(home: &Home, program: &str, arguments: &[&str]) {
    let mut command = std::process::Command::new(program);
    command
        .args(arguments)
        .current_dir(home.path(""))
        .env("QT_QPA_PLATFORM", "offscreen")
        .env("HOME", home.path(""));
    let output = command.env("XDG_RUNTIME_DIR", home.path("")).output().expect("Tiled is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
#[ignore = "needs Tiled"]
fn tiled_renders_an_exported_map_and_what_it_saves_comes_back_whole() {
    let home = exported();
    run_tiled(
        &home,
        "tmxrasterizer",
        &["--tilesize", "1", "--hide-layer", "Landmarks", "R&D map.tmx", "drawn.png"],
    );
    let (width, height, pixels) = home.picture("drawn.png");
    assert_eq!((width, height), (1000, 500));
    let world = loamfall::load(
        &loamfall::Content::built_in(),
        &std::fs::read(home.json("list")[0]["path"].as_str().unwrap()).unwrap(),
    )
    .unwrap();
    let mean_of = |block: &str| {
        let is_of_block = |index: &usize| {
            world.world().block_name(TilePos::new(*index as i32 % 1000, *index as i32 / 1000)) == Some(block)
        };
        let found: Vec<usize> = (0..500_000).filter(is_of_block).collect();
        [0, 1, 2].map(|channel| {
            found.iter().map(|index| usize::from(pixels[index * 4 + channel])).sum::<usize>() / found.len()
        })
    };
    let [snow, magma, water, leaves] = ["snow", "magma", "water", "jungle_leaves"].map(mean_of);
    assert!(
        snow[0] > 170 && magma[0] > 2 * magma[2] && water[2] > 2 * water[0] && leaves[1] > 2 * leaves[0],
        "{snow:?} {magma:?} {water:?} {leaves:?}"
    );

    run_tiled(&home, "tiled", &["--export-map", "tmx", "R&D map.tmx", "saved.tmx"]);
    assert_comes_back(&home, "saved.tmx");
}

#[test]
#[ignore = "needs Tiled"]
fn every_way_in_which_tiled_stores_a_map_comes_back_whole() {
    let home = exported();
    let map = std::fs::read_to_string(home.path("R&D map.tmx")).unwrap();
    // Tiled saves all layers as the last one is stored, so an empty one of each kind makes it do the work.
    for storage in STORAGES {
        let last = format!(
            "<layer name='Last' width='1000' height='500'>{}</layer></map>",
            data(storage, &vec![0; 500_000])
        );
        for infinite in ["0", "1"] {
            home.write(
                "in.tmx",
                map.replace("</map>", &last).replace("infinite=\"0\"", &format!("infinite=\"{infinite}\"")),
            );
            run_tiled(&home, "tiled", &["--export-map", "tmx", "in.tmx", "out.tmx"]);
            let saved = std::fs::read_to_string(home.path("out.tmx")).unwrap();
            assert_eq!(saved.matches(&format!("\"{storage}\"")).count(), 5, "{storage}");
            assert_eq!(saved.contains("<chunk"), infinite == "1");
            assert_comes_back(&home, "out.tmx");
        }
    }
}

const STORAGES: [&str; 5] = ["csv", "base64", "zlib", "gzip", "zstd"];

fn data(storage: &str, cells: &[u32]) -> String {
    let bytes: Vec<u8> = cells.iter().flat_map(|cell| cell.to_le_bytes()).collect();
    let mut packed = Vec::new();
    match storage {
        "csv" => {
            return format!(
                "<data encoding='csv'>{}</data>",
                cells.iter().map(u32::to_string).collect::<Vec<_>>().join(",\r\n")
            );
        }
        "base64" => return format!("<data encoding='base64'>{}</data>", BASE64_STANDARD.encode(bytes)),
        "zlib" => flate2::write::ZlibEncoder::new(&mut packed, Default::default()).write_all(&bytes).unwrap(),
        "gzip" => flate2::write::GzEncoder::new(&mut packed, Default::default()).write_all(&bytes).unwrap(),
        _ => packed = zstd::encode_all(&bytes[..], 1).unwrap(),
    }
    format!("<data encoding='base64' compression='{storage}'>\n {}\n</data>", BASE64_STANDARD.encode(packed))
}

/// Tiles 1 to 3 are stone, water and a torch, 4 names no block, and 5 says nothing.
const TILES: &str = "name='Mine' tilewidth='8' tileheight='8' tilecount='5' columns='5'><image source='none.png' width='40' height='8'/>
    <tile id='0' type='Stone'/><tile id='1' class='water'/>
    <tile id='2'><properties><property name='block' value='torch'/></properties></tile>
    <tile id='3'><properties><property name='block' value='stoen'/></properties></tile></tileset>";

/// Of 20×20 tiles, with the spawn in tile 3,9.
fn map(attributes: &str, layers: &str) -> String {
    format!(
        "<map version='1.10' orientation='orthogonal' width='20' height='20' tilewidth='8' tileheight='8' {attributes}>
         <tileset firstgid='1' {TILES}{layers}<objectgroup><object id='1' name='Spawn' x='28' y='79'><point/></object></objectgroup></map>"
    )
}

/// It has `tile` in its lower half.
fn layer(name: &str, storage: &str, tile: u32) -> String {
    format!(
        "<layer name='{name}' width='20' height='20'>{}</layer>",
        data(storage, &[[0; 200], [tile; 200]].concat())
    )
}

fn import(map: &str, flags: &str) -> serde_json::Value {
    let home = Home::new();
    home.write("sets/mine.tsx", format!("<tileset {TILES}"));
    home.write("map.tmx", map);
    home.succeed(&format!("import map.tmx Moss {flags}"));
    home.json("info Moss")
}

#[test]
fn storage_flips_groups_and_an_external_tile_set_change_nothing() {
    let plain = map("", &layer("Ground", "csv", 1));
    let wanted = import(&plain, "");
    assert_eq!(
        [&wanted["blocks"], &wanted["spawn"]],
        [&json!({ "air": 200, "stone": 200 }), &json!({ "x": 3, "y": 9 })]
    );
    let upper = format!(
        "<layer name='a' width='20' height='20' offsety='24'>{}</layer>",
        data("csv", &[[1; 200], [0; 200]].concat())
    );
    let mut maps = STORAGES.map(|storage| map("", &layer("Ground", storage, 1 | FLIPPED))).to_vec();
    maps.push(map("", &format!("<group visible='0' offsety='56'><group>{upper}</group></group>")));
    maps.push(plain.replace(TILES, "source='sets/mine.tsx'/>"));
    maps.push(format!("\u{feff}{}", plain.replace('\n', "\r\n")));
    for map in maps {
        assert_eq!(import(&map, ""), wanted, "{map}");
    }
}

#[test]
fn layers_cover_each_other_as_they_do_to_the_eye_and_one_of_back_walls_lies_behind() {
    let of = |tiles: &[u32]| {
        import(&map("", &tiles.iter().map(|&tile| layer("a", "csv", tile)).collect::<String>()), "")["hash"]
            .clone()
    };
    assert_eq!([of(&[2, 1]), of(&[1, 2]), of(&[3, 2])], [of(&[1]), of(&[2]), of(&[2, 3])]);
    let walled = import(
        &map(
            "",
            &format!("<group name='Back walls'>{}</group>{}", layer("a", "csv", 1), layer("b", "csv", 2)),
        ),
        "",
    );
    assert!(walled["blocks"]["water"] == 200 && walled["hash"] != of(&[2]));
}

#[test]
fn an_infinite_map_reaches_as_far_as_its_tiles() {
    let chunk = |x: i32, y: i32| {
        format!("<chunk x='{x}' y='{y}' width='16' height='16'>{}</chunk>", ["1"; 256].join(","))
    };
    let layer = format!(
        "<layer name='a' width='20' height='20'><data encoding='csv'>{}{}</data></layer>",
        chunk(-32, -16),
        chunk(0, 16)
    );
    let world = import(&map("infinite='1'", &layer), "");
    assert_eq!(
        [
            &world["width"],
            &world["height"],
            &world["blocks"]["stone"],
            &world["spawn"]["x"],
            &world["spawn"]["y"]
        ],
        [52, 48, 512, 35, 25]
    );
}

#[test]
fn foreign_tiles_are_named_unless_told_what_they_become() {
    let (home, map) = (Home::new(), map("", &(layer("a", "csv", 4) + &layer("b", "csv", 5))));
    home.write("map.tmx", &map);
    home.refuse(
        "import map.tmx Moss",
        1,
        "tile 3 of `Mine`, in 200 cells, such as 0,10: unknown block `stoen`; did you mean `stone`?",
    );
    home.refuse("import map.tmx Moss", 1, "tile 4 of `Mine`, in 200 cells");
    home.refuse("import map.tmx Moss --unknown brik", 2, "did you mean `brick`?");
    assert_eq!(home.json("list"), json!([]));
    assert_eq!(import(&map, "--unknown brick")["blocks"]["brick"], 200);
}

#[test]
fn a_spawn_in_the_rock_is_moved_and_the_user_is_told() {
    let home = Home::new();
    home.write("map.tmx", map("", &layer("a", "csv", 1)).replace("y='79'", "y='140'"));
    assert!(home.run("import map.tmx").err.contains("so the player starts at 3,9"));
    assert_eq!(home.json("info map")["blocks"]["stone"], 200);
}

#[test]
fn a_damaged_map_is_refused_with_its_cause() {
    let (home, good) = (Home::new(), map("", &layer("Ground", "zlib", 1)));
    let with_cells = |count| {
        map(
            "",
            &format!("<layer name='Ground' width='20' height='20'>{}</layer>", data("zstd", &vec![1; count])),
        )
    };
    home.write("loop.tx", "<template><object template='loop.tx'/></template>");
    for (map, cause) in [
        (good[..good.find("<objectgroup").unwrap()].into(), "cut short"),
        ("{\"layers\": []}".into(), "not XML"),
        (with_cells(399), "`Ground` has fewer cells than the 400"),
        (with_cells(9_000_000), "more cells"),
        (good.replace("'zlib'", "'gzip'"), "`Ground` is damaged"),
        (good.replace("encoding='base64'", ""), "Tile Layer Format"),
        (good.replace("orthogonal", "isometric"), "isometric"),
        (good.replacen("width='20'", "width='20000'", 1), "20000x20"),
        (good.replace(TILES, "source='gone.tsx'/>"), "gone.tsx"),
        (good.replace("name='Spawn'", "template='loop.tx'"), "name itself"),
        (map("", &"<group>".repeat(100_000)), "64 deep"),
    ] {
        home.write("map.tmx", map);
        home.refuse("import map.tmx Moss", 1, cause);
    }
}
