//! From the arguments to the library's input and request.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use mult_ideals::{
    AnyIdeal, Context, GivenDivisor, Ideal, Input, Notation, Question, Request, Resolution,
    Singular, SurfaceIdeal, TextError, parse_rational,
};

use super::arguments::{Algorithm, Backend, ChainOptions, Options, Single};
use super::equations::{BRANCHES, CURVE, Equation, IDEAL};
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

/// Whether the text that an input was typed as gives it with no script, ring or file beside it.
pub fn stands_alone(text: &str, input: &Input) -> bool {
    const LONGEST: usize = 2000;
    let Some(understood) = input.generators().pop().filter(|_| text.len() <= LONGEST) else {
        return false;
    };
    let shown = Vec::from_iter(understood.iter().map(ToString::to_string)).join(",");
    let again = || match input {
        Input::Equations(ideal) => ideal.beside(text).ok().map(|ideal| ideal.polynomials()),
        Input::Surface(ideal) => ideal.beside(text).ok().map(|ideal| ideal.polynomials()),
        _ => None,
    };
    text.replace(", ", ",") == shown || again() == Some(understood)
}

impl Options {
    pub fn family(&self) -> Outcome<Family> {
        Family::new(&self.parameters)
    }

    /// The notation in which the letters have these values. A value may hold the letters of the
    /// field, and a minimal polynomial may hold the letters whose values do not.
    pub fn notation(&self, values: &[Assignment]) -> Outcome<Notation> {
        let variables = Vec::from_iter(self.vars.iter().flatten().map(String::as_str));
        let mut notation = Notation::with_all_variables(&variables)?;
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

    pub fn placed(&self, input: impl Into<Input>) -> Outcome<Input> {
        match &self.point {
            Some(point) => (input.into().at(point)).map_err(|error| Failure::in_text(error, point)),
            None => Ok(input.into()),
        }
    }

    /// The surface of `--surface`, with its maximal ideal.
    pub fn surface(&self, notation: &Notation) -> Outcome<Option<SurfaceIdeal>> {
        let read =
            |text: &String| (notation.surface(text)).map_err(|error| Failure::in_text(error, text));
        self.surface.as_ref().map(read).transpose()
    }

    /// Several equations in the same variables, over one field and at one point. On a surface, no
    /// equation stands for its maximal ideal.
    pub fn together(&self, equations: &[Equation]) -> Outcome<Vec<Input>> {
        let texts = Vec::from_iter(equations.iter().map(|Equation { text, role }| role(text)));
        let notation = self.notation(&self.family()?.only()?)?;
        let refuse = |fault: TextError| Failure::in_text(fault.error, &equations[fault.index].text);
        let ideals = match self.surface(&notation)? {
            Some(surface) => {
                let ideals = notation.on(&surface, &texts).map_err(refuse)?;
                ideals.into_iter().map(AnyIdeal::Surface).collect()
            }
            None => notation.anywhere(&texts).map_err(refuse)?,
        };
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
    /// The name of a surface is its graph, unless the question `needs_equations`.
    pub fn load(&self, needs_equations: bool) -> Outcome<Input> {
        let (options, source) = (&self.options, &self.source);
        let branches = Some(source.param.join("; ")).filter(|_| !source.param.is_empty());
        let given = [
            (&source.poly, CURVE),
            (&source.ideal, IDEAL),
            (&branches, BRANCHES),
        ];
        if let Some(first) = given.into_iter().find(|given| given.0.is_some()) {
            let equations = [first, (&self.over, CURVE)].into_iter();
            let equations = equations.filter_map(|(text, role)| {
                Some(Equation {
                    text: text.clone()?,
                    role,
                })
            });
            let mut ideals = options.together(&Vec::from_iter(equations))?;
            if self.over.is_none() {
                return Ok(ideals.remove(0));
            }
            let [above, below] = [0, 1].map(|k| ideals[k].equations("quotients F/G").cloned());
            return Ok(Input::Quotient([above?, below?].into()));
        }
        if let Some(text) = &options.surface {
            return self.surface_alone(text, needs_equations);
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

    /// The values of F, for a graph.
    fn divisor(&self) -> Option<&GivenDivisor> {
        self.values.as_ref().or(self.arrows.as_ref())
    }

    fn surface_alone(&self, text: &str, needs_equations: bool) -> Outcome<Input> {
        let options = &self.options;
        let in_text = |error| Failure::in_text(error, text);
        let notation = options.notation(&options.family()?.only()?)?;
        let name = notation.surface_name(text).map_err(in_text)?;
        let is_placed =
            options.point.is_some() || options.vars.is_some() || !options.field.is_empty();
        let has_idle_values = name.as_deref() == Some(text) && !options.parameters.is_empty();
        let is_graph = !(needs_equations || is_placed);
        match (name, self.divisor()) {
            (Some(name), divisor) if is_graph || divisor.is_some() => {
                let maximal = Resolution::of_surface(&name).map_err(in_text)?;
                let other = divisor.map(|divisor| maximal.with(divisor));
                let resolution = other.transpose()?.unwrap_or(maximal);
                let graph = Input::Graph { name, resolution };
                match is_placed || has_idle_values {
                    true => options.without_coordinates(graph),
                    false => Ok(graph),
                }
            }
            (_, None) => Ok(options.together(&[])?.remove(0)),
            (_, Some(_)) => Err(Failure::usage(
                "--values and --arrows need a graph or the name of a surface, and not its equations",
            )
            .suggest("give the curve with --poly; or save the graph with `resolve --output X.json`, and pass that to --graph")),
        }
    }

    fn graph(&self) -> Outcome<Input> {
        let Some(path) = &self.source.graph else {
            return Err(Failure::usage("no input")
                .suggest("give an equation, or one of --ideal, --param, --graph, --semigroup, --exponents and --surface"));
        };
        let (name, file) = (file_name(path), open(path)?);
        let resolution = match self.divisor() {
            Some(divisor) => Resolution::read_given(file, divisor),
            None => Resolution::read(file),
        };
        let resolution = resolution.map_err(|error| Failure::in_file(error, &name, ""))?;
        Ok(Input::Graph { name, resolution })
    }
}
