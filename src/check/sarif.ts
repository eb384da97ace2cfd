/** The result of a check in SARIF 2.1.0, which code scanning services read. */
import { createHash } from "node:crypto";
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../../package.json" with { type: "json" };
import { type CheckResult, isFailing } from "./check.ts";
import { pathInWorkspace } from "./workflow-commands.ts";

export function asSarif(result: CheckResult, workspace = process.env.GITHUB_WORKSPACE): string {
  const { findings, coverage, passed } = result;
  const codes = [...new Set(findings.map(({ code }) => code))].sort();
  const results = findings.map((finding) => {
    const { file, line, code, message, object, subject } = finding;
    const physicalLocation = {
      artifactLocation: { uri: uriOf(pathInWorkspace(file, workspace)) },
      region: line > 0 ? { startLine: line } : undefined,
    };
    return {
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: isFailing(finding, coverage) ? "error" : "warning",
      // In a message, `[text](address)` would be a link.
      message: { text: message.replace(/\[([^[\]]*)\]\(/g, "\\[$1\\](") },
      locations: [{ physicalLocation, logicalLocations: [{ fullyQualifiedName: object }] }],
      // As in a baseline, a finding stays the same when its line moves.
      partialFingerprints: {
        "identity/v1": createHash("sha256").update(`${object}\n${code}\n${subject}`).digest("hex"),
      },
    };
  });
  const driver = { name: manifest.name, version: manifest.version, rules: codes.map((id) => ({ id })) };
  const log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver }, results, properties: { passed, coverage } }],
  };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}

function uriOf(path: string): string {
  return isAbsolute(path) ? pathToFileURL(path).href : path.split("/").map(encodeURIComponent).join("/");
}
