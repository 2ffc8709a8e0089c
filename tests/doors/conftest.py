import json
import warnings

import pytest

from tests.support import checks
from tests.support.dialogs import default_of, parameters

with warnings.catch_warnings():
    from nonores_ext.doors.effect import NonoresEffect


@pytest.fixture
def effect(out, capfd):
    def call(command, source, *more):
        """As Inkscape calls it: every parameter of the dialog, then the selection."""
        given = [f"--{name}={default_of(p)}" for name, p in parameters(command).items()]
        NonoresEffect().run([*given, *more, f"--output={out}", str(source)])
        (stored,) = checks.elements(out, "nonores-report")
        return json.loads(stored.text), capfd.readouterr().err

    return call
