import time

import pytest


def soon(condition):
    for _ in range(600):
        if value := condition():
            return value
        time.sleep(0.05)
    pytest.fail("It did not happen in half a minute")
