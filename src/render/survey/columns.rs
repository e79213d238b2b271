//! The columns of a survey.

use crate::error::{Error, Result};
use crate::render::rows;
use crate::render::words::title;
use crate::report::{ChainOptions, Invariant, Question, Request, asked};

/// Where people see a value. A survey cannot look ahead, so what most inputs lack gets no column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shown {
    Nowhere,
    /// In a column of about so many characters.
    Beside(usize),
    /// Under the row, if there is one.
    Beneath,
}

use Shown::{Beneath, Beside, Nowhere};

#[derive(Clone, Debug)]
pub struct Column {
    /// That of a part of a record follows the record's, after a dot.
    pub key: String,
    pub shown: Shown,
    /// Its heading for people.
    pub title: String,
}

fn column(key: &str, shown: Shown) -> Column {
    let title = match key.rsplit('.').next().unwrap_or(key) {
        "multiplicity" => "mult".into(),
        "milnor" => "milnor".into(),
        "colength" => Invariant::Colength.title(),
        "singular_points" => "points".into(),
        last => title(last),
    };
    let shown = match shown {
        Beside(width) => Beside(width.max(title.chars().count())),
        _ => shown,
    };
    Column {
        key: key.into(),
        shown,
        title,
    }
}

fn only_if(is_shown: bool, shown: Shown) -> Shown {
    if is_shown { shown } else { Nowhere }
}

/// The column that lists one key of all the jumps.
pub fn plural(key: &'static str) -> &'static str {
    match key {
        "lambda" => "jumping_numbers",
        "multiplicity" => "multiplicities",
        "divisor" => "divisors",
        "colength" => "colengths",
        other => other,
    }
}

fn of_chain(options: &ChainOptions, is_global: bool, is_shown: bool) -> Vec<Column> {
    let has_jumps = is_shown && !options.is_one_ideal();
    let list = |key| match key {
        "lambda" => column(plural(key), only_if(has_jumps, Beside(0))),
        "generators" => column(key, only_if(has_jumps, Beneath)),
        _ => column(plural(key), Nowhere),
    };
    let mut columns = vec![column("jumps", only_if(has_jumps, Beside(0)))];
    columns.extend(rows::keys(options, is_global).into_iter().map(list));
    let title = format!("ideal at {}", options.from);
    let has_ideal = options.divisors || options.generators || is_global;
    let shown = only_if(options.is_one_ideal() && has_ideal, Beside(title.len()));
    columns.push(Column {
        key: "start".into(),
        shown,
        title,
    });
    columns
}

/// Whether the first release had it.
fn is_first_released(key: Invariant) -> bool {
    key <= Invariant::ZariskiFactors && key != Invariant::Type
}

/// Unless the invariants were chosen, people get those that are short.
fn of_invariants(only: Option<&[Invariant]>, is_global: bool) -> Result<Vec<Column>> {
    let shown = |key: Invariant| match key {
        Invariant::Lct => Beside(7),
        Invariant::Multiplicity | Invariant::Branches | Invariant::Milnor | Invariant::Delta => {
            Beside(0)
        }
        Invariant::Colength if only.is_none() => Beneath,
        _ => only_if(
            only.is_some() || (is_global && key != Invariant::Superabundances),
            Beside(0),
        ),
    };
    // Programs may count the columns, so an invariant that came later is there only if it is chosen.
    let keys = asked(only, is_global)?
        .into_iter()
        .filter(|key| only.is_some() || is_first_released(*key));
    let columns = |key: Invariant| match key.parts() {
        [] => vec![column(key.key(), shown(key))],
        parts => Vec::from_iter(
            parts
                .iter()
                .map(|part| column(&format!("{}.{part}", key.key()), shown(key))),
        ),
    };
    Ok(keys.flat_map(columns).collect())
}

/// Every column, in the order of CSV. People see the name in front of the input.
#[cfg_attr(target_family = "wasm", allow(unused_variables))]
pub fn all(request: &Request, has_several_files: bool, is_for_people: bool) -> Result<Vec<Column>> {
    let is_global = request.global;
    let input = Beside(if has_several_files { 20 } else { 26 });
    let mut columns = vec![
        column("file", only_if(has_several_files, Beside(12))),
        column("line", Beside(0)),
        column("name", Nowhere),
        column("input", input),
    ];
    match &request.question {
        Question::Chain(options) => {
            columns.push(column("lct", Beside(7)));
            columns.extend(of_chain(options, is_global, true));
        }
        Question::Invariants { only, chain } => {
            columns.extend(of_invariants(only.as_deref(), is_global)?);
            columns.extend(
                chain
                    .iter()
                    .flat_map(|options| of_chain(options, is_global, false)),
            );
            columns.extend(is_global.then(|| column("singular_points", Beside(10))));
        }
        #[cfg(not(target_family = "wasm"))]
        Question::Comparison(_) => {
            // The released CSV has no input here.
            columns.retain(|column| is_for_people || column.key != "input");
            columns.extend([
                column("agree", Nowhere),
                column("native_time", Beside(0)),
                column("singular_time", Beside(0)),
                column("outcome", Beside(10)),
                column("differences", Beneath),
                column("reason", Nowhere),
            ]);
        }
        _ => {
            return Err(Error::input(
                "a batch gives chains, invariants or comparisons",
            ));
        }
    }
    columns.extend([column("error", Nowhere), column("note", Beneath)]);
    Ok(columns)
}

/// Changes a request so that it asks for no invariant but those under these keys.
pub fn fit_invariants(request: &mut Request, keys: &[String]) -> Result<()> {
    if let Question::Invariants { only, .. } = &mut request.question {
        let asked = asked(only.as_deref(), request.global)?.into_iter();
        let is_shown = |one: &Invariant| {
            keys.iter()
                .any(|key| key.split('.').next() == Some(one.key()))
        };
        *only = Some(asked.filter(is_shown).collect());
    }
    Ok(())
}

/// Changes a request so that its chain has just what people see in these columns.
pub fn fit_chain(request: &mut Request, columns: &[Column]) {
    let is_shown = |key: &str| {
        columns
            .iter()
            .any(|column| column.key == key && column.shown != Nowhere)
    };
    let fit = |options: &mut ChainOptions| {
        options.critical = false;
        // One ideal is shown by its generators, if they are quick to find.
        options.readable = is_shown("start");
        options.divisors &= options.readable || options.generators;
    };
    match &mut request.question {
        Question::Chain(options) => fit(options),
        Question::Invariants { chain, .. } => {
            chain.take_if(|_| !is_shown("start"));
            chain.iter_mut().for_each(fit);
        }
        _ => {}
    }
}
