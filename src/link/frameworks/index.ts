import { attrs } from "./attrs.ts";
import type { Framework } from "./framework.ts";
import { msgspec } from "./msgspec.ts";
import { pydantic } from "./pydantic.ts";
import { sqlalchemy } from "./sqlalchemy.ts";
import { zope } from "./zope.ts";

export const FRAMEWORKS: readonly Framework[] = [attrs, msgspec, pydantic, sqlalchemy, zope];

/** The first answer that a framework has. */
export function askFrameworks<Answer>(ask: (framework: Framework) => Answer | undefined): Answer | undefined {
  for (const framework of FRAMEWORKS) {
    const answer = ask(framework);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

export function isFrameworkMarker(name: string): boolean {
  return FRAMEWORKS.some(({ markers }) => markers?.test(name));
}
