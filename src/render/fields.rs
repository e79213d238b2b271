//! All that is said about one input.

use mult_ideals::{
    Component, Generators, Ideal, Integer, Jump, Rational, ReducedDivisor, Resolution,
};

use super::Written;
use super::picture::Drawing;
use super::value::{Fields, Value};

pub enum Input {
    Equations(Ideal),
    /// The name of a graph file.
    Graph(String),
}

impl Input {
    pub fn ideal(&self) -> Option<&Ideal> {
        match self {
            Self::Equations(ideal) => Some(ideal),
            Self::Graph(_) => None,
        }
    }

    /// The point, unless it is the origin.
    pub fn point(&self) -> Option<&[Rational; 2]> {
        let is_moved = |point: &&[Rational; 2]| point.iter().any(|c| *c.numer() != Integer::ZERO);
        self.ideal().map(Ideal::point).filter(is_moved)
    }

    pub fn fields(&self) -> Fields {
        match self {
            Self::Graph(name) => vec![("graph", name.as_str().into())],
            Self::Equations(ideal) => {
                let mut fields = vec![
                    ("variables", Value::list(ideal.variables().clone())),
                    ("generators", Value::list(ideal.generators())),
                ];
                fields.extend(
                    self.point()
                        .map(|point| ("point", Value::list(point.clone()))),
                );
                fields
            }
        }
    }
}

pub struct Report<'a> {
    pub input: &'a Input,
    pub resolution: &'a Resolution,
    pub drawing: Drawing,
    /// The command's own results.
    pub fields: Fields,
    pub chain: Option<Chain<'a>>,
    /// Sentences that only the table shows.
    pub remarks: Vec<String>,
}

impl<'a> Report<'a> {
    pub fn new(input: &'a Input, resolution: &'a Resolution, fields: Fields) -> Self {
        let (drawing, chain, remarks) = Default::default();
        Self {
            input,
            resolution,
            drawing,
            fields,
            chain,
            remarks,
        }
    }

    /// Whether the resolution is all that was asked for.
    pub fn is_bare(&self) -> bool {
        self.fields.is_empty() && self.chain.is_none()
    }

    pub fn resolution_fields(&self) -> Fields {
        let resolution = self.resolution;
        let edge = |edge: [Component; 2]| Value::list(edge.map(Component::number));
        vec![
            (
                "self_intersections",
                Value::Divisor(resolution.self_intersections().into()),
            ),
            (
                "edges",
                Value::list(resolution.edges().into_iter().map(edge)),
            ),
            ("F", resolution.divisor().into()),
            ("K", Value::list(resolution.relative_canonical())),
            ("excess", Value::Divisor(resolution.excesses().into())),
            ("rupture", resolution.rupture().into()),
            ("dicritical", resolution.dicritical().into()),
        ]
    }

    /// The non-zero entries of the r×s intersection matrix, with their places counted from 0.
    pub fn matrix_entries(&self) -> Vec<([usize; 2], Integer)> {
        let squares = self.resolution.self_intersections().iter().enumerate();
        let meetings = self
            .resolution
            .edges()
            .into_iter()
            .flat_map(|[a, b]| [[a, b], [b, a]]);
        let meetings = meetings.filter(|pair| self.resolution.is_exceptional(pair[0]));
        (squares.map(|(i, square)| ([i, i], square.clone())))
            .chain(meetings.map(|pair| (pair.map(Component::index), Integer::ONE)))
            .collect()
    }

    /// A record for each component, for the formats that print the resolution as a table.
    pub fn component_records(&self) -> Vec<Fields> {
        let resolution = self.resolution;
        let mut neighbours = vec![Vec::new(); resolution.components().len()];
        for [a, b] in resolution.edges() {
            neighbours[a.index()].push(b);
            neighbours[b.index()].push(a);
        }
        let columns = resolution.relative_canonical().into_iter().zip(neighbours);
        (resolution.components().zip(columns))
            .map(|(c, (k, neighbours))| {
                vec![
                    ("component", Value::Reduced([c].into_iter().collect())),
                    (
                        "self_intersection",
                        resolution
                            .self_intersections()
                            .get(c.index())
                            .cloned()
                            .into(),
                    ),
                    ("F", resolution.divisor()[c].clone().into()),
                    ("K", k.into()),
                    (
                        "excess",
                        resolution.excesses().get(c.index()).cloned().into(),
                    ),
                    ("meets", Value::Reduced(neighbours.into_iter().collect())),
                ]
            })
            .collect()
    }
}

/// One jump, with as much as was asked for.
pub struct Row<'a> {
    pub lambda: &'a Rational,
    pub multiplicity: Option<&'a Integer>,
    /// For its divisors.
    pub jump: Option<&'a Jump>,
    pub generators: Option<Generators>,
    pub critical: Option<Vec<ReducedDivisor>>,
}

impl Row<'_> {
    pub fn fields(self) -> Fields {
        let mut fields = vec![
            ("lambda", self.lambda.clone().into()),
            ("multiplicity", Value::length(self.multiplicity.cloned())),
        ];
        if let Some(jump) = self.jump {
            fields.push(("divisor", (&jump.divisor).into()));
            fields.push(("minimal", jump.minimal.clone().into()));
            fields.push(("maximal", jump.maximal.clone().into()));
        }
        fields.extend(self.extras());
        fields
    }

    /// The fields that options add.
    pub fn extras(self) -> impl Iterator<Item = (&'static str, Value)> + use<> {
        let generators = self
            .generators
            .map(|generators| ("generators", generators.into()));
        generators
            .into_iter()
            .chain(self.critical.map(|all| ("critical", Value::list(all))))
    }
}

pub type Visitor<'v> = &'v mut dyn FnMut(Row<'_>) -> Written;

/// The jumps in a range, which are computed as they are visited.
pub struct Chain<'a> {
    pub range: [Rational; 2],
    /// The keys that each jump has.
    pub keys: Vec<&'static str>,
    /// The ideal at the beginning of the range, under some of those keys.
    pub start: Fields,
    pub visit: Box<dyn FnOnce(Visitor<'_>) -> Written + 'a>,
}

impl Chain<'_> {
    /// Visits the start and then each jump, as the cells under `keys`.
    pub fn visit_cells(
        self,
        keys: &[&str],
        mut visit: impl FnMut(Vec<Value>) -> Written,
    ) -> Written {
        let mut cells = |fields: Fields| visit(select(fields, keys));
        if self.start.len() > 1 {
            cells(self.start)?;
        }
        (self.visit)(&mut |row| cells(row.fields()))
    }
}

/// The values under these keys.
pub fn select(mut fields: Fields, keys: &[&str]) -> Vec<Value> {
    let mut take = |key: &&str| {
        let place = fields.iter().position(|field| field.0 == *key);
        place.map_or(Value::Absent, |place| fields.swap_remove(place).1)
    };
    keys.iter().map(&mut take).collect()
}
