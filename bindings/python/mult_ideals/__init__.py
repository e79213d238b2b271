"""Log-resolutions, jumping numbers and multiplier ideals in dimension two, in exact arithmetic.

Start from an `Ideal` of the plane, from a `Surface`, or from the graph of a `Resolution`. Give
text, a SymPy expression, or a Sage polynomial or ideal: results come back in the same kind.

>>> import mult_ideals
>>> a = mult_ideals.Ideal("(x^2-y^3)*(y^2-x^3)")
>>> a.lct()
Fraction(1, 2)
>>> a.multiplier_ideal("7/10").generators
['x^2', 'x*y', 'y^2']
"""

from . import _core
from ._bernstein import BernsteinRoot, BernsteinSato
from ._branches import Branch, Branches
from ._chain import Chain, Jump, Jumps
from ._divisors import Contribution, Unloading, UnloadingStep
from ._errors import (
    Error,
    InputError,
    InputWarning,
    InternalError,
    LimitError,
    SingularError,
    TimeLimitError,
)
from ._factors import CurveFactor
from ._ideal import Comparison, CompleteIdeal, Ideal, Surface
from ._invariants import Invariants, ZariskiFactor, ZetaFunction
from ._mixed import MixedIdeals
from ._points import SingularPoint, SingularPoints
from ._quotient import Quotient
from ._regions import Inequality, Region, Regions
from ._resolution import CommonResolution, DualGraph, Resolution
from ._time import time_limit

__version__: str = _core.version()

__all__ = [
    "BernsteinRoot",
    "BernsteinSato",
    "Branch",
    "Branches",
    "Chain",
    "CommonResolution",
    "Comparison",
    "CompleteIdeal",
    "Contribution",
    "CurveFactor",
    "DualGraph",
    "Error",
    "Ideal",
    "Inequality",
    "InputError",
    "InputWarning",
    "InternalError",
    "Invariants",
    "Jump",
    "Jumps",
    "LimitError",
    "MixedIdeals",
    "Quotient",
    "Region",
    "Regions",
    "Resolution",
    "SingularError",
    "SingularPoint",
    "SingularPoints",
    "Surface",
    "TimeLimitError",
    "Unloading",
    "UnloadingStep",
    "ZariskiFactor",
    "ZetaFunction",
    "time_limit",
]
