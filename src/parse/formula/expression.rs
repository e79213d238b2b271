//! From tokens to a value. Open brackets wait on a list, so no input can overflow the stack.

use super::function::Function;
use super::ideals::Generated;
use super::operand::Operand;
use super::scope::Scope;
use super::sum::{Sum, missing_term, reciprocal};
use super::token::{Gap, Kind, Span, Token, at, mistake};
use super::value::{Sort, Value};
use crate::algebra::Rational;
use crate::context::Limit;
use crate::error::Result;
use crate::parse::system::System;

/// What becomes of a bracket's value when it closes.
enum Role<P> {
    Factor,
    Exponent { negative: bool },
    Radicand { index: u32 },
    Numerator,
    Denominator(Value<P>),
}

/// An open bracket, and the sum that it interrupted.
struct Bracket<P> {
    outer: Sum<P>,
    role: Role<P>,
    closer: char,
    span: Span,
    /// The ideal of the entries before its last comma, if it has one, and their bytes.
    entries: Option<Generated<P>>,
    size: u64,
}

struct Reader<'a, P> {
    tokens: std::slice::Iter<'a, Token>,
    last: Option<&'a Token>,
    /// The place just after the last token.
    end: Span,
    sum: Sum<P>,
    brackets: Vec<Bracket<P>>,
    /// The signs in a row so far.
    signs: usize,
    scope: &'a mut Scope<P>,
}

/// The value of one side of an equation, which stands at `span`.
pub(crate) fn evaluate<P: Operand>(
    tokens: &[Token],
    span: &Span,
    scope: &mut Scope<P>,
) -> Result<Value<P>> {
    let mut reader = Reader {
        tokens: tokens.iter(),
        last: None,
        end: span.end..span.end,
        sum: Sum::default(),
        brackets: Vec::new(),
        signs: 0,
        scope,
    };
    while let Some(token) = reader.tokens.next() {
        reader.step(token)?;
        reader.last = Some(token);
    }
    if let Some(Bracket { closer, span, .. }) = reader.brackets.pop() {
        return Err(mistake(
            &span,
            "an unclosed parenthesis",
            format!("close it with `{closer}`"),
        ));
    }
    reader.sum.finish(&reader.end, span, reader.scope)
}

