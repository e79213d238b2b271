//! Which statements of a text are its curve or ideal.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::head;
use super::model::{Entry, Fault, Role, Statement};
use crate::error::Error;
use crate::hint::{Hint, Remark};
use crate::parse::formula::token::{hinted, mistake, new_line};
use crate::parse::run::look;
use crate::parse::shape::Shape;

/// The statements whose generators make one curve or ideal. There is at least one.
#[derive(Clone)]
pub(crate) struct Goal {
    pub statements: Vec<Arc<Statement>>,
    pub is_curve: bool,
    pub remarks: Vec<Remark>,
}

/// The refusal of words where a formula belongs.
pub(crate) fn words(statement: &Statement) -> Error {
    let run = statement.run();
    let (cause, help) = match Shape::of(run) {
        Shape::Name
            if run.len() == 1
                && run.at(0).starts_with(['A', 'D', 'E'])
                && statement.passage.name.is_none() =>
        {
            return hinted(&statement.span, "a name, and no equation", Hint::GiveGraph);
        }
        Shape::Name => (
            "a name, and no equation",
            "write a name before its equation, as in E6: x^3+y^4; or write ^ for a power",
        ),
        _ => (
            "words, and no equation",
            "begin a comment with #, and write a name before its equation, as in cusp: y^2-x^3",
        ),
    };
    mistake(&statement.span, cause, help)
}

fn excerpt(statement: &Statement) -> String {
    const SHOWN: usize = 40;
    let words = Vec::from_iter(statement.code().split_whitespace()).join(" ");
    String::from_iter(words.chars().filter(|c| !c.is_control()).take(SHOWN))
}

/// The remark on a line that is passed over.
pub(crate) fn title(statement: &Statement) -> Remark {
    let (line, shown) = (statement.passage.line, excerpt(statement));
    Remark::new(format!("line {line}, `{shown}`, is taken for a title"))
}

/// The refusal of a formula with no name that follows another.
pub(crate) fn several(earlier: &Statement, later: &Statement) -> Error {
    let first = later.code().chars().next().map_or(0, char::len_utf8);
    match Arc::ptr_eq(&earlier.passage, &later.passage) {
        true => mistake(
            &later.span,
            "a second polynomial after a semicolon",
            "separate generators with commas",
        ),
        false => new_line(&(later.span.start..later.span.start + first)),
    }
}

/// Whether one entry of a list follows another, as in Singular's `I[1]=x2` and `I[2]=y3`.
pub(crate) fn are_entries(first: &Statement, second: &Statement) -> bool {
    let (Some(first), Some(second)) = (&first.head, &second.head) else {
        return false;
    };
    head::stem(&first.name) == head::stem(&second.name)
        && first
            .entry
            .is_some_and(|index| second.entry == index.checked_add(1))
}

/// The remark on the first entry of a list whose other entries may be lost.
pub(crate) fn lost_entries(first: &Statement) -> Option<Remark> {
    let (head, is_typed) = (first.head.as_ref()?, first.passage.is_typed());
    let is_cut = head.entry? > 1 && matches!(head::stem(&head.name), "" | "I");
    let remark =
        Remark::new("the whole list is not defined, and only the entries that are given are read");
    (is_cut || is_typed).then(|| remark.suggest("paste all the entries for the whole ideal"))
}

/// The last formula of a text, which the others must have prepared. There is none in an empty text.
pub(crate) fn of(
    entries: &[Entry],
    is_curve: bool,
    is_surface: bool,
    has_variables: bool,
) -> Result<Option<Goal>, Fault> {
    let is_result = |entry: &Entry| {
        matches!(entry.role, Role::Formula | Role::Echo)
            || (is_surface && entry.role == Role::Relations)
    };
    let Some(end) = entries.iter().rposition(is_result).or_else(|| {
        entries
            .iter()
            .rposition(|entry| entry.role != Role::Question)
    }) else {
        return Ok(None);
    };
    let last = &entries[end].statement;
    if entries[end].role == Role::Relations && !is_surface {
        let cause = "a quotient ring, and no ideal of it";
        return Err(last.blame(hinted(&last.span, cause, Hint::GiveGraph)));
    }
    let mut later = entries[end..]
        .iter()
        .filter(|entry| entry.role == Role::Words && !has_variables);
    if let Some(Entry { statement, .. }) = later.next() {
        return Err(Fault::new(&statement.passage, words(statement)));
    }
    let mut start = end;
    while start > 0 && are_entries(&entries[start - 1].statement, &entries[start].statement) {
        start -= 1;
    }
    let statements = Vec::from_iter(
        entries[start..=end]
            .iter()
            .map(|entry| entry.statement.clone()),
    );
    let mut needed = BTreeSet::from_iter(
        statements
            .iter()
            .chain(&last.ring.relations)
            .flat_map(|s| &s.uses)
            .map(|used| used.statement.order),
    );
    let is_of_field = |statement: &Statement| {
        let mut extensions = last.ring.extensions.iter();
        extensions.any(|extension| extension.polynomial == statement.formula().to_string())
    };
    let mut remarks = Vec::from_iter(lost_entries(&statements[0]));
    if let Some(question) = entries[end..]
        .iter()
        .rfind(|entry| entry.role == Role::Question)
    {
        let sentence = format!(
            "`{}` is not evaluated, and the formula before it is read",
            excerpt(&question.statement)
        );
        remarks.push(Remark::new(sentence));
    }
    let mut unused = Vec::new();
    for Entry { statement, role } in entries[..start].iter().rev() {
        let is_named = statement.head.is_some()
            || statement
                .passage
                .name
                .as_deref()
                .is_some_and(|name| look(name, head::whole_name).is_some());
        // The parts of `a = 2, b = 3` come just after the whole.
        let is_needed = needed.contains(&statement.order)
            || (statement.formula().has("= :=") && needed.contains(&(statement.order + 1)));
        match (role, &statement.fault) {
            _ if is_needed => needed.extend(statement.uses.iter().map(|used| used.statement.order)),
            (_, Some(fault)) => return Err(Fault::new(&statement.passage, fault.clone())),
            (Role::Words, _) => remarks.insert(0, title(statement)),
            (Role::Formula, _) if !is_named => {
                return Err(Fault::new(&last.passage, several(statement, last)));
            }
            (Role::Formula, _) if is_of_field(statement) => {}
            (Role::Formula, _) => unused.push(
                statement
                    .name()
                    .or(statement.passage.name.as_deref())
                    .unwrap_or_default(),
            ),
            (Role::Auxiliary | Role::Relations | Role::Echo | Role::Question, _) => {}
        }
    }
    if let Some(name) = unused.first() {
        let sentence = format!("only the last formula is read, and it does not use `{name}`");
        remarks.push(
            Remark::new(sentence)
                .suggest("end the text with the curve or ideal that is meant, as in ideal(f, g)"),
        );
    }
    Ok(Some(Goal {
        statements,
        is_curve,
        remarks,
    }))
}
