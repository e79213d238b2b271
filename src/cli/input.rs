//! From the arguments to the library's input and request.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use mult_ideals::{Context, Input, Notation, PlaneIdeal, Question, Request, Resolution, Singular};

use super::arguments::{Algorithm, Backend, ChainOptions, Options, Single};
use super::equations::Equation;
use super::failure::{Failure, Outcome};
use super::signals::stop_children_on_signals;
use super::values::Values;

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
        let declared = match self.vars.as_deref() {
            Some([u, v]) => Notation::with_variables(u, v)?,
            Some([u, v, w]) => Notation::with_homogeneous_variables(u, v, w)?,
            _ => Notation::default(),
        };
        (self.field.iter()).try_fold(declared, |notation, text| {
            notation
                .over(text)
                .map_err(|error| Failure::in_text(error, text))
        })
    }

    pub fn placed(&self, ideal: PlaneIdeal) -> Outcome<PlaneIdeal> {
        match &self.point {
            Some(point) => ideal
                .at(point)
                .map_err(|error| Failure::in_text(error, point)),
            None => Ok(ideal),
        }
    }

    /// Several equations in the same variables, over one field and at one point.
    pub fn together(&self, equations: &[Equation]) -> Outcome<Vec<PlaneIdeal>> {
        let notation = self.notation()?;
        let mut ideals: Vec<PlaneIdeal> = Vec::new();
        for Equation { text, is_curve } in equations {
            let ideal = match ideals.last() {
                // A comma in a curve is an error, which the notation words.
                Some(last) if *is_curve => {
                    last.beside(text)
                        .and_then(|ideal| match ideal.polynomials().len() {
                            1 => Ok(ideal),
                            _ => notation.plane_curve(text),
                        })
                }
                Some(last) => last.beside(text),
                None if *is_curve => notation.plane_curve(text),
                None => notation.plane_ideal(text),
            };
            let ideal = ideal.map_err(|error| Failure::in_text(error, text))?;
            ideals.push(if ideals.is_empty() {
                self.placed(ideal)?
            } else {
                ideal
            });
        }
        Ok(ideals)
    }

    /// Refuses the options that mean nothing for a graph.
    pub fn without_coordinates(&self, graph: Input) -> Outcome<Input> {
        if self.point.is_some() || self.vars.is_some() || !self.field.is_empty() {
            graph.equations("--point, --vars and --field")?;
        }
        Ok(graph)
    }

    /// Does the work of one input under its timeout.
    pub fn timed<T>(&self, context: &Context, work: impl FnOnce() -> T) -> T {
        match self.timeout {
            Some(timeout) => context.clone().with_timeout(timeout).run(work),
            None => context.run(work),
        }
    }

    fn find_singular(&self) -> Outcome<Singular> {
        let singular = Singular::find(self.singular.as_deref())?;
        stop_children_on_signals()?;
        Ok(match self.timeout {
            Some(timeout) => singular.with_timeout(timeout),
            None => singular,
        })
    }

    /// The question, for the resolver that was chosen.
    pub fn request(&self, question: Question, global: bool) -> Outcome<Request> {
        let needs_singular =
            self.backend == Backend::Singular || matches!(question, Question::Comparison(_));
        let mut request = Request::new(question);
        request.global = global;
        request.singular = needs_singular.then(|| self.find_singular()).transpose()?;
        Ok(request)
    }
}

impl ChainOptions {
    pub fn chosen(&self) -> Outcome<mult_ideals::ChainOptions> {
        let from = self
            .at
            .as_ref()
            .or(self.from.as_ref())
            .cloned()
            .unwrap_or_default();
        let to = self.at.as_ref().or(self.to.as_ref()).cloned();
        let mut options = mult_ideals::ChainOptions::new(from, to)?;
        options.algorithm = match self.algorithm {
            Algorithm::Chain => mult_ideals::Algorithm::Chain,
            Algorithm::Tucker => mult_ideals::Algorithm::Tucker,
        };
        (options.divisors, options.generators, options.critical) =
            (!self.numbers_only, self.generators, self.critical);
        Ok(options)
    }
}

impl Single {
    pub fn load(&self) -> Outcome<Input> {
        let (options, source) = (&self.options, &self.source);
        if let (Some(text), Some(over)) =
            (source.poly.as_ref().or(source.ideal.as_ref()), &self.over)
        {
            let parts = [text, over].map(|text| Equation {
                text: text.clone(),
                is_curve: true,
            });
            let parts = options.together(&parts)?;
            return Ok(Input::Quotient(Box::new([0, 1].map(|k| parts[k].clone()))));
        }
        let (parsed, text) = match (&source.poly, &source.ideal, &source.graph) {
            (Some(text), ..) => (options.notation()?.plane_curve(text), text),
            (_, Some(text), _) => (options.notation()?.plane_ideal(text), text),
            (.., Some(path)) => {
                let name = file_name(path);
                let resolution = match &self.values {
                    Some(Values(values)) => Resolution::read_with(open(path)?, values.as_deref()),
                    None => Resolution::read(open(path)?),
                };
                let resolution = resolution.map_err(|error| Failure::in_file(error, &name, ""))?;
                return options.without_coordinates(Input::Graph { name, resolution });
            }
            _ => {
                return Err(
                    Failure::usage("no input").suggest("give one of --poly, --ideal and --graph")
                );
            }
        };
        Ok(options
            .placed(parsed.map_err(|error| Failure::in_text(error, text))?)?
            .into())
    }
}
