import { expect, test } from "vitest";
import { formatRequirement, normalVersion, parseRequirement } from "../../src/metadata/requirements.ts";

test.each([
  ["v1.02-ALPHA", "1.2a0"],
  ["0!1.0.preview_3-4.dev", "1.0rc3.post4.dev0"],
  ["2!1+Local-01", "2!1+local.1"],
  ["1.0-final", undefined],
])("the version %s is written %s", (written, normal) => {
  expect(normalVersion(written)).toBe(normal);
});

test.each([
  ["a [x, y] (>= 1, < 2)", 'a[x,y]>=1,<2; extra == "e"'],
  ["a; os_name == 'nt' or 'x' not in sys_platform", `a; (os_name == 'nt' or 'x' not in sys_platform) and extra == "e"`],
  ["a @ https://example.org/a;b", 'a @ https://example.org/a;b ; extra == "e"'],
])("%s joins an extra as %s", (written, expected) => {
  expect(formatRequirement(parseRequirement(written), 'extra == "e"')).toBe(expected);
});

test.each([
  "-r other.txt",
  "git+https://example.org/a",
  "a=1",
  "a>=1.*",
  "a~=1",
  "a; os == 'nt'",
  "a; (os_name == 'nt'",
])("%s is no requirement", (written) => {
  expect(parseRequirement(written)).toBeUndefined();
});
