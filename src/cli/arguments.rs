//! The arguments, and their help.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use mult_ideals::{Component, Format, Invariant, Label, Rational};

use super::equations::Equations;
use super::family::{Parameter, parameters};
use super::values::{
    Shard, Values, components, corner, formats, invariant, labels, naturals, rational, rationals,
    seconds, shard, values, variables,
};

const EXAMPLES: &str = r#"Examples:
  mult-ideals "(x^2-y^3)*(y^2-x^3)"
  mult-ideals --ideal "x^2*y^2, x^5, y^5" --to 1 --generators --format json
  mult-ideals points --poly "y^2-(x^2-2)^3"
  mult-ideals --poly "y^2-(x^2-2)^3" --point "sqrt(2),0"
  mult-ideals invariants --poly "(x^2+y^2)^3+(y^3+z^3)^2" --global
  mult-ideals mixed --ideal "x^3,y^7" --ideal "x,y^2" --to 1,3 --format svg
  mult-ideals --poly "y^3+x^5" --over x
  mult-ideals invariants --semigroup 4,6,13
  mult-ideals --surface E8 --numbers-only
  mult-ideals resolve --poly "y^2-x^3" --format svg
  mult-ideals batch curves.txt --invariants --output results.csv
  mult-ideals batch "y^3-x^n" --let n=4..20"#;

const EXIT_CODES: &str = "Exit codes: 0 success, 1 a line failed or a comparison disagreed, 2 bad usage or input, \
     3 Singular is missing or failed, 4 a limit or the timeout was reached, 5 an internal error.";

/// Log-resolutions, jumping numbers and multiplier ideals of plane curves, ideals in two
/// variables, and rational surface singularities.
#[derive(Parser)]
#[command(name = "mult-ideals", version, before_help = EXAMPLES, after_help = EXIT_CODES)]
#[command(
    args_conflicts_with_subcommands = true,
    arg_required_else_help = true,
    term_width = 80
)]
#[command(mut_arg("over", |over| over.hide(false)))]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub one: Single,
    #[command(flatten)]
    pub chain: ChainOptions,
    #[command(flatten)]
    pub scope: Scope,
}

#[derive(Args)]
pub struct Scope {
    /// The whole plane, in place of one point: affine for two variables, projective for three
    #[arg(long, conflicts_with = "point", help_heading = "Input")]
    pub global: bool,
}

#[derive(Args)]
pub struct Only {
    /// Only these invariants, such as milnor,delta, and no work for others
    #[arg(long, value_name = "KEYS", value_delimiter = ',', value_parser = invariant)]
    pub only: Option<Vec<Invariant>>,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Ask(Question),
    /// Check the built-in resolver against Singular
    Compare(Compare),
    /// One result for each line of equation files
    Batch(Batch),
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Subcommand)]
pub enum Question {
    /// The log-resolution alone, as a table or a picture
    #[command(mut_arg("over", |over| over.hide(false)))]
    Resolve {
        #[command(flatten)]
        one: Single,
        /// Mark the minimal jumping divisor of this jumping number
        #[arg(long, value_name = "C", value_parser = rational, allow_hyphen_values = true)]
        at: Option<Rational>,
        /// What a picture writes at each component
        #[arg(long, value_delimiter = ',', default_value = "names", value_parser = labels())]
        labels: Vec<Label>,
    },
    /// Every singular point, with its type; and the degree, components and genus of a curve
    Points(Single),
    /// Numerical invariants
    Invariants {
        #[command(flatten)]
        one: Single,
        #[command(flatten)]
        scope: Scope,
        #[command(flatten)]
        only: Only,
    },
    /// Mixed multiplier ideals of several curves and ideals, with their regions and walls
    Mixed(Mixed),
    /// The antinef closure of a divisor, step by step
    Unload {
        #[command(flatten)]
        one: Single,
        /// A rational value for each component, such as 3,3,6,3,6,1,1
        #[arg(long, value_name = "VALUES", value_parser = rationals, allow_hyphen_values = true)]
        divisor: std::vec::Vec<Rational>,
    },
    /// Whether a reduced divisor contributes to a jumping number
    Contribution {
        #[command(flatten)]
        one: Single,
        /// The number λ
        #[arg(long, value_name = "C", value_parser = rational, allow_hyphen_values = true)]
        at: Rational,
        /// The components of the divisor, such as 4,6
        #[arg(long, value_name = "NUMBERS", value_parser = components)]
        components: std::vec::Vec<Component>,
    },
    /// The least c for which J(a^c) does not contain a given polynomial or ideal
    Threshold {
        #[command(flatten)]
        one: Single,
        /// The polynomial, or the generators of the ideal
        #[arg(long, value_name = "G", allow_hyphen_values = true)]
        of: String,
        /// Also say whether it lies in J(a^C)
        #[arg(long, value_name = "C", value_parser = rational, allow_hyphen_values = true)]
        at: Option<Rational>,
    },
    /// The integral closure
    Closure {
        #[command(flatten)]
        one: Single,
        #[command(flatten)]
        scope: Scope,
    },
    /// The adjoint ideal of a reduced curve or an m-primary ideal
    Adjoint {
        #[command(flatten)]
        one: Single,
        #[command(flatten)]
        scope: Scope,
    },
}

