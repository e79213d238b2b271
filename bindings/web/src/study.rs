//! One query, with what has been found about it.

use mult_ideals::{ChainOptions, Input, Note, Place, Question, Rational, Report, Request};

use crate::fault::Outcome;
use crate::name::Name;
use crate::query::{Kind, Query};
use crate::reading;

pub struct Study {
    pub query: Query,
    pub kind: Kind,
    pub input: Input,
    resolved: Option<Resolved>,
}

/// An input that need not be resolved again for each page and each jump that is chosen.
pub struct Resolved {
    pub graph: Input,
    pub notes: Vec<Note>,
}

impl Study {
    pub fn new(query: Query) -> Outcome<Self> {
        let (kind, input) = reading::read(&query)?;
        Ok(Self {
            query,
            kind,
            input,
            resolved: None,
        })
    }

    /// The input of a question about one ideal. Of a graph with several, that is their product.
    pub fn single(&self) -> Input {
        match &self.input {
            Input::MixedGraph { name, resolution } => Input::Graph {
                name: name.clone(),
                resolution: resolution.product().clone(),
            },
            input => input.clone(),
        }
    }

    pub fn resolved(&mut self) -> Outcome<&Resolved> {
        let resolved = match self.resolved.take() {
            Some(resolved) => resolved,
            None => {
                let mut request = Request::new(Question::Resolution(None));
                request.locate = true;
                let report = request.answer(self.single())?;
                let graph = match report.place {
                    Place::Local(resolution) => Input::Graph {
                        name: String::new(),
                        resolution,
                    },
                    _ => report.input,
                };
                let notes = report.notes;
                Resolved { graph, notes }
            }
        };
        Ok(self.resolved.insert(resolved))
    }

    /// Answers a question that needs no coordinates.
    pub fn ask_graph(&mut self, question: Question) -> Outcome<Report> {
        Ok(Request::new(question).answer(self.resolved()?.graph.clone())?)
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
