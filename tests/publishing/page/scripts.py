"""The page's scripts, run by Node.js."""

import json
import subprocess
from pathlib import Path

from nonores_ext.publishing import page
from nonores_ext.publishing.editions.language import load_language
from tests.support.rendering import need

FOLDER = Path(page.__file__).parent.as_uri()


def in_node(function, cases, *modules):
    """What the function gives for each case. It may use the modules by their names."""
    need("node")
    words = json.dumps(json.dumps(load_language("en").words))
    imports = "".join(f'const {name} = await import("{FOLDER}/{name}.js");' for name in modules)
    script = f"""
        import {{ readFileSync }} from "node:fs";
        globalThis.document = {{ getElementById: () => ({{ textContent: {words} }}) }};
        {imports}
        console.log(JSON.stringify(JSON.parse(readFileSync(0)).map({function})));
    """
    command = ["node", "--input-type=module", "--eval", script]
    return json.loads(subprocess.check_output(command, input=json.dumps(cases), text=True))
