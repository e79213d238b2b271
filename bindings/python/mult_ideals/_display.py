"""Tables and formulas for a terminal, a notebook and Sage's `latex`."""

from __future__ import annotations

import html
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ._mathml import mathml
from ._numbers import digits
from ._polynomial import Polynomial

_LONGEST = 600
"""The characters of the longest cell that is shown."""


@dataclass(frozen=True)
class Cell:
    """A formula, or else words."""

    text: str
    formula: str | None = None
    """Its LaTeX, for mathematics mode."""

    def latex(self) -> str:
        """Give it for mathematics mode. Words are our own, and never a user's."""
        if self.formula is not None:
            return self.formula
        return rf"\mbox{{{self.text.replace('_', ' ')}}}" if self.text else ""

    def html(self) -> str:
        """Give it for a page, which need not run MathJax."""
        return html.escape(self.text) if self.formula is None else mathml(self.text)


DOTS = Cell("...", r"\ldots")


def joined(cells: Iterable[Cell], separator: str = ", ", brackets: str = "()") -> Cell:
    """Give a tuple. One that is too long to read ends in dots."""
    shown: list[Cell] = []
    length = 0
    for entry in cells:
        length += len(entry.text) + len(separator)
        shown.append(entry if length <= _LONGEST else DOTS)
        if length > _LONGEST:
            break
    left, right = brackets[:1], brackets[1:]
    return Cell(
        left + separator.join(entry.text for entry in shown) + right,
        left + separator.join(entry.latex() for entry in shown) + right,
    )


def cell(data: object, names: Mapping[str, str] | None = None) -> Cell:
    """Show data of the native module. `names` are the user's, for the letters of a polynomial."""
    if isinstance(data, Cell):
        return data
    if isinstance(data, Polynomial):
        return Cell(data.spelled(names or {}), data.latex)
    if isinstance(data, list | tuple):
        return joined(cell(entry, names) for entry in data)
    if isinstance(data, bool):
        return Cell("yes" if data else "no")
    if isinstance(data, float):
        return Cell("∞", r"\infty")
    if isinstance(data, int | Fraction):
        sign, above, below = "-" * (data < 0), digits(abs(data.numerator)), digits(data.denominator)
        return Cell(
            digits(data), sign + (above if below == "1" else rf"\frac{{{above}}}{{{below}}}")
        )
    return Cell("" if data is None else str(data))


def components(numbers: Sequence[int] | None) -> Cell:
    """Show a reduced divisor."""
    return joined((Cell(f"E{n}", f"E_{{{n}}}") for n in numbers or []), "+", "")


class Tabular(ABC):
    """What shows as a table: as text, typeset in a notebook, and in Sage's `latex`."""

    @abstractmethod
    def _rows(self) -> list[list[Cell]]:
        """Give the heading, and then the rows."""

    def _table(self) -> list[tuple[Cell, ...]]:
        """Give the rows without the columns that are empty."""
        columns = list(zip(*self._rows(), strict=True))
        filled = [column for column in columns if any(entry.text for entry in column[1:])]
        return list(zip(*(filled or columns), strict=True))

    def __repr__(self) -> str:
        rows = self._table()
        widths = [max(len(entry.text) for entry in column) for column in zip(*rows, strict=True)]
        lines = ("  ".join(map(str.ljust, (c.text for c in row), widths)) for row in rows)
        return "\n".join(line.rstrip() for line in lines)

    def _latex_(self) -> str:
        # MathJax has no `tabular`.
        rows = self._table()
        heading, *lines = (" & ".join(entry.latex() for entry in row) + r" \\" for row in rows)
        begin = rf"\begin{{array}}{{{'l' * len(rows[0])}}}"
        return "\n".join([begin, heading + r" \hline", *lines, r"\end{array}"])

    def _repr_latex_(self) -> str:
        return f"$${self._latex_()}$$"

    def _repr_html_(self) -> str:
        def line(row: Sequence[Cell], tag: str) -> str:
            cells = (f'<{tag} style="text-align: left">{entry.html()}</{tag}>' for entry in row)
            return f"<tr>{''.join(cells)}</tr>"

        heading, *rows = self._table()
        body = "\n".join(line(row, "td") for row in rows)
        return f"<table>\n<thead>{line(heading, 'th')}</thead>\n<tbody>\n{body}\n</tbody>\n</table>"
