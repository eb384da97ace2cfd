/** Tells a package's own tests from its API. Names alone cannot: `django.test` and `aiohttp.test_utils` are API. */

import type { Module } from "../../model/objects.ts";
import { moduleFact } from "../query/facts.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { moduleMember } from "./members.ts";
import { packageOf, scopeOf, submodulesOf } from "./modules.ts";

const TEST_FILE = /^test_|_tests?$/;
const TEST_PACKAGE = /^(?:\w+_)?tests$/;
const TEST_CLASS = /^Test|Tests?$|TestCase$/;

/** Whether it holds tests or lies in a package of tests. Tests that are themselves a target count as ordinary code. */
export const isTestModule = memo((linker: Linker, module: Module): boolean => {
  if (!module.name.includes("test")) return false;
  let holdsAny = false;
  for (let each = module; ; ) {
    const outer = packageOf(linker, each);
    if (outer === undefined || linker.host.roots.includes(each.name)) return holdsAny && !isOrIsInTests(linker, each);
    holdsAny ||= holdsTests(linker, each);
    each = outer;
  }
});

function isOrIsInTests(linker: Linker, module: Module | undefined): boolean {
  return module !== undefined && (holdsTests(linker, module) || isOrIsInTests(linker, packageOf(linker, module)));
}

const holdsTests = moduleFact("holds tests", memo(hasTests));

function hasTests(linker: Linker, module: Module): boolean {
  const { simpleName, location } = module;
  if (simpleName === "conftest" || (location.isPackage && TEST_PACKAGE.test(simpleName))) return true;
  const isTestFile = TEST_FILE.test(simpleName);
  if (!isTestFile && simpleName !== "test" && simpleName !== "tests") return false;
  if (location.isPackage) return submodulesOf(linker, module).some((inner) => TEST_FILE.test(inner.simpleName));
  const { names } = scopeOf(linker, module);
  // `jinja2.tests` is API, and has functions such as `test_odd`.
  const countsFunctions = isTestFile || names.has("pytest");
  return [...names.keys()].some((name) => {
    if (name.startsWith("test_")) return countsFunctions;
    const cls = TEST_CLASS.test(name) ? moduleMember(linker, module, name)?.object : undefined;
    if (cls?.kind !== "class" || cls.module !== module) return false;
    return [...scopeOf(linker, cls).names.keys()].some((member) => /^test[_A-Z]/.test(member));
  });
}
