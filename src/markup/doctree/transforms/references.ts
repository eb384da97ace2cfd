import { quoted } from "../messages.ts";
import type { Attributes, Element } from "../node.ts";
import { ALLOWANCE_PER_USE, all, BASE_ALLOWANCE, type Transform, type TransformContext } from "./transform.ts";

type Destination = Pick<Attributes, "refuri" | "refid">;

/** Gives each hyperlink reference the `refuri` or `refid` that its chain of targets ends in. */
export const resolveReferences: Transform = (context) => {
  const destinationOf = targetFollower(context);
  const references = all(context, "reference");
  let remaining = BASE_ALLOWANCE + ALLOWANCE_PER_USE * references.length;
  const link = ({ attributes, line }: Element, destination: Destination = {}): void => {
    const size = (destination.refuri ?? destination.refid ?? "").length;
    if (size > remaining) context.report(line, "the address of this link is too long to be used so often");
    else {
      remaining -= size;
      Object.assign(attributes, destination);
    }
  };
  const anonymous = references.filter(({ attributes }) => attributes.anonymous);
  const targets = all(context, "target").filter(({ attributes }) => attributes.anonymous);
  // A name such as `estimator__` in prose is not meant as a link, so it must not take a real link's target.
  const phrases = anonymous.filter((reference) => reference.source === undefined);
  const paired = [anonymous, phrases].find((list) => list.length === targets.length);
  for (const [index, reference] of paired?.entries() ?? []) link(reference, destinationOf(targets[index]));
  if (paired === undefined) {
    const problem = `anonymous links and their targets differ in number: ${anonymous.length} and ${targets.length}`;
    (targets.length > 0 ? context.report : context.reportMissing)((anonymous[0] ?? targets[0])?.line ?? 1, problem);
  }
  for (const reference of references) {
    const { attributes, line } = reference;
    if (attributes.refname === undefined) continue;
    const claim = context.document.names.get(attributes.refname);
    const destination = destinationOf(claim?.owner);
    const name = quoted(attributes.refname);
    if (destination !== undefined) link(reference, destination);
    else if (claim === undefined) context.reportMissing(line, `there is no link target called ${name}`);
    else if (claim.owner === undefined) context.report(line, `several link targets are called ${name}`);
    else context.reportMissing(line, `the link target ${name} leads nowhere`);
  }
};

/** Follows indirect targets, each at most once. A target with no address shares that of a target right below it. */
function targetFollower(context: TransformContext): (start: Element | undefined) => Destination | undefined {
  const below = new Map(context.found.get("target")?.map(({ node, next }) => [node, next]));
  const known = new Map<Element, Destination | undefined>();
  return (start) => {
    const chain: Element[] = [];
    let destination: Destination | undefined;
    for (let node = start; node !== undefined && destination === undefined; ) {
      if (known.has(node)) {
        destination = known.get(node);
        break;
      }
      // Meeting it again before it is known means a circle.
      known.set(node, undefined);
      chain.push(node);
      const { refuri, refname, ids } = node.attributes;
      const next = below.get(node);
      if (refuri !== undefined) destination = { refuri };
      else if (refname !== undefined) node = context.document.names.get(refname)?.owner;
      else if (next?.tag === "target") node = next;
      else destination = { refid: ids?.[0] };
    }
    for (const node of chain) known.set(node, destination);
    return destination;
  };
}
