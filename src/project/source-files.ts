import { crc32 } from "node:zlib";
import type { ModuleFinder } from "../discover/finder.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Outline } from "../model/outline.ts";
import { decodeSource } from "../python/decode.ts";
import { parseOutline } from "../python/outline.ts";
import { resumeRecording } from "../storage/disk-reads.ts";
import { UnreadableFile } from "../storage/read-file.ts";
import { diskMemo } from "../storage/session.ts";
import type { OutlineCache } from "./outline-cache.ts";

export interface SourceFile {
  /** Both are undefined for a file that cannot be read. */
  text: string | undefined;
  outline: Outline | undefined;
  diagnostics: Diagnostic[];
}

/** After this many, a file is not Python at all, and more reports would only bury the rest. */
const MAX_SYNTAX_ERRORS = 5;

interface Loaded {
  text: string | undefined;
  /** Differs whenever the bytes do. */
  fingerprint: string;
  diagnostics: Diagnostic[];
  parsed?: SourceFile;
}

const keptFile = diskMemo<Loaded>();

/** Reads each file once, and parses it only if its outline is asked for. */
export class SourceFiles {
  private readonly finder: ModuleFinder;
  private readonly cache: OutlineCache | undefined;
  private readonly files = new Map<string, Loaded>();
  private readonly asOpened = resumeRecording();

  constructor(finder: ModuleFinder, cache: OutlineCache | undefined) {
    this.finder = finder;
    this.cache = cache;
  }

  read(file: string): SourceFile {
    const loaded = this.loaded(file);
    loaded.parsed ??= this.parse(file, loaded);
    return loaded.parsed;
  }

  textOf(file: string): string | undefined {
    return this.loaded(file).text;
  }

  fingerprintOf(file: string): string {
    return this.loaded(file).fingerprint;
  }

  private loaded(file: string): Loaded {
    const known = this.files.get(file) ?? this.asOpened(() => keptFile(file, (outdated) => this.load(file, outdated)));
    this.files.set(file, known);
    return known;
  }

  private load(file: string, outdated: Loaded | undefined): Loaded {
    const refused = (message: string, code: string): Loaded => ({
      text: undefined,
      fingerprint: message,
      diagnostics: [{ file, line: 0, message, code }],
    });
    let bytes: Uint8Array;
    try {
      bytes = this.finder.read(file);
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      return refused(`${error.code === "unreadable" ? "cannot read it" : "skipped"}: ${error.message}`, error.code);
    }
    const fingerprint = `${bytes.length} ${crc32(bytes)}`;
    if (fingerprint === outdated?.fingerprint) return outdated;
    const { text, warning } = decodeSource(bytes);
    if (text.includes("\0")) return refused("skipped: it holds zero bytes, so it is not Python source", "unreadable");
    const diagnostics = warning ? [{ file, ...warning, code: "encoding" }] : [];
    return { text, fingerprint, diagnostics };
  }

  private parse(file: string, { text, fingerprint, diagnostics }: Loaded): SourceFile {
    if (text === undefined) return { text, outline: undefined, diagnostics };
    const outline = this.cache?.outlineOf(file, text, fingerprint) ?? parseOutline(text);
    const errors = outline.errors
      .slice(0, MAX_SYNTAX_ERRORS)
      .map((error) => ({ file, ...error, code: "syntax-error" }));
    return { text, outline, diagnostics: [...diagnostics, ...errors] };
  }
}
