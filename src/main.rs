//! The `mult-ideals` program. It uses the library through its public API alone.

mod cli;
mod render;

fn main() -> std::process::ExitCode {
    cli::run()
}
