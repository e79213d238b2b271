"""Results in the formats of the command line."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import Literal, TypeAlias, get_args

from . import _core
from ._errors import InputError
from ._numbers import described
from ._recipe import Recipe
from ._writer import as_list

Format: TypeAlias = Literal["table", "json", "csv", "latex", "singular", "m2", "dot", "tikz", "svg"]
Label: TypeAlias = Literal["names", "self_intersections", "F", "K"]


def check_name(name: object, names: Sequence[str], what: str) -> None:
    """Refuse a name that is not among these."""
    if not isinstance(name, str) or name not in names:
        raise InputError(
            f"no {what} is called {described(name)}", f"give one of {', '.join(names)}"
        )


def write(
    report: Recipe[_core.Report],
    format: Format,
    labels: Sequence[Label] = ("names",),
    key: bool = True,
    enriques: bool = False,
) -> str:
    """Write a report as the command line does."""
    check_name(format, get_args(Format), "format")
    for label in as_list(labels):
        check_name(label, get_args(Label), "label")
    extension = "txt" if format == "table" else format
    return report.value().write(extension, as_list(labels), bool(key), bool(enriques))


def boxed(paragraphs: str) -> str:
    """Make a picture and its legend fit for mathematics mode, where Sage's `latex` is used."""
    if sage := sys.modules.get("sage.misc.latex"):
        # Sage puts this at the head of the document that `view` compiles.
        sage.latex.add_to_preamble("\\usepackage{tikz}\n")
    return f"\\vbox{{\n{paragraphs}}}"


class Exportable:
    """A result that the library can write."""

    _report: Recipe[_core.Report]

    def export(self, format: Format) -> str:
        """Give the text that the command line writes with `--format`.

        >>> from mult_ideals import Ideal
        >>> print(Ideal("y^2-x^3").invariants("milnor", "delta").export("csv").split())
        ['milnor,delta', '2,1']
        """
        return write(self._report, format)
