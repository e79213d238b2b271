//! The columns of a survey.

use crate::error::{Error, Result};
use crate::render::rows;
use crate::render::words::title;
use crate::report::{ChainOptions, Invariant, Question, Request, asked};

/// What the inputs of a survey are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inputs {
    /// Curves and ideals, mostly of the plane.
    #[default]
    InPlane,
    /// Curves and ideals on one surface.
    OnSurface,
    /// Surfaces, each with its maximal ideal.
    Surfaces,
}

/// What decides the columns of a [`Survey`](crate::Survey), beside its request.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Columns {
    /// Just these, in this order. They are keys of CSV, or else headings of the sheet that is read,
    /// which `sheet.` may stand before. The request is made to ask for what they need.
    pub chosen: Vec<String>,
    /// What the lines are.
    pub inputs: Inputs,
    /// Whether a table names the file of each input.
    pub has_several_files: bool,
    /// The characters of the longest name and of the longest equation, if they are known.
    pub longest: Option<[usize; 2]>,
    /// Whether LaTeX sets a name such as `A2` or `$W_{1,1}$` as mathematics.
    pub has_math_names: bool,
}

/// Where people see a value. A survey cannot look ahead, so what most inputs lack gets no column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shown {
    Nowhere,
    /// In a column of about so many characters.
    Narrow(usize),
    /// In a column that takes what room there is, and wraps.
    Wide,
    /// Under the row, if there is one.
    Beneath,
}

use Shown::{Beneath, Narrow, Nowhere, Wide};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    Ours,
    /// The cell under this heading in the sheet that is read.
    Sheet(String),
}

#[derive(Clone, Debug)]
pub struct Column {
    /// That of a part of a record follows the record's, after a dot.
    pub key: String,
    pub source: Source,
    pub shown: Shown,
    /// Its heading for people.
    pub title: String,
}

impl Column {
    /// It stands beside the others.
    fn new(key: &str) -> Self {
        let last = key.rsplit('.').next().unwrap_or(key);
        let title = match last {
            "multiplicity" => "mult".into(),
            "milnor" | "tjurina" => last.into(),
            "embedding_dimension" => "emb. dim.".into(),
            "geometric_genus" => "p_g".into(),
            "colength" => Invariant::Colength.title(),
            "singular_points" => "points".into(),
            _ => title(last),
        };
        let shown = match (key, last) {
            ("surface.type", _) => Narrow(15),
            (_, "lct") => Narrow(7),
            (_, "singular_points" | "outcome") => Narrow(10),
            (
                _,
                "line"
                | "jumps"
                | "type"
                | "arnold_type"
                | "multiplicity"
                | "branches"
                | "milnor"
                | "tjurina"
                | "delta"
                | "degree"
                | "components"
                | "genus"
                | "hilbert_samuel"
                | "colength"
                | "ideal_colength"
                | "rational"
                | "log_terminal"
                | "log_canonical"
                | "embedding_dimension"
                | "geometric_genus"
                | "determinant"
                | "native_time"
                | "singular_time",
            ) => Narrow(0),
            _ => Wide,
        };
        Self {
            key: key.into(),
            source: Source::Ours,
            shown,
            title,
        }
    }

    fn shown(self, shown: Shown) -> Self {
        Self { shown, ..self }
    }

    fn only_if(self, is_shown: bool) -> Self {
        if is_shown { self } else { self.shown(Nowhere) }
    }

    pub fn is_beside(&self) -> bool {
        matches!(self.shown, Narrow(_) | Wide)
    }

    /// Whether its values are words of the user's.
    pub fn is_users(&self) -> bool {
        self.source != Source::Ours || matches!(self.key.as_str(), "name" | "file")
    }

    pub fn last_key(&self) -> &str {
        self.key.rsplit('.').next().unwrap_or(&self.key)
    }

