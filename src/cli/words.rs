//! Bare words on the command line: an equation without its `--poly`, or one without its quotes.

use std::ffi::OsString;
use std::path::Path;

use clap::Command;
use mult_ideals::{Invariant, Notation};

use super::failure::{Failure, Outcome};

/// The options that each give an input.
const INPUTS: [&str; 6] = ["poly", "ideal", "param", "graph", "semigroup", "exponents"];

/// The places of the words that belong to no option, and the number of inputs that options give.
fn scan(words: &[OsString], start: usize, command: &Command) -> (Vec<usize>, usize) {
    let (mut bare, mut inputs) = (Vec::new(), 0);
    let mut rest = words.iter().enumerate().skip(start);
    while let Some((place, word)) = rest.next() {
        let word = word.to_string_lossy();
        let Some(option) = word.strip_prefix("--") else {
            bare.extend((!matches!(&*word, "-h" | "-V")).then_some(place));
            continue;
        };
        let name = option.split('=').next().unwrap_or(option);
        inputs += usize::from(INPUTS.contains(&name));
        let is_it = |known: &&clap::Arg| {
            known
                .get_long_and_visible_aliases()
                .is_some_and(|names| names.contains(&name))
        };
        match command.get_arguments().find(is_it) {
            Some(known) if name == option && known.get_action().takes_values() => drop(rest.next()),
            Some(_) => {}
            // What follows an unknown option may be its value, and the parser has a better message.
            None => return (Vec::new(), inputs),
        }
    }
    (bare, inputs)
}

/// Whether a word is a command, perhaps mistyped, or a short option. No equation is such a word.
fn is_command(word: &str) -> bool {
    let letters = word.chars().all(|c| c.is_ascii_alphabetic() || c == '-');
    letters && Notation::default().curve(word).is_err()
}

fn is_equation(word: &str) -> bool {
    word.contains(['^', '*', '+', '=', '²', '³'])
        && !Path::new(word).exists()
        && !word.contains("*.")
}

/// The words, with `--poly` before each bare equation.
pub fn explicit(mut words: Vec<OsString>, root: &Command) -> Outcome<Vec<OsString>> {
    let named = words.get(1).and_then(|name| root.find_subcommand(name));
    // A command has no options until it is built. The parser builds its own, with the root's settings.
    let mut named = named.cloned();
    named.iter_mut().for_each(Command::build);
    let (command, start) = named.as_ref().map_or((root, 1), |command| (command, 2));
    let (bare, inputs) = scan(&words, start, command);
    let texts = Vec::from_iter(
        bare.iter()
            .map(|&place| words[place].to_string_lossy().into_owned()),
    );
    let takes = |name: &str| {
        command
            .get_arguments()
            .find(|option| option.get_id() == name)
    };
    let (Some(first), Some(poly)) = (texts.first(), takes("poly")) else {
        return Ok(words);
    };
    if takes("files").is_some() && !texts.iter().any(|text| is_equation(text)) && inputs == 0 {
        return Ok(words);
    }
    if start == 1 && texts.len() + inputs > 1 && first.parse::<Invariant>().is_ok() {
        return Err(
            Failure::usage(format!("`{first}` is an invariant, and no command")).suggest(format!(
                "ask for it with `mult-ideals invariants --only {first}`"
            )),
        );
    }
    if is_command(first) && !Path::new(first).is_file() {
        return Ok(words);
    }
    let takes_several = matches!(poly.get_action(), clap::ArgAction::Append);
    // A word that begins with an operator may be the rest of the surface's equation.
    let follows_surface = |place: usize| {
        let is_option = |k: usize, name: &str| words[k].to_string_lossy().starts_with(name);
        is_option(place - 1, "--surface=") || (place > 1 && words[place - 2] == "--surface")
    };
    let is_continued = follows_surface(bare[0]);
    let is_piece = |text: &&String| {
        let operators = ['+', '-', '*', '/', '^', '=', ','];
        text.ends_with(operators)
            || (text.starts_with(operators) && (inputs > 0 || is_continued || *text != first))
    };
    let stray = match takes_several {
        true => texts.iter().find(is_piece),
        false => (texts.get(usize::from(inputs == 0)))
            .or(Some(first).filter(|text| is_continued && is_piece(text))),
    };
    if let Some(stray) = stray {
        return Err(Failure::usage(format!("`{stray}` belongs to no option, and there is an input already"))
            .suggest("put the whole equation in quotes, as in \"y^2 - x^3\", and likewise any value with spaces"));
    }
    for (&place, text) in bare.iter().zip(&texts) {
        if Path::new(text).is_file() && Notation::default().plane_curve(text).is_err() {
            return Err(
                Failure::usage(format!("{text} is a file, and not an equation")).suggest(
                    "give a file of equations to the command `batch`, or a graph with --graph",
                ),
            );
        }
        let mut option = OsString::from("--poly=");
        option.push(&words[place]);
        words[place] = option;
    }
    Ok(words)
}
