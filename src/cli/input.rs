//! From the arguments to the library's input and request.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use mult_ideals::{
    Context, Ideal, Input, Notation, PlaneIdeal, Question, Request, Resolution, Singular, Text,
    parse_rational,
};

use super::arguments::{Algorithm, Backend, ChainOptions, Options, Single};
use super::equations::Equation;
use super::failure::{Failure, Outcome};
use super::family::{Assignment, Family};
use super::signals::stop_children_on_signals;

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
    pub fn family(&self) -> Outcome<Family> {
        Family::new(&self.parameters)
    }

    /// The notation in which the letters have these values. A value may hold the letters of the
    /// field, and a minimal polynomial may hold the letters whose values do not.
    pub fn notation(&self, values: &[Assignment]) -> Outcome<Notation> {
        let mut notation = match self.vars.as_deref() {
            Some([u, v]) => Notation::with_variables(u, v)?,
            Some([u, v, w]) => Notation::with_homogeneous_variables(u, v, w)?,
            _ => Notation::default(),
        };
        let (early, late): (Vec<_>, Vec<_>) = values.iter().partition(|(letter, value)| {
            self.field.iter().any(|text| text.contains(letter)) && parse_rational(value).is_ok()
        });
        let assign = |notation: Notation, (letter, value): &Assignment| {
            (notation.with_value(letter, value)).map_err(|error| Failure::in_text(error, value))
        };
        notation = early.into_iter().try_fold(notation, assign)?;
        for text in &self.field {
            notation = (notation.over(text)).map_err(|error| Failure::in_text(error, text))?;
        }
        late.into_iter().try_fold(notation, assign)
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
        let texts = Vec::from_iter(equations.iter().map(
            |Equation { text, is_curve }| match is_curve {
                true => Text::Curve(text),
                false => Text::Ideal(text),
            },
        ));
        let ideals = self.notation(&self.family()?.only()?)?.together(&texts);
        let ideals =
            ideals.map_err(|fault| Failure::in_text(fault.error, &equations[fault.index].text))?;
        ideals.into_iter().map(|ideal| self.placed(ideal)).collect()
    }

    fn has_coordinates(&self) -> bool {
        self.point.is_some()
            || self.vars.is_some()
            || !self.field.is_empty()
            || !self.parameters.is_empty()
    }

    /// Refuses the options that mean nothing for a graph.
    pub fn without_coordinates(&self, graph: Input) -> Outcome<Input> {
        if self.has_coordinates() {
            graph.equations("--point, --vars, --field and --let")?;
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
        if let Some(text) = source.poly.as_ref().or(source.ideal.as_ref()) {
            let texts = [(text, source.poly.is_some())]
                .into_iter()
                .chain(self.over.iter().map(|text| (text, true)));
            let equations = texts.map(|(text, is_curve)| Equation {
                text: text.clone(),
                is_curve,
            });
            let ideals = options.together(&Vec::from_iter(equations))?;
            return Ok(match <Box<[_; 2]>>::try_from(ideals) {
                Ok(parts) => Input::Quotient(parts),
                Err(mut ideals) => ideals.remove(0).into(),
            });
        }
        let branch = match (&source.semigroup, &source.exponents) {
            (Some(generators), _) => Ideal::with_semigroup(generators)?,
            (_, Some(exponents)) => Ideal::with_exponents(exponents)?,
            _ => return options.without_coordinates(self.graph()?),
        };
        if options.has_coordinates() {
            return Err(Failure::usage(
                "a branch that is given by numbers lies at the origin of the (x, y)-plane",
            )
            .suggest("leave out --point, --vars, --field and --let, or give its equation"));
        }
        Ok(branch.into())
    }

    fn graph(&self) -> Outcome<Input> {
        let values = self.values.as_ref().or(self.arrows.as_ref());
        let (name, resolution) = match (&self.source.graph, &self.source.surface) {
            (Some(path), _) => {
                let (name, file) = (file_name(path), open(path)?);
                let resolution = match values {
                    Some(values) => Resolution::read_given(file, values),
                    None => Resolution::read(file),
                };
                let resolution = resolution.map_err(|error| Failure::in_file(error, &name, ""))?;
                (name, resolution)
            }
            (_, Some(name)) => {
                let maximal =
                    Resolution::of_surface(name).map_err(|error| Failure::in_text(error, name))?;
                let other = values.map(|values| maximal.with(values));
                (name.clone(), other.transpose()?.unwrap_or(maximal))
            }
            _ => {
                return Err(Failure::usage("no input")
                    .suggest("give an equation, or one of --ideal, --graph, --semigroup, --exponents and --surface"));
            }
        };
        Ok(Input::Graph { name, resolution })
    }
}
