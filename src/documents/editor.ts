/**
 * Takes an edit of a document into a tree that has been read, if the edit can matter to no other document.
 *
 * The document is read alone twice. Its old text must give exactly what the tree has, which shows that it needs nothing
 * from the reading of the others. Its new text must leave the same notes for them as the old.
 */

import type { FileAccess } from "../includes/files.ts";
import { forEachBlock } from "../markup/walk.ts";
import type { Diagnostic, Report } from "../model/diagnostic.ts";
import { isSameData } from "../model/same-data.ts";
import { noteAnew, unnoted } from "../storage/disk-reads.ts";
import { textOfFile } from "./collect.ts";
import type { Docs, DocsHost, DocsSource, LoneDocument } from "./docs.ts";
import { blocksOf, filesNamedIn, type TreeDocument } from "./model.ts";

interface Reading extends LoneDocument {
  warnings: Diagnostic[];
}

export class DocumentEditor {
  readonly docs: Docs;
  /** The project's, which `apply` keeps up to date. */
  private readonly reported: Diagnostic[];
  private readonly texts = new Map<string, { text: string | undefined; warnings: Diagnostic[] }>();
  /** By path. The last edit's new text is the next one's old text. */
  private readonly lastReadings = new Map<string, Reading>();
  private report: Report;

  constructor(source: DocsSource, host: Omit<DocsHost, "textOfDocument">) {
    this.reported = host.project.reported;
    this.report = host.project.report;
    this.docs = source.read({
      ...host,
      project: { ...host.project, report: (diagnostic) => this.report(diagnostic) },
      textOfDocument: (file, access) => this.textOf(file, access),
    });
  }

  /** Gives the documents as they are now. Undefined if the whole tree must be read again: this one is then spoilt. */
  apply(files: readonly string[]): TreeDocument[] | undefined {
    const edited: TreeDocument[] = [];
    for (const file of files) {
      const known = [...this.docs.documents.values()].find((each) => each.file === file);
      const document = known && this.replace(known);
      if (document === undefined) return undefined;
      edited.push(document);
    }
    return edited;
  }

  private replace(known: TreeDocument): TreeDocument | undefined {
    const { path, file } = known;
    const oldText = this.texts.get(file)?.text ?? "";
    const before = this.lastReadings.get(path) ?? this.readAlone(path);
    if (before === undefined || !isSameData(before.document, known)) return undefined;
    this.texts.delete(file);
    const after = this.readAlone(path);
    if (after === undefined || !isSameData(sharedPartOf(before), sharedPartOf(after))) return undefined;

    const isOwn = (warning: Diagnostic): boolean => warning.file === file;
    const elsewhere = ({ warnings }: Reading): Diagnostic[] => warnings.filter((warning) => !isOwn(warning));
    if (!isSameData(elsewhere(before), elsewhere(after))) return undefined;
    const isRenewed = (warning: Diagnostic): boolean => isOwn(warning) && isAmong(before.warnings, warning);
    const staying = this.reported.filter((warning) => !isRenewed(warning));
    // A warning that takes the whole tree to find, such as of a label that is defined twice, may have moved.
    const firstEdited = firstDifferentLine(oldText, this.texts.get(file)?.text ?? "");
    if (staying.some((warning) => isOwn(warning) && warning.line >= firstEdited)) return undefined;
    this.reported.splice(0, this.reported.length, ...staying, ...after.warnings.filter(isOwn));
    this.docs.documents.set(path, after.document);
    this.lastReadings.set(path, after);
    return after.document;
  }

  private readAlone(path: string): Reading | undefined {
    const { report } = this;
    const warnings: Diagnostic[] = [];
    this.report = (warning) => warnings.push(warning);
    try {
      const alone = this.docs.readAlone(path);
      return alone && { ...alone, warnings };
    } finally {
      this.report = report;
    }
  }

  private textOf(file: string, access: FileAccess): string | undefined {
    let known = this.texts.get(file);
    if (known === undefined) {
      const warnings: Diagnostic[] = [];
      noteAnew("document", file);
      known = { text: unnoted(() => textOfFile(file, access, (warning) => warnings.push(warning))), warnings };
      this.texts.set(file, known);
    }
    for (const warning of known.warnings) this.report(warning);
    return known.text;
  }
}

/** All of a document that other documents, their pages or the list of the site's files can depend on. */
function sharedPartOf({ document, notes }: Reading): unknown {
  const { body: _body, fields: _fields, sources, ...facts } = document;
  let graphs = 0;
  forEachBlock(blocksOf(document), ({ tag }) => {
    if (tag === "graph") graphs++;
  });
  return [facts, notes, graphs, filesNamedIn(document), sources.map(({ file }) => file)];
}

function isAmong(warnings: readonly Diagnostic[], { line, message, file }: Diagnostic): boolean {
  return warnings.some((each) => each.file === file && each.line === line && each.message === message);
}

/** From 1. */
function firstDifferentLine(before: string, after: string): number {
  const [first, second] = [before.split("\n"), after.split("\n")];
  const index = first.findIndex((line, at) => line !== second[at]);
  return (index < 0 ? first.length : index) + 1;
}
