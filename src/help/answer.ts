/** What a word typed at the prompt or on the command line asks for: a list, a topic of the language, or an object. */
import { PyglassError } from "../model/diagnostic.ts";
import { KEYWORDS } from "../python/words.ts";
import { listToText, topicToText } from "../render/text/lists.ts";
import { LISTINGS, languageReference, listingOf, topicNamed } from "./language.ts";
import { type ShowOptions, show } from "./show.ts";
import type { Shortening } from "./terminal-page.ts";

/** Punctuation, or the opening of a string. `.`, `..` and `./` are folders first. */
const SYMBOL = /^(?!\.\.?\/?$)[^\w\s\x80-\uffff]+$|^\w{1,2}['"]$/;
/** `SEQUENCES`, `_`, `j`, and the keywords that only some versions have. */
const MAY_BE_TOPIC = /^(?:[A-Z]+|__?|j|match|case|print|exec)$/;

/** These show their topic, since the docstrings of their classes say next to nothing. */
const TOPICS_OF_CONSTANTS = new Map(Object.entries({ None: "NONE", Ellipsis: "ELLIPSIS" }));

export async function answer(request: string, options: ShowOptions & Shortening = {}): Promise<string> {
  const text = { width: options.width ?? 80, colour: options.colour ?? false };
  if (request === "modules") {
    const { topLevelModules } = await import("../search/catalogue.ts");
    const names = topLevelModules(options).map(({ name }) => name);
    const hint = "Any of these gives its page. 'modules WORD' searches them, with their submodules.";
    const isPrivate = (name: string): boolean => name.startsWith("_");
    const [shown, hidden] = [names.filter((name) => !isPrivate(name)), names.filter(isPrivate)];
    return listToText(request, [shown, hidden], hint, text);
  }
  const list = LISTINGS.find((name) => name === request);
  if (list !== undefined)
    return listToText(list, [listingOf(languageReference(options), list)], "Any of these gives its page.", text);

  const topic = (): string | undefined => {
    const found = topicNamed(languageReference(options), request);
    return found && topicToText(found, text);
  };
  const ofConstant = TOPICS_OF_CONSTANTS.get(request);
  const told = ofConstant && unlessMissing(() => topicNamed(languageReference(options), ofConstant));
  if (told) return topicToText(told, text);
  const isLanguage = (KEYWORDS.has(request) && !/^[A-Z]/.test(request)) || SYMBOL.test(request);
  const page = isLanguage ? topic() : undefined;
  if (page !== undefined) return page;
  if (SYMBOL.test(request))
    throw new PyglassError("not-found", `Python has no help on '${request}'. 'symbols' lists what it has.`);
  try {
    return show(request, options);
  } catch (error) {
    const isUnknown = error instanceof PyglassError && error.reason === "not-found";
    const fallback = isUnknown && MAY_BE_TOPIC.test(request) ? unlessMissing(topic) : undefined;
    if (fallback === undefined) throw error;
    return fallback;
  }
}

/** An interpreter without `pydoc_data` should not turn every unknown name into a complaint about that. */
export function unlessMissing<Value>(ask: () => Value): Value | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof PyglassError) return undefined;
    throw error;
  }
}
