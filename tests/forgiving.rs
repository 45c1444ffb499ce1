//! Files that people edit: what any editor saves is read alike, a mistake is named, and the limits hold.

mod support;

use std::path::Path;

use rayon::prelude::*;
use support::Home;

const PROFILE: &str = "Höhe\n1\n8\n3\n9\n";

fn by_line(text: &str, change: impl Fn(&str) -> String) -> Vec<u8> {
    text.lines().map(|line| change(line) + "\n").collect::<String>().into_bytes()
}

/// `gold_ore` becomes `Gold Ore`. `None` for what is no such name.
fn as_spoken(name: &str) -> Option<String> {
    let is_a_name = name.len() > 2
        && name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_')
        && !name.contains("__");
    let words = name.split('_').map(|word| word.get(..1).map(|first| first.to_uppercase() + &word[1..]));
    Some(words.collect::<Option<Vec<String>>>().filter(|_| is_a_name)?.join(" "))
}

/// Its key, and each name in quotes but those in a drawing or in prose.
fn with_spoken_names(line: &str, holds_prose: bool) -> String {
    let Some((key, value)) = line.split_once(" = ").filter(|_| !line.starts_with('#')) else {
        return line.into();
    };
    let is_drawn = holds_prose || ["shapes", "spray"].iter().any(|key| line.contains(key));
    let parts = value.split('"').enumerate();
    let value: Vec<String> = parts
        .map(|(index, part)| as_spoken(part).filter(|_| index % 2 == 1 && !is_drawn).unwrap_or(part.into()))
        .collect();
    format!("{} = {}", as_spoken(key).map_or(key.into(), |key| format!("\"{key}\"")), value.join("\""))
}

type Form = fn(&str) -> Vec<u8>;

