import { DATACLASS } from "../classes/records.ts";
import type { Framework } from "./framework.ts";

export const msgspec: Framework = {
  // Only its stub says that `Struct` works like a dataclass, and the compiled class hides the stub.
  recordByBase: (base) => (/^msgspec\.(?:_core\.)?Struct$/.test(base) ? DATACLASS : undefined),
};
