//! The left side of a definition, and how it is told from that of an equation.

use std::collections::BTreeSet;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::{char, digit1};
use nom::combinator::{not, opt, recognize, verify};
use nom::multi::separated_list1;
use nom::sequence::{delimited, preceded, terminated};

use crate::parse::formula::cursor::Parsed;
use crate::parse::formula::token::{Kind, Token};
use crate::parse::formula::variables::{self, Names, Space};
use crate::parse::formula::word::{self, is_coordinate};
use crate::parse::formula::{indices, lexer, suspects};
use crate::parse::lexeme::is_blank;
use crate::parse::scan;
use crate::parse::shape::is_prose;

/// The words that announce a curve or an ideal.
const FORMULAS: &str = "poly ideal def let Let const local";

/// Singular's other types.
const OTHERS: &str =
    "int bigint number list matrix string intvec intmat map module vector resolution link";

pub(crate) fn is_keyword(word: &str) -> bool {
    scan::lists(FORMULAS, word) || scan::lists(OTHERS, word)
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
    /// Its bytes, up to the right side.
    pub length: usize,
}

fn spaces(input: &str) -> Parsed<'_, &str> {
    take_while(is_blank).parse(input)
}

fn identifier(input: &str) -> Parsed<'_, &str> {
    match scan::first_word(input) {
        ("", _) => Err(nom::Err::Error(())),
        (name, rest) => Ok((rest, name)),
    }
}

/// A name with any index, in the one spelling that its other spellings share.
pub(crate) fn indexed_name(input: &str) -> Parsed<'_, String> {
    let (rest, name) = identifier(input)?;
    let stem = name.trim_end_matches(['_', '₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉']);
    let bracketed = |open, close| delimited(char(open), digit1, char(close)).map(String::from);
    let mut index = alt((word::subscript, bracketed('[', ']'), bracketed('(', ')')));
    Ok(match index.parse(&input[stem.len()..]) {
        Ok((rest, index)) => (rest, format!("{stem}_{index}")),
        Err(_) if name == "_" => (opt(bracketed('[', ']')).parse(rest))
            .map(|(rest, index)| (rest, format!("_{}", index.unwrap_or_default())))?,
        Err(_) => (rest, name.into()),
    })
}

fn arguments(input: &str) -> Parsed<'_, Vec<String>> {
    // Mathematica writes `f[x_, y_]`.
    let name =
        delimited(spaces, indexed_name, spaces).map(|name| name.trim_end_matches('_').to_owned());
    let names = verify(separated_list1(char(','), name), |names: &[String]| {
        names.len() <= 4
    });
    let (open, close) = (
        alt((tag("("), tag("["), tag("\\left("))),
        alt((tag(")"), tag("]"), tag("\\right)"))),
    );
    delimited(open, names, close).parse(input)
}

fn head(input: &str) -> Parsed<'_, Head> {
    let keyword = terminated(
        verify(identifier, |word: &str| is_keyword(word)),
        take_while1(is_blank),
    );
    let (rest, keyword) =
        opt(terminated(keyword, nom::combinator::peek(identifier))).parse(input)?;
    let font = (
        alt((tag("\\mathfrak"), tag("\\mathcal"), tag("\\mathscr"))),
        spaces,
    );
    let letter = alt((delimited(char('{'), identifier, char('}')), identifier));
    let styled = recognize((font, letter, opt(word::subscript))).map(String::from);
    let (after, name) = alt((styled, indexed_name)).parse(rest)?;
    let entry = rest[..rest.len() - after.len()]
        .strip_suffix(']')
        .and_then(|name| name.rsplit_once('['));
    let label = delimited(
        char('{'),
        take_while1(|c: char| c.is_alphanumeric() || c == ','),
        char('}'),
    );
    let (after, label) = nom::combinator::cond(name.ends_with('_'), opt(label)).parse(after)?;
    let sign = alt((
        tag(":="),
        tag("≔"),
        tag("\\coloneqq"),
        terminated(tag("="), not(char('='))),
    ));
    let arrow = preceded(spaces, terminated(arguments, (spaces, tag("->"))));
    let (right, (_, first, _, sign, second)) =
        (spaces, opt(arguments), spaces, sign, opt(arrow)).parse(after)?;
    let arguments = first.or(second).unwrap_or_default();
    let name = label
        .flatten()
        .map_or(name.clone(), |label| format!("{name}{{{label}}}"));
    let head = Head {
        is_certain: keyword.is_some()
            || (entry.is_some() && is_usual(&name))
            || !arguments.is_empty()
            || sign != "="
            || name.starts_with('\\'),
        keyword: keyword.map(String::from),
        name,
        entry: entry.and_then(|entry| entry.1.parse().ok()),
        arguments,
        length: input.len() - right.len(),
    };
    Ok((right, head))
}

