//! What the tests share.
#![allow(dead_code, reason = "each test program uses a part of it")]

pub mod desktop;

use std::path::{Path, PathBuf};
use std::process::Command;

use loamfall::{Content, Generator, Rect, Seed, TilePos, World};

pub fn generate(generator: &str, seed: i64, size: &str, overrides: &[&str]) -> World {
    let generator = Generator::load_with(&Content::built_in(), generator, overrides).unwrap();
    generator.generate(&Seed::from(seed), size.parse().unwrap()).unwrap()
}

pub fn tiles(area: Rect) -> impl Iterator<Item = TilePos> {
    (area.y..area.y + area.height)
        .flat_map(move |y| (area.x..area.x + area.width).map(move |x| TilePos::new(x, y)))
}

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)
}

/// One in which a new survivor has these items, written as `start` is in `items.toml`.
pub fn home_with_kit(kit: &str) -> Home {
    let (home, items) = (Home::new(), include_str!("../../assets/items.toml"));
    let start = items.lines().find(|line| line.starts_with("start")).unwrap();
    home.write("assets/items.toml", items.replace(start, &format!("start = {kit}")));
    home
}

/// A home folder of its own, and the program run in it with no display.
pub struct Home(tempfile::TempDir);

pub struct Outcome {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Home {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    /// `LOAMFALL_PROGRAM` names another build to test, such as an installed one.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(
            std::env::var_os("LOAMFALL_PROGRAM").unwrap_or(env!("CARGO_BIN_EXE_loamfall").into()),
        );
        command
            .args(arguments)
            .current_dir(self.0.path())
            .env("LOAMFALL_HOME", self.0.path())
            .env_remove("DISPLAY");
        command
    }

    pub fn run_words(&self, arguments: &[&str]) -> Outcome {
        let output = self.command(arguments).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { code: output.status.code(), out, err }
    }

    pub fn run(&self, line: &str) -> Outcome {
        self.run_words(&line.split_whitespace().collect::<Vec<_>>())
    }

    #[track_caller]
    pub fn succeed(&self, line: &str) -> String {
        let outcome = self.run(line);
        assert_eq!(outcome.code, Some(0), "{line}: {}", outcome.err);
        outcome.out
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> serde_json::Value {
        serde_json::from_str(&self.succeed(&format!("{line} --json"))).unwrap()
    }

    #[track_caller]
    pub fn refuse(&self, line: &str, code: i32, cause: &str) {
        let outcome = self.run(line);
        assert_eq!(outcome.code, Some(code), "{line}: {}", outcome.err);
        assert!(outcome.err.contains(cause), "{line}: {}", outcome.err);
    }

    /// Its width, its height and its bytes.
    pub fn picture(&self, name: &str) -> (u32, u32, Vec<u8>) {
        let file = std::io::BufReader::new(std::fs::File::open(self.path(name)).unwrap());
        let mut reader = png::Decoder::new(file).read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut pixels).unwrap();
        (frame.width, frame.height, pixels)
    }

    pub fn load(&self, file: &str) -> loamfall::Game {
        loamfall::load(&Content::built_in(), &std::fs::read(self.path("worlds").join(file)).unwrap()).unwrap()
    }
}
