//! What the signs of a formula mean in its own system, where that is not what they mean on paper.

use crate::error::Result;
use crate::hint::Remark;
use crate::parse::formula::token::mistake;
use crate::parse::lexeme::{Class, Lexeme, lists};
use crate::parse::run::Run;
use crate::parse::system::{Habit, System};

/// Refuses the operators of a system that are not evaluated.
pub(super) fn check(run: Run<'_>, system: System) -> Result<()> {
    for at in (0..run.len()).filter(|_| system != System::Paper) {
        let sign = run.part(at, at + 1).source();
        let has_integers =
            run.is(at.wrapping_sub(1), Class::Number) && run.is(at + 1, Class::Number);
        let (meaning, help) = match sign {
            "**" if system.has(Habit::HasTensors) => ("a tensor product", "write ^ for a power"),
            "^" if has_integers && system.has(Habit::HasExclusiveOr) => {
                ("an exclusive or", "write ** for a power")
            }
            "//" if lists(system.marks()[1], sign) => {
                ("a rounded quotient", "write / for a fraction")
            }
            "%" if lists(system.marks()[1], sign) => (
                "a remainder or an earlier result",
                "paste the polynomial that it gives",
            ),
            _ => continue,
        };
        let cause = format!("`{sign}`, which in {system} is {meaning}, and is not evaluated");
        return Err(mistake(&run.span_of(at), cause, help));
    }
    Ok(())
}

/// The number of lexemes in the monomial of Singular that a run begins with, such as `1/2x3y`.
fn monomial(run: Run<'_>) -> usize {
    let is = |at, class| run.is(at, class) && (at == 0 || run.is_joined(at));
    let is_fraction = is(1, Class::Sign) && run.at(1) == "/" && is(2, Class::Number);
    let number = usize::from(is(0, Class::Number)) * if is_fraction { 3 } else { 1 };
    number + usize::from(is(number, Class::Word))
}

/// The lexemes with brackets around each monomial that Singular raises or divides by as a whole, and
/// the remark on the first. `is_name` tells the words that are no products.
pub(super) fn grouped(
    run: Run<'_>,
    is_name: impl Fn(&str) -> bool,
) -> Result<(Vec<Lexeme>, Option<Remark>)> {
    let (mut lexemes, mut remark, mut at) = (Vec::new(), None, 0);
    while at < run.len() {
        let (before, length) = (run.at(at.wrapping_sub(1)), monomial(run.from(at)).max(1));
        let (part, rest) = (run.part(at, at + length), run.from(at + length));
        let is_product = length > 1 || (part.is_word(0) && !is_name(part.at(0)));
        at += length;
        if !is_product || before == "^" || (rest.at(0) != "^" && (before != "/" || length == 1)) {
            lexemes.extend(part.lexemes);
            continue;
        }
        let (span, source) = (part.span(), part.source());
        // Singular has no products without `*` but monomials, so this was written for paper.
        if rest.at(0) == "^" && (rest.is_word(2) || rest.at(2) == "(") {
            let cause =
                format!("an ambiguous power of `{source}`, all of which Singular would raise");
            return Err(mistake(&span, cause, "write * between all the factors"));
        }
        let open = Lexeme::implied("(", span.start..span.start);
        lexemes.push(Lexeme {
            gap: part.lexemes[0].gap,
            ..open
        });
        lexemes.extend(part.lexemes);
        lexemes.push(Lexeme::implied(")", span.end..span.end));
        remark.get_or_insert_with(|| {
            Remark::new(format!(
                "`{source}` is read as `({source})`, as Singular reads it"
            ))
            .suggest("write * between the factors if only the last is meant")
        });
    }
    Ok((lexemes, remark))
}
