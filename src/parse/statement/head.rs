//! The left side of a definition, and how it is told from that of an equation.

use crate::parse::formula::token::{Kind, Token};
use crate::parse::formula::variables::{self, Names, Space};
use crate::parse::formula::word::{self, is_coordinate};
use crate::parse::formula::{indices, lexer, suspects};
use crate::parse::lexeme::{Class, lists};
use crate::parse::run::Run;
use crate::parse::shape::is_prose;

/// The words that announce a curve or an ideal.
const FORMULAS: &str = "poly ideal def let Let const local";

/// Singular's other types.
const OTHERS: &str =
    "int bigint number list matrix string intvec intmat map module vector resolution link";

pub(crate) fn is_keyword(word: &str) -> bool {
    lists(FORMULAS, word) || lists(OTHERS, word)
}

#[derive(Clone, Debug)]
pub(crate) struct Head {
    pub keyword: Option<String>,
    /// With any index as in `f_1`.
    pub name: String,
    /// The index of an entry of a list, as in `_[1]`.
    pub entry: Option<usize>,
    pub arguments: Vec<String>,
    /// Whether a keyword, an index, arguments or a colon show that it is a definition.
    pub is_certain: bool,
    /// Its lexemes, up to the right side.
    pub length: usize,
}

/// The name that a run begins with, in the one spelling that all spellings of its index share, and
/// the number of its lexemes.
pub(crate) fn indexed_name(run: Run<'_>) -> Option<(String, usize)> {
    let name = Some(run.at(0)).filter(|_| run.is_word(0))?;
    let stem = name
        .split(['_', '₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'])
        .next()?;
    Some(match (word::subscript(&name[stem.len()..]), run.first()) {
        (Ok(("", index)), _) => (format!("{stem}_{index}"), 1),
        (_, [_, "(", index, ")"] | [_, "[", index, "]"])
            if run.is_joined(1) && index.bytes().all(|byte| byte.is_ascii_digit()) =>
        {
            (format!("{}_{index}", name.trim_end_matches('_')), 4)
        }
        _ => (name.into(), 1),
    })
}

/// The name that a run is, with nothing after it.
pub(crate) fn whole_name(run: Run<'_>) -> Option<String> {
    Some(indexed_name(run).filter(|found| found.1 == run.len())?.0)
}

/// The names in the bracket that a run begins with, and what follows it.
fn arguments(run: Run<'_>) -> Option<(Vec<String>, Run<'_>)> {
    // Mathematica writes `f[x_, y_]`.
    let name = |part| Some(whole_name(part)?.trim_end_matches('_').to_owned());
    let (inner, rest) = run.to(32).bracket().filter(|_| run.at(0) != "{")?;
    let names: Vec<_> = inner
        .split(",")
        .into_iter()
        .map(name)
        .collect::<Option<_>>()?;
    (names.len() <= 4).then(|| (names, run.from(run.len().min(32) - rest.len())))
}

pub(crate) fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_numeric() || c == '_')
}

/// Singular calls the entries of a list `_[1]`, and Macaulay2 its answers `o1`, and so on.
pub(crate) fn is_usual(name: &str) -> bool {
    matches!(stem(name), "f" | "g" | "h" | "I" | "") || (stem(name) == "o" && name != "o")
}

/// The tokens of a formula, with these names read whole.
pub(crate) fn tokens(run: Run<'_>, names: &[String]) -> Option<Vec<Token>> {
    Some(indices::join(lexer::tokens(run, names).ok()?, names))
}

impl Head {
    pub fn of(run: Run<'_>) -> Option<Self> {
        let keyword = Some(run.at(0)).filter(|word| run.is_word(1) && is_keyword(word));
        let rest = run.from(usize::from(keyword.is_some()));
        let is_styled = rest.is(0, Class::Styled);
        let (name, length) = match 1 + usize::from(rest.at(1).starts_with('_')) {
            length if is_styled => (rest.to(length).source().into(), length),
            _ => indexed_name(rest)?,
        };
        let entry = (rest.at(2).parse().ok()).filter(|_| length == 4 && rest.at(1) == "[");
        let rest = rest.from(length);
        let (first, rest) = arguments(rest).unwrap_or((Vec::new(), rest));
        let sign = Some(rest.at(0)).filter(|sign| matches!(*sign, "=" | ":="))?;
        let (arguments, right) = match arguments(rest.from(1)) {
            Some((names, right)) if right.at(0) == "->" => (names, right.from(1)),
            _ => (first, rest.from(1)),
        };
        // `y(x) = x^2` and `x(t) = t^2` name nothing, and `a(x) = b` may be a product.
        (arguments.len() != 1 || !stem(&name).chars().all(is_coordinate)).then(|| Self {
            is_certain: keyword.is_some()
                || (entry.is_some() && is_usual(&name))
                || !arguments.is_empty()
                || sign != "="
                || is_styled,
            keyword: keyword.map(String::from),
            name,
            entry,
            arguments,
            length: run.len() - right.len(),
        })
    }

