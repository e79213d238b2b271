//! The shape of a text that gives branches: pairs of coordinates, and series such as y = x^(3/2).

use super::formula::token::{Gap, Kind, Span, Token, hinted, mistake};
use super::formula::variables::{self, is_imaginary};
use super::formula::{indices, lexer, suspects, word};
use super::lexeme::{Class, Lexeme, lists};
use super::run::Run;
use crate::error::{Error, Result};
use crate::hint::Hint;

const ARROWS: &str = "↦ ⟼ → ⟶ -> => \\mapsto \\longmapsto \\to \\rightarrow";
const OPERATORS: &str = "+ - * / ^ = := , ; ↦ -> \\mapsto";

/// Brackets around lists of branches are at most this deep.
const DEPTH: usize = 3;

/// One coordinate.
pub(super) struct Formula {
    pub name: Option<String>,
    pub tokens: Vec<Token>,
    pub span: Span,
    /// Whether it ended in O(tⁿ) or in dots.
    pub is_cut: bool,
}

/// Two coordinates in a parameter, or one that is named in the other.
pub(super) struct Typed {
    pub formulas: Vec<Formula>,
    /// The one letter of the formulas, unless they are constant.
    pub letter: Option<String>,
    /// The refusal of a second letter.
    pub stray: Option<Error>,
    /// Whether `param`, an arrow or the names of two coordinates show that it is a branch.
    pub is_announced: bool,
    pub span: Span,
}

pub(super) fn unclear(span: &Span, cause: &str) -> Error {
    let help = "give a branch as x = t^2, y = t^3 or as y = x^(3/2), with `;` between two branches";
    mistake(span, cause, help)
}

/// The lexemes without the marks of mathematics, and with a sign wherever a formula ends.
fn punctuated(run: Run<'_>) -> Vec<Lexeme> {
    let (mut kept, mut depth) = (Vec::<Lexeme>::new(), 0);
    let mut rest = run;
    while let Some(&lexeme) = rest.lexemes.first() {
        let last = kept.last().map_or(";", |last| last.spelling(run.text));
        let is_open = lists(OPERATORS, last) || lists("( [ {", last);
        let mut end =
            |sign| kept.extend((!is_open).then(|| Lexeme::implied(sign, rest.span_of(0))));
        let length = match rest.first::<5>() {
            [
                "$" | "$$" | "\\(" | "\\)" | "\\[" | "\\]" | "&" | "\"" | "'",
                ..,
            ] => 1,
            ["|", "->", ..] => 1,
            ["\\text" | "\\mbox", "{", "and", "}", _] => {
                end(";");
                4
            }
            ["and" | "\\\\" | "∪" | "\\cup", ..] => {
                end(";");
                1
            }
            [first, "=" | ":=", ..] | [first, "(", _, ")", "=" | ":="]
                if rest.is_word(0) && !rest.is_joined(0) && first != "O" =>
            {
                end(";");
                kept.push(lexeme);
                1
            }
            [first, ..] => {
                if lexeme.gap == Gap::Line && depth == 0 && !lists(OPERATORS, first) {
                    end(";");
                }
                depth += rest.to(1).depth();
                kept.push(lexeme);
                1
            }
        };
        rest = rest.from(length);
    }
    kept
}

