"""Records Python-Markdown's HTML of each case in test/markup/markdown/python-markdown-cases.json.

To add a case, add its `text` there and run this where pymdown-extensions and markdown-callouts are installed.
"""

from __future__ import annotations

import importlib
import json
from pathlib import Path

CASES = Path(__file__).parents[2] / "test/markup/markdown/python-markdown-cases.json"


def main() -> None:
    convert = importlib.import_module("markdown").markdown
    recorded = json.loads(CASES.read_text(encoding="utf-8"))
    settings: dict[str, object] = {}
    for item in recorded["extensions"]:
        settings.update({item: {}} if isinstance(item, str) else item)
    rows = []
    for case in recorded["cases"]:
        html = convert(case["text"], extensions=list(settings), extension_configs=settings)
        rows.append(json.dumps({"text": case["text"], "html": html}, ensure_ascii=False))
    head = f'{{"extensions": {json.dumps(recorded["extensions"])}, "cases": [\n'
    CASES.write_text(head + ",\n".join(rows) + "\n]}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