pub(crate) fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_numeric() || c == '_')
}

/// Singular calls the entries of a list `_[1]`, and Macaulay2 its answers `o1`, and so on.
pub(crate) fn is_usual(name: &str) -> bool {
    matches!(stem(name), "f" | "g" | "h" | "I" | "") || (stem(name) == "o" && name != "o")
}

/// The tokens of a whole text, with these names read whole.
pub(crate) fn tokens(text: &str, names: &[String]) -> Option<Vec<Token>> {
    Some(indices::join(
        lexer::of_text(text, 0..text.len(), names).ok()?,
        names,
    ))
}

impl Head {
    pub fn of(text: &str) -> Option<Self> {
        let (_, head) = head(Some(text).filter(|text| text.contains(['=', '≔', '\\']))?).ok()?;
        // `y(x) = x^2` and `x(t) = t^2` name nothing, and `a(x) = b` may be a product.
        (head.arguments.len() != 1 || !stem(&head.name).chars().all(is_coordinate)).then_some(head)
    }

    pub fn is_usual(&self) -> bool {
        is_usual(&self.name)
    }

    /// Whether its keyword is a type other than polynomials and ideals.
    pub fn is_auxiliary(&self) -> bool {
        (self.keyword.as_ref()).is_some_and(|keyword| scan::lists(OTHERS, keyword))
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
pub(crate) fn is_parametrisation(statements: &[&str]) -> bool {
    let equation = |text: &&str| {
        let text = Some(text)
            .filter(|text| text.starts_with(['x', 'y', 'z', 'X', 'Y']) && text.contains('='))?;
        tokens(
            &text.trim_end_matches([',', ';', '.']).replace(":=", "="),
            &[],
        )
    };
    let equations: Option<Vec<_>> = statements.iter().map(equation).collect();
    equations.is_some_and(|all| {
        suspects::is_parametrisation(&Vec::from_iter(all.iter().map(Vec::as_slice)), &[])
    })
}

/// The tokens without the names of later generators, as in `f = x^2, g = y^3`.
/// A letter that is declared, or stands anywhere else, is a variable.
pub(crate) fn without_names(tokens: Vec<Token>, declared: &[String]) -> Vec<Token> {
    if !tokens
        .iter()
        .any(|token| matches!(token.kind, Kind::Equals))
    {
        return tokens;
    }
    let kind = |i: usize| tokens.get(i).map(|token| &token.kind);
    let mut variables: BTreeSet<&str> = declared.iter().map(String::as_str).collect();
    let mut heads = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        if let Kind::Variable(name) = &token.kind {
            if i > 0
                && kind(i - 1) == Some(&Kind::Comma)
                && kind(i + 1) == Some(&Kind::Equals)
                && is_usual(name)
            {
                heads.push((i, &**name));
            } else {
                variables.insert(name);
            }
        }
    }
    let names = heads.into_iter().filter(|head| !variables.contains(head.1));
    let dropped: BTreeSet<usize> = names.flat_map(|(i, _)| [i, i + 1]).collect();
    let kept = tokens
        .into_iter()
        .enumerate()
        .filter(|(i, _)| !dropped.contains(i));
    kept.map(|(_, token)| token).collect()
}
