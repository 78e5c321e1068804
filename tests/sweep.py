"""Cases that repeat one check on another page, in another language or at another width."""

import pytest


def swept(cases):
    """`make test` takes the first of these cases, and `make sweep` the rest."""
    first, *rest = cases
    as_arguments = (case if isinstance(case, tuple) else (case,) for case in rest)
    return [first, *(pytest.param(*case, marks=pytest.mark.sweep) for case in as_arguments)]
