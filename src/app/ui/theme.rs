//! Colours, sizes and the font. Two points are one pixel of the interface's art.

use egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Shadow, Stroke, Vec2, vec2,
};

use crate::app::art::Art;
use crate::app::settings::InterfaceScale;

pub const PIXEL: f32 = 2.0;
pub const ROW: f32 = 40.0;
pub const GAP: f32 = 8.0;
pub const BODY: FontId = FontId::proportional(24.0);
pub const HEADING: FontId = FontId::proportional(48.0);

pub const OUTLINE: Color32 = shade(0x0b0a14);
pub const WELL: Color32 = shade(0x16142a);
pub const PANEL: Color32 = shade(0x241f3d);
pub const RAISED: Color32 = shade(0x372f52);
pub const RIM: Color32 = shade(0x52476e);
pub const TEXT: Color32 = shade(0xfffaea);
pub const FAINT: Color32 = shade(0xa3968f);
pub const SOFT: Color32 = shade(0xd0c2a8);
pub const ACCENT: Color32 = shade(0xffdd45);
pub const WARNING: Color32 = shade(0xffa22b);
/// Each from dark to light.
pub const TIMBER: [Color32; 3] = [shade(0x41241f), shade(0x7a4a2a), shade(0xad7439)];
pub const GRASS: [Color32; 3] = [shade(0x173d35), shade(0x24693a), shade(0x3f9b3c)];
pub const WATER: [Color32; 3] = [shade(0x1a3b94), shade(0x2659cc), shade(0x4c94e8)];
pub const MAGMA: [Color32; 3] = [shade(0x5c1220), shade(0xb82a1a), shade(0xf55d14)];

/// Every screen fits in this many points.
const LEAST_ROOM: Vec2 = vec2(850.0, 480.0);
const USUAL_ROOM: Vec2 = vec2(1200.0, 680.0);

const fn shade(colour: u32) -> Color32 {
    let [_, red, green, blue] = colour.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

/// In halves, so that a pixel of the font is a whole number of pixels on the screen.
pub fn pixels_per_point(screen: [i32; 2], scale: InterfaceScale) -> f32 {
    let halves_for =
        |room: Vec2| (Vec2::from(screen.map(|length| length as f32)) / room * 2.0).min_elem().floor();
    let step = match scale {
        InterfaceScale::Small => -1.0,
        InterfaceScale::Normal => 0.0,
        InterfaceScale::Large => 1.0,
    };
    (halves_for(USUAL_ROOM).max(2.0) + step).min(halves_for(LEAST_ROOM)).max(1.0) / 2.0
}

pub fn install(context: &Context, art: &Art) {
    context.set_fonts(fonts(art));
    context.set_theme(egui::Theme::Dark);
    context.options_mut(|options| {
        options.zoom_with_keyboard = false;
        options.tessellation_options.feathering = false;
    });
    context.style_mut(|style| {
        style.text_styles.values_mut().for_each(|font| *font = BODY);
        style.animation_time = 0.0;
        style.interaction.selectable_labels = false;
        style.spacing.item_spacing = Vec2::splat(GAP);
        style.spacing.interact_size.y = ROW;

        let visuals = &mut style.visuals;
        visuals.override_text_color = Some(TEXT);
        (visuals.extreme_bg_color, visuals.window_fill) = (WELL, PANEL);
        (visuals.window_stroke, visuals.popup_shadow) = (Stroke::new(PIXEL, RIM), Shadow::NONE);
        (visuals.menu_corner_radius, visuals.clip_rect_margin) = (CornerRadius::ZERO, 0.0);
        (visuals.selection.bg_fill, visuals.text_cursor.stroke) = (GRASS[1], Stroke::new(PIXEL, ACCENT));
        let widgets = &mut visuals.widgets;
        for (widget, fill) in
            [(&mut widgets.inactive, RIM), (&mut widgets.hovered, SOFT), (&mut widgets.active, ACCENT)]
        {
            (widget.bg_fill, widget.corner_radius) = (fill, CornerRadius::ZERO);
        }
    });
}

/// The pixel font, and behind it egui's own for the letters that it lacks.
fn fonts(art: &Art) -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    for fallback in fonts.font_data.values_mut() {
        std::sync::Arc::make_mut(fallback).tweak.scale *= 0.8;
    }
    fonts.font_data.insert("pixel".into(), FontData::from_owned(art.font.clone()).into());
    fonts.families.entry(FontFamily::Proportional).or_default().splice(0..0, ["pixel".into(), "Hack".into()]);
    fonts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::Content;

    #[test]
    fn every_colour_is_from_the_palette() {
        let palette = Content::built_in().library.read("assets/palette").unwrap();
        let plain = [OUTLINE, WELL, PANEL, RAISED, RIM, TEXT, FAINT, SOFT, ACCENT, WARNING];
        for colour in [&plain[..], &TIMBER, &GRASS, &WATER, &MAGMA].concat() {
            assert!(palette.text().contains(&colour.to_hex()[..7]), "{colour:?}");
        }
    }

    #[test]
    fn the_interface_grows_with_the_window_and_always_fits() {
        let at = |screen, scale| pixels_per_point(screen, scale);
        assert_eq!(
            [[960, 540], [1280, 720], [1920, 1080], [3840, 2160]]
                .map(|screen| at(screen, InterfaceScale::Normal)),
            [1.0, 1.0, 1.5, 3.0]
        );
        assert_eq!([[960, 540], [1280, 720]].map(|screen| at(screen, InterfaceScale::Large)), [1.0, 1.5]);
    }
}
