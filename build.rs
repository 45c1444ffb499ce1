//! Cargo cannot see which files `include_dir!` embeds, so it is told here.

fn main() {
    for folder in ["assets", "templates", "worlds"] {
        println!("cargo::rerun-if-changed={folder}");
    }
}
