/** What a tool asks of a worker process, and the worker's side of it. */
import type { Progress } from "../../build/build.ts";
import type { LoadOptions } from "../../project/project.ts";
import { type SearchFilter, search } from "../../search/search.ts";
import { hitsToMarkdown } from "./lists.ts";
import { lookUpForAssistant, type View } from "./look-ups.ts";

export type Question = { name: string; view: View } | { query: string; filter: SearchFilter };

export async function answerQuestion(
  question: Question,
  options: LoadOptions,
  onProgress: (progress: Progress) => void,
): Promise<string> {
  if ("name" in question) return lookUpForAssistant(question.name, question.view, options);
  return hitsToMarkdown(
    question.query,
    await search(question.query, {
      ...options,
      ...question.filter,
      onProgress: ({ done, total }) => onProgress({ stage: "reading", done, total }),
    }),
  );
}
