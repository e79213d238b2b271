//! The way out of a refusal, as data.

use std::fmt;

use crate::stage::Stage;

/// What a user can do next.
///
/// `Display` words it for the command line. Another front end words the variants that it knows in
/// its own terms. Only [`Hint::Advice`] is sure to name no option or command.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hint {
    /// Words that hold in every front end.
    Advice(String),
    /// Allow more time.
    MoreTime,
    /// Name the variables. These two may be the ones that were meant.
    NameVariables(Option<[String; 2]>),
    /// The variables were named as these, and another occurs.
    OtherVariables(Vec<String>),
    /// Give the text as an ideal, and not as one polynomial.
    GiveIdeal,
    /// Give a surface singularity as such: by its equations, its name or its dual graph.
    GiveGraph,
    /// Give the values of F beside the graph.
    GiveValues,
    /// Give equations, and not a graph.
    GiveEquations,
    /// Declare the number field that a letter belongs to.
    DeclareField,
    /// Ask about the whole projective plane, or choose a point of it.
    Projective,
    /// Choose the point at which to work.
    ChoosePoint,
    /// Ask about the whole plane.
    AskGlobal,
    /// Ask for the generators.
    AskGenerators,
    /// Ask for the multiplier ideal at one exponent, such as this one.
    AskIdealAt(String),
    /// Ask for the resolution alone.
    AskResolution,
    /// Compare the two resolvers.
    Compare,
    /// Install Singular, or say where it is.
    InstallSingular,
    /// Use the built-in resolver.
    UseNative,
    /// Give this letter, a parameter, a value.
    GiveValue(String),
    /// Give the numerator and the denominator of a quotient apart.
    GiveQuotient,
    /// Give numbers as the semigroup or the exponents of a branch.
    GiveSemigroup,
    /// Write the maximal ideal as such, or say what else the letter `m` is.
    MaximalIdeal,
    /// Ask for what a function stands for, and give only its argument. This is the command that does.
    AskByCommand(&'static str),
    /// Ask for the invariants with these keys by name.
    AskInvariants(Vec<&'static str>),
    /// This part of the work met a limit. Ask for what does not need it.
    PastLimit(Stage),
}

/// What can still be asked when a part of the work is past a limit, in the words of the command line.
fn way_round(stage: Stage) -> &'static str {
    match stage {
        Stage::Reading => {
            "write powers and products as such, with fewer nested brackets and definitions"
        }
        Stage::Graph => {
            "a smaller graph can still be read, and JSON with `edges` is shorter than a matrix"
        }
        Stage::Expansion => {
            "smaller exponents and numbers can still be read, and a power or a product outside a sum is not multiplied out"
        }
        Stage::Field => "keep only the roots that the coefficients and the point need",
        Stage::Resolution => {
            "terms of high order can often be left out, and a known dual graph that is within the limits can be given with --graph"
        }
        Stage::Points => {
            "one point can still be studied: choose it with --point, without --global or `points`"
        }
        Stage::Unloading => "the command `resolve` still gives the dual graph",
        Stage::Critical => "without --critical, the jumps and their divisors are still given",
        Stage::Generators => {
            "the jumps and their divisors are still given without --generators, and so are the `invariants`"
        }
        Stage::GlobalGenerators => {
            "the jumps and their colengths are still given without --generators, and generators at one point with --point"
        }
        Stage::Invariant => "the other invariants do not depend on it",
        Stage::Branches => {
            "a lower --order takes less, and `invariants` still gives the exponents and contacts"
        }
        Stage::Bernstein => {
            "the jumping numbers up to 1 are among their negatives, and can still be asked for"
        }
        Stage::Facets => "fewer ideals take less, and `resolve` still gives the common resolution",
        Stage::Regions => {
            "a smaller box can still be asked for with --from and --to, or one point with --at"
        }
        Stage::Holding => {
            "ask for a smaller part of it; a chain of jumps is streamed, and has no such limit"
        }
        Stage::Record => "ask about this input alone, and its answer is streamed",
    }
}

/// What the reader says about a text that it read, and that may have been meant otherwise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Remark {
    /// A clause that names no option.
    pub sentence: String,
    pub hint: Option<Hint>,
}

impl Remark {
    /// On an ideal that a reduction stands for.
    pub fn abridged() -> Self {
        Self::new(
            "the generators are too many to list, so those shown are of an ideal with the same integral closure",
        )
    }

    pub fn new(sentence: impl Into<String>) -> Self {
        Self {
            sentence: sentence.into(),
            hint: None,
        }
    }

    /// Adds advice that holds in every front end.
    pub fn suggest(mut self, advice: &str) -> Self {
        self.hint = Some(Hint::Advice(advice.into()));
        self
    }
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Advice(words) => words,
            Self::PastLimit(stage) => return write!(f, "it was met while {stage}; {}", way_round(*stage)),
            Self::MoreTime => "allow more time with --timeout",
            Self::NameVariables(None) => {
                "name the variables, as in --vars x1,x2, or write indices as x_1 and powers with ^"
            }
            Self::NameVariables(Some([u, v])) => {
                return write!(f, "use one of them, or pass --vars {u},{v} if they are two variables");
            }
            Self::OtherVariables(names) => {
                let names = names.join(" and ");
                return write!(f, "the variables are {names}; name others with --vars");
            }
            Self::GiveIdeal => "give several generators with --ideal, and write a decimal with a point, as in 0.5",
            Self::GiveGraph => {
                "for the singularity of a surface, pass its equations or its name to --surface; a plane \
                 curve has two variables, or three if it is homogeneous"
            }
            Self::GiveValue(letter) => {
                return write!(
                    f,
                    "give it a value, as in --let {letter}=2, or a minimal polynomial, as in --field \"{letter}^2-2\"; \
                     the equation of a surface goes to --surface"
                );
            }
            Self::GiveQuotient => "clear the denominators, or give the quotient F/G as --poly F --over G",
            Self::GiveSemigroup => {
                "give a branch by its semigroup, as in --semigroup 4,6,13, or by its characteristic \
                 exponents with --exponents"
            }
            Self::MaximalIdeal => {
                "write maxideal(3) for the cube of the maximal ideal; or give m a value with --let, or \
                 name it in --vars"
            }
            Self::GiveValues => "give F with --values, as in --values 2,3,6,1 or --values maximal-ideal",
            Self::GiveEquations => "give equations with --poly or --ideal",
            Self::DeclareField => "declare the letter by its minimal polynomial, as in --field \"a^2-2\"",
            Self::Projective => {
                "for the projective curve, use the command `points`, or --global, or choose a point with \
                 --point A:B:C; for the cone over it, pass it to --surface"
            },
            Self::ChoosePoint => "choose a point with --point; the command `points` lists the singular ones",
            Self::AskByCommand(command) => return write!(f, "give the argument alone, after `{command}`"),
            Self::AskInvariants(keys) => return write!(f, "pass --only {}", keys.join(",")),
            Self::AskGlobal => "add --global",
            Self::AskGenerators => "add --generators to see the ideals as polynomials",
            Self::AskIdealAt(c) => return write!(f, "--at {c} gives the one ideal J(a^{c})"),
            Self::AskResolution => "the command `resolve` shows the dual graph, and draws it as dot, tikz or svg",
            Self::Compare => "the command `compare` shows where",
            Self::InstallSingular => {
                "on Debian or Ubuntu, run `apt-get install --no-install-recommends singular-ui \
                 singular-modules singular-data`; or name the executable with --singular"
            }
            Self::UseNative => "the built-in resolver, --backend native, does not need Singular",
        })
    }
}
