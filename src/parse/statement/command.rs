//! Statements that give no curve: those that set a system up, ask it something, or steer it.

use super::head::{self, Head};
use super::names::Definitions;
use super::wrapper::CONVERSIONS;
use crate::parse::formula::function::Function;
use crate::parse::formula::word::is_coordinate;
use crate::parse::lexeme::lists;
use crate::parse::passage::Passage;
use crate::parse::run::Run;
use crate::parse::shape::{has_operator, is_prose};
use crate::parse::system::{Habit, System};

const SETUP: &str = "LIB load needs needsPackage loadPackage installPackage Needs Get using import \
    from with option short printlevel timer echo quit exit Quit end init_printing SetVerbose \
    AssignNames Attach AttachSpec interface";
const FORGETTING: &str = "kill del delete Clear ClearAll unassign";
const RESTARTING: &str = "restart reset clearAll clear";
const SHOWING: &str = "print printf println pprint show display toString toExternalString string \
    str lprint latex Print InputForm";
const STEERING: &str =
    "for while if else elif proc procedure function do Do For While execute exec";

// The next three are without capitals and underscores.

/// The functions that change their first argument.
const CHANGING: &str =
    "append appendto prepend prependto extend insert remove pop push include exclude";

/// Those that make one curve or ideal of another.
const BUILDING: &str = "intersect intersection radical sat saturate saturation quotient colon \
    colonideal integralclosure normali normalization eliminate elimination eliminationideal gcd lcm \
    subs subst substitute sub homog homogenize homogenization resultant discriminant hessian minors \
    minor squarefree squarefreepart sqrfree symbolicpower truncate translate tangentcone \
    singularlocus singularsubscheme slocus jet det determinant lead leadterm leadingterm power \
    product sum prod eval evaluate reduce";

/// Those that give a number.
const MEASURING: &str = "milnor milnornumber tjurina tjurinanumber deg degree totaldegree dim vdim \
    codim dimension genus geometricgenus arithmeticgenus mult multiplicity intersectionmultiplicity \
    intersectionnumber delta deltainvariant length size numgens lct logcanonicalthreshold \
    jumpingnumbers jumpingcoefficients vectorspacedimension";

/// The function that a run begins with, or its first method.
fn called(run: Run<'_>) -> &str {
    run.at(if run.at(1) == "." { 2 } else { 0 })
}

fn is_among(list: &str, function: &str) -> bool {
    lists(list, &function.to_lowercase().replace('_', ""))
}

/// Whether a formula asks for a number, as `milnor(f)` and `f.degree()` do.
pub(super) fn is_measure(formula: Run<'_>) -> bool {
    formula.len() > 1
        && formula.find("+ - * / ^ ,").is_none()
        && is_among(MEASURING, called(formula))
}

pub(super) fn is_steering(word: &str) -> bool {
    lists(STEERING, word)
}

/// Whether a function only writes its argument in another way.
fn is_rewriting(function: &str) -> bool {
    let known = Function::named(function);
    lists(SHOWING, function)
        || matches!(
            known,
            Some(Function::Rewritten | Function::Generators | Function::Matrix)
        )
}