    pub fn is_usual(&self) -> bool {
        is_usual(&self.name)
    }

    /// Whether it begins with one of Singular's own types.
    pub fn is_singular(&self) -> bool {
        matches!(self.keyword.as_deref(), Some("poly" | "ideal"))
    }

    /// Whether its keyword is a type other than polynomials and ideals.
    pub fn is_auxiliary(&self) -> bool {
        (self.keyword.as_ref()).is_some_and(|keyword| lists(OTHERS, keyword))
    }

    /// Whether the name is a variable or a monomial in the usual letters, as in `z2 = x3+y5`.
    pub fn is_coordinate(&self) -> bool {
        let mut letters = self.name.chars().filter(|c| c.is_alphabetic());
        letters.all(is_coordinate) && !self.is_usual() && !self.is_type()
    }

    /// `W12` and `Z11` are Arnold's singularities.
    fn is_type(&self) -> bool {
        matches!(stem(&self.name), "W" | "Z" | "U")
            && self
                .name
                .trim_start_matches(|c: char| !c.is_numeric())
                .len()
                > 1
    }

    /// Whether the name may stand for a right side in these variables, and is not made of them.
    pub fn is_apart_from(&self, used: &[&str], names: &Names) -> bool {
        let mut known = (used.iter().copied()).chain(names.variables().iter().map(String::as_str));
        let is_long = self.name.len() > 3 && is_prose(&self.name);
        !known.any(|variable| self.name == variable || (!is_long && self.name.contains(variable)))
            && !names.letters().contains(&self.name)
    }

    /// Whether it names a right side with these tokens, where nothing around it tells.
    pub fn looks_like_name(&self, right: &[Token], names: &Names, space: Space) -> bool {
        let used = Vec::from_iter(
            variables::used(right, names.letters())
                .iter()
                .map(|used| used.0),
        );
        let is_call = matches!(right.first().map(|token| &token.kind), Some(Kind::Function(f)) if f.is_constructor());
        // `z = x*y` is a surface, where surfaces are read.
        let is_letter = self.name.chars().count() == 1 && space != Space::Any;
        let enough = if space == Space::Any { 3 } else { 2 };
        let is_of_other_case = self.name.starts_with(char::is_uppercase)
            && used.iter().all(|name| name.starts_with(char::is_lowercase));
        let is_capital_beside_xy = is_of_other_case && matches!(used.as_slice(), ["x" | "y"]);
        let is_ideal = right
            .iter()
            .any(|token| matches!(token.kind, Kind::Function(_) | Kind::MaximalIdeal));
        is_call
            || (self.is_apart_from(&used, names)
                && (self.is_usual()
                    || is_prose(&self.name)
                    || ((is_ideal || is_capital_beside_xy) && !self.is_coordinate())
                    || (used.len() >= enough
                        && (is_letter || is_of_other_case || !self.is_coordinate()))))
    }
}

/// Whether these statements are `x = t^2` and `y = t^3`, or the like.
pub(crate) fn is_parametrisation(statements: [Run<'_>; 2]) -> bool {
    let sides = statements.map(|run| {
        let run = Some(run).filter(|run| matches!(run.at(0), "x" | "y" | "z" | "X" | "Y"))?;
        let sign = run.to(5).find("= :=")?;
        let right = run.inner(sign + 1, usize::from(lists(", ; .", run.last())));
        Some([tokens(run.to(sign), &[])?, tokens(right, &[])?])
    });
    let [Some([x, f]), Some([y, g])] = &sides else {
        return false;
    };
    suspects::is_parametrisation(&[[x, f], [y, g]], &[])
}
