import type { Rule } from "../finding.ts";
import { undefinedExport } from "./exports.ts";
import { badMarkup } from "./markup.ts";
import { missingParameter, repeatedParameter, unknownParameter } from "./parameters.ts";
import { brokenReference } from "./references.ts";
import { spuriousReturn } from "./results.ts";
import {
  missingAuthor,
  missingDescription,
  missingType,
  missingVersion,
  undocumentedParameter,
  undocumentedReturn,
} from "./thoroughness.ts";
import { undocumented } from "./undocumented.ts";

export const RULES: readonly Rule[] = [
  undocumented,
  badMarkup,
  unknownParameter,
  repeatedParameter,
  missingParameter,
  spuriousReturn,
  brokenReference,
  undefinedExport,
  missingDescription,
  undocumentedParameter,
  undocumentedReturn,
  missingType,
  missingAuthor,
  missingVersion,
];
