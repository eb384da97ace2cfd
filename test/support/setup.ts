import { afterAll } from "vitest";

// Test files share a process, and must not see each other's markups.
afterAll(() => {
  Reflect.deleteProperty(globalThis, Symbol.for("pyglass.markups"));
});
