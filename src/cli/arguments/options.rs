//! The options that several commands share.

use std::ops::Deref;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use mult_ideals::{Format, GivenDivisor, Invariant, Rational};

use crate::cli::family::{Parameter, parameters};
use crate::cli::values::{
    arrows, formats, invariant, naturals, rational, seconds, values, variables,
};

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
    /// F for a graph that has none, such as 2,3,6,1, maximal-ideal or fundamental-cycle
    #[arg(long, value_name = "VALUES", value_parser = values, allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["poly", "ideal", "param", "semigroup", "exponents"], help_heading = "Input")]
    pub values: Option<GivenDivisor>,
    /// A curve on a graph or a named surface, by the component that each branch meets, such as 1,1,3
    #[arg(long, value_name = "COMPONENTS", value_parser = arrows, help_heading = "Input")]
    #[arg(conflicts_with_all = ["poly", "ideal", "param", "semigroup", "exponents", "values"])]
    pub arrows: Option<GivenDivisor>,
    #[command(flatten)]
    pub options: Options,
}

// The input of the commands that answer for a quotient. Only their help shows `--over`.
#[derive(Args)]
#[command(mut_arg("over", |over| over.hide(false)))]
pub struct SingleOrQuotient {
    #[command(flatten)]
    one: Single,
}

impl Deref for SingleOrQuotient {
    type Target = Single;

    fn deref(&self) -> &Single {
        &self.one
    }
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
    /// A branch by its two coordinates, such as "t^4, t^6+t^7", or as "y = x^(3/2)"; repeat it for a curve with several
    #[arg(
        long,
        value_name = "X,Y",
        allow_hyphen_values = true,
        help_heading = "Input"
    )]
    #[arg(conflicts_with = "surface")]
    pub param: Vec<String>,
    /// A dual graph in JSON, or an intersection matrix; - is standard input
    #[arg(
        long,
        value_name = "FILE",
        allow_hyphen_values = true,
        help_heading = "Input"
    )]
    #[arg(conflicts_with = "surface")]
    pub graph: Option<PathBuf>,
    /// A branch with this semigroup of values, such as 4,6,13
    #[arg(long, value_name = "NUMBERS", value_parser = naturals, allow_hyphen_values = true, help_heading = "Input")]
    #[arg(conflicts_with = "surface")]
    pub semigroup: Option<std::vec::Vec<u64>>,
    /// A branch with this multiplicity and these characteristic exponents, such as 4,6,7
    #[arg(long, value_name = "NUMBERS", value_parser = naturals, allow_hyphen_values = true, help_heading = "Input")]
    #[arg(conflicts_with = "surface")]
    pub exponents: Option<std::vec::Vec<u64>>,
}

#[derive(Args)]
pub struct Options {
    /// Work on a surface, given by its equations, such as "x^2+y^3+z^7", or by its name, such as E8
    /// or "1/7(1,5)". With no curve or ideal, take its maximal ideal
    #[arg(
        long,
        value_name = "X",
        allow_hyphen_values = true,
        help_heading = "Input"
    )]
    pub surface: Option<String>,
    /// Work at this point, not at the origin: A,B, or A:B:C in the projective plane, or A,B,C on a surface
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
    /// The two variables in order, or three homogeneous ones, or all those of a surface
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
pub struct Scope {
    /// The whole plane, in place of one point: affine for two variables, projective for three
    #[arg(long, conflicts_with = "point", help_heading = "Input")]
    pub global: bool,
}

#[derive(Args)]
pub struct Only {
    /// Only these invariants, such as milnor,delta, and no work for others. tjurina, bernstein, ideal_colength (the intersection multiplicity of two curves) and proximity_matrix are given only here. log_terminal and log_canonical describe the surface, whatever the ideal
    #[arg(long, value_name = "KEYS", value_delimiter = ',', value_parser = invariant)]
    pub only: Option<Vec<Invariant>>,
}
