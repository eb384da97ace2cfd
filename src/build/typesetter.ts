/** Sets a PDF with Typst, which is given no folder to read: every picture is handed to it. */
import { PyglassError, type Report } from "../model/diagnostic.ts";
import { type Abilities, quoted } from "../render/typst/inline.ts";
import { texToTypst } from "../render/typst/math.ts";
import type { TypstEngine } from "./typst/engine.ts";
import { nodeEngine, TYPST_PACKAGE } from "./typst/node-engine.ts";
import { pythonEngine } from "./typst/python-engine.ts";

/** Typst's own fonts have all of these. */
const BEYOND_LATIN = /[^\n -~\xa0-\xff]/gu;
/** A noncharacter, which no font has. */
const NO_GLYPH = "\u{10ffff}";

export type PictureReader = (uri: string) => Uint8Array | undefined;

export class Typesetter {
  private readonly engine: TypstEngine;
  private readonly report: Report;
  private readonly readPicture: PictureReader;
  private readonly answers = new Map<string, string | undefined>();

  constructor(report: Report, readPicture: PictureReader, engine = installedEngine()) {
    this.engine = engine;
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
    const { output, fault } = this.engine.pdf(source);
    if (output !== undefined) return output;
    throw new PyglassError("failed", `Typst could not set the PDF: ${fault}. Try --format latex.`);
  }

  /** Typst does not warn of a missing glyph, but it draws them all alike. */
  private hasGlyph(character: string): boolean {
    const drawn = (text: string): string | undefined => this.engine.svg(`#${quoted(text)}`);
    return drawn(character) !== drawn(NO_GLYPH);
  }

  private formula(tex: string, isDisplay: boolean): string | undefined {
    const typst = texToTypst(tex, isDisplay);
    return typst !== undefined && this.engine.compiles(`#eval(${quoted(typst)}, mode: "math")`) ? typst : undefined;
  }

  private picture(uri: string): string | undefined {
    const bytes = this.readPicture(uri);
    if (bytes === undefined) return undefined;
    const name = `picture-${this.answers.size}`;
    this.engine.addFile(name, bytes);
    // A damaged picture may fail only when it is written.
    return this.engine.pdf(`#image("${name}")`).output && name;
  }
}

/** The wheel has no native code. Its command names the Python that it is installed for, where the extra would be. */
function installedEngine(): TypstEngine {
  const python = process.env.PYGLASS_WHEEL_PYTHON;
  const engine = python ? pythonEngine(python) : nodeEngine();
  if (engine !== undefined) return engine;
  throw new PyglassError(
    "failed",
    `a PDF needs Typst, an optional dependency that is not installed for this platform. Run 'npm install ${TYPST_PACKAGE}' where pyglass is installed, or use --format latex and run pdflatex.`,
  );
}
