/** Shell completion. The scripts only forward the words, so they never go stale. No candidates means: complete files. */
import type { Command, Option } from "commander";
import { completeName } from "../help/complete.ts";

export const SCRIPTS = {
  bash: `_pyglass() {
  local IFS=$'\\n'
  COMPREPLY=($(pyglass completion bash --offer -- "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
  # A name may go on after a dot.
  [[ \${COMPREPLY[0]} == *' ' ]] || compopt -o nospace 2>/dev/null
  COMPREPLY=("\${COMPREPLY[@]% }")
}
complete -o default -F _pyglass pyglass
`,
  zsh: `#compdef pyglass
_pyglass() {
  local -a offers
  offers=(\${(f)"$(pyglass completion zsh --offer -- "\${(@Q)words[2,CURRENT]}" 2>/dev/null)"})
  (( $#offers )) || { _files; return }
  compadd -- \${\${(M)offers:#* }% }
  # A name may go on after a dot.
  compadd -S '' -- \${offers:#* }
}
if [[ $funcstack[1] == _pyglass ]]; then _pyglass "$@"; else compdef _pyglass pyglass; fi
`,
  fish: `function __pyglass_offers
    set -l typed (commandline -ct)
    set -l offers (pyglass completion fish --offer -- (commandline -opc)[2..] "$typed" 2>/dev/null)
    if set -q offers[1]
        string trim -- $offers
    else
        __fish_complete_path "$typed"
    end
end
complete -c pyglass -f -a '(__pyglass_offers)'
`,
};

/** The arguments that may be dotted names. Others are files or free words. */
const TAKES_NAMES = ["name", "target"];

/** The completions of the last word. One that cannot be extended further ends in a space. */
export function candidates(program: Command, words: readonly string[]): string[] {
  const [typed = "", ...before] = words.toReversed();
  // bash cuts `--format=pdf` into three words.
  const earlier = before.reverse().filter((word) => word !== "=");
  const everyOption = program.commands.flatMap(({ options }) => options);
  const operands = earlier.filter((word, at) => !word.startsWith("-") && !valued(everyOption, earlier[at - 1]));
  const named = program.commands.find((each) => each.name() === operands[0]);
  const command = named ?? program.commands.find((each) => each.name() === "show") ?? program;
  const whole = (offers: readonly string[]): string[] =>
    offers.filter((offer) => offer.startsWith(typed)).map((offer) => `${offer} `);

  const option = valued(command.options, earlier.at(-1));
  if (option !== undefined) return whole(option.argChoices ?? []);
  if (typed.startsWith("-"))
    return whole([...command.options.flatMap(({ long, hidden }) => (hidden ? [] : (long ?? []))), "--help"]);
  const { registeredArguments: parameters } = command;
  const parameter = parameters[operands.length - Number(named !== undefined)] ?? parameters.at(-1);
  if (parameter?.argChoices !== undefined) return whole(parameter.argChoices);
  const commands =
    operands.length === 0
      ? whole(
          program
            .createHelp()
            .visibleCommands(program)
            .map((each) => each.name()),
        )
      : [];
  // Hundreds of modules would bury the commands, and a path is the shell's to complete.
  if (typed === "" || !TAKES_NAMES.includes(parameter?.name() ?? "")) return commands;
  const python = earlier.includes("--python") ? earlier[earlier.indexOf("--python") + 1] : undefined;
  return [...commands, ...completeName(typed, { python }).filter((name) => !commands.includes(`${name} `))];
}

function valued(options: readonly Option[], flag: string | undefined): Option | undefined {
  return flag === undefined
    ? undefined
    : options.find((each) => each.required && (each.long === flag || each.short === flag));
}
