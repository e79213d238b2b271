//! The command line: arguments, the commands, diagnostics and exit codes.

mod arguments;
mod batch;
mod compare;
mod equations;
mod failure;
mod family;
mod input;
mod lines;
mod mixed;
mod output;
mod pipeline;
mod relay;
mod signals;
mod single;
mod terminal;
mod values;
mod words;

use std::ffi::OsString;
use std::io::Write;

use clap::{CommandFactory, FromArgMatches};

use self::arguments::{Arguments, Command};
use self::failure::{Exit, Failure, Outcome};

/// Runs the words of a command line, of which the first names the program, and gives the exit code.
pub fn run(words: Vec<OsString>) -> u8 {
    let work = || {
        let command = Arguments::command();
        let words = words::explicit(words, &command)?;
        let arguments = Arguments::from_arg_matches(&command.get_matches_from(words));
        dispatch(arguments.unwrap_or_else(|error| error.exit()))
    };
    let exit = std::panic::catch_unwind(work).unwrap_or_else(|_| Err(Failure::panicked()));
    let exit = exit.unwrap_or_else(Failure::report);
    exit as u8
}

fn dispatch(arguments: Arguments) -> Outcome<Exit> {
    match arguments.command {
        None => single::chain(&arguments.one, &arguments.chain, &arguments.scope)?,
        Some(Command::Ask(question)) => single::ask(question)?,
        Some(Command::Compare(arguments)) => return compare::run(&arguments),
        Some(Command::Batch(mut arguments)) => {
            // A line of a file gives its branches in this way.
            let branches = format!("param({})", arguments.param.join("; "));
            arguments.poly = arguments
                .poly
                .or((!arguments.param.is_empty()).then_some(branches));
            return batch::run(&arguments);
        }
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "mult-ideals", &mut script);
            std::io::stdout().write_all(&script)?;
        }
    }
    Ok(Exit::Success)
}
