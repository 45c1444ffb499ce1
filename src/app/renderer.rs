//! Sends a [`Scene`] to the graphics card.

use macroquad::material::{
    Material, MaterialParams, gl_use_default_material, gl_use_material, load_material,
};
use macroquad::miniquad::{
    BlendFactor, BlendState, BlendValue, Equation, PipelineParams, ShaderSource, UniformDesc, UniformType,
};
use macroquad::prelude::{Color, DrawMode, FilterMode, Texture2D, clear_background};
use macroquad::window::InternalGlContext;

use super::art::{Art, TILE_PIXELS};
use super::scene::{Camera, Lighting, Quads, Scene};
use crate::world::Rect;

/// macroquad silently drops whatever does not fit in a draw call.
pub(super) const QUADS_PER_CALL: usize = 8000;
const UNIFORMS: [&str; 5] = ["Corner", "Window", "LitArea", "Haze", "Motion"];

pub(super) struct Renderer {
    material: Material,
    atlas: Texture2D,
    light: Texture2D,
    indices: Vec<u16>,
}

/// The only way to macroquad's batcher and to the context that egui draws with.
#[expect(unsafe_code, reason = "macroquad offers no safe way")]
pub(super) fn graphics() -> InternalGlContext<'static> {
    // SAFETY: this runs on the drawing thread, and no caller keeps the result across a call into macroquad.
    unsafe { macroquad::window::get_internal_gl() }
}

impl Renderer {
    pub fn new(art: &Art) -> Result<Self, macroquad::Error> {
        let over = BlendState::new(
            Equation::Add,
            BlendFactor::Value(BlendValue::SourceAlpha),
            BlendFactor::OneMinusValue(BlendValue::SourceAlpha),
        );
        let keep_opaque = BlendState::new(Equation::Add, BlendFactor::Zero, BlendFactor::One);
        let material = load_material(
            ShaderSource::Glsl { vertex: include_str!("world.vert"), fragment: include_str!("world.frag") },
            MaterialParams {
                pipeline_params: PipelineParams {
                    color_blend: Some(over),
                    alpha_blend: Some(keep_opaque),
                    ..PipelineParams::default()
                },
                uniforms: UNIFORMS.map(|name| UniformDesc::new(name, UniformType::Float4)).into(),
                textures: vec!["Light".into()],
            },
        )?;
        let indices = (0..QUADS_PER_CALL as u16)
            .flat_map(|quad| [0, 1, 2, 0, 2, 3].map(|corner| quad * 4 + corner))
            .collect();
        Ok(Self {
            material,
            atlas: upload_atlas(art),
            light: Texture2D::from_rgba8(1, 1, &[255; 4]),
            indices,
        })
    }

    pub fn take_art(&mut self, art: &Art) {
        self.atlas = upload_atlas(art);
    }

    pub fn draw(&mut self, scene: &Scene) {
        clear_background(Color::from_rgba(8, 7, 16, 255));
        self.upload_light(scene);
        gl_use_material(&self.material);
        let Rect { x, y, .. } = scene.lighting.area;
        let [red, green, blue] = scene.haze.shares();
        let tile = TILE_PIXELS as f32;
        self.material.set_uniform(
            "LitArea",
            [x as f32, y as f32, self.light.width(), self.light.height()].map(|tiles| tiles * tile),
        );
        self.material.set_uniform("Haze", [red, green, blue, Lighting::BRIGHTEST]);
        self.material
            .set_uniform("Motion", [scene.time, scene.wind, self.atlas.width(), self.atlas.height()]);

        self.look_through(&scene.sky.0);
        self.submit(&scene.sky.1);
        self.look_through(&scene.camera);
        let chunks = scene.chunks.visible();
        self.submit(&scene.cave);
        chunks.iter().for_each(|chunk| self.submit(&chunk.walls));
        chunks.iter().for_each(|chunk| self.submit(&chunk.props));
        chunks.iter().for_each(|chunk| self.submit(&chunk.crowns));
        self.submit(&scene.actors);
        chunks.iter().for_each(|chunk| self.submit(&chunk.ground));
        self.submit(&scene.foreground);
        gl_use_default_material();
    }

    fn upload_light(&mut self, scene: &Scene) {
        let Rect { width, height, .. } = scene.lighting.area;
        let bytes = scene.lighting.pixels.as_flattened();
        if (self.light.width() as i32, self.light.height() as i32) == (width, height) {
            self.light.update_from_bytes(width as u32, height as u32, bytes);
        } else {
            self.light = Texture2D::from_rgba8(width as u16, height as u16, bytes);
            self.light.set_filter(FilterMode::Linear);
        }
        self.material.set_texture("Light", self.light.clone());
    }

    fn look_through(&self, camera: &Camera) {
        let [[x, y], [shift_x, shift_y]] = camera.split_corner();
        self.material.set_uniform("Corner", [x, y, shift_x, shift_y]);
        self.material.set_uniform(
            "Window",
            [camera.screen[0] as f32, camera.screen[1] as f32, camera.zoom as f32, 0.0],
        );
    }

    fn submit(&self, quads: &Quads) {
        let batcher = graphics().quad_gl;
        batcher.texture(Some(&self.atlas));
        batcher.draw_mode(DrawMode::Triangles);
        for vertices in quads.0.chunks(QUADS_PER_CALL * 4) {
            batcher.geometry(vertices, &self.indices[..vertices.len() / 4 * 6]);
        }
    }
}

fn upload_atlas(art: &Art) -> Texture2D {
    let atlas = Texture2D::from_rgba8(
        art.atlas.width() as u16,
        art.atlas.height() as u16,
        art.atlas.cells().as_flattened(),
    );
    atlas.set_filter(FilterMode::Nearest);
    atlas
}
