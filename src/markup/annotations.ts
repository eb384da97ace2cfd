/** Material's code annotations: `# (1)` in a comment points to item 1 of the list below the code. */

export interface AnnotationMarker {
  number: number;
  /** Of the code, from 1. */
  line: number;
  /** That line without the marker. With `(1)!` the whole comment goes. */
  rest: string;
}

const COMMENT_START = /(?:^|\s)(?:#|\/\/|\/\*|<!--|--|;|\{#|%)(?=\s|\()/g;
const MARKER = /(?<![\w)\]])\((\d{1,3})\)(!?)/g;

/** The last marker of each line that has one. */
export function annotationMarkers(code: string): AnnotationMarker[] {
  return code.split("\n").flatMap((text, index) => {
    const marker = [...text.matchAll(MARKER)].at(-1);
    const before = text.slice(0, marker?.index ?? 0);
    const comment = [...before.matchAll(COMMENT_START)].at(-1);
    if (marker === undefined || comment === undefined) return [];
    const rest = marker[2]
      ? text.slice(0, comment.index)
      : before + text.slice(marker.index + marker[0].length).trimStart();
    return [{ number: Number(marker[1]), line: index + 1, rest: rest.trimEnd() }];
  });
}
