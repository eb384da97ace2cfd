/** A message as a mail program saves it, brought back to the headers and text that its sender wrote. */
import { createRequire } from "node:module";

const HEADERS_END = /\r?\n\r?\n/;
const IS_WRAPPED = /^(?:content-type:|content-transfer-encoding:)|=\?[^?\s]+\?[bq]\?/im;

/** Undefined where there is nothing to decode, or no plain text in it. */
export async function unwrappedMessage(bytes: Buffer): Promise<string | undefined> {
  const [head = ""] = bytes.toString("latin1").split(HEADERS_END, 1);
  if (!IS_WRAPPED.test(head)) return undefined;
  const mime = createRequire(import.meta.url)("postal-mime") as typeof import("postal-mime");
  const message = await new mime.default().parse(bytes).catch(() => undefined);
  if (message?.text === undefined) return undefined;
  const files = message.attachments.map(({ filename, mimeType }) => filename ?? mimeType).join(", ");
  const headers = [...message.headers, ...(files === "" ? [] : [{ originalKey: "Attachments", value: files }])]
    .filter(({ originalKey }) => /^[!-9;-~]+$/.test(originalKey))
    .map(({ originalKey, value }) => `${originalKey}: ${mime.decodeWords(value).replace(/\s+/g, " ")}\n`);
  return `${headers.join("")}\n${message.text.replace(/\r\n?/g, "\n")}`;
}
