//! One query, with what has been found about it.

use mult_ideals::{ChainOptions, Input, Question, Rational, Report, Request};

use crate::fault::Outcome;
use crate::name::Name;
use crate::query::{Kind, Query};
use crate::reading::{self, Reading};

pub struct Study {
    pub query: Query,
    pub kind: Kind,
    whole: mult_ideals::Study,
    /// Of a graph with several ideals, their product.
    product: Option<mult_ideals::Study>,
    /// Those of a surface that was given by its name.
    equations: Option<mult_ideals::Study>,
}

impl Study {
    pub fn new(query: Query) -> Outcome<Self> {
        let Reading {
            kind,
            input,
            equations,
        } = reading::read(&query)?;
        let product = match &input {
            Input::MixedGraph { name, resolution } => Some(Input::Graph {
                name: name.clone(),
                resolution: resolution.product().clone(),
            }),
            _ => None,
        };
        Ok(Self {
            query,
            kind,
            whole: mult_ideals::Study::new(input),
            product: product.map(mult_ideals::Study::new),
            equations: equations.map(mult_ideals::Study::new),
        })
    }

    pub fn input(&self) -> &Input {
        self.whole.input()
    }

    /// The input with its equations, if it has any.
    pub fn equations(&self) -> Option<&Input> {
        let input = self.equations.as_ref().unwrap_or(&self.whole).input();
        (!input.variables().is_empty()).then_some(input)
    }

    /// Nothing is resolved a second time.
    pub fn request(&self, request: &Request) -> mult_ideals::Result<Report> {
        request.ask(self.product.as_ref().unwrap_or(&self.whole))
    }

    /// A question about one ideal is put to the product of several.
    pub fn ask(&self, question: Question) -> mult_ideals::Result<Report> {
        match (&question, &self.equations) {
            (Question::Mixed(_), _) => Request::new(question).ask(&self.whole),
            (Question::Chain(options), Some(equations)) if options.generators => {
                Request::new(question).ask(equations)
            }
            _ => self.request(&Request::new(question)),
        }
    }

    /// The resolution of two ideals together.
    pub fn common_resolution(&self) -> mult_ideals::Result<Report> {
        Request::new(Question::Resolution(None)).ask(&self.whole)
    }

    /// The singular points of the curve or ideal, or else of the surface that it lies on.
    pub fn points(&self, tjurina: bool) -> Outcome<Report> {
        let mut request = Request::new(Question::Points);
        request.tjurina = tjurina;
        Ok(match reading::bare_surface(&self.query)? {
            Some(surface) => request.answer(surface)?,
            None => self.request(&request)?,
        })
    }

    /// The range that was typed.
    pub fn range(&self) -> Outcome<ChainOptions> {
        let [from, to] = [Name::From, Name::To].map(|name| self.query.get(name));
        let start = from.map_or(Ok(Rational::default()), |from| from.rational())?;
        let end = to.map(|to| to.rational()).transpose()?;
        ChainOptions::new(start, end).map_err(|error| match to.or(from) {
            Some(piece) => piece.blame(error),
            None => error.into(),
        })
    }
}
