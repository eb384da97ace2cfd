interface CsvFormat {
  delimiter: string;
  quote: string;
  /** With none, a quote inside a value is written twice. */
  escape: string | undefined;
  keepsSpace: boolean;
}

interface CsvValue {
  text: string;
  /** How many line ends come before it. */
  lineOffset: number;
}

/** The rows of values, or undefined if a quoted value is not properly closed. */
export function readCsv(text: string, format: CsvFormat): CsvValue[][] | undefined {
  const rows: CsvValue[][] = [[]];
  const endsValue = (at: number) => at >= text.length || text[at] === format.delimiter || text[at] === "\n";
  let lineOffset = 0;
  for (let at = 0; at <= text.length; at++) {
    while (!format.keepsSpace && text[at] === " ") at++;
    const value = { text: "", lineOffset };
    const isQuoted = text[at] === format.quote;
    for (at += Number(isQuoted); isQuoted || !endsValue(at); at++) {
      if (at >= text.length) return undefined;
      if (text[at] === format.escape) at++;
      else if (isQuoted && text[at] === format.quote) {
        at++;
        if (endsValue(at)) break;
        if (format.escape !== undefined || text[at] !== format.quote) return undefined;
      }
      if (text[at] === "\n") lineOffset++;
      value.text += text[at] ?? "";
    }
    rows.at(-1)?.push(value);
    if (text[at] === "\n") {
      rows.push([]);
      lineOffset++;
    }
  }
  return rows;
}
