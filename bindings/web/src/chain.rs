//! The jumps, a page at a time.

use mult_ideals::{Answer, ChainOptions, Link, Question, Request, parse_rational};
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

/// The first jumps of the range that come after a number. So a late page costs what the first does.
pub fn page(study: &Study, after: Option<&str>) -> Outcome<Value> {
    let range = study.range()?;
    let [from, to] = range.range();
    let start = after.map_or(Ok(from.clone()), parse_rational)?;
    let mut request = Request::new(Question::Chain(ChainOptions::new(start, Some(to.clone()))?));
    request.locate = true;
    let report = study.request(&request)?;
    let Answer::Chain(lct, chain) = &report.answer else {
        return Err(unexpected());
    };
    let mut links = chain.links()?;
    let rows = links.by_ref().take(PAGE).map(|link| row(&link?));
    let rows = rows.collect::<Outcome<Vec<_>>>()?;
    Ok(json!({
        "lct": lct.as_ref().map(ToString::to_string),
        "from": from.to_string(),
        "to": to.to_string(),
        "start": row(&chain.start)?,
        "jumps": rows,
        "has_more": links.next().transpose()?.is_some(),
        "notes": Fault::of_notes(&report.notes),
    }))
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
