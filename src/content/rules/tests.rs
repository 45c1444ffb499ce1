use super::*;
use crate::content::Content;

#[test]
fn a_mistake_in_any_file_is_named_with_its_line() {
    let content = Content::built_in();
    for (name, right, wrong, cause) in [
        ("items", "wall = \"wood\"", "wall = \"wod\"", "did you mean `wood`?"),
        ("items", "is.hook = { reach = 16", "is.hook = { raech = 16", "raech, available keys: reach"),
        ("items", "radius = 4", "radius = 40", "`radius` runs from 1 to 12"),
        ("gathering", "apple = 0.025", "appel = 0.025", "did you mean `apple`?"),
        ("gathering", "\"oak\"", "\"oka\"", "did you mean `oak`?"),
        ("crafting", "makes = \"door\"", "makes = \"dor\"", "did you mean `door`?"),
        ("crafting", "wood = 8", "wood = 0", "nonzero"),
        ("loot", "[\"tonic\", 5, 1, 3]", "[\"tonic\", 5, 3, 1]", "the most runs from 3"),
        ("enemies", "\"hopper\"", "\"hoper\"", "did you mean `hopper`?"),
        ("enemies", "speed = 6.5", "speed = -1", "`speed` runs from 0"),
    ] {
        let text_of = |file: &str| content.library.read(&format!("assets/{file}")).unwrap().text().to_owned();
        let files = Rules::FILES.map(|file| {
            SourceFile::new(
                file,
                if file == name { text_of(file).replacen(right, wrong, 1) } else { text_of(file) }.as_bytes(),
            )
        });
        let error = Rules::parse(files, &content.blocks, &["oak".into()]).err().unwrap().to_string();
        let line = 1 + text_of(name).lines().position(|line| line.contains(right)).unwrap();
        assert!(error.starts_with(&format!("{name}, line {line}:")) && error.contains(cause), "{error}");
    }
}
