/** All that a project has learned from outside, as checksums, to tell later whether any of it has changed. */
import { crc32 } from "node:zlib";
import type { Project } from "./project.ts";

const ANSWERS = {
  located: ({ linker }: Project, module: string): unknown => linker.host.locate(module),
  listed: ({ linker }: Project, module: string): unknown => linker.host.submodules(module),
  inspected({ linker: { host } }: Project, module: string): unknown {
    const location = host.locate(module);
    return location && host.inspect(location);
  },
  read: ({ files }: Project, file: string): unknown => files.fingerprintOf(file),
};

type Question = keyof typeof ANSWERS;
const QUESTIONS = Object.keys(ANSWERS) as Question[];

/** The modules and files that each question was asked about. */
export type Asked = Record<Question, Set<string>>;
export type Dependencies = Record<Question, [subject: string, checksum: number][]>;

export function nothingAsked(): Asked {
  return { located: new Set(), listed: new Set(), inspected: new Set(), read: new Set() };
}

function checksumOf(project: Project, question: Question, subject: string): number {
  return crc32(JSON.stringify(ANSWERS[question](project, subject) ?? null));
}

/** `known` gives checksums that are still true. */
export function dependenciesOf(project: Project, known?: Dependencies): Dependencies {
  const answered = (question: Question): Dependencies[Question] => {
    const checksums = new Map(known?.[question]);
    for (const subject of [...project.host.asked[question]])
      if (!checksums.has(subject)) checksums.set(subject, checksumOf(project, question, subject));
    return [...checksums];
  };
  const [located = [], listed = [], inspected = [], read = []] = QUESTIONS.map(answered);
  return { located, listed, inspected, read };
}

/** The subjects whose answers differ now. It brings `dependencies` up to date. */
export function changedAnswers(project: Project, dependencies: Dependencies): Record<Question, string[]> {
  const changed: Record<Question, string[]> = { located: [], listed: [], inspected: [], read: [] };
  for (const question of QUESTIONS) {
    for (const entry of dependencies[question]) {
      const checksum = checksumOf(project, question, entry[0]);
      if (checksum !== entry[1]) changed[question].push(entry[0]);
      entry[1] = checksum;
    }
  }
  return changed;
}