    pub fn invariant(&self) -> Option<Invariant> {
        Invariant::named(self.key.split('.').next()?).filter(|_| self.source == Source::Ours)
    }
}

pub fn has(columns: &[Column], key: &str) -> bool {
    (columns.iter()).any(|column| column.key == key && column.source == Source::Ours)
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
        "lambda" => Column::new(plural(key)).only_if(has_jumps),
        "generators" => Column::new(key).shown(Beneath).only_if(has_jumps),
        _ => Column::new(plural(key)).shown(Nowhere),
    };
    let mut columns = vec![Column::new("jumps").only_if(has_jumps)];
    columns.extend(rows::keys(options, is_global).into_iter().map(list));
    let has_ideal = options.divisors || options.generators || is_global;
    columns.push(Column {
        title: format!("ideal at {}", options.from),
        ..Column::new("start").only_if(options.is_one_ideal() && has_ideal)
    });
    columns
}

/// One column, or one for each part of a record.
fn of_invariant(key: Invariant) -> Vec<Column> {
    match key.parts() {
        [] => vec![Column::new(key.key())],
        parts => Vec::from_iter(
            parts
                .iter()
                .map(|part| Column::new(&format!("{}.{part}", key.key()))),
        ),
    }
}

/// The columns of the invariants that were not chosen: those of the first release, and those that
/// came later. People get the ones that are short, and that these inputs have.
fn of_all_invariants(is_global: bool, inputs: Inputs) -> Result<[Vec<Column>; 2]> {
    let shown = match inputs {
        _ if is_global => "lct degree components genus alexander_polynomial",
        Inputs::InPlane => "lct multiplicity branches milnor delta type",
        Inputs::OnSurface => "lct hilbert_samuel",
        Inputs::Surfaces => {
            "lct surface.type surface.multiplicity surface.geometric_genus surface.milnor"
        }
    };
    let mut columns = [Vec::new(), Vec::new()];
    for key in asked(None, is_global)? {
        let is_later = key > Invariant::ZariskiFactors || key == Invariant::Type;
        let is_wanted = match inputs {
            Inputs::Surfaces => key == Invariant::Surface,
            _ => key == Invariant::Type,
        };
        for column in of_invariant(key)
            .into_iter()
            .filter(|_| !is_later || is_wanted)
        {
            let is_shown = shown.split(' ').any(|key| key == column.key);
            columns[usize::from(is_later)].push(match key {
                Invariant::Colength if inputs == Inputs::InPlane => column.shown(Beneath),
                _ => column.only_if(is_shown),
            });
        }
    }
    Ok(columns)
}

/// Every column, in the order of CSV. Programs may count those, so a new one goes last.
#[cfg_attr(target_family = "wasm", allow(unused_variables))]
pub fn usual(request: &Request, options: &Columns, is_for_people: bool) -> Result<Vec<Column>> {
    let (is_global, mut later) = (request.global, Vec::new());
    let hidden = |key| Column::new(key).shown(Nowhere);
    let mut columns = vec![
        Column::new("file").only_if(options.has_several_files),
        Column::new("line"),
        hidden("name"),
        Column::new("input"),
    ];
    match &request.question {
        Question::Chain(options) => {
            columns.push(Column::new("lct"));
            columns.extend(of_chain(options, is_global, true));
        }
        Question::Invariants { only, chain } => {
            if only.is_some() {
                let asked = asked(only.as_deref(), is_global)?;
                columns.extend(asked.into_iter().flat_map(of_invariant));
            } else {
                let first;
                [first, later] = of_all_invariants(is_global, options.inputs)?;
                columns.extend(first);
            }
            columns.extend((chain.iter()).flat_map(|options| of_chain(options, is_global, false)));
            columns.extend(is_global.then(|| Column::new("singular_points")));
            later.push(hidden("left_out"));
        }
        #[cfg(not(target_family = "wasm"))]
        Question::Comparison(_) => {
            // The released CSV has no input here.
            columns.retain(|column| is_for_people || column.key != "input");
            columns.extend([
                hidden("agree"),
                Column::new("native_time"),
                Column::new("singular_time"),
                Column::new("outcome"),
                Column::new("differences").shown(Beneath),
                hidden("reason"),
            ]);
        }
        _ => return Err(no_survey()),
    }
    columns.extend(["error", "note", "field", "help"].map(hidden));
    columns.extend(later);
    Ok(columns)
}

