//! Reads a row or a column of numbers, as people type them and spreadsheets save them.

use super::{ContentError, SourceFile, canonical};

type Row = (usize, Vec<String>);

/// The one row of a file; or of several, the column whose heading begins with one of `names`, or else the last of numbers.
pub(super) fn read(file: &SourceFile, names: &[&str]) -> Result<Vec<f64>, ContentError> {
    let lines = (1..).zip(file.text().lines().map(str::trim));
    let lines: Vec<(usize, &str)> = lines.filter(|(_, line)| !line.starts_with('#')).collect();
    let delimiter = delimiter_of(
        &lines.iter().map(|(_, line)| *line).filter(|line| has_number(line)).collect::<Vec<&str>>(),
    );
    let rows = lines.iter().map(|&(number, line)| (number, cells_of(line, delimiter)));
    let rows: Vec<Row> = rows.filter(|(_, cells)| !cells.concat().is_empty()).collect();
    let decimal_mark = decimal_mark_of(&rows);
    let is_number = |cell: &String| number(cell, decimal_mark).is_some();
    let (headings, rows) =
        rows.split_at(rows.iter().take_while(|(_, cells)| !cells.iter().any(is_number)).count());

    let cells: Vec<(usize, &str)> = match rows {
        [] => Vec::new(),
        [(line, cells)] => {
            cells.iter().filter(|cell| !cell.is_empty()).map(|cell| (*line, cell.as_str())).collect()
        }
        [(_, first), ..] => {
            let is_named = |cell: &String| names.iter().any(|name| canonical(cell).starts_with(name));
            let named = headings.iter().rev().find_map(|(_, cells)| cells.iter().position(is_named));
            let column = named.or(first.iter().rposition(is_number)).unwrap_or(0);
            rows.iter().map(|(line, cells)| (*line, cells.get(column).map_or("", String::as_str))).collect()
        }
    };
    let figure = |(line, cell): (usize, &str)| {
        let why = || {
            if cell.is_empty() {
                "a number is missing".into()
            } else {
                format!("`{cell:.40}` is not a number")
            }
        };
        number(cell, decimal_mark).ok_or_else(|| file.error_on(line, why()))
    };
    cells.into_iter().map(figure).collect()
}

fn has_number(line: &str) -> bool {
    line.contains(|letter: char| letter.is_ascii_digit())
}

fn delimiter_of(lines: &[&str]) -> u8 {
    let occurs = |delimiter: &u8| lines.iter().any(|line| line.contains(char::from(*delimiter)));
    // "1,5" over "3,0" is a column with decimal commas, unless the first halves count up.
    let firsts: Option<Vec<u64>> =
        lines.iter().map(|line| line.split_once(',')?.0.trim().parse().ok()).collect();
    let is_numbered = firsts.is_some_and(|firsts| firsts.is_sorted_by(|a, b| a < b));
    let is_one_number = |line: &&str| line.matches(',').count() <= 1 && !line.contains(['.', ' ', '"']);
    match [b'\t', b';', b','].into_iter().find(occurs) {
        Some(b',') if lines.len() > 1 && lines.iter().all(is_one_number) && !is_numbered => b';',
        found => found.unwrap_or(b' '),
    }
}

fn cells_of(line: &str, delimiter: u8) -> Vec<String> {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).delimiter(delimiter).from_reader(line.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    record
        .iter()
        .filter(|cell| delimiter != b' ' || !cell.is_empty())
        .map(|cell| cell.trim().to_owned())
        .collect()
}

fn decimal_mark_of(rows: &[Row]) -> char {
    let fits = |mark: char| {
        rows.iter().flat_map(|(_, cells)| cells).filter(|cell| number(cell, mark).is_some()).count()
    };
    if fits(',') > fits('.') { ',' } else { '.' }
}

/// Other marks and spaces may stand between groups of three digits.
fn number(cell: &str, decimal_mark: char) -> Option<f64> {
    let (whole, fraction) = cell.split_once(decimal_mark).unwrap_or((cell, ""));
    let groups: Vec<&str> =
        whole.split(|letter: char| letter.is_whitespace() || ".,'".contains(letter)).collect();
    groups[1..].iter().all(|group| group.len() == 3).then_some(())?;
    let point = if fraction.is_empty() { "" } else { "." };
    format!("{}{point}{fraction}", groups.concat()).parse().ok().filter(|figure: &f64| figure.is_finite())
}
