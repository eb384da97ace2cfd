import type { Part } from "../measure.ts";
import { measureRst } from "../rst.ts";

export const measure: Part = () => {
  const { docstrings, oursSeconds, docutilsSeconds } = measureRst();
  const work = `Parsing ${docstrings.toLocaleString("en")} docstrings as reST`;
  return [
    {
      work,
      ours: { seconds: oursSeconds },
      peer: { name: "Docutils", seconds: docutilsSeconds },
      note: "CPU time, one cold pass",
    },
  ];
};
