//! The memory of a process, where the system tells.

/// The most that it has held so far.
pub fn peak_mebibytes(process: u32) -> Option<f64> {
    mebibytes(process, "VmHWM:")
}

pub fn resident_mebibytes(process: u32) -> Option<f64> {
    mebibytes(process, "VmRSS:")
}

fn mebibytes(process: u32, field: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix(field))?.trim().strip_suffix("kB")?;
    Some(kibibytes.trim().parse::<f64>().ok()? / 1024.0)
}
