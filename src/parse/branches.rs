//! Curves from the text of their branches.

use std::sync::Arc;

use super::constant;
use super::formula::scope::Scope;
use super::formula::token::{Kind, Token, at, hinted, mistake};
use super::formula::variables::{self, Names};
use super::formula::{uniformiser, word};
use super::layout;
use super::lexeme::Lexeme;
use super::parametrisation::{self, Typed, unclear};
use super::run::Run;
use super::statement::setting::Setting;
use crate::algebra::{Ring, TruncatedSeries};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::hint::{Hint, Remark};
use crate::ideals::{Parametrised, PlaneIdeal};

/// What a text was given as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Given {
    Branches,
    Curve,
    Ideal,
}

/// The branches of a text, without its names, comments and markup.
fn typed(text: &str, setting: &Setting) -> Result<Vec<Typed>> {
    Limit::InputSize.check(text.len())?;
    let mut lexemes: Vec<Lexeme> = Vec::new();
    for passage in layout::passages(text) {
        let end = lexemes.last().map_or(0, |last| last.end);
        lexemes.push(Lexeme::implied(";", end..end));
        lexemes.extend(passage.lexemes.iter().map(|lexeme| Lexeme {
            start: passage.offset + lexeme.start,
            end: passage.offset + lexeme.end,
            ..*lexeme
        }));
    }
    // The exponents of a display are moved into its lines, and have no places in the text.
    let is_placed = |lexeme: &Lexeme| text.get(lexeme.start..lexeme.end).is_some();
    if !lexemes.iter().all(is_placed) || !lexemes.is_sorted_by(|a, b| a.end <= b.start) {
        return Err(unclear(
            &(0..text.len()),
            "a parametrisation in several rows",
        ));
    }
    let names = Names::new(&setting.variables, &setting.field)?;
    parametrisation::branches(Run::new(text, &lexemes), names.letters(), names.variables())
}

/// Whether a formula has a root or a fractional power, perhaps of a letter.
fn has_root(tokens: &[Token]) -> bool {
    let is_fraction = |kind: &Kind| match kind {
        Kind::Number(number) => !number.is_integer(),
        kind => matches!(kind, Kind::Divide | Kind::Fraction),
    };
    let is_root = |k: usize| match (&tokens[k].kind, tokens.get(k + 1).map(|next| &next.kind)) {
        (Kind::Root(_), _) => !matches!(
            tokens[k + 1..],
            [
                Token {
                    kind: Kind::Number(_),
                    ..
                },
                ..
            ] | [
                _,
                Token {
                    kind: Kind::Number(_),
                    ..
                },
                Token {
                    kind: Kind::Close(_),
                    ..
                },
                ..
            ]
        ),
        (Kind::Caret, Some(Kind::Open(_))) => (tokens[k..].iter())
            .take_while(|token| !matches!(token.kind, Kind::Close(_)))
            .take(16)
            .any(|token| is_fraction(&token.kind)),
        (Kind::Caret, Some(next)) => is_fraction(next),
        _ => false,
    };
    (0..tokens.len()).any(is_root)
}

/// Whether a text that is no polynomial or ideal was meant as branches.
pub(super) fn are_meant(text: &str, given: Given, setting: &Setting) -> bool {
    let Ok(all) = typed(text, setting) else {
        return false;
    };
    let is_clear = |branch: &Typed| match (&branch.formulas[..], &branch.letter) {
        (pair, Some(letter)) if branch.stray.is_some() => {
            pair.len() == 2 && branch.is_announced && letter == "t"
        }
        ([series], _) if series.is_cut => true,
        (_, None) => false,
        _ if branch.is_announced => true,
        ([series], _) => has_root(&series.tokens),
        (_, Some(letter)) => {
            !letter.starts_with(word::is_coordinate) && (given == Given::Curve || all.len() > 1)
        }
    };
    all.iter().any(is_clear)
}

/// The names of the coordinates of a branch, in the order of its formulas. In a series, that of the
/// letter comes first.
fn names(branch: &Typed) -> Option<[String; 2]> {
    match &branch.formulas[..] {
        [series] => {
            let name = series.name.clone()?;
            Some([
                (branch.letter.clone()).unwrap_or_else(|| variables::partner(&name)),
                name,
            ])
        }
        pair => Some([pair[0].name.clone()?, pair[1].name.clone()?]),
    }
}

