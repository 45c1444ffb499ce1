//! The best time and score of each level that has been won, and the file that keeps them.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::bookmark::Bookmark;
use super::kept_file::KeptFile;
use crate::content::ContentError;
use crate::world::World;

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Records {
    record: Vec<Record>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Record {
    /// The level's mark, so that a time does not outlive a change to its recipe.
    mark: String,
    pub ticks: u32,
    pub score: u32,
    pub level: Bookmark,
}

fn file_in(home: &Path) -> KeptFile<Records> {
    KeptFile::at(home.join("records.toml"))
}

fn mark_of(world: &World) -> String {
    format!("{:016x}", world.challenge.as_ref().map_or(0, |challenge| challenge.mark))
}

impl Records {
    pub(super) fn read(home: &Path) -> Result<Self, ContentError> {
        file_in(home).read()
    }

    /// Keeps the better of the times and of the scores. Returns the record as it stood before.
    pub(super) fn enter(
        home: &Path,
        world: &World,
        ticks: u32,
        score: u32,
    ) -> Result<Option<Record>, String> {
        let (mut records, mark) = (Self::read(home).map_err(|mistake| mistake.to_string())?, mark_of(world));
        let before = records.record.extract_if(.., |record| record.mark == mark).last();
        let (ticks, score) =
            before.as_ref().map_or((ticks, score), |old| (old.ticks.min(ticks), old.score.max(score)));
        records.record.push(Record { mark, ticks, score, level: Bookmark::of_world(world) });
        file_in(home).write(&records).map(|()| before)
    }

    pub(super) fn of(&self, world: &World) -> Option<&Record> {
        let mark = mark_of(world);
        self.record.iter().find(|record| record.mark == mark)
    }

    /// The one that was won last comes first.
    pub(super) fn of_generator<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Record> {
        self.record.iter().rev().filter(move |record| record.level.generator == name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;
    use crate::world::Seed;
    use crate::worldgen::Generator;

    #[test]
    fn each_level_keeps_its_best_time_and_score_and_a_broken_file_is_left_alone() {
        let (home, generator) =
            (tempfile::tempdir().unwrap(), Generator::load(&Content::built_in(), "isles").unwrap());
        let [one, other] = ["1", "a \"b\""]
            .map(|seed| generator.generate(&Seed::from_text(seed), generator.min_size()).unwrap());
        for (world, ticks, score) in [(&one, 900, 10), (&other, 100, 5), (&one, 700, 3), (&one, 800, 4)] {
            Records::enter(home.path(), world, ticks, score).unwrap();
        }
        let records = Records::read(home.path()).unwrap();
        let kept = records
            .of_generator("isles")
            .map(|record| (record.level.seed.to_string(), record.ticks, record.score));
        assert_eq!(kept.collect::<Vec<_>>(), [("1".into(), 700, 10), ("a \"b\"".into(), 100, 5)]);

        std::fs::write(home.path().join("records.toml"), "[[record]").unwrap();
        assert!(Records::enter(home.path(), &one, 1, 1).is_err_and(|why| why.contains("line 1")));
        assert_eq!(std::fs::read_to_string(home.path().join("records.toml")).unwrap(), "[[record]");
    }
}
