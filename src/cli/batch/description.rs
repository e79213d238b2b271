//! The options of a batch as the text that its journal knows them by.

use mult_ideals::{ChainOptions, Format, Input, Polynomial};
use serde_json::json;

use crate::cli::arguments::Batch;
use crate::cli::family::Family;

/// All that the records depend on, other than the files. A journal holds its checksum, so the text
/// for a given choice of options never changes, and an option that is not used adds nothing.
pub fn description(
    arguments: &Batch,
    format: Format,
    chain: &ChainOptions,
    unit: Option<&Input>,
    family: &Family,
) -> String {
    let Batch { options, shard, .. } = arguments;
    let choices = (
        format,
        options.backend,
        arguments.chain.algorithm,
        arguments.invariants,
    );
    let keys = [
        ("lambda multiplicity", true),
        ("divisor minimal maximal", chain.divisors),
        ("generators", chain.generators),
        ("critical", chain.critical),
    ];
    let text = |polynomials: Vec<Polynomial>| {
        Vec::from_iter(polynomials.iter().map(Polynomial::to_string))
    };
    let mut entries = vec![
        ("choices", json!(format!("{choices:?}"))),
        ("range", json!(chain.range().map(ToString::to_string))),
        (
            "keys",
            json!(Vec::from_iter(
                keys.iter()
                    .filter(|key| key.1)
                    .flat_map(|key| key.0.split(' '))
            )),
        ),
        ("point", json!(unit.and_then(Input::point).map(text))),
        ("variables", json!(options.vars)),
        (
            "timeout",
            json!(
                options
                    .timeout
                    .map(|timeout| timeout.as_nanos().to_string())
            ),
        ),
        ("shard", json!([shard.index, shard.count])),
    ];
    entries.extend(
        (!options.field.is_empty() || unit.is_some_and(|unit| !unit.field().is_empty()))
            .then(|| ("field", json!((&options.field, &options.point)))),
    );
    entries.extend(
        (!options.parameters.is_empty())
            .then(|| ("let", json!((family.description(), &options.point)))),
    );
    entries.extend(arguments.poly.as_ref().map(|text| ("poly", json!(text))));
    entries.extend(
        options
            .surface
            .as_ref()
            .map(|text| ("surface", json!(text))),
    );
    entries.extend((arguments.surfaces).then(|| ("surfaces", json!(options.point))));
    let columns = &arguments.columns;
    entries.extend((!columns.is_empty()).then(|| ("columns", json!(columns))));
    entries.extend(arguments.math_names.then_some(("math_names", json!(true))));
    entries.extend(arguments.scope.global.then_some(("global", json!(true))));
    entries.extend(arguments.only.only.as_ref().map(|only| {
        (
            "only",
            json!(Vec::from_iter(only.iter().map(|key| key.key()))),
        )
    }));
    let entries = Vec::from_iter(
        entries
            .iter()
            .map(|(key, value)| format!("\"{key}\":{value}")),
    );
    format!("{{{}}}\n", entries.join(","))
}