/// The one name that a query shows, as `f`, `print(f)` and `f.factor()` do.
pub(super) fn shown(run: Run<'_>) -> Option<Run<'_>> {
    let mut names = (0..run.len()).filter(|&at| {
        run.len() == 1 || !(is_rewriting(run.at(at)) || lists("( ) [ ] .", run.at(at)))
    });
    let at = names.next().filter(|_| names.next().is_none())?;
    Some(run.part(at, at + 1))
}

/// Whether a statement only asks to see polynomials, by names that the text does not all give.
pub(super) fn shows_unknown(run: Run<'_>, is_known: impl Fn(&str) -> bool) -> bool {
    let is_shown = |word: &str| Function::named(word).is_some() || lists(SHOWING, word);
    let is_monomial = |word: &str| word.chars().all(|c| is_coordinate(c) || c.is_ascii_digit());
    let is_operand = |at: usize| {
        run.at(at + 1) != "(" && !run.is_word(at + 1) && run.at(at.wrapping_sub(1)) != "."
    };
    let mut others = run.words().filter(|word| !is_shown(word.1));
    others.clone().all(|word| is_operand(word.0))
        && others.any(|word| !is_known(word.1) && !is_monomial(word.1))
}

/// The names on the left of `a, b = 2, 3`, `(f, g) = ...` or `M[1, 2] = ...`.
fn targets(run: Run<'_>) -> Option<Run<'_>> {
    let left = run.to(run.find("= :=")?);
    let is_list = left.has(",") && !has_operator(left.source()) && !left.has("+ -");
    is_list.then_some(left).filter(|_| Head::of(run).is_none())
}

/// The names that a statement which is not evaluated may give new values to.
pub(super) fn assigned(run: Run<'_>) -> impl Iterator<Item = &str> {
    let listed = targets(run).map_or(0, Run::len);
    let is_call = is_among(CHANGING, called(run));
    let is_assigned = move |&(at, _): &(usize, &str)| {
        let rest = run.from(at + 1).to(32);
        let rest = rest.bracket().map_or(rest, |found| found.1);
        at < listed
            || (is_call && at < 3)
            || run.at(at.wrapping_sub(1)) == "for"
            || matches!(
                rest.first(),
                ["=" | ":=", _] | ["+" | "-" | "*" | "/" | "^", "=" | ":="]
            )
            || lists("++ <-", rest.to(2).source())
    };
    run.words().filter(is_assigned).map(|word| word.1)
}

pub(super) enum Command {
    Setup,
    /// It takes back the definitions that it names.
    Forget,
    Restart,
    /// It shows or asks about what has been given already.
    Query,
    /// It makes a curve or an ideal of those, in a way that is not evaluated.
    Build,
    /// A loop, a condition or a procedure.
    Steer,
    /// It changes names otherwise than by a definition, as `f += x^5` and `a, b = 2, 3` do.
    Change,
}

impl Command {
    pub fn of(run: Run<'_>, definitions: &Definitions, passage: &Passage) -> Option<Self> {
        let (word, rest, system) = (run.at(0), run.from(1), passage.system);
        let is_known =
            |name: &str| definitions.get(name).is_some() || definitions.ring(name).is_some();
        let is_assigned = matches!(rest.at(0), "=" | ":=");
        let has_formula = || rest.has("^") || (is_assigned && rest.words().next().is_some());
        let is_listed = |list: &str| lists(list, word) && !has_formula();
        // Macaulay2's `ideal f` declares nothing.
        let is_new = |part: Run<'_>| {
            head::whole_name(part).is_some_and(|name| {
                system == System::Singular
                    || !(is_known(&name) || (word == "ideal" && name.starts_with(is_coordinate)))
            })
        };
        let is_code = || passage.is_typed() || has_operator(rest.source()) || rest.has("( [ { < >");
        let is_chained =
            || Head::of(run).is_some_and(|head| Head::of(run.from(head.length)).is_some());
        let is_changed = match rest.first() {
            ["+" | "-" | "*" | "/" | "^", "=" | ":="] => true,
            _ if lists("++ <-", rest.to(2).source()) => is_known(word),
            _ if system.has(Habit::Assigns) && is_chained() => true,
            // A function that assigns, as in `scan(3, i -> f = f*x)`.
            _ if run.has("->") && assigned(run.from(1)).any(is_known) => true,
            _ => targets(run).is_some() && (is_known(word) || system != System::Paper),
        };
        Some(if is_changed {
            Self::Change
        } else if !run.is_word(0) || has_operator(rest.to(1).source()) && !is_assigned {
            return None;
        } else if is_listed(SETUP) {
            Self::Setup
        } else if is_listed(FORGETTING)
            || (head::is_keyword(word) && rest.split(",").into_iter().all(is_new))
        {
            Self::Forget
        } else if is_listed(RESTARTING) && rest.len() < 3 {
            Self::Restart
        } else if (is_steering(word) && !is_assigned && is_code())
            || (word == "def" && !rest.has("="))
        {
            Self::Steer
        } else if rest.is_empty() && is_known(word) {
            Self::Query
        } else {
            let is_converted =
                lists(CONVERSIONS, word) && definitions.ring(run.inner(0, 1).last()).is_some();
            return Self::call(run, is_known).filter(|_| !is_converted);
        })
    }

    /// A function or a method that is not evaluated.
    fn call(run: Run<'_>, is_known: impl Fn(&str) -> bool) -> Option<Self> {
        let function = called(run);
        let is_about_known = || run.words().any(|word| is_known(word.1));
        if is_among(CHANGING, function) && is_about_known() {
            return Some(Self::Change);
        }
        let strings = run
            .lexemes
            .split(|lexeme| lexeme.spelling(run.text) == "\"");
        let mut code = strings.step_by(2).map(|part| Run::new(run.text, part));
        if code.any(|part| part.has("^ * +")) || run.find("= := ==").is_some() {
            return None;
        }
        let is_function = (is_prose(function) || function == "gb")
            && !is_known(function)
            && (Function::named(function).is_none() || is_rewriting(function));
        if is_function && is_about_known() {
            return Some(if is_among(BUILDING, function) {
                Self::Build
            } else {
                Self::Query
            });
        }
        let shown = run.from(1).source();
        let is_formula = shown.contains(['x', 'y']) && !is_prose(shown);
        (lists(SHOWING, function) && !is_formula).then_some(Self::Query)
    }
}
