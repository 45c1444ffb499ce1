//! The pictures of species, painted when they are first shown.

use std::collections::BTreeMap;

use egui::{Align2, Color32, ColorImage, Painter, TextureHandle, TextureOptions};

use crate::app::art::Art;
use crate::app::ui::paint;
use crate::atlas::portrait::{self, Pose};
use crate::content::Rgb;
use crate::ecology::Profile;
use crate::world::fauna::{Fauna, SpeciesId};

#[derive(Default)]
pub(super) struct Portraits(BTreeMap<(SpeciesId, Pose), TextureHandle>);

impl Portraits {
    /// Standing on the middle of the lower edge of what `painter` may paint, and enlarged as far as fits there.
    pub fn paint(
        &mut self,
        painter: &Painter,
        (fauna, art): (&Fauna, &Art),
        (profile, pose): (&Profile, Pose),
    ) {
        let texture = self.0.entry((profile.species, pose)).or_insert_with(|| {
            let picture =
                portrait::paint(&art.coats.anatomy(fauna, profile.species, &profile.stats, 1.0), pose);
            let colour = |pixel: &Option<Rgb>| {
                pixel.map_or(Color32::TRANSPARENT, |Rgb([red, green, blue])| {
                    Color32::from_rgb(red, green, blue)
                })
            };
            let size = [picture.width() as usize, picture.height() as usize];
            let image = ColorImage { size, pixels: picture.cells().iter().map(colour).collect() };
            painter.ctx().load_texture("portrait", image, TextureOptions::NEAREST)
        });
        // Much of a picture is room for its other poses, which may be cut off.
        let scale = (1.15 * painter.clip_rect().size() / texture.size_vec2()).min_elem().floor().max(1.0);
        let rect = Align2::CENTER_BOTTOM
            .anchor_size(painter.clip_rect().center_bottom(), texture.size_vec2() * scale);
        paint::texture(painter, texture, rect.translate(rect.min.round() - rect.min));
    }
}
