//! The sound device.

use std::path::Path;
use std::sync::mpsc::{self, Receiver, Sender};

use maudio::MaResult;
use maudio::audio::sample_rate::SampleRate;
use maudio::backend::Backend;
use maudio::context::ContextBuilder;
use maudio::device::Device;
use maudio::device::device_builder::{DeviceBuilder, DeviceBuilderOps};

use super::mixer::Mixer;

/// Plays until it is dropped.
pub(crate) struct Speaker {
    failure: Receiver<String>,
    _keep_playing: Sender<()>,
}

impl Speaker {
    /// On a thread of its own, since a sound server can be slow to answer.
    pub(super) fn open(mixer: Mixer) -> Self {
        let ((report, failure), (keep_playing, until_dropped)) = (mpsc::channel(), mpsc::channel());
        std::thread::spawn(move || match start(mixer) {
            Ok(_device) => until_dropped.recv().unwrap_or(()),
            Err(cause) => report.send(cause.to_string()).unwrap_or(()),
        });
        Self { failure, _keep_playing: keep_playing }
    }

    /// Why there is no sound. It is given once.
    pub fn failure(&self) -> Option<String> {
        self.failure.try_recv().ok()
    }
}

/// The one that plays to nowhere is left out, since it would hide that there is no device.
fn backends() -> impl Iterator<Item = Backend> {
    use Backend::{Alsa, CoreAudio, DSound, Oss, PulseAudio, Sndio, Wasapi};
    // With nothing to play on, ALSA fills the terminal with complaints.
    let has_alsa = Path::new("/dev/snd").exists() || std::env::var_os("ALSA_CONFIG_PATH").is_some();
    [Wasapi, DSound, CoreAudio, Sndio, Oss, PulseAudio].into_iter().chain(has_alsa.then_some(Alsa))
}

fn start(mut mixer: Mixer) -> MaResult<Device<f32>> {
    let context = ContextBuilder::new().preferred_backends(backends()).build()?;
    let mut device = DeviceBuilder::playback()
        .f32()
        .context(&context)
        .playback_channels(2)
        .sample_rate(SampleRate::Sr44100)
        .with_callback(move |_, out| mixer.fill(out))?;
    device.device_start()?;
    Ok(device)
}
