//! Statements that give no curve: those that set a system up, ask it something, or steer it.

use super::head;
use super::names::Definitions;
use crate::parse::formula::function::Function;
use crate::parse::formula::word::is_coordinate;
use crate::parse::scan::{self, Word};
use crate::parse::shape::{has_operator, is_prose};

const SETUP: &str = "LIB load needs needsPackage loadPackage installPackage Needs Get using import \
    from with option short printlevel timer echo quit exit Quit end init_printing SetVerbose \
    AssignNames Attach AttachSpec interface";
const FORGETTING: &str = "kill del delete Clear ClearAll unassign";
const RESTARTING: &str = "restart reset clearAll clear";
const SHOWING: &str =
    "print printf println pprint show display toString lprint latex Print InputForm";
const STEERING: &str = "for while if else elif proc procedure function do Do For While";

/// Parts of the names of functions that make one curve or ideal of another.
const BUILDING: &str = "intersect radical saturat quotient colon closure normali elimin gcd lcm \
    subs homog resultant discriminant hessian minors squarefree sqrfree symbolicpower truncat \
    translat tangentcone singularlocus slocus";
const SHORT_BUILDING: &str = "sat jet det lead power product sum prod eval evaluate reduce";

/// Parts of the names of functions that give a number.
const MEASURING: &str = "milnor tjurina deg dim genus mult delta length lct threshold jumping";

/// The function that a text begins with, or its first method, in small letters.
fn called(text: &str) -> String {
    let (word, rest) = scan::first_word(text);
    let method = rest.strip_prefix('.').map(|rest| scan::first_word(rest).0);
    method.unwrap_or(word).to_lowercase().replace('_', "")
}

fn holds(function: &str, parts: &str) -> bool {
    parts.split(' ').any(|part| function.contains(part))
}

/// Whether a formula asks for a number, as `milnor(f)` and `f.degree()` do.
pub(super) fn is_measure(formula: &str) -> bool {
    let formula = scan::trim(formula);
    let function = called(formula);
    let is_one_call = !scan::outside(formula).any(|(_, c)| "+-*/^,".contains(c));
    holds(&function, MEASURING)
        && !holds(&function, "ideal multiply")
        && is_one_call
        && !scan::is_name(formula)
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
    /// It shows what the text does not give, so that the answer is the formula.
    Show,
    /// A loop, a condition or a procedure.
    Steer,
    /// It changes the names that it begins with, as `f += x^5` and `a, b = 2, 3` do.
    Change,
}

impl Command {
    /// `is_typed` tells that a prompt stands before it.
    pub fn of(text: &str, definitions: &Definitions, is_typed: bool) -> Option<Self> {
        let (word, rest) = scan::first_word(text);
        let next = scan::trim(rest);
        if word.is_empty() || next.starts_with(['^', '²', '³']) {
            return None;
        }
        let is_known =
            |name: &str| definitions.get(name).is_some() || definitions.structure(name).is_some();
        let is_new = |name: &str| {
            scan::is_name(name)
                && !is_known(name)
                && !(word == "ideal" && name.starts_with(is_coordinate))
        };
        let is_assigned = next.starts_with('=') || next.starts_with(":=");
        let has_formula = next.contains('^') || (is_assigned && next.contains(char::is_alphabetic));
        let is_listed = |list: &str| scan::lists(list, word) && !has_formula;
        let is_call = next.starts_with(['(', '[']);
        let after_names =
            text.trim_start_matches(|c: char| c.is_alphanumeric() || ", _".contains(c));
        let is_changed = [
            "+=", "-=", "*=", "/=", "^=", "**=", "+:=", "-:=", "*:=", "++",
        ];
        Some(
            if is_listed(SETUP)
                || (head::is_keyword(word) && scan::parts(next, ',').into_iter().all(is_new))
            {
                Self::Setup
            } else if is_listed(FORGETTING) {
                Self::Forget
            } else if is_listed(RESTARTING) && next.len() < 3 {
                Self::Restart
            } else if (scan::lists(STEERING, word)
                && !is_assigned
                && (is_typed
                    || is_call
                    || has_operator(next)
                    || next.contains(['(', '[', '{', '<', '>'])))
                || (word == "def" && !next.contains('='))
            {
                Self::Steer
            } else if is_known(word)
                && (is_changed.iter().any(|sign| next.starts_with(sign))
                    || (next.starts_with(',')
                        && after_names.starts_with('=')
                        && !after_names.contains("**")))
            {
                Self::Change
            } else if is_assigned {
                return None;
            } else if next.is_empty() && is_known(word) {
                Self::Query
            } else {
                return Self::call(text, is_known, is_typed);
            },
        )
    }

    /// A function or a method that is not evaluated, of names alone.
    fn call(text: &str, is_known: impl Fn(&str) -> bool, is_typed: bool) -> Option<Self> {
        let (word, rest) = scan::first_word(text);
        let function = rest
            .strip_prefix('.')
            .map_or(word, |method| scan::first_word(method).0);
        let code = String::from_iter(text.split('"').step_by(2));
        if code.contains(['^', '*', '+'])
            || (code.contains('=') && scan::outside(&code).any(|found| found.1 == '='))
        {
            return None;
        }
        let is_function = (is_prose(function) || function == "gb")
            && !is_known(function)
            && Function::named(function).is_none_or(|function| function == Function::Rewritten);
        if is_function && scan::words(&code).any(|word| is_known(word.name)) {
            let name = called(text);
            let builds = (holds(&name, BUILDING) || scan::lists(SHORT_BUILDING, &name))
                && !name.starts_with("is")
                && !holds(&name, "number subset")
                && !is_measure(text);
            Some(if builds { Self::Build } else { Self::Query })
        } else if scan::lists(SHOWING, function) {
            let shown = code[word.len()..].trim_matches(|c: char| "()[] ".contains(c));
            let is_formula = shown.contains(['x', 'y']) && !is_prose(shown);
            (!is_formula).then_some(if is_typed { Self::Show } else { Self::Query })
        } else {
            (is_typed && rest.is_empty() && head::is_usual(word)).then_some(Self::Show)
        }
    }
}

/// The names that a statement which is not evaluated may give new values to.
pub(super) fn assigned(text: &str) -> impl Iterator<Item = &str> {
    let after_names = text.trim_start_matches(|c: char| c.is_alphanumeric() || ", _".contains(c));
    let listed = if after_names.starts_with('=') && text.contains(',') {
        text.len() - after_names.len()
    } else {
        0
    };
    let is_assigned = move |word: &Word<'_>| {
        let next = word.after.trim_start();
        let sign = next.trim_start_matches(['+', '-', '*', '/', '^', ':']);
        (sign.starts_with('=') && !sign.starts_with("=="))
            || next.starts_with("++")
            || word.before.len() < listed
            || word.before.trim_end().ends_with("for")
    };
    let names = scan::words(text).filter(is_assigned).map(|word| word.name);
    names.filter(|name| !name.starts_with(is_coordinate))
}
