"""The components of a whole curve."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from functools import cached_property

from . import _core
from ._equations import Setting
from ._errors import InputError, LimitError
from ._kind import Record, Value


@dataclass(frozen=True, kw_only=True, repr=False)
class CurveFactor:
    """An irreducible factor of a curve, which is a set of conjugate components over C.

    >>> from mult_ideals import Ideal
    >>> (pair,) = Ideal("(y^2-2*x^6)^3").factors()
    >>> pair.factor, pair.multiplicity, pair.count, pair.degree
    ('y^2-2*x^6', 3, 2, 3)
    >>> pair.component, pair.field
    ('y+a*x^3', ['a^2-2'])
    """

    factor: Value
    """Its equation, which is irreducible over the field of the input."""
    multiplicity: Value
    count: Value
    """The number of its components, which is the degree of their field over the input's."""
    degree: Value
    """The degree of each of them."""
    _data: Record
    _setting: Setting = dataclasses.field(compare=False)

    @cached_property
    def _component(self) -> tuple[Value, Value]:
        data, setting = self._data, self._setting
        if data["count"] == 1:
            return self.factor, setting.kind.field(setting.declared)
        return setting.kind.component(data["component"], data["field"], setting.levels)

    @property
    def component(self) -> Value:
        """The equation of one of the components. The others are its conjugates."""
        return self._component[0]

    @property
    def field(self) -> Value:
        """The field of that equation: its minimal polynomials, or a field of Sage."""
        return self._component[1]

    def __repr__(self) -> str:
        data, names = self._data, self._setting.kind.names
        text = data["component"].spelled(names)
        if data["count"] > 1:
            minimal = data["field"][-1].spelled(names)
            text = f"{self.count} conjugates of {text} where {minimal} = 0"
        if data["multiplicity"] > 1:
            text += f", {self.multiplicity} times"
        return f"<{text}>"


def curve_factors(report: _core.Report, setting: Setting) -> list[CurveFactor]:
    """Take the factors from a report on the singular points."""
    kind = setting.kind
    answer = report.answer(kind.latex)
    if "factors" not in answer:
        raise InputError("only a plane curve has factors", "give one equation of a curve")
    if answer["omitted"]:
        raise LimitError(answer["omitted"])
    return [
        CurveFactor(
            factor=kind.polynomial(data["factor"]),
            **{key: kind.number(data[key]) for key in ("multiplicity", "count", "degree")},
            _data=data,
            _setting=setting,
        )
        for data in answer["factors"]
    ]
