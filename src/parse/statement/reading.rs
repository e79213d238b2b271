//! The tokens of one statement, with the definitions that they use.

use super::head::{self, Head};
use super::model::{Statement, Use};
use super::wrapper;
use crate::error::Result;
use crate::hint::{Hint, Remark};
use crate::parse::formula::function::Function;
use crate::parse::formula::token::{Gap, Kind, Span, Token, hinted, mistake};
use crate::parse::formula::variables::{Names, Space};
use crate::parse::formula::{indices, lexer};
use crate::parse::run::Run;

pub(super) struct Reading<'a> {
    pub statement: &'a Statement,
    /// The place of the formula in the passage, from which the tokens count too.
    pub span: Span,
    /// A defined name is there by the order of its statement.
    pub tokens: Vec<Token>,
    pub uses: Vec<&'a Statement>,
    pub remarks: Vec<Remark>,
}

/// The number of tokens that repeat the arguments of a definition, as `(x,y)` does in `f(x,y)^2`.
fn repeated_arguments(tokens: &[Token], arguments: &[String]) -> Option<usize> {
    let (open, rest) = tokens.split_first()?;
    let pairs = rest.get(..2 * arguments.len())?.chunks(2);
    let is_repeated = pairs
        .zip(arguments)
        .enumerate()
        .all(|(index, (pair, name))| {
            let is_last = index + 1 == arguments.len();
            pair[0].is_variable(name)
                && (matches!(pair[1].kind, Kind::Close(_)) == is_last)
                && (is_last || pair[1].kind == Kind::Comma)
        });
    (matches!(open.kind, Kind::Open(_)) && is_repeated && !arguments.is_empty())
        .then_some(1 + 2 * arguments.len())
}

/// The arguments that a definition has, or that its ring or custom gives it.
fn parameters(statement: &Statement) -> Vec<String> {
    match (statement.arguments(), statement.ring.variables.as_slice()) {
        _ if statement.is_constant => Vec::new(),
        ([], []) => vec!["x".into(), "y".into()],
        ([], given) | (given, _) => given.to_vec(),
    }
}

impl<'a> Reading<'a> {
    /// `names` are those from outside the text, and the letters of the field.
    pub fn new(statement: &'a Statement, names: &Names, space: Space) -> Result<Self> {
        if let Some(fault) = &statement.fault {
            return Err(fault.clone());
        }
        let is_active = |used: &&Use| !used.is_label && !names.variables().contains(&used.name);
        let uses = Vec::from_iter(statement.uses.iter().filter(is_active));
        let ring = &statement.ring;
        let declared = [
            names.all(),
            &ring.variables,
            &ring.parameters,
            &ring.origins.concat(),
            statement.arguments(),
        ]
        .concat();
        let known = Vec::from_iter(
            declared
                .iter()
                .chain(uses.iter().map(|used| &used.name))
                .cloned(),
        );
        // A file is cut into statements before the variables are known.
        let is_name = |head: &&Head| {
            !statement.is_guessed
                || (names.all().is_empty() && space != Space::Any)
                || head::tokens(statement.formula(), &known)
                    .is_none_or(|right| head.looks_like_name(&right, names, space))
        };
        let is_variable = |head: &&Head| !head.is_certain && names.variables().contains(&head.name);
        let head = statement
            .head
            .as_ref()
            .filter(is_name)
            .filter(|head| !is_variable(head));
        let mut run = statement.run().from(head.map_or(0, |head| head.length));
        let (span, kept) = (
            run.span(),
            run.has(",")
                .then(|| wrapper::without_strangers(run, &known)),
        );
        if let Some(kept) = &kept {
            run = Run::new(run.text, kept);
        }
        let tokens = indices::join(lexer::tokens(run, &known)?, &known);
        let mut reading = Self {
            statement,
            span,
            tokens: Vec::new(),
            uses: Vec::new(),
            remarks: Vec::from_iter(statement.remark.clone()),
        };
        reading.remark_on(&tokens);
        reading.tokens = match uses.is_empty() {
            true => tokens,
            false => reading.resolved(&tokens, &uses, names, &declared)?,
        };
        Ok(reading)
    }

    fn remark_on(&mut self, tokens: &[Token]) {
        let occurs =
            |used: &&Use| used.is_label && tokens.iter().any(|token| token.is_variable(&used.name));
        for Use {
            name, statement, ..
        } in self.statement.uses.iter().filter(occurs)
        {
            let line = statement.passage.line;
            let sentence =
                format!("`{name}` is read as a variable, and not as the curve of line {line}");
            self.remarks
                .push(Remark::new(sentence).suggest("define a name with := to use it later"));
        }
        if let Some(token) = tokens
            .iter()
            .find(|token| token.kind == Kind::Function(Function::Constructor))
        {
            let name = &self.statement.passage.text[token.span.clone()];
            self.remarks.push(Remark::new(format!(
                "`{name}` is taken to give the ideal of its arguments"
            )));
        }
    }

    /// The tokens with each defined name as such.
    fn resolved(
        &mut self,
        mut rest: &[Token],
        uses: &[&'a Use],
        names: &Names,
        declared: &[String],
    ) -> Result<Vec<Token>> {
        // The uses are in the order of their names.
        let find = |name: &str| {
            uses.binary_search_by(|used| used.name.as_str().cmp(name))
                .ok()
                .map(|at| uses[at])
        };
        let mut tokens = Vec::new();
        while let [token, after @ ..] = rest {
            rest = after;
            let Kind::Variable(name) = &token.kind else {
                tokens.push(token.clone());
                continue;
            };
            let undefined = |span: Span| {
                let cause = format!(
                    "`{}` is not defined",
                    &self.statement.passage.text[span.clone()]
                );
                Err(mistake(
                    &span,
                    cause,
                    "define it first; write ^ for a power, and name each generator that is used alone",
                ))
            };
            let Some(used) = find(name) else {
                if find(head::stem(name)).is_some()
                    && declared.iter().all(|known| **known != **name)
                {
                    return undefined(token.span.clone());
                }
                tokens.push(token.clone());
                continue;
            };
            if names.letters().contains(&used.name) {
                let cause =
                    format!("`{name}` is defined in the text, and has a value outside it too");
                return Err(mistake(&token.span, cause, "take one of the two away"));
            }
            let next = rest.first().filter(|next| next.gap == Gap::None);
            if let Some(length) = repeated_arguments(rest, &parameters(&used.statement)) {
                rest = &rest[length..];
            } else if let Some(next) = next {
                let is_short = self.statement.passage.text[next.span.clone()]
                    .starts_with(|c: char| c.is_ascii_digit());
                if next.kind == Kind::Caret && is_short {
                    return undefined(token.span.start..next.span.end);
                } else if matches!(next.kind, Kind::Open(')' | ']')) && !used.statement.is_constant
                {
                    let help = "substitutions and entries are not evaluated; write the polynomial out, or * for a product";
                    return Err(hinted(
                        &token.span,
                        format!("`{name}` is applied to other arguments"),
                        Hint::Advice(help.into()),
                    ));
                }
            }
            self.uses.push(&used.statement);
            tokens.push(Token {
                kind: Kind::Defined(used.statement.order),
                ..token.clone()
            });
        }
        Ok(tokens)
    }
}
