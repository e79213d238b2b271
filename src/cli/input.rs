//! From the arguments to an input and its resolution.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use mult_ideals::{CompleteIdeals, Ideal, Notation, Resolution, Singular};

use super::arguments::{Backend, One, Options};
use super::failure::{Exit, Failure, Outcome};
use super::signals::stop_children_on_signals;
use crate::render::Input;

pub fn file_name(path: &Path) -> String {
    path.to_string_lossy().into_owned()
}

pub fn open(path: &Path) -> Outcome<Box<dyn Read + Send>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    let refuse =
        |reason: String| Failure::usage(format!("{} cannot be read: {reason}", file_name(path)));
    if path.is_dir() {
        return Err(refuse("it is a folder".into()));
    }
    Ok(Box::new(
        File::open(path).map_err(|error| refuse(error.to_string()))?,
    ))
}

impl Options {
    pub fn notation(&self) -> Outcome<Notation> {
        let declared = self
            .vars
            .as_ref()
            .map(|[u, v]| Notation::with_variables(u, v));
        Ok(declared.transpose()?.unwrap_or_default())
    }

    pub fn placed(&self, ideal: Ideal) -> Ideal {
        match &self.point {
            Some(point) => ideal.at(point.clone()),
            None => ideal,
        }
    }

    /// Does the work of one input under its timeout.
    pub fn timed<T>(&self, work: impl FnOnce() -> T) -> T {
        match self.timeout {
            Some(timeout) => mult_ideals::within(timeout, work),
            None => work(),
        }
    }

    pub fn find_singular(&self) -> Outcome<Singular> {
        let singular = Singular::find(self.singular.as_deref())?;
        stop_children_on_signals()?;
        Ok(match self.timeout {
            Some(timeout) => singular.with_timeout(timeout),
            None => singular,
        })
    }

    pub fn resolver(&self) -> Outcome<Resolver> {
        let singular = (self.backend == Backend::Singular).then(|| self.find_singular());
        Ok(Resolver(singular.transpose()?))
    }
}

/// Singular, or else the built-in resolver.
pub struct Resolver(Option<Singular>);

impl Resolver {
    pub fn resolve(&self, ideal: &Ideal) -> mult_ideals::Result<Resolution> {
        self.0
            .as_ref()
            .map_or_else(|| ideal.resolve(), |singular| singular.resolve(ideal))
    }
}

impl One {
    /// The curve or ideal, unless the input is a graph file.
    pub fn ideal(&self) -> Outcome<Option<Ideal>> {
        let notation = self.options.notation()?;
        let (parsed, text) = match (&self.source.poly, &self.source.ideal, &self.source.graph) {
            (Some(text), ..) => (notation.curve(text), text),
            (_, Some(text), _) => (notation.ideal(text), text),
            (.., Some(_)) => return Ok(None),
            _ => {
                return Err(
                    Failure::usage("no input").suggest("give one of --poly, --ideal and --graph")
                );
            }
        };
        let ideal = parsed.map_err(|error| Failure::in_text(error, text))?;
        Ok(Some(self.options.placed(ideal)))
    }

    pub fn load(&self) -> Outcome<(Input, Resolution)> {
        if let Some(ideal) = self.ideal()? {
            let resolution = self.options.resolver()?.resolve(&ideal)?;
            return Ok((Input::Equations(ideal), resolution));
        }
        if self.options.point.is_some() || self.options.vars.is_some() {
            return Err(no_coordinates("--point and --vars"));
        }
        let path = self.source.graph.clone().unwrap_or_default();
        let name = file_name(&path);
        let resolution =
            Resolution::read(open(&path)?).map_err(|error| Failure::in_file(error, &name, ""))?;
        Ok((Input::Graph(name), resolution))
    }
}

pub fn no_coordinates(what: &str) -> Failure {
    Failure::usage(format!("a graph has no coordinates, and {what} need them"))
        .suggest("give equations with --poly or --ideal")
}

/// Generators come from the built-in resolver, so its graph must be the one at hand.
pub fn complete_ideals(input: &Input, resolution: &Resolution) -> Outcome<CompleteIdeals> {
    let ideals = input
        .ideal()
        .ok_or_else(|| no_coordinates("generators"))?
        .complete_ideals()?;
    check_agreement(ideals.resolution(), resolution)?;
    Ok(ideals)
}

fn check_agreement(native: &Resolution, other: &Resolution) -> Outcome {
    if native == other {
        return Ok(());
    }
    let mut failure =
        Failure::usage("Singular and the built-in resolver disagree on the resolution");
    failure.exit = Exit::Singular;
    Err(failure.suggest("the command `compare` shows where"))
}
