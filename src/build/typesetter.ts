/** Typst, in this process. It is given no folder to read: every picture is handed to it. */
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { NodeCompiler } from "@myriaddreamin/typst-ts-node-compiler";
import { PyglassError, type Report } from "../model/diagnostic.ts";
import { type Abilities, quoted } from "../render/typst/inline.ts";
import { texToTypst } from "../render/typst/math.ts";

const PACKAGE = "@myriaddreamin/typst-ts-node-compiler";
/** Nothing can lie under a file. */
const NOWHERE = join(fileURLToPath(import.meta.url), "typst");
/** Typst's own fonts have all of these. */
const BEYOND_LATIN = /[^\n -~\xa0-\xff]/gu;
/** A noncharacter, which no font has. */
const NO_GLYPH = "\u{10ffff}";

export type PictureReader = (uri: string) => Uint8Array | undefined;

export class Typesetter {
  private readonly compiler: NodeCompiler;
  private readonly report: Report;
  private readonly readPicture: PictureReader;
  private readonly answers = new Map<string, string | undefined>();

  constructor(report: Report, readPicture: PictureReader) {
    this.compiler = loadTypst().create({ workspace: NOWHERE });
    this.report = report;
    this.readPicture = readPicture;
  }

  /** Each thing that cannot be set gives one warning, at the first place where it stands. */
  abilitiesAt({ file, line }: { file: string; line: number }): Abilities {
    const once = (key: string, answer: () => string | undefined, code: string, message: string): string | undefined => {
      if (!this.answers.has(key)) {
        this.answers.set(key, answer());
        if (this.answers.get(key) === undefined) this.report({ file, line, message, code });
      }
      return this.answers.get(key);
    };
    const showable = (text: string): string =>
      text.replace(BEYOND_LATIN, (character) => {
        const number = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
        const message = `no font has ${number} (${character}), so the PDF shows its number; install a font that has it`;
        return (
          once(number, () => (this.hasGlyph(character) ? character : undefined), "missing-glyph", message) ??
          `[${number}]`
        );
      });
    return {
      showable,
      formula: (tex, isDisplay) => {
        const message = `cannot set the formula '${tex.replace(/\s+/g, " ").replace(/(?<=^.{60}).+/, "…")}', so the PDF shows its source`;
        return once(`${isDisplay} ${tex}`, () => this.formula(tex, isDisplay), "bad-formula", message);
      },
      picture: (uri) =>
        /^[a-z]+:/i.test(uri)
          ? undefined
          : once(
              `picture ${uri}`,
              () => this.picture(uri),
              "bad-picture",
              `cannot put the picture '${uri}' into the PDF`,
            ),
    };
  }

  pdf(source: string): Uint8Array {
    const compiled = this.compiler.compile({ mainFileContent: source });
    const document = compiled.result;
    try {
      // Tags would double the time and the size.
      if (document !== null) return this.compiler.pdf(document, { pdfTags: false });
    } catch (error) {
      throw new PyglassError(
        "failed",
        `Typst could not write the PDF: ${(error as Error).message}. Try --format latex.`,
      );
    }
    const [fault]: { message?: string }[] = compiled.takeError()?.shortDiagnostics ?? [];
    throw new PyglassError("failed", `Typst could not set the PDF: ${fault?.message}. Try --format latex.`);
  }

  private compiles(source: string): boolean {
    return this.compiler.compile({ mainFileContent: source }).result !== null;
  }

  /** Typst does not warn of a missing glyph, but it draws them all alike. */
  private hasGlyph(character: string): boolean {
    const drawn = (text: string): string => this.compiler.plainSvg({ mainFileContent: `#${quoted(text)}` });
    return drawn(character) !== drawn(NO_GLYPH);
  }

  private formula(tex: string, isDisplay: boolean): string | undefined {
    const typst = texToTypst(tex, isDisplay);
    return typst !== undefined && this.compiles(`#eval(${quoted(typst)}, mode: "math")`) ? typst : undefined;
  }

  private picture(uri: string): string | undefined {
    const bytes = this.readPicture(uri);
    if (bytes === undefined) return undefined;
    const name = `picture-${this.answers.size}`;
    this.compiler.mapShadow(join(NOWHERE, name), Buffer.from(bytes));
    try {
      // A damaged picture may fail only when it is written.
      this.compiler.pdf({ mainFileContent: `#image("${name}")` }, { pdfTags: false });
      return name;
    } catch {
      return undefined;
    }
  }
}

function loadTypst(): typeof NodeCompiler {
  try {
    return (createRequire(import.meta.url)(PACKAGE) as { NodeCompiler: typeof NodeCompiler }).NodeCompiler;
  } catch {
    throw new PyglassError(
      "failed",
      `a PDF needs Typst, an optional dependency that is not installed for this platform. Run 'npm install ${PACKAGE}' where pyglass is installed (the wheel comes without it), or use --format latex and run pdflatex.`,
    );
  }
}
