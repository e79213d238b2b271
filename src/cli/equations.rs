//! Several equations on one command line, in the order typed.

use clap::{ArgMatches, Args, Command, Error, FromArgMatches};
use mult_ideals::Text;

/// The text of one `--poly`, `--ideal` or `--param`.
#[derive(Clone)]
pub struct Equation {
    pub text: String,
    pub role: Role,
}

pub type Role = for<'a> fn(&'a str) -> Text<'a>;

pub const CURVE: Role = |text| Text::Curve(text);
pub const IDEAL: Role = |text| Text::Ideal(text);
pub const BRANCHES: Role = |text| Text::Branches(text);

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
    /// A branch such as "t^2, t^3", or several with ; between them, as the next of the ideals
    #[arg(
        long,
        value_name = "X,Y",
        allow_hyphen_values = true,
        help_heading = "Input"
    )]
    param: Vec<String>,
}

impl FromArgMatches for Equations {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let Typed { poly, ideal, param } = Typed::from_arg_matches(matches)?;
        let mut all = Vec::new();
        for (name, texts, role) in [
            ("poly", poly, CURVE),
            ("ideal", ideal, IDEAL),
            ("param", param, BRANCHES),
        ] {
            let equations = texts.into_iter().map(|text| Equation { text, role });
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
