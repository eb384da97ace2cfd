/** An object that a document describes in place: one of the code, or one that the author declared by hand. */

import type { ApiObject } from "../model/objects.ts";
import type { Signature } from "../model/outline.ts";
import type { Block, Field, Inline } from "./tree.ts";

export interface ObjectBlock extends ObjectHead, ObjectOnPage {
  /** Its docstring and the author's words, up to the first object that it holds. */
  body: Block[];
  fields: Field[];
  /** How many blocks of `body` stand above the fields, if the author wrote any. */
  fieldsAt?: number;
  /** The objects that it holds, and what stands between and after them. */
  children: Block[];
}

/** `pages/data/entry.ts` adds what a page's writer needs, which this layer cannot name. */
// biome-ignore lint/suspicious/noEmptyInterface: it is filled by declaration merging
export interface ObjectOnPage {}

/** All but its text. */
export interface ObjectHead {
  tag: "object";
  /** In Sphinx's words: `py` and `method`, or `std` and `option`. */
  domain: string;
  type: string;
  /** The name under which it is documented here. */
  fullName: string;
  /** None if links are to lead elsewhere. */
  ids: string[];
  /** As a rule one. None if a heading or the page introduces it, as with a module. */
  signatures: ObjectSignature[];
  /** Gives whatever a signature leaves out, and the source link. Names in types are looked up from it. */
  object?: ApiObject;
  /** Gives only the source link, to a description that was written by hand. */
  sourceOf?: ApiObject | undefined;
  /** Where the names in its text were written, if not at `object`: an inherited docstring's owner. */
  writtenAt?: ApiObject;
  /** The description is the one that the reference gives `object`, and `body` follows it. */
  isDescribedByCode?: boolean;
  /** Tried in turn before the names in its signatures and types, among the objects that documents describe. */
  namePrefixes?: string[];
  /** Its field lists describe parameters and results, as they always do in the domains of programming languages. */
  hasInfoFields?: boolean | undefined;
  /** Such as `async` or `class method`. Default: those of `object`. */
  badges?: string[];
  /** Adds a line that names the bases of a class. */
  showsBases?: boolean;
  /** Adds that line with these, as Python source. */
  bases?: string[];
  /** The signatures and badges say all there is to declare, so `object` adds nothing to them. */
  isWrittenOut?: boolean;
  /** Gives its fields their types and defaults. Default: the signature of `object`. */
  describedCall?: Signature;
  /** What is left out of the declaration of `object`. `annotations` are those of its signature only. */
  hides?: ("annotations" | "value" | "type" | "calls" | "overloads" | "source")[];
  /**
   * Lists each parameter that has an annotation, or only the documented ones, with its type. Default: `documented`.
   * A result of `None` is listed by `all` and `documented-and-any-result`.
   */
  typedFields?: "all" | "documented" | "documented-and-result" | "documented-and-any-result" | "none";
}

export interface ObjectSignature {
  /** Shown more faintly before the name: `flask.`, or the `@` of a decorator. */
  prefix?: string;
  name: string;
  /** Default: by the block's `type`. */
  keyword?: string;
  /** These three take the place of the object's. Types and values are Python source. `~a.B` in a type shows as `B`. */
  call?: Signature;
  annotation?: string;
  value?: string;
  /** Follows the name as it is: an option's arguments, or parameters that are not Python. */
  suffix?: Inline[];
}
