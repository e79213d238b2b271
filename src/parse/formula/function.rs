//! The functions and constructors that are evaluated, by the names that the systems give them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    /// The ideal of its arguments.
    Ideal,
    /// The curve or the scheme that they cut out.
    Curve,
    /// The same, by a name that we can only guess to be that of a constructor.
    Constructor,
    /// The same for monomials. Macaulay2 would take the leading term of anything else.
    MonomialIdeal,
    Jacobian,
    /// The same as a matrix or a list.
    Gradient,
    Matrix,
    /// The generators of an ideal, as a list.
    Generators,
    /// A power of the maximal ideal.
    Maximal,
    Derivative,
    /// It changes how its argument is written, and not what it is.
    Rewritten,
    /// SymPy's `Rational(1, 2)`.
    Quotient,
    /// SymPy's `Eq(y**2, x**3)`.
    Equation,
}

const NOUNS: &str = "ideal curve surface scheme variety";

/// What may stand beside a noun in the name of a constructor.
const QUALIFIERS: &str = "affine projective plane algebraic polynomial riemann complex \
    singularity germ principal implicit local hyper proj sub";

/// What makes such a name that of an operation, whose value is not its argument.
const OPERATIONS: &str = "adjoint annihil colon conductor dual elimin elliptic fitting hessian \
    initial intersect inverse jacobian lead max milnor minor monomial multiplier normal param \
    polar power prim product quotient radical random rees saturat singularlocus singularsub sum \
    tangent test tjurina toric vanishing";

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        if matches!(name, "V" | "𝕍" | "Z") {
            return Some(Self::Curve);
        }
        if name.len() < 3 && name != "Eq" {
            return None;
        }
        let name = name.to_lowercase().replace('_', "");
        Some(match name.as_str() {
            "monomialideal" => Self::MonomialIdeal,
            "jacob" | "jac" | "jacobianideal" | "jacobiideal" => Self::Jacobian,
            "jacobian" | "gradient" => Self::Gradient,
            "matrix" => Self::Matrix,
            "gens" => Self::Generators,
            "maxideal" => Self::Maximal,
            "diff" | "derivative" => Self::Derivative,
            "expand" | "factor" | "std" | "groebner" | "trim" | "poly" => Self::Rewritten,
            "rational" => Self::Quotient,
            "eq" => Self::Equation,
            _ => return Self::constructor(&name),
        })
    }

    fn constructor(name: &str) -> Option<Self> {
        let holds = |list: &str| list.split(' ').any(|word| name.contains(word));
        if !holds(NOUNS) || holds(OPERATIONS) || name.starts_with("is") {
            return None;
        }
        let known = NOUNS.split(' ').chain(QUALIFIERS.split(' '));
        let rest = known.fold(name.to_owned(), |rest, word| rest.replace(word, ""));
        Some(match rest.is_empty() {
            true if name.contains("ideal") => Self::Ideal,
            true => Self::Curve,
            false => Self::Constructor,
        })
    }

    /// Whether its arguments are the generators of its value.
    pub fn is_constructor(self) -> bool {
        matches!(self, Self::Ideal | Self::Curve | Self::Constructor)
    }
}
