import { afterAll } from "vitest";

// Test files share a process, and must not see each other's markups, directives or roles.
afterAll(() => {
  for (const added of ["pyglass.markups", "pyglass.directives"]) Reflect.deleteProperty(globalThis, Symbol.for(added));
});