#[derive(Args)]
pub struct Single {
    #[command(flatten)]
    pub source: Source,
    /// The denominator, for the multiplier ideals of the quotient F/G
    #[arg(
        long,
        value_name = "G",
        allow_hyphen_values = true,
        conflicts_with_all = ["graph", "semigroup", "exponents", "surface"]
    )]
    #[arg(hide = true, help_heading = "Input")]
    pub over: Option<String>,
    /// F for a graph that has none, such as 2,3,6,1, or maximal-ideal
    #[arg(long, value_name = "VALUES", value_parser = values, allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["poly", "ideal", "semigroup", "exponents"], help_heading = "Input")]
    pub values: Option<Values>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
#[group(multiple = false)]
pub struct Source {
    /// A plane curve, such as "y^2-x^3". The word --poly may be left out
    #[arg(
        long,
        value_name = "F",
        allow_hyphen_values = true,
        help_heading = "Input"
    )]
    pub poly: Option<String>,
    /// The generators of an ideal, such as "x^2, y^3"
    #[arg(
        long,
        value_name = "F,G,...",
        allow_hyphen_values = true,
        help_heading = "Input"
    )]
    pub ideal: Option<String>,
    /// A dual graph in JSON, or an intersection matrix; - is standard input
    #[arg(
        long,
        value_name = "FILE",
        allow_hyphen_values = true,
        help_heading = "Input"
    )]
    pub graph: Option<PathBuf>,
    /// A branch with this semigroup of values, such as 4,6,13
    #[arg(long, value_name = "NUMBERS", value_parser = naturals, allow_hyphen_values = true, help_heading = "Input")]
    pub semigroup: Option<std::vec::Vec<u64>>,
    /// A branch with this multiplicity and these characteristic exponents, such as 4,6,7
    #[arg(long, value_name = "NUMBERS", value_parser = naturals, allow_hyphen_values = true, help_heading = "Input")]
    pub exponents: Option<std::vec::Vec<u64>>,
    /// The maximal ideal of a Du Val or cyclic quotient singularity, such as E8 or "1/7(1,5)"
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub surface: Option<String>,
}

