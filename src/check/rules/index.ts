import type { Rule } from "../finding.ts";
import { unknownAttribute } from "./attributes.ts";
import { wrongDefault } from "./defaults.ts";
import { missingException, spuriousException } from "./exceptions.ts";
import { undefinedExport } from "./exports.ts";
import { badMarkup } from "./markup.ts";
import { missingParameter, parameterOrder, repeatedParameter, unknownParameter } from "./parameters.ts";
import { brokenReference } from "./references.ts";
import { spuriousReturn, wrongResultKind } from "./results.ts";
import {
  missingAuthor,
  missingDescription,
  missingType,
  missingVersion,
  undocumentedParameter,
  undocumentedReturn,
} from "./thoroughness.ts";
import { wrongType } from "./types.ts";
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
  parameterOrder,
  wrongType,
  wrongDefault,
  missingException,
  spuriousException,
  wrongResultKind,
  unknownAttribute,
];
