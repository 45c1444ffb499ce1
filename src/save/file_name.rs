//! The file name under which a world's name is stored.

use xxhash_rust::xxh3::xxh3_64;

use crate::world::WorldName;

const LONGEST_STEM: usize = 48;
const DEVICES: [&str; 4] = ["con", "prn", "aux", "nul"];

/// Lower-case ASCII that is safe on every platform. Where that loses anything, a hash keeps names apart.
pub(super) fn of(name: &WorldName) -> String {
    let folded = name.folded();
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || matches!(letter, '-' | '_');
    let words: Vec<&str> = folded.split(|letter| !is_plain(letter)).filter(|word| !word.is_empty()).collect();
    let stem: String = words.join(" ").trim_start_matches(['-', ' ']).chars().take(LONGEST_STEM).collect();
    let is_device = DEVICES.contains(&stem.as_str())
        || (stem.len() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")));
    if stem == folded && !is_device {
        return format!("{stem}.world");
    }
    let stem = if stem.is_empty() { "world" } else { stem.trim_end() };
    format!("{stem}~{:08x}.world", xxh3_64(folded.as_bytes()) as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file_name(name: &str) -> String {
        of(&name.parse().unwrap())
    }

    #[test]
    fn a_plain_name_is_its_own_file_name() {
        assert_eq!(file_name("Moss_2 far"), "moss_2 far.world");
    }

    #[test]
    fn awkward_names_are_safe_and_stay_apart() {
        let names = [
            "a/b", "a\\b", "a b", "a-b", "../a", "..", "世界", "Café", "Cafe", "CON", "com1", "-rf", "x.",
            "a:b*?",
        ];
        let files: std::collections::BTreeSet<String> = names.into_iter().map(file_name).collect();
        assert_eq!(files.len(), names.len());
        for file in files {
            let stem = file.strip_suffix(".world").unwrap();
            assert!(
                stem.chars().all(|letter| letter.is_ascii_alphanumeric() || " -_~".contains(letter)),
                "{file}"
            );
            assert!(!["con", "com1"].contains(&stem) && !stem.starts_with('-'), "{file}");
        }
    }
}
