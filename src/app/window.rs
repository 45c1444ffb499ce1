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
use super::screens::{Frame, Route};
use super::services::Services;
use super::ui;
use super::watch::{Part, Watch};
use crate::content::BlockId;
use crate::world::TilePos;

/// Where the driver does not wait for the display, this keeps a core from spinning.
const SHORTEST_FRAME: Duration = Duration::from_millis(4);
/// After a longer stall the game does not try to catch up.
const LONGEST_FRAME: Duration = Duration::from_millis(200);

/// Returns when the window is closed, or with the reason why it did not open.
pub(crate) fn run(launch: Launch) -> Result<(), String> {
    static HAS_OPENED: AtomicBool = AtomicBool::new(false);
    let services = Services::new(launch.content, &launch.home);
    let first = launch.open.map_or(Route::Title, |open| Route::Play(Box::new(open)));
    let failure: Rc<RefCell<Option<String>>> = Rc::default();

    // macroquad reports a display that it cannot use by panicking.
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if HAS_OPENED.load(Ordering::Relaxed) {
            usual_hook(panic);
        }
    }));
    let (configuration, report) = (configuration(&services), failure.clone());
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
        macroquad::Window::from_config(configuration, async move {
            HAS_OPENED.store(true, Ordering::Relaxed);
            match Renderer::new(&services.art) {
                Ok(renderer) => run_frames(renderer, services, first).await,
                Err(cause) => *report.borrow_mut() = Some(format!("its driver refused a shader: {cause}")),
            }
        });
    }));
    match outcome {
        Ok(()) => failure.take().map_or(Ok(()), Err),
        Err(panic) if HAS_OPENED.load(Ordering::Relaxed) => panic::resume_unwind(panic),
        Err(_) => Err("it does not answer, or has no OpenGL".into()),
    }
}

async fn run_frames(mut renderer: Renderer, mut services: Services, first: Route) {
    macroquad::input::prevent_quit();
    let (mut gui, mut devices, mut backdrop) = (Gui::new(&services.art), Devices::default(), Backdrop::new());
    let Some(mut screen) = first.open(&mut services) else { return };
    let (mut began, mut busy) = (Instant::now(), Duration::ZERO);
    let mut is_full_screen = services.settings.full_screen;
    let (mut speaker, mut watch) = (services.sound.connect(), Watch::over(&services.home));
    loop {
        let seconds =
            std::mem::replace(&mut began, Instant::now()).elapsed().min(LONGEST_FRAME).as_secs_f32();
        gui.collect_input(&mut devices);
        let (width, height) = miniquad::window::screen_size();
        let size = [width, height].map(|length| (length as i32).max(1));
        let frame = Frame { seconds, busy, screen: size, devices: &devices, gui: &gui.context() };
        if !screen.is_capturing_keys() && services.settings.keys.is_pressed(Action::FullScreen, &devices) {
            services.change_settings(|settings| settings.full_screen = !settings.full_screen);
        }

        let mut route = None;
        for part in watch.changes() {
            services.reload(part);
            if part == Part::Assets {
                renderer.take_art(&services.art);
                gui.take_art(&services.art);
                (backdrop, speaker) = (Backdrop::new(), services.sound.connect());
            }
            if part != Part::Settings {
                route = screen.reload(part == Part::Assets, &mut services).or(route);
            }
        }
        route = route.or_else(|| screen.update(&frame, &mut services));
        if macroquad::input::is_quit_requested() {
            route = screen.close(&mut services);
        }
        gui.run(size, services.settings.interface_scale, |context| {
            route = screen.show(context, &mut services).or(route.take());
            services.notices.show(context);
        });
        if ui::take_press(frame.gui) {
            services.sound.click();
        }
        if let Some(cause) = speaker.failure() {
            log::info!("sound: {cause}");
            services.notices.tell("There is no sound device, so the game is silent.");
        }
        let scene = screen.scene().unwrap_or_else(|| backdrop.advance(&frame, &mut services));
        busy = began.elapsed();
        renderer.draw(scene);
        gui.draw();

        if let Some(route) = route {
            // The old screen goes first, since it may hold a world's lock.
            drop(screen);
            let Some(next) = route.open(&mut services) else { return };
            screen = next;
        }
        if std::mem::replace(&mut is_full_screen, services.settings.full_screen) != is_full_screen {
            macroquad::window::set_fullscreen(is_full_screen);
        }
        std::thread::sleep(SHORTEST_FRAME.saturating_sub(began.elapsed()));
        macroquad::window::next_frame().await;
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
