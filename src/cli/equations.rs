//! Several equations on one command line, in the order typed.

use clap::{ArgMatches, Args, Command, Error, FromArgMatches};

/// The text of one `--poly` or `--ideal`.
#[derive(Clone)]
pub struct Equation {
    pub text: String,
    pub is_curve: bool,
}

/// clap keeps each option apart, so their order is taken from its indices.
pub struct Equations(pub Vec<Equation>);

#[derive(Args)]
struct Typed {
    /// A plane curve, as the next of the ideals. The word --poly may be left out
    #[arg(
        long,
        value_name = "F",
        allow_hyphen_values = true,
        help_heading = "Input"
    )]
    poly: Vec<String>,
    /// The generators of the next of the ideals
    #[arg(
        long,
        value_name = "F,G,...",
        allow_hyphen_values = true,
        help_heading = "Input"
    )]
    ideal: Vec<String>,
}

impl FromArgMatches for Equations {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let Typed { poly, ideal } = Typed::from_arg_matches(matches)?;
        let mut all = Vec::new();
        for (name, texts, is_curve) in [("poly", poly, true), ("ideal", ideal, false)] {
            let equations = texts.into_iter().map(|text| Equation { text, is_curve });
            all.extend(
                matches
                    .indices_of(name)
                    .into_iter()
                    .flatten()
                    .zip(equations),
            );
        }
        all.sort_by_key(|(index, _)| *index);
        Ok(Self(
            all.into_iter().map(|(_, equation)| equation).collect(),
        ))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

impl Args for Equations {
    fn augment_args(command: Command) -> Command {
        Typed::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Typed::augment_args_for_update(command)
    }
}
