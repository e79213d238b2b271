//! What stands around a formula and is no part of it: the ring or the space that it lies in.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::coefficients::{self, positive_characteristic};
use super::generators::names;
use super::head::{self, Head};
use super::model::Ring;
use super::ring::{Draft, Rings, unread};
use crate::error::Result;
use crate::parse::formula::function::Function;
use crate::parse::formula::token::Span;
use crate::parse::formula::word::is_coordinate;
use crate::parse::lexeme::{Lexeme, lists};
use crate::parse::run::Run;
use crate::parse::shape::has_operator;

/// The functions that take a polynomial or an ideal into a ring, their second argument.
pub(super) const CONVERSIONS: &str = "sub substitute promote";

/// A formula apart from its ring.
#[derive(Default)]
pub(super) struct Bare<'a> {
    pub lexemes: Vec<Lexeme>,
    /// The ring that is written out beside it, with its place.
    pub written: Option<(Draft<'a>, Span)>,
    /// The declared ring that it names.
    pub named: Option<Arc<Ring>>,
}

fn is_constructor(name: &str) -> bool {
    Function::named(name).is_some_and(Function::is_constructor)
}

/// The polynomial and the other arguments of `Poly(f, x, y)` and `PlaneCurve(f, [x, y])`.
fn with_variables(run: Run<'_>) -> Option<usize> {
    let (inner, _) = run.from(1).bracket().filter(|found| found.1.is_empty())?;
    let comma = inner.find(",")?;
    let is_variable = |name: &String| name.len() == 1 && name.starts_with(is_coordinate);
    let is_curve = matches!(
        Function::named(run.at(0)),
        Some(Function::Curve | Function::Constructor)
    ) && ["urve", "urface"]
        .iter()
        .any(|noun| run.at(0).contains(noun))
        && (has_operator(inner.to(comma).source()) || head::is_usual(inner.to(comma).source()))
        && names(inner.from(comma)).is_some_and(|all| all.len() > 1 && all.iter().all(is_variable));
    (run.at(0) == "Poly" || is_curve).then_some(2 + comma)
}

impl<'a> Bare<'a> {
    /// Takes the ring that a run is. `place` is that with the word before it.
    fn write(&mut self, run: Run<'a>, place: Run<'_>, rings: Rings<'_>) -> Result<()> {
        let draft = rings.expected(run);
        match (&draft.ring.refusal, rings.definitions.ring(run.source())) {
            (_, Some(ring)) => self.named = Some(ring.clone()),
            (Some(refusal), _) => return Err(refusal.clone().at(place.span())),
            _ => self.written = Some((draft, place.span())),
        }
        Ok(())
    }

