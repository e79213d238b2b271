//! From tokens to a polynomial. Open brackets wait on a list, so no input can overflow the stack.

use num_traits::{Signed, Zero};

use super::scope::Scope;
use super::token::{Kind, Span, Token, mistake};
use crate::algebra::{Product, Rational};
use crate::context::{self, Limit};
use crate::error::{Error, Result};

/// What becomes of a bracket's value when it closes.
enum Role {
    Factor,
    Exponent { negative: bool },
    Radicand { index: u32 },
    Numerator,
    Denominator(Product),
}

/// A sum that is being read.
struct Sum {
    summands: Vec<Product>,
    /// The product of the finished factors of the current summand.
    term: Product,
    /// The last factor and its place. An exponent may still follow it.
    factor: Option<(Product, Span)>,
    is_divisor: bool,
    is_raised: bool,
}

impl Sum {
    fn new() -> Self {
        Self {
            summands: Vec::new(),
            term: Product::one(),
            factor: None,
            is_divisor: false,
            is_raised: false,
        }
    }

    fn negate(&mut self) {
        self.term.constant.numerator.negate();
    }

    /// Takes the last factor into the term. `next` is the place where one is missed.
    fn commit(&mut self, next: &Span, scope: &Scope) -> Result<()> {
        let (mut factor, span) = self.factor.take().ok_or_else(|| missing_term(next))?;
        if std::mem::take(&mut self.is_divisor) {
            factor = reciprocal(&factor, &span, scope)?;
        }
        self.is_raised = false;
        let term = std::mem::replace(&mut self.term, Product::one());
        self.term = term.times(factor, scope.ring()).map_err(at(&span))?;
        Ok(())
    }

    fn end_summand(&mut self, next: &Span, scope: &Scope) -> Result<()> {
        self.commit(next, scope)?;
        (self.summands).push(std::mem::replace(&mut self.term, Product::one()));
        Ok(())
    }

    fn finish(mut self, next: &Span, whole: &Span, scope: &Scope) -> Result<Product> {
        self.end_summand(next, scope)?;
        scope.sum(self.summands, whole)
    }

    /// Makes way for a factor that follows the last with no sign between them.
    fn juxtapose(&mut self, token: &Token, scope: &Scope) -> Result<()> {
        let refuse = |cause: &str, help: &str| Err(mistake(&token.span, cause, help));
        if self.factor.is_none() {
            Ok(())
        } else if matches!(token.kind, Kind::Number(_)) {
            refuse(
                "a number with no operator before it",
                "write ^ for an exponent or * for a product; text from a PDF often loses the ^",
            )
        } else if token.starts_line {
            refuse(
                "a new line with no operator before it",
                "separate generators with commas; from Macaulay2, paste the output of toString",
            )
        } else if self.is_divisor
            && (self.term.as_constant().is_none() || matches!(token.kind, Kind::Root(_)))
        {
            refuse(
                "an ambiguous division: this factor could be above or below the line",
                "write * before it; division is by non-zero constants only",
            )
        } else {
            self.commit(&token.span, scope)
        }
    }

    fn raise(
        &mut self,
        exponent: &Product,
        negative: bool,
        span: &Span,
        scope: &mut Scope,
    ) -> Result<()> {
        let (mut base, base_span) = self.factor.take().ok_or_else(|| missing_term(span))?;
        let refuse = |cause: &str, help: &str| Err(mistake(span, cause, help));
        let Some(exponent) = exponent.as_constant() else {
            return Err(variable_exponent(span));
        };
        let Some(exponent) = exponent.rational() else {
            return refuse(
                "an exponent that is not rational",
                "only polynomials with algebraic coefficients are read",
            );
        };
        if !exponent.is_integer() && base.as_constant().is_none() {
            return refuse(
                "a fractional exponent",
                "only polynomials are read; for y = x^(3/2), write y^2 = x^3",
            );
        }
        if !exponent.is_integer() {
            let index = context::exponent(exponent.denom()).map_err(at(span))?;
            base = scope.root(&base, index, &(base_span.start..span.end))?;
        }
        if exponent.is_negative() != negative && !exponent.is_zero() {
            if base.as_constant().is_none() {
                return refuse(
                    "a negative exponent",
                    "only polynomials are read; clear the denominators",
                );
            }
            base = reciprocal(&base, &base_span, scope)?;
        }
        let power = context::exponent(exponent.numer().magnitude())
            .and_then(|e| base.power(e, scope.ring()));
        let power = power.map_err(at(span))?;

        self.factor = Some((power, base_span.start..span.end));
        self.is_raised = true;
        Ok(())
    }
}

fn at(span: &Span) -> impl FnOnce(Error) -> Error {
    move |error| error.at(span.clone())
}

fn missing_term(span: &Span) -> Error {
    mistake(
        span,
        "a missing term",
        "a number, a variable or a bracket belongs here",
    )
}

fn variable_exponent(span: &Span) -> Error {
    mistake(
        span,
        "an exponent that is not a number",
        "give the exponent a value",
    )
}

