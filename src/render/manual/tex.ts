/** Vets a formula for a typesetter. TeX is a programming language, so only commands known to draw are let through. */
import { mathToHtml } from "../html/math.ts";

/** All are in LaTeX with amsmath and amssymb. */
const COMMANDS = `
alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa varkappa lambda mu nu xi pi varpi rho varrho
sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
aleph hbar imath jmath ell wp Re Im partial infty prime emptyset varnothing nabla top bot angle triangle forall exists
nexists neg lnot square blacksquare backslash dagger ddagger
sum prod coprod int iint iiint oint bigcap bigcup bigvee bigwedge bigodot bigotimes bigoplus bigsqcup
pm mp times div cdot cdotp ast star circ bullet cap cup sqcap sqcup vee wedge lor land setminus oplus ominus otimes oslash odot diamond
le leq ge geq ne neq leqslant geqslant ll gg lesssim gtrsim prec succ preceq succeq equiv sim simeq approx cong propto doteq
asymp triangleq subset supset subseteq supseteq subsetneq in ni notin mid nmid parallel perp vdash dashv models not colon
to gets mapsto leftarrow rightarrow leftrightarrow Leftarrow Rightarrow Leftrightarrow longleftarrow longrightarrow
longleftrightarrow Longleftarrow Longrightarrow Longleftrightarrow longmapsto uparrow downarrow Uparrow Downarrow
nearrow searrow hookrightarrow iff implies impliedby xrightarrow xleftarrow therefore because
dots ldots cdots vdots ddots dotsb dotsc dotsm langle rangle lceil rceil lfloor rfloor lbrace rbrace lbrack rbrack
vert Vert lvert rvert lVert rVert middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr bigm
arccos arcsin arctan arg cos cosh cot coth csc deg det dim exp gcd hom inf ker lg lim liminf limsup ln log max min Pr sec
sin sinh sup tan tanh mod bmod pmod operatorname limits nolimits
frac dfrac tfrac cfrac binom dbinom tbinom over choose sqrt overset underset stackrel boxed phantom
hat widehat tilde widetilde bar vec dot ddot acute grave breve check overline underline overbrace underbrace overrightarrow
mathbb mathbf mathcal mathfrak mathit mathrm mathsf mathtt mathop mathbin mathrel boldsymbol bf rm it cal
text textbf textit texttt displaystyle textstyle scriptstyle quad qquad`;

const ENVIRONMENTS = /^(?:aligned|gathered|cases|array|[pbBvV]?matrix|smallmatrix)$/;

let commands: ReadonlySet<string> | undefined;

/** The formula in a form that can stand inside math mode, or undefined if it is to be shown as its source. */
export function vettedTex(source: string, isDisplay: boolean): string | undefined {
  const plain = normalised(source);
  const isAligned = /&|\\\\/.test(plain.replace(/\\begin\{[\s\S]*\\end\{/, "").replaceAll("\\&", ""));
  const tex = isAligned && isDisplay ? `\\begin{aligned}${plain.replace(/^\[/, "{}[")}\\end{aligned}` : plain;
  return drawsOnly(tex) && mathToHtml(tex, "inline").source.startsWith("<math") ? tex : undefined;
}

/** Whole-display environments become those that can stand in a display, and synonyms take one name. */
function normalised(source: string): string {
  return source
    .replace(/\\(?:label|tag\*?)\{[^{}]*\}|\\(?:nonumber|notag)(?![a-zA-Z])/g, " ")
    .replace(/\\(?:begin|end)\{(?:equation|displaymath)\*?\}/g, " ")
    .replace(/\\(begin|end)\{(?:align|eqnarray|split)\*?\}/g, "\\$1{aligned}")
    .replace(/\\(begin|end)\{(?:gather|multline)\*?\}/g, "\\$1{gathered}")
    .replace(/\\(?:mbox|hbox|textrm|textnormal)(?![a-zA-Z])/g, "\\text")
    .replace(/\\text\{([^{}]*\$[^{}]*)\}/g, (_, words: string) => outOfText(words))
    .replace(/\\(?:bm|pmb)(?![a-zA-Z])/g, "\\boldsymbol")
    .replace(/\\([lg])t(?![a-zA-Z])/g, (_, initial: string) => (initial === "l" ? "<" : ">"))
    .replace(/\s+/g, " ")
    .trim();
}

/** The parts between dollars are math again. */
function outOfText(words: string): string {
  return words
    .split(/(?<!\\)\$/)
    .map((part, index) => (index % 2 === 1 || part === "" ? part : `\\text{${part}}`))
    .join(" ")
    .trim();
}

/** `^^5c` is another way to write a backslash. In the argument of a text command, math's signs are errors. */
function drawsOnly(tex: string): boolean {
  commands ??= new Set(COMMANDS.split(/\s+/));
  if (/[^ -~]|\^\^/.test(tex) || /\\text(?!style)\w*(?!\w| ?\{(?:[^{}\\^_&"]|\\[_&%# ,;])*\})/.test(tex)) return false;
  const open: string[] = [];
  for (const [token, edge, environment = ""] of tex.matchAll(
    /\\(begin|end) ?\{([^}]*)\}|\\substack ?\{|\\[a-zA-Z]+|\\?./g,
  )) {
    if (edge !== undefined) {
      if (!ENVIRONMENTS.test(environment) || (edge === "end" && open.pop() !== environment)) return false;
      if (edge === "begin") open.push(environment);
    } else if (token.startsWith("\\substack") && token.endsWith("{")) open.push("rows");
    else if (token === "{" || token === "\\left") open.push(token);
    else if (!fits(token, open)) return false;
  }
  return open.length === 0;
}

/** Whether a token may stand inside what is open. One that closes something takes it off. */
function fits(token: string, open: string[]): boolean {
  if (token === "}") return /^(?:\{|rows)$/.test(open.pop() ?? "");
  if (token === "\\right") return open.pop() === "\\left";
  if (token === "\\\\" || token === "&" || token === "\\hline")
    return ENVIRONMENTS.test(open.at(-1) ?? "") || (token === "\\\\" && open.at(-1) === "rows");
  if (/^\\[a-zA-Z]/.test(token)) return commands?.has(token.slice(1)) === true;
  return token.startsWith("\\") ? /^\\[,:;! {}|_&%#$]$/.test(token) : !"%#$".includes(token);
}
