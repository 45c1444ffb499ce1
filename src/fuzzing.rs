//! What `fuzz/run` calls: each parser, followed by a use of what it accepts. None may panic, whatever the bytes.

use std::sync::LazyLock;

use crate::atlas::{Query, Vocabulary};
use crate::content::SourceFile;
use crate::sim::Script;
use crate::workshop::{Subject, try_out};
use crate::{Content, Difficulty, Game, Generator, Input, Report, Seed, World};

static CONTENT: LazyLock<Content> = LazyLock::new(Content::built_in);

/// Whether `parser` accepts `bytes`.
pub fn accepts(parser: &str, bytes: &[u8]) -> bool {
    let outcome = match parser {
        "world" => play_world(bytes),
        "where" => judge(&String::from_utf8_lossy(bytes)),
        "plant" => grow(Subject::Plant, "plants/fuzzed", bytes),
        "template" => grow(Subject::Template, "rooms/fuzzed", bytes),
        "inputs" => play_inputs(bytes),
        other => panic!("there is no parser `{other}`"),
    };
    // Wording a refusal can go wrong too.
    outcome.map_err(|refusal| refusal.to_string()).is_ok()
}

fn play_world(bytes: &[u8]) -> anyhow::Result<()> {
    let mut game = crate::load(&CONTENT, &with_right_checksums(bytes))?;
    let mine = Some(game.player_position().below());
    (0..30).for_each(|_| game.tick(&Input { right: true, mine, ..Input::default() }));
    crate::load(&CONTENT, &crate::save(&game)).expect("what was opened and saved opens again");
    Ok(())
}

/// Otherwise hardly any change would get past the container.
fn with_right_checksums(bytes: &[u8]) -> Vec<u8> {
    const PREAMBLE: usize = 12;
    let mut file = bytes.to_vec();
    let mut rest = file.get_mut(PREAMBLE..).unwrap_or_default();
    while let Some(([tag, length, checksum], after)) = split_section_head(rest)
        && let Some((body, next)) = after.split_at_mut_checked(u32::from_le_bytes(*length) as usize)
    {
        *checksum = crc32fast::hash(&[&tag[..], body].concat()).to_le_bytes();
        rest = next;
    }
    file
}

fn split_section_head(bytes: &mut [u8]) -> Option<(&mut [[u8; 4]; 3], &mut [u8])> {
    let (head, after) = bytes.split_at_mut_checked(12)?;
    Some((head.as_chunks_mut().0.try_into().ok()?, after))
}

fn judge(text: &str) -> anyhow::Result<()> {
    static REPORT: LazyLock<Report> = LazyLock::new(|| Report::of(&small_world()));
    let vocabulary = Vocabulary::new(&CONTENT.blocks, ["dungeon", "tree"].map(String::from));
    Query::parse(text, &vocabulary)?.judge(&REPORT);
    Ok(())
}

fn grow(subject: Subject, name: &str, bytes: &[u8]) -> anyhow::Result<()> {
    try_out((subject, name, &SourceFile::new("fuzzed.toml", bytes)), &CONTENT, &Seed::from(1), &mut ())?;
    Ok(())
}

fn play_inputs(bytes: &[u8]) -> anyhow::Result<()> {
    static WORLD: LazyLock<World> = LazyLock::new(small_world);
    let script = Script::parse(&SourceFile::new("fuzzed.txt", bytes), &CONTENT.rules)?;
    for difficulty in [None, Some(Difficulty::Normal)] {
        let mut game = Game::new(WORLD.clone());
        game.set_difficulty(difficulty, &CONTENT);
        script.inputs().take(60).for_each(|input| game.tick(&input));
    }
    Ok(())
}

fn small_world() -> World {
    let generator = Generator::load(&CONTENT, "perlin").expect("it is built in");
    generator.generate(&Seed::from(1), generator.min_size()).expect("it works for every seed")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each is named `PARSER-accepts-WHAT` or `PARSER-refuses-WHAT`.
    #[test]
    fn the_samples_and_findings_of_the_fuzzer_are_accepted_or_refused_as_their_names_say() {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/fuzzed");
        for file in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
            let name = file.file_name().into_string().unwrap();
            let (parser, rest) = name.split_once('-').unwrap();
            assert_eq!(
                accepts(parser, &std::fs::read(file.path()).unwrap()),
                rest.starts_with("accepts"),
                "{name}"
            );
        }
    }

    #[test]
    fn wrong_checksums_are_made_right() {
        let whole = include_bytes!("../tests/fixtures/format-1-challenge.world");
        let mut damaged = whole.to_vec();
        damaged[20] ^= 1;
        *damaged.iter_mut().nth_back(4).unwrap() ^= 1;
        assert!(with_right_checksums(&damaged) == whole);
    }
}
