/** Follows the links of a served site, as far as `follows` lets it, and gives those that lead to no page or anchor. */
export async function deadLinksFrom(starts: string[], follows: (url: URL) => boolean) {
  const pages = new Map<string, { status: number; url: string; html: string }>();
  const queue = new Map(starts.map((start) => [start, "the start"]));
  const [read, dead] = [new Set<string>(), [] as string[]];
  const unescaped = (text: string) =>
    text.replace(/&(amp|lt|gt|quot);/g, (_, name) => ({ amp: "&", lt: "<", gt: ">", quot: '"' })[name]);
  for (const [link, from] of queue) {
    const url = new URL(link);
    const [address] = link.split("#");
    if (!pages.has(address)) {
      const response = await fetch(address, { redirect: "manual" });
      const target = new URL(response.headers.get("location") ?? address, address).href;
      pages.set(address, { status: response.status, url: target, html: await response.text() });
    }
    const { status, url: target, html } = pages.get(address);
    const anchor = decodeURIComponent(url.hash.slice(1));
    if (status >= 400) dead.push(`${link} on ${from}: ${status}`);
    else if (status >= 300) queue.set(target, queue.get(target) ?? link);
    else if (anchor && !html.includes(` id="${anchor}"`)) dead.push(`${link} on ${from}: no anchor`);
    if (status !== 200 || read.has(address) || !follows(url)) continue;
    read.add(address);
    for (const [, href] of html.matchAll(/<a [^>]*?href="([^"]*)"/g)) {
      const next = new URL(unescaped(href), address);
      if (next.origin === url.origin && !queue.has(next.href)) queue.set(next.href, address);
    }
  }
  return { dead, count: queue.size };
}