impl<P: Operand> Reader<'_, P> {
    fn step(&mut self, token: &Token) -> Result<()> {
        let span = &token.span;
        self.signs = if matches!(token.kind, Kind::Plus | Kind::Minus) {
            self.signs + 1
        } else {
            0
        };
        Limit::Nesting
            .check(self.signs.max(self.brackets.len()))
            .map_err(at(span))?;
        match &token.kind {
            Kind::Number(_)
            | Kind::Variable(_)
            | Kind::Defined(_)
            | Kind::MaximalIdeal
            | Kind::Ring => {
                self.sum.juxtapose(token, self.scope)?;
                self.check_bare_argument(span)?;
                if let Some(value) = self.atom(token)? {
                    self.sum.put(value, span.clone(), self.scope)?;
                }
            }
            Kind::Function(function) => {
                self.sum.juxtapose(token, self.scope)?;
                self.sum.functions.push((*function, span.clone()));
            }
            Kind::Method(Function::Derivative) => {
                let variable = self.method_argument(span)?;
                (self.sum).call(Function::Derivative, Some(variable), span, self.scope)?;
            }
            Kind::Method(function) => self.sum.call(*function, None, span, self.scope)?,
            Kind::Plus | Kind::Minus => {
                if self.sum.has_factor() {
                    self.sum.end_summand(span, self.scope)?;
                }
                if token.kind == Kind::Minus {
                    self.sum.negate();
                }
            }
            Kind::Times | Kind::Divide => {
                self.sum.commit(span, self.scope)?;
                self.sum.is_divisor = token.kind == Kind::Divide;
                let is_digits = |token: &Token| matches!(token.kind, Kind::Number(_));
                let next = self.tokens.as_slice().first();
                let is_fraction = token.gap == Gap::None
                    && self.last.is_some_and(is_digits)
                    && next.is_some_and(|next| is_digits(next) && next.gap == Gap::None);
                self.sum.may_round = self.scope.is_integral && !is_fraction;
            }
            Kind::Caret => self.exponent(span)?,
            Kind::Open(closer) => {
                self.sum.juxtapose(token, self.scope)?;
                self.open(Role::Factor, *closer, span.clone());
            }
            Kind::Fraction => {
                self.sum.juxtapose(token, self.scope)?;
                self.argument(Role::Numerator, span)?;
            }
            Kind::Root(index) => {
                self.sum.juxtapose(token, self.scope)?;
                self.radicand(*index, span)?;
            }
            Kind::Close(closer) if *closer != '>' || !self.brackets.is_empty() => {
                self.close(*closer, span)?;
            }
            Kind::Close(_) => {
                return Err(mistake(
                    span,
                    "a stray angle bracket",
                    "< and > may only enclose the generators of an ideal",
                ));
            }
            Kind::Comma => self.comma(span)?,
            Kind::Equals => {
                let help =
                    "an equation has one `=`, outside all brackets; separate equations with commas";
                return Err(mistake(span, "an unexpected `=`", help));
            }
        }
        Ok(())
    }

    /// The variable of `f.diff(x)`.
    fn method_argument(&mut self, method: &Span) -> Result<P> {
        let [open, variable, close] = [(); 3].map(|()| self.tokens.next().map(|token| &token.kind));
        match (open, variable, close) {
            (Some(Kind::Open(')')), Some(Kind::Variable(name)), Some(Kind::Close(')')))
                if self.scope.variables.iter().any(|known| **known == **name) =>
            {
                self.scope.letter(name, method)
            }
            _ => Err(mistake(
                method,
                "an unclear derivative",
                "write it as diff(f, x)",
            )),
        }
    }

    /// Refuses an argument with no brackets unless it is clear where it ends, as in `ideal f`.
    fn check_bare_argument(&self, span: &Span) -> Result<()> {
        let mut next = self.tokens.clone().map(|token| &token.kind);
        match (self.sum.functions.is_empty(), next.next(), next.next()) {
            (true, ..)
            | (_, None | Some(Kind::Comma | Kind::Close(_)), _)
            | (_, Some(Kind::Plus | Kind::Times), Some(Kind::Function(_))) => Ok(()),
            _ => Err(mistake(
                span,
                "an argument with no clear end",
                "put it in brackets",
            )),
        }
    }

    /// The value of a number or a name.
    fn atom(&mut self, token: &Token) -> Result<Option<Value<P>>> {
        let scope = &mut *self.scope;
        Ok(Some(match &token.kind {
            Kind::Number(number) => P::rational(Rational::clone(number)).into(),
            Kind::Variable(name) => scope.letter(name, &token.span)?.into(),
            Kind::Defined(place) => scope.definition(*place, &token.span)?,
            Kind::MaximalIdeal => Value::maximal(scope.variables.len(), 1, scope.ring())?,
            Kind::Ring => Value::Several(Sort::Ring, vec![P::one()].into()),
            _ => return Ok(None),
        }))
    }

    fn open(&mut self, role: Role<P>, closer: char, span: Span) {
        self.brackets.push(Bracket {
            outer: std::mem::take(&mut self.sum),
            role,
            closer,
            span,
            entries: None,
            size: 0,
        });
    }

    /// Ends an entry of a list in brackets.
    fn comma(&mut self, span: &Span) -> Result<()> {
        let bracket = self.brackets.last_mut().filter(|bracket| {
            let function = bracket.outer.functions.last().map(|function| function.0);
            matches!(bracket.role, Role::Factor) && function != Some(Function::Rewritten)
        });
        let Some(bracket) = bracket else {
            let help = "write an ideal as (f, g), and decimals with a point";
            return Err(mistake(span, "a comma inside a polynomial", help));
        };
        let whole = bracket.span.end..span.start;
        let entry = std::mem::take(&mut self.sum).finish(span, &whole, self.scope)?;
        bracket.size += entry.bytes();
        Limit::ExpansionSize.check(bracket.size).map_err(at(span))?;
        (bracket.entries.get_or_insert_default()).add(entry.into_ideal());
        Ok(())
    }

    /// Reads or opens an argument of the `\frac` at `span`. One character needs no braces.
    fn argument(&mut self, role: Role<P>, span: &Span) -> Result<()> {
        let incomplete = || mistake(span, "an incomplete fraction", "write it as \\frac{1}{2}");
        let token = self.tokens.next().ok_or_else(incomplete)?;
        match self.atom(token)? {
            Some(value) if token.span.len() == 1 => {
                self.deliver(role, value, span.start..token.span.end)
            }
            None if token.kind == Kind::Open('}') => {
                self.open(role, '}', span.clone());
                Ok(())
            }
            _ => Err(incomplete()),
        }
    }

    /// Reads or opens what stands under the root at `span`. One number or letter needs no brackets.
    fn radicand(&mut self, index: u32, span: &Span) -> Result<()> {
        let incomplete = || {
            mistake(
                span,
                "an incomplete root",
                "write it as sqrt(2), or as 2^(1/3)",
            )
        };
        let token = self
            .tokens
            .next()
            .filter(|_| index > 0)
            .ok_or_else(incomplete)?;
        match (self.atom(token)?, &token.kind) {
            (Some(value), _) => {
                self.deliver(Role::Radicand { index }, value, span.start..token.span.end)
            }
            (None, &Kind::Open(closer @ (')' | ']' | '}'))) => {
                self.open(Role::Radicand { index }, closer, span.clone());
                Ok(())
            }
            _ => Err(incomplete()),
        }
    }

    fn close(&mut self, closer: char, span: &Span) -> Result<()> {
        let Some(bracket) = self.brackets.pop_if(|bracket| bracket.closer == closer) else {
            let help = "remove it, or open a bracket of its kind before it";
            return Err(mistake(span, format!("an unmatched `{closer}`"), help));
        };
        let whole = bracket.span.start..span.end;
        let inner = std::mem::replace(&mut self.sum, bracket.outer);
        let mut value = inner.finish(span, &whole, self.scope)?;
        // `[f]` is a list in a script, and on paper only a bracket.
        let is_list = matches!((&bracket.role, closer), (Role::Factor, ']' | '}'))
            && !matches!(self.scope.system, System::Paper | System::Mathematica);
        if let Some(mut entries) = bracket.entries.or(is_list.then(Generated::default)) {
            entries.add(value.into_ideal());
            value = Value::Several(Sort::in_brackets(closer, self.scope.system), entries);
        } else if closer == '>' {
            self.sum.functions.push((Function::Ideal, whole.clone()));
        }
        self.deliver(bracket.role, value, whole)
    }

    fn deliver(&mut self, role: Role<P>, value: Value<P>, whole: Span) -> Result<()> {
        let factor = match role {
            Role::Factor => value,
            Role::Exponent { negative } => {
                return self.sum.raise(value, negative, &whole, self.scope);
            }
            Role::Radicand { index } => self.scope.root(value, index, &whole)?,
            Role::Numerator => return self.argument(Role::Denominator(value), &whole),
            Role::Denominator(numerator) => numerator
                .times(reciprocal(value, &whole, self.scope)?, self.scope.ring())
                .map_err(at(&whole))?,
        };
        self.sum.put(factor, whole, self.scope)
    }

    fn exponent(&mut self, caret: &Span) -> Result<()> {
        if !self.sum.has_factor() {
            return Err(missing_term(caret));
        }
        if self.sum.is_raised {
            let help = "add brackets: (x^2)^3 or x^(2^3)";
            return Err(mistake(caret, "an ambiguous tower of exponents", help));
        }
        let mut token = self.tokens.next();
        let sign = token.filter(|token| matches!(token.kind, Kind::Plus | Kind::Minus));
        let negative = sign.is_some_and(|sign| sign.kind == Kind::Minus);
        if sign.is_some() {
            token = self.tokens.next();
        }
        let span = token.map_or(&self.end, |token| &token.span);
        let span = sign.map_or(span.start, |sign| sign.span.start)..span.end;
        if let Some(token) = token
            && let Some(value) = self.atom(token)?
        {
            return self.sum.raise(value, negative, &span, self.scope);
        }
        match token.map(|token| &token.kind) {
            Some(&Kind::Open(closer @ (')' | '}'))) => {
                self.open(Role::Exponent { negative }, closer, span);
                Ok(())
            }
            _ => Err(mistake(
                &span,
                "a missing exponent",
                "a whole number belongs here",
            )),
        }
    }
}