fn no_survey() -> Error {
    Error::input("a batch gives chains, invariants or comparisons")
}

/// The columns with these names. The request is changed to ask for just what they need.
pub fn chosen(request: &mut Request, names: &[String]) -> Result<Vec<Column>> {
    let mut options = match &request.question {
        Question::Chain(options) => options.clone(),
        Question::Invariants { chain, .. } => match chain {
            Some(options) => options.clone(),
            None => ChainOptions::new(Default::default(), None)?,
        },
        _ => return Err(no_survey()),
    };
    let is_named = |key: &str| names.iter().any(|name| name.trim() == key);
    options.generators |= is_named("generators");
    options.critical = is_named("critical");
    options.divisors = options.generators
        || ["critical", "divisors", "minimal", "maximal", "start"]
            .into_iter()
            .any(is_named);
    let of_chain = of_chain(&options, request.global, true);
    let plain = [
        "file", "line", "name", "input", "error", "note", "field", "help", "left_out",
    ];
    let plain = plain
        .into_iter()
        .chain(request.global.then_some("singular_points"));
    let parts = Invariant::ALL.iter().flat_map(|&key| of_invariant(key));
    let ours = Vec::from_iter(plain.map(Column::new).chain(parts).chain(of_chain.clone()));

    let mut columns = Vec::new();
    for name in names.iter().map(|name| name.trim()) {
        let key = name.replace('-', "_");
        let is_meant = |column: &&Column| {
            column.key == key || column.invariant().is_some_and(|record| record.key() == key)
        };
        let meant = ours.iter().filter(is_meant).map(|column| Column {
            title: column.title.clone(),
            ..Column::new(&column.key)
        });
        let mut meant = Vec::from_iter(meant);
        if meant.is_empty() {
            let heading = name.strip_prefix("sheet.").unwrap_or(name);
            meant.push(Column {
                key: name.into(),
                source: Source::Sheet(heading.into()),
                shown: Wide,
                title: heading.into(),
            });
        }
        meant.retain(|new| columns.iter().all(|old: &Column| old.key != new.key));
        columns.extend(meant);
    }
    let only = Vec::from_iter(columns.iter().filter_map(Column::invariant));
    let has_chain = of_chain.iter().any(|column| has(&columns, &column.key));
    request.question = Question::Invariants {
        only: Some(asked(Some(&only), request.global)?),
        chain: has_chain.then_some(options),
    };
    Ok(columns)
}

/// Changes a request so that it asks for no invariant but those of these columns.
pub fn fit_invariants(request: &mut Request, columns: &[Column]) {
    if let Question::Invariants { only, .. } = &mut request.question {
        *only = Some(columns.iter().filter_map(Column::invariant).collect());
    }
}

/// Changes a request so that its chain has just what people see in these columns.
pub fn fit_chain(request: &mut Request, columns: &[Column]) {
    let fit = |options: &mut ChainOptions| {
        options.critical = has(columns, "critical");
        // One ideal is shown by its generators, if they are quick to find.
        options.readable = has(columns, "start");
        let has_divisors = ["divisors", "minimal", "maximal"].map(|key| has(columns, key));
        options.divisors &= options.readable
            || options.generators
            || options.critical
            || has_divisors.contains(&true);
    };
    match &mut request.question {
        Question::Chain(options) => fit(options),
        Question::Invariants { chain, .. } => chain.iter_mut().for_each(fit),
        _ => {}
    }
}
