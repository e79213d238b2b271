"""Importing this starts Sage, whose modules cannot be imported one by one before that.

A process that unpickles one of our objects, such as a worker of a pool, may not have done so yet.
"""

import contextlib
import importlib
import sys

if not any(name.startswith("sage.all") for name in list(sys.modules)):
    # A modular installation has no `sage.all`.
    for entrance in ("sage.all", "sage.all__sagemath_singular", "sage.all__sagemath_modules"):
        with contextlib.suppress(ImportError):
            importlib.import_module(entrance)
            break
