//! The library as the web page calls it: a query and a question go in, and JSON comes out.
//! `page/protocol.ts` has the same types for the other side.

mod bernstein;
mod branches;
mod chain;
mod export;
mod fault;
mod formula;
mod invariants;
mod name;
mod points;
mod query;
mod question;
mod reading;
mod study;
mod text;
mod understood;
mod walls;

use mult_ideals::{Context, Limit};
use serde_json::{Value, json};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

use crate::fault::Outcome;
use crate::query::Query;
use crate::question::Question;
use crate::study::Study;

/// Lower than the program's, as a tab has less memory and its reader less patience.
const LIMITS: [(Limit, u64); 9] = [
    (Limit::GraphSize, 4_000_000),
    (Limit::ExpansionSize, 50_000_000),
    (Limit::ExpansionWork, 1_000_000_000),
    (Limit::Components, 50_000),
    (Limit::ResolverWork, 10_000_000_000),
    (Limit::ResolverMemory, 100_000_000),
    (Limit::PlaneWork, 10_000_000_000),
    (Limit::Unloading, 500_000_000),
    (Limit::ResultSize, 1_000_000),
];

/// Answers questions, and keeps what it has found about the last query.
#[wasm_bindgen]
pub struct Core {
    study: Option<Study>,
}

#[wasm_bindgen]
impl Core {
    /// A core that has been asked nothing.
    #[wasm_bindgen(constructor)]
    #[expect(clippy::new_without_default, reason = "only JavaScript calls it")]
    pub fn new() -> Self {
        // A bare trap would not say what went wrong.
        std::panic::set_hook(Box::new(|panic| {
            wasm_bindgen::throw_str(&panic.to_string())
        }));
        Self { study: None }
    }

    /// Gives `{"answer": ...}` or `{"fault": ...}`. It throws only on arguments of the wrong shape.
    pub fn ask(&mut self, query: &str, question: &str) -> Result<String, JsError> {
        let (query, question) = (
            serde_json::from_str(query)?,
            serde_json::from_str(question)?,
        );
        let lower = |context: Context, (limit, most)| context.with_limit(limit, most);
        let context = LIMITS.into_iter().fold(Context::new(), lower);
        let reply = match context.run(|| self.answer(query, question)) {
            Ok(answer) => Value::from_iter([("answer", answer)]),
            Err(fault) => json!({ "fault": fault }),
        };
        Ok(reply.to_string())
    }
}

impl Core {
    fn answer(&mut self, query: Query, question: Question) -> Outcome<Value> {
        let study = match self.study.take() {
            Some(mut study) if study.query.has_input_of(&query) => {
                study.query = query;
                study
            }
            _ => Study::new(query)?,
        };
        let study = self.study.insert(study);
        match question {
            Question::Understood => understood::describe(study),
            Question::Jumps { page, jump } => chain::page(study, page, jump.as_deref()),
            Question::Generators { after, last } => chain::generators(study, &after, &last),
            Question::Graph {
                jump,
                is_marked,
                labels,
            } => export::graph(study, jump.filter(|_| is_marked).as_deref(), labels),
            Question::Common { labels } => export::common(study, labels),
            Question::Invariants { only } => invariants::list(study, only.as_deref()),
            Question::Bernstein => bernstein::roots(study),
            Question::Branches => branches::list(study),
            Question::Points { tjurina } => points::list(study, tjurina),
            Question::Walls => walls::diagram(study),
            Question::Region { point } => walls::region(study, &point),
            Question::Export(export) => export.write(study),
        }
    }
}
