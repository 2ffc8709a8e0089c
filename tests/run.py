"""Set up .venv with all that the tests need, then run all but the slow ones.

Arguments go to pytest: `-m slow` runs the others.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PYTHON = ROOT / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

if __name__ == "__main__":
    if not PYTHON.exists():
        venv.create(ROOT / ".venv", with_pip=True)
    # inkex declares PyGObject, which needs a compiler and which effects never import.
    for packages in (["--editable", ".[test]"], ["--no-deps", "inkex==1.4.1"]):
        install = ["install", "--quiet", "--no-warn-conflicts", *packages]
        subprocess.run([PYTHON, "-m", "pip", *install], cwd=ROOT, check=True)
    pytest = [PYTHON, "-m", "pytest", "-n", "auto", "--dist", "worksteal", "-m", "not slow"]
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    sys.exit(subprocess.run([*pytest, *sys.argv[1:]], cwd=ROOT, env=one_thread).returncode)
