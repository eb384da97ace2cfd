/** What the control page asks the server to do. */
import type { IncomingMessage } from "node:http";
import { PyglassError } from "../model/diagnostic.ts";
import { checkedSettings, settingsInToml, settingsToToml } from "./build-settings.ts";
import type { Builder } from "./builder.ts";
import { json, type Reply, refusal } from "./reply.ts";

const MAX_BODY = 2 ** 20;

/** The guards have let it through. */
export async function control(builder: Builder, action: string, request: IncomingMessage): Promise<Reply> {
  const text = await bodyOf(request);
  if (text === undefined) return refusal(413, "That is too large to be a file of options.");
  try {
    if (action === "save") return json(settingsToToml(checkedSettings(JSON.parse(text))));
    if (action === "load") {
      const { name, content } = JSON.parse(text) ?? {};
      return json(settingsInToml(String(content), String(name)));
    }
    if (action === "start") builder.start(checkedSettings(JSON.parse(text)));
    else if (action === "stop") builder.stop();
    else if (action !== "status") return refusal(404, "The control page has no such action.");
    return json(builder.status);
  } catch (error) {
    if (error instanceof SyntaxError) return refusal(400, "The request is not JSON.");
    if (error instanceof PyglassError) return refusal(400, error.message);
    throw error;
  }
}

async function bodyOf(request: IncomingMessage): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_BODY) chunks.push(chunk);
  }
  return size > MAX_BODY ? undefined : Buffer.concat(chunks).toString();
}
