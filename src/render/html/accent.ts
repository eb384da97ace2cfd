/** A project's own colour for links, made readable on the light theme and on the dark one. */

type Colour = [red: number, green: number, blue: number];

/** WCAG's level AA for text. */
const MIN_CONTRAST = 4.5;
/** With less between its channels a colour is a grey, in which a link would pass for text. */
const MIN_CHROMA = 24;

/** Of each theme in web/styles/theme.css, the ground on which a link has the least contrast. */
const LIGHT_GROUND: Colour = [0xf4, 0xf4, 0xf4];
const DARK_GROUND: Colour = [0x37, 0x32, 0x1f];

/** Undefined for a grey, and for a colour that is not written as `#rgb`, `#rrggbb` or `rgb(…)`. */
export function accentStyle(written: string): string | undefined {
  const colour = parsedColour(written.trim());
  if (colour === undefined || Math.max(...colour) - Math.min(...colour) < MIN_CHROMA) return undefined;
  const [light, dark] = [readableOn(LIGHT_GROUND, colour, 0), readableOn(DARK_GROUND, colour, 255)];
  return `:where(:root) { --accent: ${light}; }
@media screen and (prefers-color-scheme: dark) { :where(:root:not([data-theme="light"])) { --accent: ${dark}; } }
@media screen { :where(:root[data-theme="dark"]) { --accent: ${dark}; } }
`;
}

function parsedColour(text: string): Colour | undefined {
  const long = text.replace(/^#(\w)(\w)(\w)$/, "#$1$1$2$2$3$3");
  const hex = /^#([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(long)?.slice(1);
  const decimal = /^rgb\( *(\d+)[, ]+(\d+)[, ]+(\d+) *\)$/i.exec(text)?.slice(1);
  const channels =
    hex?.map((digits) => Number.parseInt(digits, 16)) ?? decimal?.map((each) => Math.min(255, Number(each)));
  return channels as Colour | undefined;
}

/** Mixes in as little black (0) or white (255) as is needed. */
function readableOn(ground: Colour, colour: Colour, towards: number): string {
  let mixed = colour;
  for (let percent = 1; percent <= 100 && contrast(mixed, ground) < MIN_CONTRAST; percent++)
    mixed = colour.map((channel) => Math.round(channel + ((towards - channel) * percent) / 100)) as Colour;
  return `#${mixed.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

function contrast(one: Colour, other: Colour): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function luminance([red, green, blue]: Colour): number {
  const linear = (channel: number): number =>
    channel / 255 <= 0.04045 ? channel / 255 / 12.92 : ((channel / 255 + 0.055) / 1.055) ** 2.4;
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue);
}
