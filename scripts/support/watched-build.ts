/** A build under watch in this process, to compare with a build from nothing. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type BuildOptions, build } from "../../src/build/build.ts";
import { watch } from "../../src/build/watch.ts";
import { formatDiagnostic } from "../../src/model/diagnostic.ts";

export interface Outcome {
  /** Each file's bytes, and the sorted warnings as `warnings`. After a failure, only its message as `error`. */
  content: Map<string, string>;
  /** How many files were made, whether or not they had changed. */
  made: number;
}

type Options = BuildOptions & { cwd: string; output: string };

export async function outcomeOf(targets: string[], options: Options): Promise<Outcome> {
  const warnings = new Set<string>();
  let made = 0;
  try {
    await build(targets, {
      ...options,
      onDiagnostic: (diagnostic) => warnings.add(formatDiagnostic(diagnostic)),
      onProgress: ({ total }) => {
        made = total;
      },
    });
  } catch (error) {
    return { content: new Map([["error", String(error)]]), made };
  }
  const folder = resolve(options.cwd, options.output);
  const content = new Map([["warnings", [...warnings].sort().join("\n")]]);
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    if (entry.isFile()) content.set(relative(folder, file), readFileSync(file, "latin1"));
  }
  return { content, made };
}

export function differences(a: Outcome, b: Outcome): string[] {
  const names = new Set([...a.content.keys(), ...b.content.keys()]);
  return [...names].filter((name) => a.content.get(name) !== b.content.get(name));
}

export class WatchedBuild {
  builds = 0;
  /** By all builds together. */
  filesMade = 0;
  private latest: Promise<Outcome> | undefined;
  private readonly stopping = new AbortController();
  private readonly ended: Promise<void>;

  constructor(targets: string[], options: Options) {
    const buildOnce = async (): Promise<void> => {
      this.builds++;
      this.latest = outcomeOf(targets, options);
      const { made } = await this.latest;
      this.filesMade += made;
    };
    this.ended = watch(() => "", buildOnce, this.stopping.signal);
  }

  /** That of the last build, once no other has started for a while. */
  async settled(quietMs = 100): Promise<Outcome> {
    for (;;) {
      const { latest } = this;
      const outcome = await latest;
      await sleep(quietMs / 2);
      // A busy machine may have run the timer before it delivered the events.
      await sleep(quietMs / 2);
      if (outcome !== undefined && latest === this.latest) return outcome;
    }
  }

  stop(): Promise<void> {
    this.stopping.abort();
    return this.ended;
  }
}
