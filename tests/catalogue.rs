//! Worlds must not drift. After a change on purpose, raise the recipe's version and run this with `UPDATE=1`.

mod support;

use support::{Home, fixture};

const WORLDS: [(&str, &[&str]); 15] = [
    ("frontier", &["1000x500", "2111x703"]),
    ("classic", &["500x500", "1301x703"]),
    ("cellular", &["100x100", "777x555"]),
    ("perlin", &["100x100", "777x555"]),
    ("rooms", &["100x100", "333x207"]),
    ("halls", &["160x130", "421x277"]),
    ("burrows", &["160x130", "633x277"]),
    ("ruins", &["120x100", "421x177"]),
    ("ridges", &["130x100", "777x355"]),
    ("grove", &["320x120", "777x255"]),
    ("colony", &["140x100", "333x207"]),
    ("descent", &["80x64", "121x77"]),
    ("isles", &["96x96", "121x133"]),
    ("course", &["256x48", "301x77"]),
    ("random", &["100x100", "777x555"]),
];

fn catalogue(threads: u32) -> String {
    let home = Home::new();
    let mut lines = String::new();
    for (generator, sizes) in WORLDS {
        for (size, seed) in sizes.iter().flat_map(|size| ["1", "-42", "étang"].map(|seed| (size, seed))) {
            let report = home.json(&format!(
                "info --generator {generator} --size {size} --seed {seed} --threads {threads}"
            ));
            let (version, hash, spawn) =
                (&report["generator_version"], report["hash"].as_str().unwrap(), &report["spawn"]);
            lines += &format!(
                "{generator} v{version} {size} seed {seed}: {hash} spawn {},{}\n",
                spawn["x"], spawn["y"]
            );
        }
    }
    lines
}

#[test]
fn worlds_match_the_catalogue_on_one_thread_and_on_four() {
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(fixture("catalogue.txt"), catalogue(1)).unwrap();
    }
    let stored = std::fs::read_to_string(fixture("catalogue.txt")).unwrap();
    for threads in [1, 4] {
        assert_eq!(
            catalogue(threads).lines().collect::<Vec<_>>(),
            stored.lines().collect::<Vec<_>>(),
            "{threads} threads"
        );
    }
}
