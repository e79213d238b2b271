"""Our formulas as MathML, which a notebook shows without running a script."""

from __future__ import annotations

import html
import re

_TOKEN = re.compile(
    r"(?P<exponent>\^(?:\d+|\(\d+/\d+\)))|(?P<fraction>\d+/\d+(?![\d^]))|(?P<number>\d+|∞)"
    r"|(?P<root>sqrt\()|(?P<word>[^\W\d]\w*)|(?P<sign>\.\.\.|, ?| [:<] |.)",
    re.DOTALL,
)
_SIGNS = {"-": "−", "*": "\u2062", "...": "…"}


def _element(tag: str, *children: str) -> str:
    return f"<{tag}>{''.join(children)}</{tag}>"


def _letter(name: str) -> str:
    indexed = re.fullmatch(r"(\D+?)_?(\d+)", name)
    if not indexed:
        return _element("mi", name)
    return _element("msub", _element("mi", indexed[1]), _element("mn", indexed[2]))


def _sign(text: str) -> str:
    if text == " ":
        return '<mspace width="0.25em"></mspace>'
    sign = html.escape(_SIGNS.get(text, text.strip()))
    return f'<mo stretchy="false">{sign}</mo>'


def mathml(text: str) -> str:
    """Typeset a formula from its text. A line may break after each entry of its outermost list."""
    # The elements so far at each depth of brackets, and whether that is a root.
    levels: list[tuple[list[str], bool]] = [([], False)]
    for token in _TOKEN.finditer(text):
        kind, part, elements = token.lastgroup, token[0], levels[-1][0]
        if kind == "exponent" and elements:
            elements.append(_element("msup", elements.pop(), _element("mn", part.strip("^()"))))
        elif kind == "fraction":
            elements.append(_element("mfrac", *(_element("mn", n) for n in part.split("/"))))
        elif kind == "root" or part == "(":
            levels.append(([] if kind == "root" else [_sign(part)], kind == "root"))
        elif part == ")" and len(levels) > 1:
            is_root = levels.pop()[1]
            if is_root:
                levels[-1][0].append(_element("msqrt", *elements))
            elif text.startswith("^", token.end()) or len(levels) > 1:
                levels[-1][0].append(_element("mrow", *elements, _sign(part)))
            else:
                levels[-1][0].extend([*elements, _sign(part)])
        elif kind == "number":
            elements.append(_element("mn", part))
        else:
            elements.append(_letter(part) if kind == "word" else _sign(part))
    lines: list[list[str]] = [[]]
    for element in (element for elements, _ in levels for element in elements):
        lines[-1].append(element)
        if element == _sign(","):
            lines.append([])
    space = 'xmlns="http://www.w3.org/1998/Math/MathML"'
    return " ".join(f"<math {space}>{''.join(line)}</math>" for line in lines)
