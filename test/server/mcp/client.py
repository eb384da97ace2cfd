"""Connects the official client to a server, and makes the calls that arrive as lines of JSON, side by side."""

import asyncio
import json
import os
import sys

from mcp import Client, MCPError, StdioServerParameters


async def call(client, request):
    try:
        if request["tool"] == "list":
            reply = {"tools": [tool.model_dump(by_alias=True) for tool in (await client.list_tools()).tools]}
        else:
            result = await client.call_tool(request["tool"], request["arguments"])
            reply = {"text": "".join(part.text for part in result.content), "isError": bool(result.is_error)}
    except MCPError as error:
        reply = {"text": str(error), "isError": True}
    print(json.dumps({"id": request["id"], **reply}), flush=True)


async def main(mode, command, *args):
    server = StdioServerParameters(command=command, args=list(args), env=json.loads(os.environ["SERVER_ENV"]))
    async with Client(server, mode=mode) as client:
        calls = []
        while line := await asyncio.to_thread(sys.stdin.readline):
            calls.append(asyncio.create_task(call(client, json.loads(line))))
        for each in calls:
            each.cancel()


asyncio.run(main(*sys.argv[1:]))