fn reciprocal(divisor: &Product, span: &Span, scope: &Scope) -> Result<Product> {
    let help = "division is by non-zero constants only";
    match divisor.as_constant() {
        _ if divisor.is_zero() => Err(mistake(span, "division by zero", help)),
        Some(constant) => scope
            .ring()
            .reciprocal(constant)
            .map(Product::from)
            .map_err(at(span)),
        None => Err(mistake(span, "division by a non-constant", help)),
    }
}

/// An open bracket, and the sum that it interrupted.
struct Bracket {
    outer: Sum,
    role: Role,
    closer: char,
    span: Span,
}

struct Reader<'a> {
    tokens: std::slice::Iter<'a, Token>,
    /// The place just after the last token.
    end: Span,
    sum: Sum,
    brackets: Vec<Bracket>,
    /// The signs in a row so far.
    signs: usize,
    scope: &'a mut Scope,
}

/// The value of one side of an equation, which stands at `span`.
pub(super) fn evaluate(tokens: &[Token], span: &Span, scope: &mut Scope) -> Result<Product> {
    let mut reader = Reader {
        tokens: tokens.iter(),
        end: span.end..span.end,
        sum: Sum::new(),
        brackets: Vec::new(),
        signs: 0,
        scope,
    };
    while let Some(token) = reader.tokens.next() {
        reader.step(token)?;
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

impl Reader<'_> {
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
            Kind::Number(_) | Kind::Variable(_) => {
                self.sum.juxtapose(token, self.scope)?;
                self.sum.factor = self.atom(token)?.map(|value| (value, span.clone()));
            }
            Kind::Plus | Kind::Minus => {
                if self.sum.factor.is_some() {
                    self.sum.end_summand(span, self.scope)?;
                }
                if token.kind == Kind::Minus {
                    self.sum.negate();
                }
            }
            Kind::Times | Kind::Divide => {
                self.sum.commit(span, self.scope)?;
                self.sum.is_divisor = token.kind == Kind::Divide;
            }
            Kind::Caret => self.exponent(span)?,
            Kind::Open(closer @ (')' | ']' | '}')) => {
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
            Kind::Close(closer @ (')' | ']' | '}')) => self.close(*closer, span)?,
            Kind::Open(_) | Kind::Close(_) => {
                return Err(mistake(
                    span,
                    "a stray angle bracket",
                    "< and > may only enclose a whole ideal",
                ));
            }
            Kind::Comma => {
                let help = "separate generators outside all brackets; write decimals with a point";
                return Err(mistake(span, "a comma inside a polynomial", help));
            }
            Kind::Equals => {
                let help = "an equation has one `=`, outside all brackets";
                return Err(mistake(span, "an unexpected `=`", help));
            }
        }
        Ok(())
    }

    /// The value of a number or a letter.
    fn atom(&mut self, token: &Token) -> Result<Option<Product>> {
        Ok(match &token.kind {
            Kind::Number(number) => Some(Rational::clone(number).into()),
            Kind::Variable(name) => Some(self.scope.letter(name, &token.span)?),
            _ => None,
        })
    }

    fn open(&mut self, role: Role, closer: char, span: Span) {
        let outer = std::mem::replace(&mut self.sum, Sum::new());
        self.brackets.push(Bracket {
            outer,
            role,
            closer,
            span,
        });
    }

    /// Reads or opens an argument of the `\frac` at `span`. One character needs no braces.
    fn argument(&mut self, role: Role, span: &Span) -> Result<()> {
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
        let value = inner.finish(span, &whole, self.scope)?;
        self.deliver(bracket.role, value, whole)
    }

    fn deliver(&mut self, role: Role, value: Product, whole: Span) -> Result<()> {
        match role {
            Role::Factor => self.sum.factor = Some((value, whole)),
            Role::Exponent { negative } => self.sum.raise(&value, negative, &whole, self.scope)?,
            Role::Radicand { index } => {
                self.sum.factor = Some((self.scope.root(&value, index, &whole)?, whole))
            }
            Role::Numerator => self.argument(Role::Denominator(value), &whole)?,
            Role::Denominator(numerator) => {
                let value = numerator
                    .times(reciprocal(&value, &whole, self.scope)?, self.scope.ring())
                    .map_err(at(&whole))?;
                self.sum.factor = Some((value, whole));
            }
        }
        Ok(())
    }

    fn exponent(&mut self, caret: &Span) -> Result<()> {
        if self.sum.factor.is_none() {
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
        match token.map(|token| &token.kind) {
            Some(Kind::Number(number)) => {
                self.sum
                    .raise(&Rational::clone(number).into(), negative, &span, self.scope)
            }
            Some(&Kind::Open(closer @ (')' | '}'))) => {
                self.open(Role::Exponent { negative }, closer, span);
                Ok(())
            }
            Some(Kind::Variable(_)) => Err(variable_exponent(&span)),
            _ => Err(mistake(
                &span,
                "a missing exponent",
                "a whole number belongs here",
            )),
        }
    }
}
