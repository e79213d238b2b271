//! The `mult-ideals` program. It uses the library through its public API alone.

mod cli;

fn main() -> std::process::ExitCode {
    cli::run(std::env::args_os().collect()).into()
}
