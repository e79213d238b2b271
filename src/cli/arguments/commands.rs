//! The commands, each with the options that are its own.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use mult_ideals::{Component, Label, Rational};

use super::options::{ChainOptions, Only, Options, Scope, Single, SingleOrQuotient};
use crate::cli::equations::Equations;
use crate::cli::values::{Shard, components, corner, labels, rational, rationals, shard};

const EXAMPLES: &str = r#"Examples:
  mult-ideals "(x^2-y^3)*(y^2-x^3)"
  mult-ideals --ideal "x^2*y^2, x^5, y^5" --to 1 --generators --format json
  mult-ideals points --poly "y^2-(x^2-2)^3"
  mult-ideals --poly "y^2-(x^2-2)^3" --point "sqrt(2),0"
  mult-ideals invariants --poly "(x^2+y^2)^3+(y^3+z^3)^2" --global
  mult-ideals mixed --ideal "x^3,y^7" --ideal "x,y^2" --to 1,3 --format svg
  mult-ideals --poly "y^3+x^5" --over x
  mult-ideals invariants --param "t^4, t^6+t^7" --param "t, t^2"
  mult-ideals branches "y^2-x^3-x^4" --order 10
  mult-ideals invariants --semigroup 4,6,13
  mult-ideals --surface E8 --numbers-only
  mult-ideals --surface "x^2+y^3+z^7" --poly z
  mult-ideals resolve --poly "y^2-x^3" --format svg
  mult-ideals batch curves.txt --invariants --output results.csv
  mult-ideals batch "y^3-x^n" --let n=4..20"#;

/// What the program is comes first, and then the examples.
const HELP: &str = "{about}\n\n{before-help}{usage-heading} {usage}\n\n{all-args}{after-help}";

const EXIT_CODES: &str = "Exit codes: 0 success, 1 a line failed or a comparison disagreed, 2 bad usage or input, \
     3 Singular is missing or failed, 4 a limit or the timeout was reached, 5 an internal error.";

/// Log-resolutions, jumping numbers and multiplier ideals of curves and ideals, in the plane
/// and on normal surface singularities.
#[derive(Parser)]
#[command(name = "mult-ideals", version, after_help = EXIT_CODES)]
#[command(help_template = HELP, before_help = EXAMPLES)]
#[command(
    args_conflicts_with_subcommands = true,
    arg_required_else_help = true,
    term_width = 80
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub one: SingleOrQuotient,
    #[command(flatten)]
    pub chain: ChainOptions,
    #[command(flatten)]
    pub scope: Scope,
}

// Only the command that is run builds its options, which would else be a good part of a short run.
#[derive(Subcommand)]
#[command(defer = true)]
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
#[command(defer = true)]
pub enum Question {
    /// The log-resolution alone, as a table or a picture
    Resolve {
        #[command(flatten)]
        one: SingleOrQuotient,
        /// Mark the minimal jumping divisor of this jumping number
        #[arg(long, value_name = "C", value_parser = rational, allow_hyphen_values = true)]
        at: Option<Rational>,
        /// What a picture writes at each component
        #[arg(long, value_delimiter = ',', default_value = "names", value_parser = labels())]
        labels: Vec<Label>,
        /// Draw the Enriques diagram of the points that are blown up, as svg or tikz
        #[arg(long)]
        enriques: bool,
        /// Leave out the legend of a picture
        #[arg(long)]
        no_key: bool,
    },
    /// Every singular point of a curve or a surface, with its type; and the degree, components and genus of a curve
    Points {
        #[command(flatten)]
        one: Single,
        /// Add the Tjurina number of each point of a curve
        #[arg(long)]
        tjurina: bool,
    },
    /// Numerical invariants
    Invariants {
        #[command(flatten)]
        one: Single,
        #[command(flatten)]
        scope: Scope,
        #[command(flatten)]
        only: Only,
    },
    /// The Puiseux series of each branch of a curve
    Branches {
        #[command(flatten)]
        one: Single,
        /// Give the terms below t^N [default: past every characteristic exponent and contact]
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
        order: Option<u32>,
    },
    /// The local Bernstein-Sato polynomial of a reduced curve, and which roots are jumping numbers
    Bernstein(Single),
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
pub struct Mixed {
    #[command(flatten)]
    pub equations: Equations,
    /// A dual graph in JSON with "divisors", one for each ideal; - is standard input
    #[arg(long, value_name = "FILE", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["poly", "ideal", "param", "surface"], help_heading = "Input")]
    pub graph: Option<PathBuf>,
    /// Give the ideal at these exponents, with its multiplicity and its region
    #[arg(long, value_name = "C1,C2,...", value_parser = rationals, allow_hyphen_values = true)]
    pub at: Option<std::vec::Vec<Rational>>,
    /// The near corner of the box [default: 0,0]
    #[arg(long, value_name = "C1,C2", value_parser = corner, allow_hyphen_values = true)]
    pub from: Option<[Rational; 2]>,
    /// For two ideals, give every ideal in the box up to this corner [default: 1,1 more than --from, or no box with --at alone]
    #[arg(long, value_name = "C1,C2", value_parser = corner, allow_hyphen_values = true)]
    pub to: Option<[Rational; 2]>,
    /// Add generators of each ideal (equations only)
    #[arg(long)]
    pub generators: bool,
    /// Leave out the key of a picture
    #[arg(long)]
    pub no_key: bool,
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
    /// Read a surface from each line of the files, by its equation or its name
    #[arg(
        long,
        requires = "files",
        conflicts_with = "surface",
        help_heading = "Input"
    )]
    pub surfaces: bool,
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
        required_unless_present_any = ["poly", "param", "surface"],
        conflicts_with_all = ["poly", "param"]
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
    /// A branch in place of a file, such as "t^2, t^n"; repeat it for a curve with several
    #[arg(
        long,
        value_name = "X,Y",
        allow_hyphen_values = true,
        help_heading = "Input"
    )]
    #[arg(conflicts_with_all = ["poly", "surface", "surfaces"])]
    pub param: Vec<String>,
    /// Read a surface from each line, by its equations or its name, and take its maximal ideal
    #[arg(long, conflicts_with_all = ["surface", "global"], help_heading = "Input")]
    pub surfaces: bool,
    /// Add the invariants of each input
    #[arg(long)]
    pub invariants: bool,
    /// Just these columns, in this order, such as name,lct,milnor; those of a sheet may be named too
    #[arg(
        long,
        value_name = "KEYS",
        value_delimiter = ',',
        conflicts_with = "only"
    )]
    pub columns: Vec<String>,
    /// In LaTeX, set names such as A2 and $W_{1,1}$ as mathematics
    #[arg(long)]
    pub math_names: bool,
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
