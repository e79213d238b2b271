//! The jumps, a page at a time.

use mult_ideals::{
    Answer, ChainOptions, Link, Question, Rational, Request, Resolution, parse_rational,
};
use serde_json::{Value, json};

use crate::fault::{Fault, Outcome, unexpected};
use crate::formula::Formula;
use crate::study::Study;

const PAGE: usize = 50;

fn row(link: &Link) -> Outcome<Value> {
    Ok(json!({
        "lambda": link.lambda.to_string(),
        "multiplicity": link.multiplicity.as_ref().map(ToString::to_string),
        "divisor": Formula::of_any(link.divisor.as_ref())?,
        "minimal": Formula::of_any(link.minimal().cloned())?,
    }))
}

/// The page that holds a jump, if that is in the range. Or else the page of that number, or the last.
pub fn page(study: &Study, wanted: usize, jump: Option<&str>) -> Outcome<Value> {
    let range = study.range()?;
    let [from, to] = range.range().map(Clone::clone);
    let jump = jump.map(parse_rational).transpose()?;
    let jump = jump.filter(|jump| is_below(&from, jump) && !is_below(&to, jump));
    let mut request = Request::new(Question::Chain(range));
    request.locate = true;
    let report = study.request(&request)?;
    let Answer::Chain(lct, chain) = &report.answer else {
        return Err(unexpected());
    };
    let (mut links, mut number, mut start) = (chain.links()?.peekable(), 1, None);
    let shown = loop {
        let mut page = links.by_ref().take(PAGE).collect::<Result<Vec<_>, _>>()?;
        let is_wanted = match (&jump, page.last()) {
            (Some(jump), Some(last)) => !is_below(&last.lambda, jump),
            _ => number >= wanted,
        };
        if is_wanted || links.peek().is_none() {
            break page;
        }
        (number, start) = (number + 1, page.pop());
    };
    let resolution = report.place.resolution();
    let is = |property: fn(&Resolution) -> bool| resolution.is_some_and(property);
    Ok(json!({
        "lct": lct.as_ref().map(ToString::to_string),
        "from": from.to_string(),
        "to": to.to_string(),
        "number": number,
        "earlier": (number - 1) * PAGE,
        "start": row(start.as_ref().unwrap_or(&chain.start))?,
        "jumps": shown.iter().map(row).collect::<Outcome<Vec<_>>>()?,
        "has_more": links.next().transpose()?.is_some(),
        "notes": Fault::of_notes(&report.notes),
        "germ": {
            "is_unit": is(Resolution::is_unit_ideal),
            "is_reduced_curve": is(Resolution::is_reduced_curve),
            "is_primary": is(Resolution::is_m_primary),
            "is_blown_up_plane": is(|it| it.is_smooth() && !it.self_intersections().is_empty()),
        },
    }))
}

/// The comparison of `Rational` recurses, as deep as a typed number likes.
fn is_below(a: &Rational, b: &Rational) -> bool {
    a.numer() * b.denom() < b.numer() * a.denom()
}

/// The generators of the ideal at the start of a page, and then those at each of its jumps.
pub fn generators(study: &Study, after: &str, last: &str) -> Outcome<Value> {
    let mut options = ChainOptions::new(parse_rational(after)?, Some(parse_rational(last)?))?;
    options.generators = true;
    let report = study.ask(Question::Chain(options))?;
    let chain = report.chain().ok_or_else(unexpected)?;
    let ideal = |link: &Link| Formula::of_any(link.generators.clone());
    let mut ideals = vec![ideal(&chain.start)?];
    for link in chain.links()? {
        ideals.push(ideal(&link?)?);
    }
    Ok(json!(ideals))
}
