/** Versions, requirements and licences, made of valid and invalid pieces, beside the `packaging` library. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { installed } from "../../scripts/support/pythons.ts";
import { formatRequirement, normalVersion, parseRequirement } from "../../src/metadata/requirements.ts";
import { normalLicenseExpression } from "../../src/packaging/project/license.ts";

const python = installed("sphinx")?.python;
const ORACLE = fileURLToPath(new URL("../oracles/packaging_syntax.py", import.meta.url));

function byPackaging(kind: string, texts: string[]): (string | null)[] {
  const input = JSON.stringify({ [kind]: texts });
  return JSON.parse(execFileSync(python, [ORACLE], { input, encoding: "utf8" }))[kind];
}

/** Each is a list of choices, split at `|`. */
const anyOf = (choices: string) => fc.constantFrom(...choices.split("|"));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const samples = (texts) => [...new Set<string>(fc.sample(texts, { numRuns: 5000, seed: 1 }))];

const version = joined(
  anyOf("||||v|V|1!|0!"),
  anyOf("1|1.0|1.0|01.2.3|1.|"),
  anyOf("||||a1|.RC|-beta.2|c|x"),
  anyOf("||||.post1|-1|r|_rev_2"),
  anyOf("||||.dev1|dev"),
  anyOf("|||||+a.01|+|+A-b|.*|.*|*"),
);
const clause = joined(anyOf("==|==|!=|~=|>=| < |=|=>|==="), version);
const comparison = joined(
  anyOf("python_version|os.name|extra|'x'|platform.system|platform.machine|os_nam"),
  anyOf("==| == |<|~=| in | not in |in| notin | = = |="),
  anyOf(`'a'|"a or b"|"'"|sys_platform|3|'a`),
);
const marker = fc.oneof(
  comparison,
  joined(anyOf("|(|(("), comparison, anyOf(" and | or |) or |and| a nd | "), comparison, anyOf("|)|))")),
);
const requirement = joined(
  anyOf("a|a|a|A.b-c_d|-a|a."),
  anyOf("||||[x]| [ x , y ]|[]|[x,]|[,x]|[x y]|[x,,y]|[-x]|[x.]|[x"),
  fc.oneof(
    anyOf("|| @ https://example.org/a.zip |@file:///a;b| @ |()"),
    joined(clause, anyOf("||,|,<9|,,<9| <9")),
    joined(anyOf(" (|(|,"), clause, anyOf(")|)|")),
  ),
  fc.oneof(fc.constant(""), joined(anyOf(";| ; "), marker)),
);
const license = joined(
  anyOf("|||("),
  anyOf("mit|MIT+|gpl-2.0+|Apache-2.0|licenseref-Own.1|LicenseRef-a_b|LicenseRef-a+|DocumentRef-a:LicenseRef-b|BSD|"),
  anyOf("||| with llvm-exception| WITH Nokia-Qt-exception-1.1| WITH MIT|) with llvm-exception| +"),
  anyOf("|| or isc|  AND\t(0bsd Or ISC)|and(isc)| or| isc|/ISC"),
  anyOf("|||)"),
);

test.skipIf(!python).each([
  ["version", version, normalVersion],
  ["license", license, normalLicenseExpression],
])("a %s has the same normal form, or none", (kind, texts, normalForm) => {
  const given = samples(texts);
  const expected = byPackaging(kind, given);
  expect(expected.filter(Boolean).length).toBeGreaterThan(50);
  expect(given.filter((text, index) => (normalForm(text) ?? null) !== expected[index])).toEqual([]);
});

test.skipIf(!python)("the same requirements are valid, and each is written with its meaning kept", () => {
  // packaging takes any text after `===`, and an address without a scheme. PEP 508, pip and uv do not.
  const given = samples(requirement).filter((text) => !/===(?:[\w.*+!-]+,|(?![\w.*+!-]))|@ +;/.test(text));
  const expected = byPackaging("requirement", given);
  const written = given.map(parseRequirement).map((parsed) => (parsed ? formatRequirement(parsed) : ""));
  const reread = byPackaging("requirement", written);
  expect(expected.filter(Boolean).length).toBeGreaterThan(50);
  expect(given.filter((_, index) => reread[index] !== expected[index])).toEqual([]);
  expect(written.filter((text, index) => text !== "" && reread[index] === null)).toEqual([]);
});