const FORMS: [(&str, Form); 9] = [
    ("a byte-order mark", |text| format!("\u{feff}{text}").into_bytes()),
    ("UTF-16", |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()),
    ("UTF-16, big end first", |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
    ("Windows-1252", |text| match encoding_rs::WINDOWS_1252.encode(text) {
        (bytes, _, false) => bytes.into_owned(),
        _ => text.into(),
    }),
    ("CRLF", |text| text.replace('\n', "\r\n").into_bytes()),
    ("tabs", |text| by_line(text, |line| format!("\t{}", line.replacen(" = ", "\t=\t", 1)))),
    ("trailing spaces", |text| by_line(text, |line| format!("{line}  "))),
    ("no final newline", |text| text.trim_end().into()),
    ("spoken names", |text| by_line(text, |line| with_spoken_names(line, text.contains("[words]")))),
];

/// With a copy of every built-in file, a height profile and settings, all saved in that form.
fn home_in(form: Form) -> Home {
    let (home, root) = (Home::new(), Path::new(env!("CARGO_MANIFEST_DIR")));
    for entry in
        ["templates", "assets"].into_iter().flat_map(|top| walkdir::WalkDir::new(root.join(top))).flatten()
    {
        if let Ok(text) = std::fs::read_to_string(entry.path()) {
            home.write(entry.path().strip_prefix(root).unwrap().to_str().unwrap(), form(&text));
        }
    }
    home.write("hills.csv", form(PROFILE));
    home.write("settings.toml", form("interface_scale = \"large\"\n"));
    home
}

/// Worlds of recipes, templates, a tile set, plants, biomes and a profile; a game under the rules; and the art.
fn results_in(home: &Home) -> Vec<String> {
    let sources =
        ["rooms", "ruins", "grove", "descent", "frontier --size 1000x500 --set heightmap=hills.csv"];
    let mut lines = Vec::from(sources.map(|source| format!("info --json -s 3 -g {source}")));
    lines.extend(
        [
            "blocks --json",
            "simulate -s 3 -g halls --seconds 2",
            "check settings.toml",
            "check assets",
            "export -s 3 -g rooms -o a.tmx",
        ]
        .map(String::from),
    );
    let run = |line: &String| {
        let outcome = home.run(line);
        assert!(outcome.code == Some(0) && !outcome.err.contains("warning"), "{line}: {}", outcome.err);
        outcome.out
    };
    let mut results: Vec<String> = lines.iter().map(run).collect();
    let mut pictures = std::fs::read_dir(home.path(""))
        .unwrap()
        .flatten()
        .filter(|file| file.path().extension().is_some_and(|end| end == "png"));
    results.push(crc32fast::hash(&std::fs::read(pictures.next().unwrap().path()).unwrap()).to_string());
    results
}

#[test]
fn every_form_of_every_kind_of_file_gives_what_the_clean_one_does() {
    let clean = results_in(&home_in(|text| text.into()));
    FORMS.into_par_iter().for_each(|(name, form)| {
        for (index, (result, clean)) in results_in(&home_in(form)).iter().zip(&clean).enumerate() {
            assert!(result == clean, "{name}: result {index} differs");
        }
    });
}

#[test]
fn common_mistakes_name_the_file_the_line_and_the_fix() {
    let (stage, legend) = ("[[stage]]\nname = 'terrain'\n", "[legend]\n'.' = 'air'\n");
    let mistakes = [
        (format!("{stage}fil = 0.5"), "line 3: unknown parameter `fil`; did you mean `fill`?"),
        (format!("{stage}fill = 5"), "line 3: `fill`: 5 is out of range; it runs from 0 to 1"),
        (format!("{stage}fill = 0,5"), "write a decimal point, not a comma"),
        (format!("{stage}fill = \"0.5\""), "take the quotes off"),
        (format!("{stage}rule = majority"), "put the text in quotes"),
        (format!("{stage}rule = “majority”"), "use straight quotes"),
        (format!("{stage}fill: 0.5"), "with an equals sign"),
        (format!("{stage}[stage]\nname = 'ores'"), "write [[stage]], with two brackets"),
        (
            format!("map = '.'\n\nwieght = 2\n{legend}"),
            "line 3: unknown key `wieght`; did you mean `weight`?",
        ),
        (
            format!("map = '.'\nweight = 1\nWeight = 2\n{legend}"),
            "`Weight` and `weight` are the same key; keep one",
        ),
        (format!("map = '.'\n\nexits = ['lfet']\n{legend}"), "did you mean `left`?"),
        (format!("map = '''\n..\n...\n..\n'''\n{legend}"), "this row has 3 characters and the others have 2"),
        (format!("map = '''\n..\n.x\n'''\n{legend}"), "'x' is not in the legend; add it under [legend]"),
        ("map = '.'\n[legend]\n'.' = 'Gold Or'".into(), "did you mean `gold_ore`?"),
        (
            "axiom = 'A'\ndepth = 2\nangle = '30'\nrules = []".into(),
            "expected a number; take the quotes off the number",
        ),
    ];
    let home = Home::new();
    for (text, message) in mistakes {
        home.write("mine/mistake.toml", text);
        home.refuse("check mine/mistake.toml", 1, "mine/mistake.toml, line 3: ");
        home.refuse("check mine/mistake.toml", 1, message);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn input_past_each_limit_is_refused_within_256_mib() {
    let home = Home::new();
    let nest =
        |map: &str, inner: &str| format!("map = '{map}'\n[legend]\nx = {{ template = 'mine/{inner}' }}");
    for level in 0..20 {
        home.write(&format!("templates/mine/deep{level}.toml"), nest("x", &format!("deep{}", level + 1)));
        home.write(
            &format!("templates/mine/wide{level}.toml"),
            nest(&"x".repeat(1000), &format!("wide{}", level + 1)),
        );
    }
    home.write("templates/mine/wide9.toml", "map = '.'\n[legend]\n'.' = 'air'");
    let stages =
        (0..257).map(|index| format!("[[stage]]\nname = 's{index}'\nkind = 'ores'\n")).collect::<String>();
    let files = [
        ("#".repeat((1 << 20) + 1), "the limit of 1 MiB"),
        (format!("map = '''\n{}'''\n[legend]\n'.' = 'air'", ".\n".repeat(1025)), "the limit is 1024×1024"),
        (nest("x", "deep0"), "the limit of 16 levels"),
        (nest("x", "wide0"), "passes the limit of 4194304 cells"),
        (nest("x", "big"), "`mine/big` includes itself"),
        (stages, "a recipe has 1 to 256"),
        (
            "axiom = 'A(1,2,3)'\nrules = ['A(a,b,c) -> A(a,b,c) A(a,b,c)']\ndepth = 40\nangle = 1".into(),
            "the limit of 1000000 modules",
        ),
    ];
    for (text, message) in files {
        home.write("templates/mine/big.toml", text);
        let program = home.command(&[]).get_program().to_owned();
        let mut capped = std::process::Command::new("sh");
        capped
            .args([
                "-c",
                "ulimit -d 262144 && exec \"$0\" check templates/mine/big.toml --threads 1 --home .",
            ])
            .arg(program);
        let output = capped.current_dir(home.path("")).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && said.contains(message), "{message}: {said}");
    }
}

#[test]
fn a_users_block_has_its_sprite_and_outlives_its_file() {
    let (home, block) = (Home::new(), "[[block]]\nname = 'Blue Cheese'\ncolour = '#ffe080'\nbody = 'solid'");
    home.write("assets/blocks.toml", block);
    home.write("assets/sprites/mine.toml", "[legend]\nx = '#123456'\n[sprites]\nblock_blue_cheese = 'x'");
    home.write(
        "templates/rooms/dairy.toml",
        format!("kind = 'closed'\nmap = '''\n{}'''\n[legend]\nc = 'blue_cheese'", "cccccccccc\n".repeat(10)),
    );
    home.succeed("new Dairy --generator rooms --seed 1");
    home.succeed("export Dairy -o dairy.tmx");
    let picture = std::fs::read_dir(home.path(""))
        .unwrap()
        .flatten()
        .map(|file| file.file_name().into_string().unwrap())
        .find(|name| name.ends_with(".png"));
    assert!(home.picture(&picture.unwrap()).2.windows(3).any(|pixel| pixel == [0x12, 0x34, 0x56]));
    let first = home.json("info Dairy");
    assert!(first["blocks"]["blue_cheese"].as_u64() >= Some(100));

    std::fs::remove_dir_all(home.path("assets")).unwrap();
    home.succeed("simulate Dairy --seconds 1 --save");
    home.succeed("map Dairy -o map.png");
    assert!(home.picture("map.png").2.as_chunks::<3>().0.contains(&[255, 0, 255]), "no stand-in is shown");
    home.write("assets/blocks.toml", block);
    assert_eq!(home.json("info Dairy"), first);
}
