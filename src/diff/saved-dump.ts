/** Reads what `pyglass dump` wrote, in this release or an earlier one. */

import { PyglassError } from "../model/diagnostic.ts";
import type { DumpedObject } from "../model/dump.ts";
import { isRecord, readJsonFile } from "../storage/json-file.ts";

const SCHEMA = 1;

type Test = (value: unknown) => boolean;
/** What each key must be, and what stands in for it where a dump lacks it. With no stand-in, it is required. */
type Shape = Record<string, [test: Test, absent?: unknown]>;

const isText: Test = (value) => typeof value === "string";
const isFlag: Test = (value) => typeof value === "boolean";
const orNull =
  (test: Test): Test =>
  (value) =>
    value === null || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const tableOf =
  (test: Test): Test =>
  (value) =>
    isRecord(value) && Object.values(value).every(test);
const isParameter: Test = (value) =>
  isRecord(value) && isText(value.name) && isText(value.kind) && orNull(isText)(value.default);

const COMMON: Shape = {
  name: [isText],
  publicName: [isText],
  isPublic: [isFlag],
  file: [orNull(isText), null],
  line: [orNull(Number.isInteger), null],
  deprecated: [orNull(isText), null],
};
const MEMBER: Shape = { ...COMMON, parent: [isText] };
const DECORATED: Shape = { ...MEMBER, decorators: [listOf(isText), []] };

const SHAPES = new Map<unknown, Shape>(
  Object.entries({
    module: {
      ...COMMON,
      exports: [listOf(isText)],
      all: [orNull(listOf(isText)), null],
      reexports: [tableOf(isText), {}],
      otherNames: [tableOf(isText), {}],
    },
    class: { ...DECORATED, role: [isText, "class"], mro: [listOf(isText)], inherited: [tableOf(listOf(isText)), {}] },
    function: {
      ...DECORATED,
      role: [isText],
      parameters: [listOf(isParameter)],
      overloads: [listOf((value) => isRecord(value) && listOf(isParameter)(value.parameters)), []],
      isAsync: [isFlag, false],
    },
    property: { ...DECORATED, hasSetter: [isFlag, false] },
    variable: { ...MEMBER, role: [isText], value: [orNull(isText), null], aliasOf: [orNull(isText), null] },
    "type-alias": MEMBER,
  } satisfies Record<DumpedObject["kind"], Shape>),
);

/** Only the keys that a comparison reads are vetted. */
export function readDump(given: string, cwd: string): DumpedObject[] {
  const { value, lineOfItem } = readJsonFile(given, cwd);
  if (isRecord(value) && typeof value.schema === "number" && value.schema > SCHEMA)
    throw new PyglassError("usage", `${given} is a dump of schema ${value.schema}. Upgrade pyglass to read it.`);
  if (!isRecord(value) || value.schema !== SCHEMA || !Array.isArray(value.objects))
    throw new PyglassError("usage", `${given}:1: this is no dump. Write one with 'pyglass dump TARGET > FILE.json'.`);
  return value.objects.map((object: unknown, index) => {
    const refuse = (cause: string): never => {
      throw new PyglassError("usage", `${given}:${lineOfItem("objects", index)}: this object's ${cause}.`);
    };
    const shape = isRecord(object) ? SHAPES.get(object.kind) : undefined;
    if (!isRecord(object) || shape === undefined) return refuse('"kind" is missing or unknown');
    for (const [key, [test, absent]] of Object.entries(shape)) {
      if (object[key] === undefined) object[key] = absent;
      if (!test(object[key])) refuse(`"${key}" is ${object[key] === undefined ? "missing" : "of the wrong type"}`);
    }
    return object as unknown as DumpedObject;
  });
}