    /// The equations of `Curve over K defined by f`, `{(x,y) ∈ ℂ² : f = 0}` or `f ∈ K[x,y]`.
    fn undescribed(&mut self, mut run: Run<'a>, rings: Rings<'_>) -> Result<Run<'a>> {
        if let Some(at) = run.find("defined").filter(|&at| run.at(at + 1) == "by") {
            // Only the field matters among the words before it.
            let words = run.to(at);
            match words.find("over") {
                Some(over) => self.write(words.from(over + 1), words, rings)?,
                None if words.words().count() == at && coefficients::refusal(words).is_none() => {}
                None => return Err(unread().at(words.span())),
            }
            return Ok(run.from(at + 2 + usize::from(run.at(at + 2) == ":")));
        } else if let Some(at) = run.iter().position(|word| lists("mod modulo", word)) {
            return Err(positive_characteristic().at(run.span_of(at)));
        } else if let Some(at) = run.find("in over of").filter(|&at| at > 0) {
            self.write(run.from(at + 1), run.from(at), rings)?;
            run = run.to(at);
        }
        if let (["{", "("], Some((point, rest))) = (run.first(), run.opened().bracket())
            && let Some(sign) = rest.find(": |")
            // Any other order would be lost.
            && names(point).is_some_and(|names| names.is_sorted())
            && (sign == 0 || rest.at(0) == "in")
        {
            if sign > 0 {
                self.write(rest.part(1, sign), rest.to(sign), rings)?;
            }
            run = rest.from(sign + 1);
        }
        Ok(run)
    }

    /// What the first lexemes of `rest` come to if they name a ring or a space, and their number.
    fn ambient(
        &mut self,
        before: Run<'_>,
        rest: Run<'a>,
        rings: Rings<'_>,
    ) -> Result<Option<(&'static str, usize)>> {
        let [function, opener] = [2, 1].map(|back| before.at(before.len().wrapping_sub(back)));
        let is_first = opener == "(" && is_constructor(function);
        // Its definition failed, or it would be declared.
        let is_owner =
            lists("| !", rest.at(1)) || (rest.at(1) == "." && is_constructor(rest.at(2)));
        if is_owner && rings.definitions.get(rest.at(0)).is_some() {
            return Err(unread().at(rest.span_of(0)));
        }
        let mut ring = |at: usize| {
            let ring = rings.definitions.ring(rest.at(at));
            let is_ambient = |ring: &&Arc<Ring>| ring.is_closed || ring.refusal.is_some();
            self.named = ring.filter(is_ambient).cloned().or(self.named.take());
            ring.is_some()
        };
        Ok(Some(match rest.first::<5>() {
            // Magma's signs show a ring, whether or not it is declared.
            [_, sign, ..] if sign == "!" || (sign == "|" && lists("< [ {", opener)) => {
                ring(0);
                ("", 2)
            }
            ["vars" | "gens", "(", _, ")", _] if ring(2) || rest.at(0) == "vars" => ("𝔪", 4),
            ["vars" | "gens", ..] if ring(1) || (rest.at(0) == "vars" && rest.is_word(1)) => {
                ("𝔪", 2)
            }
            [_, ".", "gens", "(", ")"] if ring(0) => ("𝔪", 5),
            [_, ".", name, "(", _] if is_constructor(name) && ring(0) => ("", 2),
            [",", _, ")", ..] if ring(1) => ("", 2),
            [_, ",", ..] if is_first && ring(0) => ("", 2),
            ["QQ", "(", ..] => ("", 1),
            [_, "(", ..] if rest.is_word(0) && ring(0) => ("", 1),
            [_, next, ..] if (next == "*" || opener == "*") && next != "." && ring(0) => {
                ("ring of", 1)
            }
            [name, "(", ..]
                if lists(CONVERSIONS, name)
                    && rest.from(1).to(64).bracket().is_some_and(|(inner, _)| {
                        let arguments = inner.split(",");
                        arguments.len() == 2
                            && rings.definitions.ring(arguments[1].source()).is_some()
                    }) =>
            {
                ("", 1)
            }
            ["AffineSpace" | "ProjectiveSpace" | "Spec" | "Proj", "(", ..] if is_first => {
                let Some(comma) = rest.to(64).find(",") else {
                    return Ok(None);
                };
                self.write(rest.to(comma), rest.to(comma), rings)?;
                ("", comma + 1)
            }
            _ => return Ok(None),
        }))
    }

    /// Parts a statement from its ring. Only what has been parsed as a ring is left out.
    pub fn of(statement: Run<'a>, head: Option<&Head>, rings: Rings<'_>) -> Result<Self> {
        let (mut bare, start) = (Self::default(), head.map_or(0, |head| head.length));
        bare.lexemes.extend(statement.to(start).lexemes);
        let mut run = bare.undescribed(statement.from(start).unquoted(), rings)?;
        let mut closer = None;
        if let Some(comma) = with_variables(run) {
            let options = run.inner(comma, 1);
            if let Some(refusal) = coefficients::refusal(options) {
                return Err(refusal.at(options.span()));
            }
            (closer, run) = (run.lexemes.last().copied(), run.to(comma));
        } else if run.at(1) == "\""
            && run.last() == "\""
            && run.len() > 2
            && is_constructor(run.at(0))
        {
            // Macaulay2's `ideal"x2,y3"`.
            (bare.lexemes).extend([run.lexemes[0], Lexeme::implied("(", run.span_of(1))]);
            (closer, run) = (
                Some(Lexeme::implied(")", run.span_of(run.len() - 1))),
                run.inner(2, 1),
            );
        }
        let mut at = 0;
        while at < run.len() {
            let may_name = run.is_word(at) || run.at(at) == ",";
            let found = match may_name && !lists("x y", run.at(at)) {
                true => bare.ambient(run.to(at), run.from(at), rings)?,
                false => None,
            };
            let length = found.map_or(1, |found| found.1);
            match found {
                None => bare.lexemes.push(run.lexemes[at]),
                Some(("", _)) => {}
                Some((sign, _)) => {
                    let span = run.part(at, at + length).span();
                    let [open, close] = [("(", span.start), (")", span.end)]
                        .map(|(sign, at)| Lexeme::implied(sign, at..at));
                    bare.lexemes
                        .extend([open, Lexeme::implied(sign, span), close]);
                }
            }
            at += length;
        }
        bare.lexemes.extend(closer);
        Ok(bare)
    }
}

/// The lexemes without a ring that the text does not declare, as in `Curve(A, f)`, and without the
/// names of later generators, as in `f = x^2, g = y^3`. The `known` names are neither.
pub(super) fn without_strangers(run: Run<'_>, known: &[String]) -> Vec<Lexeme> {
    let is_unknown = |word: &str| known.iter().all(|name| name != word);
    let is_capital =
        |word: &str| word.len() <= 3 && word.starts_with(['A', 'B', 'K', 'P', 'Q', 'R', 'S', 'T']);
    // One such letter alone is a ring, and two are variables.
    let mut capitals = run
        .words()
        .filter(|word| is_capital(word.1) && is_unknown(word.1));
    let space = match (capitals.next(), capitals.next()) {
        (Some((at @ 2.., _)), None) => match run.from(at - 2).first() {
            [name, "(", _, ",", _] if is_constructor(name) => at..at + 2,
            [_, ",", _, ")", ""] if run.at(0) == "Curve" => at - 1..at + 1,
            _ => 0..0,
        },
        _ => 0..0,
    };
    let (mut uses, mut lexemes, mut at) = (BTreeMap::<_, usize>::new(), Vec::new(), 0);
    run.words()
        .for_each(|word| *uses.entry(word.1).or_default() += 1);
    while at < run.len() {
        let head = (run.at(at.wrapping_sub(1)) == ",")
            .then(|| Head::of(run.from(at)))
            .flatten();
        let is_name = |head: &Head| {
            head.is_usual() && is_unknown(&head.name) && uses.get(run.at(at)) == Some(&1)
        };
        at += head.filter(is_name).map_or(0, |head| head.length);
        lexemes.extend(run.lexemes.get(at).filter(|_| !space.contains(&at)));
        at += 1;
    }
    lexemes
}
