//! What a graph file says of genera.

use serde_json::Value;

use crate::error::{Error, Result};
use crate::graph::Component;

fn is_positive(value: &Value) -> bool {
    let number = (value.as_f64()).or_else(|| value.as_str()?.trim().parse().ok());
    number.is_some_and(|number| number > 0.0)
}

fn genus(component: Component, value: &Value) -> Result<u64> {
    let text = value
        .as_str()
        .map_or_else(|| value.to_string(), String::from);
    let digits = text.trim().trim_end_matches(".0");
    digits.parse().map_err(|_| {
        Error::input(format!(
            "the genus of {component} is not a whole number from 0 to {}",
            u64::MAX
        ))
    })
}

/// The genus of each exceptional component, or nothing if none is positive.
///
/// It is a list, or an object whose keys are components. One number beside several components may
/// be the genus of a curve, and so says nothing.
pub(super) fn genera(given: Option<&Value>, exceptional: usize) -> Result<Vec<u64>> {
    match given {
        Some(Value::Array(all)) if all.iter().any(is_positive) => {
            let one = |(i, value)| genus(Component(i), value);
            all.iter().enumerate().map(one).collect()
        }
        Some(Value::Object(all)) if all.values().any(is_positive) => {
            let mut genera = vec![None; exceptional];
            for (key, value) in all {
                let number = key.trim().trim_start_matches('E').parse().ok();
                let component = number.and_then(Component::new);
                let Some(c) = component.filter(|c| genera.get(c.0) == Some(&None)) else {
                    return Err(Error::input(
                        "each key of the genera must be another exceptional component",
                    )
                    .suggest("list one genus for each, as in \"genus\": [1, 0]"));
                };
                genera[c.0] = Some(genus(c, value)?);
            }
            Ok(genera.into_iter().map(Option::unwrap_or_default).collect())
        }
        Some(value) if exceptional == 1 && is_positive(value) => {
            Ok(vec![genus(Component(0), value)?])
        }
        _ => Ok(Vec::new()),
    }
}
