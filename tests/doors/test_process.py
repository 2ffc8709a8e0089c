"""What users are told of a failure that is not their input's."""

from concurrent.futures import BrokenExecutor

import pytest

from nonores_ext.doors.process import unexpected
from nonores_ext.reporting.report import refusal
from nonores_ext.reporting.summary import headline

LIBRARY = "/x/shapely/lib.cpython-310-darwin.so"
UNSIGNED = f"dlopen({LIBRARY}): code signature not valid for use in process: "


def refused(reason):
    return ImportError(UNSIGNED + reason, name="lib", path=LIBRARY)


@pytest.mark.parametrize(
    ("reason", "can_be_allowed"),
    [("library load disallowed by system policy", True), ("different Team IDs", False)],
)
def test_a_refused_library_needs_another_python(reason, can_be_allowed):
    problem = unexpected(refused(reason))
    assert (problem.kind, reason in problem.message) == ("set-up", True)
    assert "another Python" in problem.message
    assert ("Privacy & Security" in problem.message) == can_be_allowed


def test_a_refusal_is_found_under_a_library_s_own_error():
    cause, wrapper = refused("different Team IDs"), ImportError("Importing the C extensions failed")
    wrapper.__cause__ = cause
    assert unexpected(wrapper) == unexpected(cause)


def test_a_missing_library_is_not_called_refused():
    assert "not fully installed" in unexpected(ModuleNotFoundError(name="shapely")).message


@pytest.mark.parametrize("error", [refused(""), BrokenExecutor(), ZeroDivisionError()])
def test_the_input_is_not_blamed(error):
    assert "input" not in headline(refusal("resolve", unexpected(error)))
