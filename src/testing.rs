//! What the unit tests share.

use proptest::test_runner::{Config, RngSeed};

/// Property tests try the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// For a page of the manual that is made from the code. With `UPDATE` set, it is written first.
pub fn assert_page_is(name: &str, text: &str) {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(name);
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(&path, text).unwrap();
    }
    assert_eq!(std::fs::read_to_string(path).unwrap().replace('\r', ""), text);
}

/// How many times their usual rounds the tests of damaged input run: `EFFORT`, or 1.
pub fn effort() -> u32 {
    std::env::var("EFFORT").map_or(1, |times| times.parse().unwrap())
}
