"""Typst for the wheel, from the extra `pdf`. Answers each line of JSON on standard input with one on standard output.

The other side is src/build/typst/python-engine.ts.
"""

from __future__ import annotations

import base64
import json
import os
import sys
import tempfile


def serve(root: str) -> None:
    """`root` is the only folder that Typst can read, and holds only the files that are sent."""
    try:
        import typst  # type: ignore[import-not-found]
    except ImportError:
        print(json.dumps({"isMissing": True}), flush=True)
        return
    fonts = typst.Fonts()
    for line in sys.stdin.buffer:
        request = json.loads(line)
        for name, content in request["files"].items():
            with open(os.path.join(root, name), "wb") as file:
                file.write(base64.b64decode(content))
        try:
            source = request["source"].encode()
            output = typst.compile(source, root=root, font_paths=fonts, format=request["format"], pdf_tags=False)
            pages = output if isinstance(output, list) else [output]
            reply = {"output": base64.b64encode(b"".join(pages)).decode()}
        except RuntimeError as error:
            reply = {"fault": str(error)}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="pyglass-typst-") as folder:
        serve(folder)