/// A formula without its last summand, if that stands for further terms.
fn without_tail(run: Run<'_>) -> Option<Run<'_>> {
    let signs = run.outside().filter(|found| lists("+ -", found.1));
    let (start, tail) = signs
        .last()
        .map_or((0, run), |(at, _)| (at, run.from(at + 1)));
    let is_order = tail.at(0) == "O"
        && tail
            .from(1)
            .bracket()
            .is_some_and(|found| found.1.is_empty());
    let words = String::from_iter(tail.iter()).replace('.', "");
    let is_dots = start > 0
        && !tail.is_empty()
        && (words.is_empty() || lists("… ⋯ \\dots \\cdots \\ldots hot", &words));
    (is_order || is_dots).then(|| run.to(start))
}

struct Reader {
    /// The names that are read whole, of which the first `numbers` have values.
    names: Vec<String>,
    numbers: usize,
    /// A named coordinate that may be the first of two.
    waiting: Option<Formula>,
    has_keyword: bool,
    branches: Vec<Typed>,
}

impl Reader {
    fn tokens(&self, run: Run<'_>) -> Result<Vec<Token>> {
        Ok(indices::join(lexer::tokens(run, &self.names)?, &self.names))
    }

    /// The x of `x` or `x(t)`.
    fn name(&self, run: Run<'_>) -> Option<String> {
        let tokens = self.tokens(run).ok()?;
        match Vec::from_iter(tokens.iter().map(|token| &token.kind))[..] {
            [Kind::Variable(name)]
            | [
                Kind::Variable(name),
                Kind::Open(_),
                Kind::Variable(_),
                Kind::Close(_),
            ] => Some(name.to_string()),
            _ => None,
        }
    }

    fn formula(&self, name: Option<String>, whole: Run<'_>) -> Result<Formula> {
        let (cut, span) = (without_tail(whole), whole.span());
        let mut tokens = self.tokens(cut.unwrap_or(whole.unquoted()))?;
        if cut.is_some() && tokens.is_empty() {
            let (kind, span, gap) = (Kind::Number(Box::default()), span.clone(), Gap::None);
            tokens.push(Token { kind, span, gap });
        }
        suspects::check(&tokens)?;
        Ok(Formula {
            name,
            tokens,
            span,
            is_cut: cut.is_some(),
        })
    }

    fn add(&mut self, formulas: Vec<Formula>, is_announced: bool) {
        let tokens = formulas.iter().flat_map(|formula| &formula.tokens);
        let mut letters = variables::used(tokens, &self.names[..self.numbers]);
        letters.retain(|letter| !is_imaginary(letter.0));
        // The parameter is the more usual of two letters.
        letters.sort_by_key(|(name, _)| {
            !(lists("t s", name) || name.starts_with(word::is_coordinate))
        });
        let stray = letters.get(1).map(|(name, span)| {
            let cause = format!("a second letter, `{name}`, in a parametrisation");
            hinted(span, cause, Hint::GiveValue((*name).into()))
        });
        let letter = letters.first().map(|letter| letter.0.into());
        let span = formulas[0].span.start..formulas[formulas.len() - 1].span.end;
        self.branches.push(Typed {
            formulas,
            letter,
            stray,
            is_announced,
            span,
        });
    }

    fn flush(&mut self) {
        if let Some(series) = self.waiting.take() {
            self.add(vec![series], self.has_keyword);
        }
    }

    /// Takes a named coordinate. Two make a branch, unless one is a formula in the other.
    fn coordinate(&mut self, next: Formula) {
        let holds = |a: &Formula, b: &Formula| {
            (b.name.iter()).any(|name| a.tokens.iter().any(|token| token.is_variable(name)))
        };
        let is_mate = |first: &mut Formula| {
            first.name != next.name && !holds(first, &next) && !holds(&next, first)
        };
        match self.waiting.take_if(is_mate) {
            Some(first) => self.add(vec![first, next], true),
            None => {
                self.flush();
                self.waiting = Some(next);
            }
        }
    }

    /// Reads branches with `;` between them.
    fn list(&mut self, run: Run<'_>, is_announced: bool, depth: usize) -> Result<()> {
        let mut groups = run.split(";").into_iter().filter(|group| !group.is_empty());
        groups.try_for_each(|group| self.group(group, is_announced, depth))
    }

    /// Reads what may begin with `param`, `t ↦`, `γ(t) =` or `(x, y) =`.
    fn group(&mut self, mut run: Run<'_>, mut is_announced: bool, depth: usize) -> Result<()> {
        let mut names = [None, None];
        let is_pair =
            |run: Run<'_>| run.opened().len() < run.len() && run.opened().find(", ; =").is_some();
        while let Some(at) = run
            .find(&format!("{ARROWS} = :="))
            .filter(|&at| run.to(at).find(",").is_none())
        {
            let (left, right) = (run.to(at), run.from(at + 1).unquoted());
            let is_map = lists(ARROWS, run.at(at));
            if !is_map && !right.split(",").into_iter().next().is_some_and(is_pair) {
                break;
            }
            if let [x, y] = left.opened().split(",")[..] {
                names = [x, y].map(|name| self.name(name));
            }
            if names.contains(&None)
                && self.name(left.opened()).is_none()
                && !(left.is_word(0) && left.len() <= 4)
            {
                return Err(unclear(
                    &left.span(),
                    "an unclear left side of a parametrisation",
                ));
            }
            is_announced |= is_map || left.len() > 1;
            run = right;
        }
        if run.at(0) == "param" {
            (run, is_announced, self.has_keyword) = (run.from(1), true, true);
        }
        let mut entries = run.split(",");
        // Such as t ∈ C.
        entries.retain(|entry| !entry.is_empty() && entry.at(1) != "in");
        let is_list = |entry: &Run<'_>| is_pair(entry.unquoted());
        if depth < DEPTH && names[0].is_none() && entries.iter().all(is_list) {
            let is_announced = is_announced || entries.len() > 1;
            return (entries.iter()).try_for_each(|entry| {
                self.list(entry.unquoted().opened(), is_announced, depth + 1)
            });
        } else if let ([entry], Some(_)) = (&entries[..], &names[0]) {
            entries = entry.opened().split(",");
        }
        let named = |entry: &Run<'_>| {
            let at = entry.find("= :=")?;
            Some((self.name(entry.to(at))?, at + 1))
        };
        if let Some(heads) = entries.iter().map(named).collect::<Option<Vec<_>>>() {
            for (entry, (name, start)) in entries.iter().zip(heads) {
                self.coordinate(self.formula(Some(name), entry.from(start))?);
            }
            return Ok(());
        } else if entries.len() != 2 || entries.iter().any(|entry| entry.has("=")) {
            return Err(unclear(
                &run.span(),
                "a branch that is neither two coordinates nor a series",
            ));
        }
        self.flush();
        let formulas = names
            .into_iter()
            .zip(entries)
            .map(|(name, entry)| self.formula(name, entry));
        self.add(formulas.collect::<Result<_>>()?, is_announced);
        Ok(())
    }
}

/// The branches of a text, which are at least one. The `numbers` are the letters with values.
pub(super) fn branches(
    run: Run<'_>,
    numbers: &[String],
    variables: &[String],
) -> Result<Vec<Typed>> {
    let greek =
        (0..run.len()).filter(|&k| run.is(k, Class::Word) && word::greek(run.at(k)).is_some());
    let mut greek = Vec::from_iter(greek.map(|k| run.at(k).to_owned()));
    greek.sort();
    greek.dedup();
    let mut reader = Reader {
        names: [numbers, variables, &greek].concat(),
        numbers: numbers.len(),
        waiting: None,
        has_keyword: false,
        branches: Vec::new(),
    };
    reader.list(Run::new(run.text, &punctuated(run)), false, 0)?;
    reader.flush();
    match reader.branches.is_empty() {
        true => Err(unclear(&run.span(), "no branch")),
        false => Ok(reader.branches),
    }
}
