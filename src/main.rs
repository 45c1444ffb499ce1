//! The `loamfall` program.

fn main() -> std::process::ExitCode {
    loamfall::run_command_line()
}
