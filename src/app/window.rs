//! Opens the window and runs its frames.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use macroquad::miniquad::{self, conf::Icon, conf::Platform};

use super::Launch;
use super::art::Art;
use super::backdrop::Backdrop;
use super::gui::Gui;
use super::input::{Action, Devices};
use super::renderer::{QUADS_PER_CALL, Renderer};
use super::screens::{Frame, Route, Screen};
use super::services::Services;
use super::sound::Speaker;
use super::watch::{Part, Watch};
use super::{crash, ui};
use crate::content::BlockId;
use crate::world::TilePos;

/// Where the driver does not wait for the display, this keeps a core from spinning.
const SHORTEST_FRAME: Duration = Duration::from_millis(4);
/// After a longer stall the game does not try to catch up.
const LONGEST_FRAME: Duration = Duration::from_millis(200);

pub(crate) enum Failure {
    /// With the reason why it did not open.
    NoWindow(String),
    /// With what to tell the user.
    Crash(String),
}

/// Returns when the window is closed.
pub(crate) fn run(launch: Launch) -> Result<(), Failure> {
    static HAS_OPENED: AtomicBool = AtomicBool::new(false);
    let services = Services::new(launch.content, &launch.home);
    let first = launch.open.map_or(Route::Title, |open| Route::Play(Box::new(open)));
    let failure: Rc<RefCell<Option<Failure>>> = Rc::default();

    // macroquad reports a display that it cannot use by panicking.
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if HAS_OPENED.load(Ordering::Relaxed) {
            crash::note(panic);
            usual_hook(panic);
        }
    }));
    let (configuration, report) = (configuration(&services), failure.clone());
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
        macroquad::Window::from_config(configuration, async move {
            HAS_OPENED.store(true, Ordering::Relaxed);
            let outcome = run_frames(services, first).await;
            *report.borrow_mut() = outcome.err();
        });
    }));
    match outcome {
        Ok(()) => failure.take().map_or(Ok(()), Err),
        Err(panic) if HAS_OPENED.load(Ordering::Relaxed) => panic::resume_unwind(panic),
        Err(_) => Err(Failure::NoWindow("it does not answer, or has no OpenGL".into())),
    }
}

async fn run_frames(mut services: Services, first: Route) -> Result<(), Failure> {
    macroquad::input::prevent_quit();
    let renderer = Renderer::new(&services.art);
    let mut window = Window {
        renderer: renderer
            .map_err(|cause| Failure::NoWindow(format!("its driver refused a shader: {cause}")))?,
        gui: Gui::new(&services.art),
        devices: Devices::default(),
        backdrop: Backdrop::new(),
        speaker: services.sound.connect(),
        watch: Watch::over(&services.home),
        is_full_screen: services.settings.full_screen,
        busy: Duration::ZERO,
    };
    let (mut screen, mut began) = (first.open(&mut services), Instant::now());
    while let Some(shown) = screen.as_deref_mut() {
        let seconds =
            std::mem::replace(&mut began, Instant::now()).elapsed().min(LONGEST_FRAME).as_secs_f32();
        let route =
            crash::guard(shown, &mut services, |shown, services| window.run_frame(shown, services, seconds));
        if let Some(route) = route.map_err(Failure::Crash)? {
            // The old screen goes first, since it may hold a world's lock.
            drop(screen);
            screen = route.open(&mut services);
        }
        std::thread::sleep(SHORTEST_FRAME.saturating_sub(began.elapsed()));
        macroquad::window::next_frame().await;
        log::trace!(target: "frames", "drawn");
    }
    Ok(())
}

/// What lasts from screen to screen.
struct Window {
    renderer: Renderer,
    gui: Gui,
    devices: Devices,
    backdrop: Backdrop,
    speaker: Speaker,
    watch: Watch,
    is_full_screen: bool,
    /// How long the last frame took before it was handed to the graphics driver.
    busy: Duration,
}

impl Window {
    fn run_frame(&mut self, screen: &mut dyn Screen, services: &mut Services, seconds: f32) -> Option<Route> {
        let began = Instant::now();
        self.gui.collect_input(&mut self.devices);
        let mut route = self.take_up_changed_files(screen, services);
        let (width, height) = miniquad::window::screen_size();
        let size = [width, height].map(|length| (length as i32).max(1));
        let frame = Frame {
            seconds,
            busy: self.busy,
            screen: size,
            devices: &self.devices,
            gui: &self.gui.context(),
        };
        if !screen.is_capturing_keys() && services.settings.keys.is_pressed(Action::FullScreen, &self.devices)
        {
            services.change_settings(|settings| settings.full_screen = !settings.full_screen);
        }

        route = screen.update(&frame, services).or(route);
        if macroquad::input::is_quit_requested() {
            route = screen.close(services);
        }
        self.gui.run(size, services.settings.interface_scale, |context| {
            route = screen.show(context, services).or(route.take());
            services.notices.show(context);
        });
        if ui::take_press(frame.gui) {
            services.sound.click();
        }
        if let Some(cause) = self.speaker.failure() {
            log::info!("sound: {cause}");
            services.notices.tell("There is no sound device, so the game is silent.");
        }
        // A scene that a button has only just opened has no camera yet.
        let scene = screen.scene().filter(|scene| scene.camera.zoom > 0);
        let scene = scene.unwrap_or_else(|| self.backdrop.advance(&frame, services));
        self.busy = began.elapsed();
        self.renderer.draw(scene);
        self.gui.draw();
        if std::mem::replace(&mut self.is_full_screen, services.settings.full_screen) != self.is_full_screen {
            macroquad::window::set_fullscreen(self.is_full_screen);
        }
        route
    }

    fn take_up_changed_files(&mut self, screen: &mut dyn Screen, services: &mut Services) -> Option<Route> {
        let mut route = None;
        for part in self.watch.changes() {
            services.reload(part);
            if part == Part::Assets {
                self.renderer.take_art(&services.art);
                self.gui.take_art(&services.art);
                (self.backdrop, self.speaker) = (Backdrop::new(), services.sound.connect());
            }
            if part != Part::Settings {
                route = screen.reload(part == Part::Assets, services).or(route);
            }
        }
        route
    }
}

fn configuration(services: &Services) -> macroquad::conf::Conf {
    macroquad::conf::Conf {
        miniquad_conf: miniquad::conf::Conf {
            window_title: "Loamfall".into(),
            window_width: 1280,
            window_height: 720,
            high_dpi: true,
            fullscreen: services.settings.full_screen,
            sample_count: 0,
            icon: Some(Icon {
                small: icon(&services.art),
                medium: icon(&services.art),
                big: icon(&services.art),
            }),
            platform: Platform { linux_wm_class: "loamfall", ..Platform::default() },
            ..miniquad::conf::Conf::default()
        },
        draw_call_vertex_capacity: QUADS_PER_CALL * 4 + 1,
        draw_call_index_capacity: QUADS_PER_CALL * 6 + 1,
        ..macroquad::conf::Conf::default()
    }
}

/// A block of grass, as a square of RGBA bytes.
fn icon<const BYTES: usize>(art: &Art) -> [u8; BYTES] {
    let (grass, side) = (art.pixels_of(art.block(BlockId::GRASS).icon), (BYTES / 4).isqrt() as i32);
    std::array::from_fn(|byte| {
        let pixel = (byte / 4) as i32;
        let source = TilePos::new(pixel % side * grass.width() / side, pixel / side * grass.height() / side);
        grass.get(source).unwrap_or_default()[byte % 4]
    })
}
