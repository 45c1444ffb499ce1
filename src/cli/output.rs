//! Where results and messages go.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result};
use serde::Serialize;

use super::Context;

/// A message on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(super) fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Prints `report` as JSON if that was asked for, and else the text that `describe` makes.
pub(super) fn report(
    context: &Context,
    report: &impl Serialize,
    describe: impl FnOnce() -> String,
) -> Result<()> {
    let text = if context.json { serde_json::to_string_pretty(report)? } else { describe() };
    if !text.is_empty() {
        writeln!(io::stdout(), "{text}")?;
    }
    Ok(())
}

/// Rows of cells, padded so that the columns line up.
pub(super) fn table<const N: usize>(rows: impl IntoIterator<Item = [String; N]>) -> String {
    let rows: Vec<[String; N]> = rows.into_iter().collect();
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    let line = |row: &[String; N]| {
        let padded = row
            .iter()
            .zip(widths)
            .map(|(cell, width)| cell.clone() + &" ".repeat(width - cell.chars().count()));
        padded.collect::<Vec<String>>().join("  ").trim_end().to_owned()
    };
    rows.iter().map(line).collect::<Vec<String>>().join("\n")
}

/// Writes a file whole or not at all, so that a failure leaves any older file as it was.
pub(super) fn write_file(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let attempt = || -> io::Result<()> {
        let mut file = BufWriter::new(atomic_write_file::AtomicWriteFile::open(path)?);
        write(&mut file)?;
        file.into_inner()?.commit()
    };
    attempt().with_context(|| format!("cannot write {}", path.display()))
}

/// For clap: accepts only paths with one of these extensions, which also keeps a slip from overwriting a world.
pub(super) fn ending_in(extensions: &'static [&str]) -> impl Fn(&str) -> Result<PathBuf, String> + Clone {
    move |path| match extensions.iter().any(|extension| ends_in(Path::new(path), extension)) {
        true => Ok(path.into()),
        false => Err(format!("the file's name must end in .{}", extensions.join(" or ."))),
    }
}

pub(super) fn ends_in(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}
