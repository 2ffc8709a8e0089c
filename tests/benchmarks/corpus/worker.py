"""Make one puzzle through the public API of one tree, and print the outcome as JSON.

python worker.py TREE PICTURE OUTPUT OPTIONS_AS_JSON MOST_SECONDS
"""

import json
import resource
import sys
import time
import traceback
from pathlib import Path

NO_TIME_LIMIT = 1e6
"""Seconds: so many that the clock never changes a result."""


def outcome_of(product, picture, output, options):
    options = product.Options(time_limit=NO_TIME_LIMIT, **options)
    try:
        report = product.make(picture, output, options)
    except product.InputError as error:
        return {"status": f"refused: {error.problems[0].kind}", "message": str(error)}
    except Exception:
        return {"status": "internal-error", "message": traceback.format_exc()}
    return {
        "status": report.status,
        "message": "\n".join(each.message for each in (*report.problems, *report.warnings)),
        "warnings": sorted({warning.kind for warning in report.warnings}),
        "overlap": report.overlap,
    }


def main(tree, picture, output, options, most_seconds):
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_CPU, (int(most_seconds), int(most_seconds) + 1))
    sys.path[0] = tree
    import nonores_ext

    if not Path(nonores_ext.__file__).is_relative_to(tree):
        sys.exit(f"{nonores_ext.__file__} was imported in place of {tree}.")
    outcome = outcome_of(nonores_ext, picture, output, json.loads(options))
    print(json.dumps({**outcome, "seconds": round(time.process_time(), 3)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