#[derive(Args)]
pub struct Options {
    /// Work at this point, not at the origin: A,B, or A:B:C in the projective plane
    #[arg(
        long,
        value_name = "A,B",
        allow_hyphen_values = true,
        help_heading = "Input"
    )]
    pub point: Option<String>,
    /// The minimal polynomial of a letter in the coefficients or the point, such as "a^2-2"; repeat it for a tower
    #[arg(
        long,
        value_name = "P",
        allow_hyphen_values = true,
        help_heading = "Input"
    )]
    pub field: Vec<String>,
    /// Give a letter a value, as in t=1/2. In a batch, n=3..20 or n=3,5,8 makes a family
    #[arg(long = "let", value_name = "LETTER=VALUE", value_parser = parameters, help_heading = "Input")]
    pub parameters: Vec<std::vec::Vec<Parameter>>,
    /// The two variables in order, or three homogeneous ones
    #[arg(long, value_name = "U,V", value_parser = variables, help_heading = "Input")]
    pub vars: Option<std::vec::Vec<String>>,
    /// How the result is written [default: by the extension of --output, or else table]
    #[arg(long, value_name = "F", value_parser = formats())]
    pub format: Option<Format>,
    /// Write to this file
    #[arg(long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Who resolves an equation
    #[arg(long, value_enum, default_value_t)]
    pub backend: Backend,
    /// The Singular executable [default: $MULT_IDEALS_SINGULAR, or Singular on the PATH]
    #[arg(long, value_name = "PATH")]
    pub singular: Option<PathBuf>,
    /// The time allowed for one input [default: none, but 60 for Singular]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_hyphen_values = true)]
    pub timeout: Option<Duration>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Backend {
    #[default]
    Native,
    Singular,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Algorithm {
    #[default]
    Chain,
    Tucker,
}

#[derive(Args)]
#[command(next_help_heading = "The chain of multiplier ideals")]
pub struct ChainOptions {
    /// Give the jumps after C, which is read exactly: 2, 7/10 or 0.7 [default: 0]
    #[arg(long, value_name = "C", value_parser = rational, allow_hyphen_values = true)]
    pub from: Option<Rational>,
    /// Give the jumps up to and including C [default: 2 more than --from]
    #[arg(long, value_name = "C", value_parser = rational, allow_hyphen_values = true)]
    pub to: Option<Rational>,
    /// Give only the ideal J(a^C)
    #[arg(long, value_name = "C", value_parser = rational, allow_hyphen_values = true, conflicts_with_all = ["from", "to"])]
    pub at: Option<Rational>,
    /// Leave out every divisor
    #[arg(long, conflicts_with_all = ["generators", "critical"])]
    pub numbers_only: bool,
    /// Add generators of each ideal (equations only)
    #[arg(long)]
    pub generators: bool,
    /// Add the critical divisors of each jump
    #[arg(long)]
    pub critical: bool,
    /// How the jumps are found; the answer is the same
    #[arg(long, value_enum, default_value_t)]
    pub algorithm: Algorithm,
}

#[derive(Args)]
pub struct Mixed {
    #[command(flatten)]
    pub equations: Equations,
    /// A dual graph in JSON with "divisors", one for each ideal; - is standard input
    #[arg(long, value_name = "FILE", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["poly", "ideal"], help_heading = "Input")]
    pub graph: Option<PathBuf>,
    /// Give the ideal at these exponents, with its multiplicity and its region
    #[arg(long, value_name = "C1,C2,...", value_parser = rationals, allow_hyphen_values = true)]
    pub at: Option<std::vec::Vec<Rational>>,
    /// For two ideals, give every ideal in the box up to this corner [default: 1,1, unless --at is given]
    #[arg(long, value_name = "C1,C2", value_parser = corner, allow_hyphen_values = true)]
    pub to: Option<[Rational; 2]>,
    /// Add generators of each ideal (equations only)
    #[arg(long)]
    pub generators: bool,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
pub struct Compare {
    /// Equation files, in place of one input; - is standard input
    #[arg(value_name = "FILE", conflicts_with_all = ["Source", "over"])]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub one: Single,
    /// Print the Singular script, and run nothing
    #[arg(long)]
    pub show_script: bool,
    /// How many lines to work on at once [default: one for each core]
    #[arg(long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

#[derive(Args)]
#[command(mut_arg("only", |only| only.requires("invariants")))]
pub struct Batch {
    /// Lists, sheets or scripts of curves and ideals; - is standard input
    #[arg(
        value_name = "FILE",
        required_unless_present = "poly",
        conflicts_with = "poly"
    )]
    pub files: Vec<PathBuf>,
    /// One curve or ideal in place of a file, for a family with --let
    #[arg(
        long,
        visible_alias = "ideal",
        value_name = "F",
        allow_hyphen_values = true,
        help_heading = "Input"
    )]
    pub poly: Option<String>,
    /// Add the invariants of each input
    #[arg(long)]
    pub invariants: bool,
    #[command(flatten)]
    pub only: Only,
    #[command(flatten)]
    pub scope: Scope,
    /// How many lines to work on at once [default: one for each core]
    #[arg(long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Take only the K-th of every N equations, counting from 1
    #[arg(long, value_name = "K/N", value_parser = shard, default_value = "1/1")]
    pub shard: Shard,
    /// Continue the run that was writing to --output, from the journal beside it
    #[arg(long, requires = "output")]
    pub resume: bool,
    /// Overwrite the output
    #[arg(long, requires = "output", conflicts_with = "resume")]
    pub force: bool,
    #[command(flatten)]
    pub options: Options,
    #[command(flatten)]
    pub chain: ChainOptions,
}
