//! What `evolve` puts in its folder.

use std::path::Path;

use anyhow::Result;

use crate::atlas::Pen;
use crate::atlas::bestiary::{self, Chronicle, Coats, Dossier};
use crate::cli::output::write_file;
use crate::content::Content;
use crate::ecology::Census;
use crate::world::fauna::Fauna;

pub(super) fn write(
    folder: &Path,
    fauna: &Fauna,
    census: &Census,
    chronicle: &Chronicle,
    content: &Content,
) -> Result<()> {
    let (coats, mut dossiers, mut cells) = (Coats::of(&content.palette), Vec::new(), Vec::new());
    for profile in &census.0 {
        let (dossier, anatomy) =
            (Dossier::of(profile, fauna), coats.anatomy(fauna, profile.species, &profile.stats, 1.0));
        write_file(&folder.join(&dossier.sprites), |file| bestiary::write_sprites(&anatomy, file))?;
        let words = std::iter::once(profile.stats.diet.name()).chain(bestiary::traits_of(&profile.stats));
        cells.push((anatomy, [dossier.species.name.clone(), words.collect::<Vec<&str>>().join(", ")]));
        dossiers.push(dossier);
    }
    let sheet = bestiary::sheet_of(&cells, &Pen::new(content)?);
    write_file(&folder.join("sheet.png"), |file| sheet.write_png(file))?;
    write_file(&folder.join("generations.csv"), |file| chronicle.write_csv(file))?;
    let texts = [
        ("species.json", serde_json::to_string_pretty(&dossiers)? + "\n"),
        ("tree.txt", bestiary::as_text(fauna)),
        ("tree.nwk", bestiary::as_newick(fauna)),
    ];
    for (name, text) in texts.into_iter().chain(bestiary::plots(chronicle, fauna.plan.temperature_harms)?) {
        write_file(&folder.join(name), |file| file.write_all(text.as_bytes()))?;
    }
    Ok(())
}
