"""What people read: displays, docstrings, the manual and the notebook."""

import doctest
import importlib
import pkgutil
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
import readme
from support import ROOT, TWO_CUSPS, missing, peer

import mult_ideals
from mult_ideals import Ideal, MixedIdeals, Quotient


def test_a_long_chain_shows_its_beginning():
    chain = Ideal("y^2-x^3").chain(to=10**12)
    lines = repr(chain).splitlines()
    assert (len(lines), lines[-1]) == (43, "...")
    table = ElementTree.fromstring(chain._repr_html_())
    assert [n.text for n in table.findall("tbody/tr")[1][0].findall(".//{*}mfrac/*")] == ["5", "6"]


def test_a_table_is_mathml_that_needs_no_script():
    a = Ideal("(y^2-sqrt(2)*x^3)*(x^2-y^3)")
    for shown in (a.chain(to=1), a.invariants(), a.singular_points()):
        page = shown._repr_html_()
        assert "$" not in page
        assert "^" not in page
        assert ElementTree.fromstring(page).find(".//{*}math") is not None
    last = ElementTree.fromstring(a.chain(to=1)._repr_html_()).findall("tbody/tr")[-1][-1]
    assert [n.text for n in last.findall(".//{*}msqrt/*")] == ["2"]


def test_resolutions_and_walls_show_as_pictures():
    both = MixedIdeals("y^2-x^3", "x")
    graphs = [
        Ideal(TWO_CUSPS).resolution(),
        both.resolution(),
        Quotient("y^2-x^3", "x").resolution(),
    ]
    for drawn in [*graphs, both.regions()]:
        assert ElementTree.fromstring(drawn._repr_svg_()).tag.endswith("svg")


def test_the_latex_compiles(tmp_path):
    if not shutil.which("pdflatex"):
        missing("pdflatex")
    a, both = Ideal("v_1^2-sqrt(2)*long^3", variables="v_1,long"), MixedIdeals("y^2-x^3", "x")
    shown = [a, a.chain(critical=True), a.invariants(), a.resolution(), a.singular_points()]
    shown += [
        Ideal("x^2, y^3").invariants(),
        Quotient("y", "x"),
        both.regions(),
        *both.lct_polytope(),
    ]
    body = "\n".join(f"\\[{value._latex_()}\\]" for value in shown)
    page = (
        f"\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}{body}\\end{{document}}"
    )
    (tmp_path / "page.tex").write_text(page, "utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "page.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-1500:]


def test_the_docstrings_run():
    names = {module.name for module in pkgutil.iter_modules(mult_ideals.__path__)}
    modules = [
        importlib.import_module(f"mult_ideals.{name}")
        for name in names - {"_sage", "_sage_start", "_sympy"}
    ]
    results = [doctest.testmod(module) for module in [mult_ideals, *modules]]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 50


def test_the_readme_runs():
    readme.run()


def test_the_manual_runs():
    peer("sympy")
    result = doctest.testfile(
        str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8"
    )
    assert (result.failed, result.attempted > 0) == (0, True)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_notebook_runs_and_shows_tables_and_pictures():
    peer("sage.all__sagemath_singular")
    client = peer("nbclient").NotebookClient
    notebook = peer("nbformat").read(ROOT / "bindings/python/examples/example.ipynb", as_version=4)
    client(notebook, timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert {"text/html", "text/latex", "image/svg+xml"} <= {
        kind for o in outputs for kind in o.get("data", {})
    }
