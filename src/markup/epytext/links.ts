/** The insides of `L{…}` and `U{…}`. */

const SPACES = " \f\v\r";

/** Splits `label <target>`; undefined when the text ends in no `<target>`. */
export function splitTarget(text: string): { label: string; target: string } | undefined {
  if (!text.endsWith(">")) return undefined;
  const open = text.lastIndexOf("<");
  const target = text.slice(open + 1, -1);
  if (open < 0 || target === "" || target.includes(">")) return undefined;
  let end = open;
  while (end > 0 && SPACES.includes(text.charAt(end - 1))) end--;
  return { label: text.slice(0, end), target: target.replace(/^UR[IL]:(?!$)/, "") };
}

/** The target as the tree holds it, or undefined for a cross-reference to what is no dotted name. */
export function normalTarget(tag: "link" | "uri", written: string): string | undefined {
  if (tag === "link" && isAsciiName(written)) return written;
  const target = written.replace(/[ \f\v\r]/g, "");
  if (tag === "uri") return /^\w+:/.test(target) ? target : (/^\w+@\w/.test(target) ? "mailto:" : "http://") + target;
  const call = target.endsWith(")") ? target.indexOf("(") : -1;
  const name = call < 0 ? target : target.slice(0, call);
  return name.split(".").every((part) => /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(part)) ? name : undefined;
}

function isAsciiName(text: string): boolean {
  return /^[A-Za-z_][\w.]*$/.test(text) && !/\.(?![A-Za-z_])/.test(text);
}
