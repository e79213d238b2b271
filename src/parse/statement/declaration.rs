//! Declarations of rings, fields and symbols.
//!
//! But for Singular's, they all have one form: names on the left, and a [ring](super::ring) on the right.

use super::coefficients;
use super::generators::{names, numbered};
use super::model::{Extension, Ring};
use super::ring::{Draft, Rings, unread};
use crate::error::Error;
use crate::parse::formula::variables::{self, MOST_VARIABLES};
use crate::parse::lexeme::lists;
use crate::parse::run::Run;
use crate::parse::system::{Habit, System};

const SYMBOLS: &str = "var symbols Symbol polyvar variables vars syms";

/// A longer statement is no declaration.
const MOST_LEXEMES: usize = 100_000;

pub(super) enum Declaration<'a> {
    /// A ring or a field with its names, and whether the statements below are in it.
    New(Vec<String>, Box<Draft<'a>>, bool),
    /// A change to the current ring.
    Change(Box<Ring>),
    /// A return to an earlier ring.
    Switch(&'a str),
}

fn changed<'a>(ring: &Ring, change: impl FnOnce(&mut Ring)) -> Option<Declaration<'a>> {
    let mut ring = Box::new(ring.clone());
    change(&mut ring);
    Some(Declaration::Change(ring))
}

fn symbols<'a>(ring: &Ring, mut names: Vec<String>) -> Option<Declaration<'a>> {
    changed(ring, |ring| {
        ring.variables.retain(|name| !names.contains(name));
        if !ring.variables.is_empty() {
            names.append(&mut ring.variables);
            names.truncate(MOST_VARIABLES);
            names = variables::sorted(names);
        }
        (ring.variables, ring.is_closed) = (names, false);
    })
}

/// The `0,(x,y),ds` or `(0,a),x(1..2),dp` of Singular.
fn singular(field: Run<'_>, variables: Run<'_>) -> Ring {
    let field = field.opened();
    let refusal = match field.first() {
        ["0" | "QQ", "" | ","] | ["integer" | "ZZ", ""] => None,
        _ => coefficients::refusal(field).or(Some(coefficients::positive_characteristic())),
    };
    match (refusal, names(variables), names(field.from(1))) {
        (None, Some(variables), Some(parameters)) => Ring {
            variables,
            parameters,
            ..Ring::default()
        },
        (refusal, ..) => Ring::refused(refusal.unwrap_or_else(unread)),
    }
}

/// The declaration that a statement is, while `ring` is the current one.
pub(super) fn read<'a>(run: Run<'a>, rings: Rings<'_>, ring: &Ring) -> Option<Declaration<'a>> {
    let run = Some(run).filter(|run| run.len() <= MOST_LEXEMES)?;
    let named = |name: &str, ring, relations: &[Run<'a>]| {
        let mut draft = Box::<Draft<'_>>::default();
        (draft.ring, draft.relations) = (ring, relations.into());
        Some(Declaration::New(vec![name.into()], draft, true))
    };
    let extension = |letter: &str, polynomial| {
        Some(Extension {
            letter: letter.into(),
            polynomial: rings.polynomial("", polynomial)?,
        })
    };
    match run.first() {
        // Its characteristic is 32003.
        ["ring", name, "", _] if run.is_word(1) => named(
            name,
            Ring::refused(coefficients::positive_characteristic()),
            &[],
        ),
        ["ring", name, "=", _] if run.is_word(1) => match run.from(3).split(",").as_slice() {
            &[field, variables, _, ..] => named(name, singular(field, variables), &[]),
            _ => assignment(run.from(1), rings, ring).or(named(name, Ring::refused(unread()), &[])),
        },
        ["qring", name, "=", _] if run.is_word(1) => named(name, ring.clone(), &[run.from(3)]),
        ["minpoly", "=", ..] => {
            let extension = extension(ring.parameters.first()?, run.from(2))?;
            changed(ring, |ring| ring.extensions = vec![extension])
        }
        ["setring" | "use", name, "", _] if run.is_word(1) => Some(Declaration::Switch(name)),
        ["setring" | "use", "(", name, ")"] | [name, ".", "inject_variables", "("] => {
            Some(Declaration::Switch(name))
        }
        ["use" | "Use", ..] if run.is_word(1) => assignment(run.split(",")[0].from(1), rings, ring),
        ["syms", ..] => symbols(ring, names(run.from(1))?),
        ["@", word, ..] if lists(SYMBOLS, word) => symbols(ring, names(run.from(2))?),
        ["alias", "(", _, "="] => read(run.from(1).bracket()?.0, rings, ring),
        [letter, "=" | ":=", "RootOf", "("] => {
            let (arguments, _) = run.from(3).bracket().filter(|found| found.1.is_empty())?;
            let extension = extension(letter, arguments.split(",")[0])?;
            changed(ring, |ring| {
                ring.is_embedded |= arguments.has(",");
                ring.extensions.push(extension);
            })
        }
        _ => assignment(run, rings, ring),
    }
}

fn assignment<'a>(run: Run<'a>, rings: Rings<'_>, ring: &Ring) -> Option<Declaration<'a>> {
    let sign = run.find("= :=");
    let left = run.to(sign.unwrap_or(0)).opened();
    let right = run.from(sign.map_or(0, |sign| sign + 1));
    if let [word, "(", "'" | "\""] = right.first()
        && lists(SYMBOLS, word)
    {
        let typed = right.from(1).opened();
        let typed = typed.to(typed.find("=").map_or(typed.len(), |sign| sign - 1));
        let given = names(left).filter(|given| !given.is_empty());
        return symbols(ring, given.or(names(typed))?);
    }
    let has_angles = left.last() == ">";
    let gives_variables = right.has("gens polygens polygen");
    let (name, mut generators) = match left.first::<3>() {
        // `m = gens(R)` is a list, and a ring alone is only shown.
        _ if right.has("gens") && !left.has(",") => return None,
        ["", ..] if rings.definitions.ring(right.source()).is_some() => return None,
        ["", ..] => (None, Vec::new()),
        _ if gives_variables => (
            right
                .iter()
                .find(|word| rings.definitions.ring(word).is_some())
                .filter(|_| right.has("gens")),
            names(left)?,
        ),
        [name, "<", "["] => (Some(name), Vec::new()),
        [name, ".", "<"] => (Some(name), names(left.inner(3, 1))?),
        [name, "<", _] => (Some(name), names(left.inner(2, 1))?),
        [name, "," | "", _] if left.is_word(0) => (Some(name), names(left.from(1))?),
        _ => return None,
    };
    let right = right.from(usize::from(right.at(0) == "gens"));
    let mut draft = (rings.declared(right)).or(has_angles.then(|| rings.expected(right)))?;
    let mut all = Vec::from_iter(name.map(String::from));
    let is_quotient = !draft.relations.is_empty();
    if is_quotient && !has_angles && !gives_variables {
        // Oscar's `A, p = quo(R, I)` names the map onto the quotient.
        all.append(&mut generators);
    }
    let is_entered = !is_quotient
        || !generators.is_empty()
        || (rings.system.has(Habit::EntersQuotients) && !right.has("quo quotient quotient_ring"));
    match (generators.as_slice(), draft.ring.extensions.last_mut()) {
        ([], _) => {}
        ([letter, ..], Some(extension)) if draft.is_extension => extension.letter = letter.clone(),
        _ if is_quotient || (gives_variables && draft.ring.is_closed) => draft.images = generators,
        // Oscar's `R, x = polynomial_ring(QQ, :x => 1:2)` names the list of the variables.
        ([list], _) if rings.system == System::Julia && draft.ring.variables.len() > 1 => {
            draft.ring.variables = numbered(list, draft.ring.variables.len() as u32, true);
        }
        _ => draft.ring.variables = generators,
    }
    if !draft.images.is_empty() && draft.images.len() != draft.ring.variables.len() {
        let help = "give each variable of the ring one name";
        draft.ring.refusal = Some(Error::input("too few or too many names").suggest(help));
    }
    Some(Declaration::New(all, Box::new(draft), is_entered))
}
