//! The walls of two ideals, and the ideal of each region.

use mult_ideals::{Answer, ErrorKind, Mixed, MixedOptions, Question, Report, parse_rational};
use serde_json::{Value, json};

use crate::fault::{Fault, Outcome, unexpected};
use crate::formula::Formula;
use crate::name::Name;
use crate::query::Piece;
use crate::study::Study;
use crate::{text, understood};

/// The ideals in the box that was typed.
pub fn options(study: &Study) -> Outcome<MixedOptions> {
    let corner = |name| {
        let read = |typed: Piece<'_>| {
            let corner = study.query.numbers(name)?.try_into();
            corner.map_err(|_| typed.refuse("give two numbers, as in 1, 3/2"))
        };
        study.query.get(name).map(read).transpose()
    };
    let mut options = MixedOptions::default();
    (options.from, options.to) = (corner(Name::BoxFrom)?, corner(Name::Box)?);
    Ok(options)
}

fn mixed(report: &Report) -> Outcome<&Mixed> {
    match &report.answer {
        Answer::Mixed(mixed) => Ok(mixed),
        _ => Err(unexpected()),
    }
}

pub fn diagram(study: &Study) -> Outcome<Value> {
    let report = study.ask(Question::Mixed(options(study)?))?;
    let (svg, mixed) = (text::drawn(&report, Default::default())?, mixed(&report)?);
    let mut points = Vec::new();
    for region in mixed.regions()? {
        points.push(Vec::from_iter(
            region?.point.iter().map(ToString::to_string),
        ));
    }
    Ok(json!({
        "equations": understood::equations(&report.input),
        "svg": svg,
        "points": points,
        "notes": Fault::of_notes(&report.notes),
    }))
}

/// The ideal at a point, with its generators unless they are past a limit.
pub fn region(study: &Study, point: &[String; 2]) -> Outcome<Value> {
    let point = vec![parse_rational(&point[0])?, parse_rational(&point[1])?];
    let ask = |generators| {
        let mut options = MixedOptions::default();
        (options.at, options.generators) = (Some(point.clone()), generators);
        study.ask(Question::Mixed(options))
    };
    let (report, omitted) = match ask(study.equations().is_some()) {
        Err(error) if error.kind() == ErrorKind::Limit => (ask(false)?, Some(Fault::from(error))),
        report => (report?, None),
    };
    let ideal = mixed(&report)?.at.as_ref().ok_or_else(unexpected)?;
    let facets = ideal.inequalities.iter().cloned().map(Formula::of);
    Ok(json!({
        "generators": Formula::of_any(ideal.generators.clone())?,
        "omitted": omitted,
        "divisor": Formula::of(&ideal.divisor)?,
        "inequalities": facets.collect::<Result<Vec<_>, _>>()?,
    }))
}
