/** Remembers outlines for look-ups, which end before the parser is warm. JSON is read at full speed from the start. */
import { join } from "node:path";
import type { Outline } from "../model/outline.ts";
import { parseOutline } from "../python/outline.ts";
import { hashOf, readCached, writeCached } from "../storage/cache-entry.ts";
import { cacheFolder } from "../storage/cache-folder.ts";
import { packageFolder } from "../storage/own-files.ts";
import { stampOf } from "../storage/stamp.ts";

/** A shorter file is parsed sooner than a second one is opened, even by a parser that has not run yet. */
const MIN_LENGTH = 200;
/** By then the parser is warm, and the cache saves less than it costs to fill. */
const MAX_FILES = 250;

export class OutlineCache {
  private readonly folder: string;
  private readonly version = stampOf(join(packageFolder(), "dist", "cli.cjs"));
  private files = 0;

  constructor(env: NodeJS.ProcessEnv) {
    this.folder = join(cacheFolder(env), "outlines");
  }

  /** Each source file has one entry, which holds for exactly this fingerprint and this build of pyglass. */
  outlineOf(file: string, text: string, fingerprint: string, parse = parseOutline): Outline {
    if (text.length < MIN_LENGTH || ++this.files > MAX_FILES) return parse(text);
    const entry = { file: join(this.folder, hashOf(file)), key: [this.version, file, fingerprint] };
    const known = readCached(entry) as Outline | undefined;
    if (known !== undefined) return known;
    const outline = parse(text);
    // Written after the page has been shown.
    setImmediate(() => writeCached(entry, outline));
    return outline;
  }
}