/// The coordinates of a branch in the order of the variables. The field grows by its roots.
fn evaluated(
    branch: Typed,
    setting: &mut Setting,
    remarks: &mut Vec<Remark>,
) -> Result<[TruncatedSeries; 2]> {
    let Setting {
        variables,
        field,
        values,
    } = setting;
    branch.stray.clone().map_or(Ok(()), Err)?;
    let span = branch.span.clone();
    let is_swapped = match names(&branch) {
        None => false,
        Some([a, b]) if [&a, &b] == [&variables[0], &variables[1]] => false,
        Some([a, b]) if [&b, &a] == [&variables[0], &variables[1]] => true,
        Some([a, b]) if a == b => {
            return Err(unclear(&span, &format!("`{a}` on both sides of a series")));
        }
        Some([_, name]) if !variables.contains(&name) && branch.formulas.len() == 1 => {
            let cause = format!("a third coordinate, `{name}`, and a branch must lie in the plane");
            return Err(mistake(&span, cause, "project the curve to a plane"));
        }
        Some([a, b]) => {
            let cause = format!("a branch in `{a}` and `{b}`");
            return Err(hinted(
                &span,
                cause,
                Hint::OtherVariables(variables.clone()),
            ));
        }
    };
    let tokens = || branch.formulas.iter().flat_map(|formula| &formula.tokens);
    values.retain(|name| !tokens().any(|token| token.is_variable(name)));
    // No root may take the name of the parameter, or of a variable.
    let letter = branch.letter.unwrap_or_else(|| field.parameter(variables));
    let mut scope: Scope = Scope::new(vec![letter.clone()], std::mem::take(field));
    let formulas = Vec::from_iter(
        branch
            .formulas
            .into_iter()
            .map(|formula| (formula.tokens, formula.span)),
    );
    let values = uniformiser::evaluate(&formulas, &mut scope);
    scope.variables.clone_from(variables);
    scope.free_letters();
    *field = scope.field;
    let mut values = values?;
    let start = values[0].coefficient(0);
    if !start.is_zero() {
        let start = field.number(&start);
        remarks.push(Remark::new(format!(
            "the branch is taken at {letter} = {start}, where the root vanishes"
        )));
    }
    let mut map = [
        values.remove(values.len() - 2),
        values.remove(values.len() - 1),
    ];
    if map.iter().all(|coordinate| coordinate.degree() == 0) {
        let help = "give polynomials in a parameter that has no value, such as t^2, t^3";
        return Err(mistake(
            &span,
            "a constant parametrisation, which is a point and no branch",
            help,
        ));
    }
    map.rotate_left(usize::from(is_swapped));
    Ok(map)
}

/// The curve of some branches. The setting gets their variables and their field, and loses the
/// values that they use.
pub(super) fn read(text: &str, given: Given, setting: &mut Setting) -> Result<PlaneIdeal> {
    let (all, whole) = (typed(text, setting)?, 0..text.len());
    if setting.variables.is_empty() {
        let named = all.iter().find_map(names).filter(|[a, b]| a != b);
        setting.variables = variables::sorted(named.unwrap_or(["x", "y"].map(String::from)));
        Names::new(&setting.variables, &setting.field).map_err(at(&whole))?;
    } else if setting.variables.len() != 2 {
        let error = Error::input("a parametrised branch needs two variables").at(whole);
        return Err(error.with_hint(Hint::NameVariables(None)));
    }
    let mut remarks = Vec::new();
    if given == Given::Ideal
        && all.len() > 1
        && all.iter().all(|branch| branch.formulas.len() == 1)
        && !text.contains([';', '\n'])
    {
        remarks.push(Remark::new(
            "the series are read as the branches of one curve, and not as generators",
        ));
    }
    let is_cut = (all.iter().flat_map(|branch| &branch.formulas)).any(|formula| formula.is_cut);
    remarks.extend(is_cut.then(|| Remark::new("the terms that are left out are taken to be 0")));
    let maps = all
        .into_iter()
        .map(|branch| evaluated(branch, setting, &mut remarks));
    let maps = maps.collect::<Result<_>>()?;
    remarks.dedup();
    let budget = Budget::new(Limit::ResolverWork);
    let ring = Ring::new(&setting.field.tower, &budget);
    let curve = Parametrised::new(maps, is_cut, &mut remarks, ring)?;
    Ok(PlaneIdeal {
        variables: setting.variables.clone(),
        are_variables_declared: true,
        field: setting.field.clone(),
        products: vec![curve.product(ring)?],
        generators: None,
        remarks,
        point: curve.centre().map(|centre| centre.to_vec()),
        parametrised: Some(Arc::new(curve)),
    })
}

impl Setting {
    /// The remarks on the values that nothing has used.
    pub(super) fn unused(&self) -> impl Iterator<Item = Remark> {
        self.values.iter().map(|name| constant::unused(name))
    }
}
