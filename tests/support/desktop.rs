//! A virtual display, and the game's real window on it. It needs Xvfb, openbox, xdotool, wmctrl, xprop and ImageMagick.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use super::Home;

const PATIENCE: Duration = Duration::from_secs(90);
/// The frame that was under way, two that take a press and its release, and one that shows the outcome.
const FRAMES_TO_ANSWER: u64 = 4;

/// Ends its process when it is dropped.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub struct Desktop {
    display: String,
    _processes: [Process; 2],
}

pub struct Window<'a> {
    desktop: &'a Desktop,
    id: String,
    game: Process,
    log: Receiver<String>,
    /// How many the game has drawn. Once it has ended, more than anyone waits for.
    frames: Arc<AtomicU64>,
}

#[track_caller]
pub fn eventually<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let began = Instant::now();
    while began.elapsed() < PATIENCE {
        if let Some(found) = attempt() {
            return found;
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    panic!("gave up waiting for {what}");
}

impl Desktop {
    pub fn start() -> Self {
        let mut server = Command::new("Xvfb");
        server
            .args(["-displayfd", "1", "-noreset", "-screen", "0", "2600x1500x24"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut server = Process(server.spawn().expect("Xvfb is installed"));
        let display =
            format!(":{}", BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap());
        let manager = Command::new("openbox")
            .env("DISPLAY", &display)
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn();
        let desktop = Self { display, _processes: [Process(manager.expect("openbox is installed")), server] };
        eventually("the window manager", || desktop.tool("wmctrl", &["-m"]));
        desktop
    }

    pub fn open(&self, home: &Home, arguments: &[&str]) -> Window<'_> {
        let mut command = home.command(arguments);
        command.env("DISPLAY", &self.display).stderr(Stdio::piped());
        command.env("LOAMFALL_LOG", "loamfall=info,frames=trace");
        let mut game = Process(command.spawn().unwrap());
        let (lines, (sender, log)) = (BufReader::new(game.0.stderr.take().unwrap()).lines(), mpsc::channel());
        let frames = Arc::new(AtomicU64::new(0));
        let drawn = frames.clone();
        std::thread::spawn(move || {
            for line in lines.map_while(Result::ok) {
                if line.ends_with("] drawn") {
                    drawn.fetch_add(1, Ordering::Relaxed);
                } else {
                    let _ = sender.send(line);
                }
            }
            drawn.store(u64::MAX, Ordering::Relaxed);
        });
        let id = eventually("the window", || {
            self.tool("xdotool", &["search", "--onlyvisible", "--name", "^Loamfall$"])
        });
        let window =
            Window { desktop: self, id: String::from_utf8(id).unwrap().trim().into(), game, log, frames };
        window.act(&["windowmove", &window.id, "0", "0", "windowactivate", "--sync", &window.id]);
        window
    }

    /// As the desktop's setting for a scaled display does, where 96 is unscaled.
    pub fn set_dots_per_inch(&self, dots: u32) {
        let setting = format!("Xft.dpi:\t{dots}\n");
        self.tool("xprop", &["-root", "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", &setting])
            .unwrap();
    }

    fn tool(&self, program: &str, arguments: &[&str]) -> Option<Vec<u8>> {
        let output = Command::new(program).args(arguments).env("DISPLAY", &self.display).output();
        let output = output.unwrap_or_else(|cause| panic!("cannot run {program}: {cause}"));
        output.status.success().then_some(output.stdout)
    }
}

impl Window<'_> {
    /// The rest of the next line of the game's log that holds `words`.
    #[track_caller]
    pub fn wait_for(&self, words: &str) -> String {
        let (mut passed, began) = (Vec::new(), Instant::now());
        while let Ok(line) = self.log.recv_timeout(PATIENCE.saturating_sub(began.elapsed())) {
            match line.split_once(words) {
                Some((_, rest)) => return rest.into(),
                None => passed.push(line),
            }
        }
        panic!("the game never said `{words}`, only {passed:#?}");
    }

    /// Presses each key, and leaves the game time to answer it.
    pub fn keys(&self, keys: &str) {
        for key in keys.split_whitespace() {
            self.act(&["key", key]);
        }
    }

    pub fn hold(&self, key: &str, seconds: f32) {
        self.act(&["keydown", key, "sleep", &seconds.to_string(), "keyup", key]);
    }

    pub fn type_text(&self, text: &str) {
        self.act(&["type", text]);
    }

    pub fn point(&self, [x, y]: [i32; 2]) {
        self.act(&["mousemove", "--window", &self.id, &x.to_string(), &y.to_string()]);
    }

    /// 1 is the left button, 3 the right, and 4 and 5 the wheel.
    pub fn click(&self, place: [i32; 2], button: u8) {
        self.point(place);
        self.act(&["click", &button.to_string()]);
    }

    /// Clicks on the next that is seen to begin it, away from the edges, and returns the name of its species.
    pub fn inspect_an_animal_that_is(&self, doing: &str) -> String {
        eventually("an animal in the open", || {
            let place = self.wait_for(&format!("an animal is {doing} at "));
            let (x, y) = place.split_once(',')?;
            let [x, y] = [x, y].map(|part| part.parse().unwrap());
            ((320..1040).contains(&x) && (60..620).contains(&y)).then_some(())?;
            self.click([x, y], 1);
            self.wait_for("pointed at ").strip_prefix("a ").map(String::from)
        })
    }

    /// Down to the workshop on the title screen, into it, and on to a new room.
    pub fn start_a_room(&self) {
        self.keys("Down Down Down Down Return");
        self.wait_for("screen: workshop");
        self.keys("Return");
        assert_eq!(self.wait_for("tried: "), "[]");
    }

    /// With the box tool and the swatch at `swatch` of its legend, between two of its cells.
    pub fn draw_in_the_room(&self, swatch: i32, from: [i32; 2], to: [i32; 2]) {
        let cell = |[x, y]: [i32; 2]| [498 + 48 * x, 163 + 48 * y];
        self.click([46 + 46 * swatch, 142], 1);
        self.keys("b");
        self.drag(cell(from), cell(to), || {});
    }

    /// With the left button, which stays down until `meanwhile` is done.
    pub fn drag(&self, from: [i32; 2], to: [i32; 2], meanwhile: impl FnOnce()) {
        self.point(from);
        self.act(&["mousedown", "1"]);
        self.point(to);
        meanwhile();
        self.act(&["mouseup", "1"]);
    }

    pub fn resize(&self, [width, height]: [i32; 2]) {
        self.act(&["windowsize", "--sync", &self.id, &width.to_string(), &height.to_string()]);
    }

    /// Its pixels, row by row.
    pub fn pixels(&self) -> Vec<Vec<[u8; 3]>> {
        let file =
            self.desktop.tool("import", &["-silent", "-window", &self.id, "-depth", "8", "ppm:-"]).unwrap();
        let mut parts = file.splitn(5, u8::is_ascii_whitespace);
        let width = std::str::from_utf8(parts.nth(1).unwrap()).unwrap().parse().unwrap();
        parts.last().unwrap().as_chunks::<3>().0.chunks(width).map(<[_]>::to_vec).collect()
    }

    pub fn save_picture(&self, path: &Path) {
        self.desktop
            .tool("import", &["-silent", "-window", &self.id, "-strip", path.to_str().unwrap()])
            .unwrap();
    }

    /// As by the button in its title bar.
    pub fn ask_to_close(&self) {
        self.desktop.tool("wmctrl", &["-i", "-c", &self.id]).unwrap();
    }

    pub fn close(mut self) {
        self.ask_to_close();
        assert!(eventually("the game to end", || self.game.0.try_wait().unwrap()).success());
    }

    /// Waiting for frames, and not for the clock, is right however busy the machine is.
    pub fn let_frames_pass(&self) {
        let enough = self.frames.load(Ordering::Relaxed).saturating_add(FRAMES_TO_ANSWER);
        eventually("some frames", || (self.frames.load(Ordering::Relaxed) >= enough).then_some(()));
    }

    /// What the game has logged since it was last asked.
    pub fn news(&self) -> Vec<String> {
        self.log.try_iter().collect()
    }

    pub fn has_ended(&self) -> bool {
        self.frames.load(Ordering::Relaxed) == u64::MAX
    }

    pub fn process_id(&self) -> u32 {
        self.game.0.id()
    }

    /// A line of xdotool's commands, with no wait after it. It may find the window gone.
    pub fn send(&self, commands: &str) {
        let commands = commands.replace("WINDOW", &self.id);
        self.desktop.tool("xdotool", &Vec::from_iter(commands.split_whitespace()));
    }

    fn act(&self, arguments: &[&str]) {
        self.desktop.tool("xdotool", arguments).unwrap();
        self.let_frames_pass();
    }
}
