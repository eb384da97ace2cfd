/** How the LaTeX looks. It needs only packages of TeX Live's latex-base and latex-recommended, and no other program. */
import { CELL_PADDING, INDENT, type Paper, TEXT_WIDTH } from "../manual/measure.ts";

export const CODE_PADDING = 8;
/** Latin Modern Mono at the 9 pt of a code block. */
export const CODE_COLUMN = 4.73;

export function preamble(paper: Paper): string {
  return String.raw`% Written by pyglass. Run pdflatex or latex on it three times, for the contents and page numbers.
\documentclass[10pt,${paper}paper]{article}
\usepackage{iftex}
\iftutex
  \usepackage{fontspec}
\else
  \usepackage[T1]{fontenc}
  \usepackage{lmodern}
\fi
\usepackage[textwidth=${TEXT_WIDTH}pt,top=80pt,bottom=76pt,headheight=14pt]{geometry}
\usepackage{amsmath,amssymb,graphicx,xcolor,fancyhdr,multicol}
\definecolor{accent}{HTML}{1D4E89}
\usepackage[unicode,colorlinks,allcolors=accent,breaklinks,bookmarksdepth=3]{hyperref}
\definecolor{faint}{gray}{0.4}
\definecolor{hairline}{gray}{0.75}
\definecolor{keyword}{HTML}{8A1F7A}
\definecolor{string}{HTML}{1F6B34}
\definecolor{number}{HTML}{9A4A00}
\colorlet{builtin}{accent}
\colorlet{definition}{accent}
\colorlet{decorator}{number}
\colorlet{comment}{faint}
\colorlet{prompt}{faint}
\colorlet{output}{black!75}
\setcounter{secnumdepth}{0}
\setcounter{tocdepth}{2}
\setcounter{MaxMatrixCols}{100}
\raggedright
\raggedbottom
\frenchspacing
\setlength{\parskip}{4pt plus 1pt}
\clubpenalty=10000
\widowpenalty=10000
\hbadness=10000
\pagestyle{fancy}
\renewcommand{\sectionmark}[1]{}
\renewcommand{\subsectionmark}[1]{}
\fancyhead{}
\makeatletter
% A character that the fonts lack is shown by its number.
\newcommand{\pgmissing}[1]{\PackageWarningNoLine{pyglass}{No font has U+#1}\pgbreak{\ttfamily\scriptsize[U+#1]}\pgbreak}
\iftutex
  \DeclareRobustCommand{\pgchar}[2]{\iffontchar\font"#1 #2\else\pgmissing{#1}\fi}
\else
  \DeclareRobustCommand{\pgchar}[2]{\ifcsname u8:\detokenize{#2}\endcsname#2\else\pgmissing{#1}\fi}
\fi
\DeclareRobustCommand{\pgsymbol}[2]{\ensuremath{#2}}
\DeclareRobustCommand{\pgbreak}{\penalty100\relax}
\DeclareRobustCommand{\pgline}{\leavevmode\null\hfil\break\null}
\DeclareRobustCommand{\pgstrike}[1]{\textcolor{faint}{[deleted: #1]}}
\pdfstringdefDisableCommands{\def\pgchar#1#2{#2}\def\pgsymbol#1#2{#1}\def\pgbreak{}\def\pgline{ }}
\newcommand{\pgmark}[1]{\phantomsection\label{#1}}
\newcommand{\pgkeep}{\par\nobreak\@afterindentfalse\@afterheading}
\newcommand{\pglead}[1]{\par\if@nobreak\else\penalty-50 \fi\leavevmode#1\pgkeep}
\newcommand{\pgrubric}[1]{\par\addvspace{3pt}\pglead{\textbf{#1}}}
\newcommand{\pgfield}[1]{\pglead{\textbf{#1:}}}
\newcommand{\pghung}[1]{\par\leavevmode\hangindent${INDENT}pt\relax#1\par}
\newcommand{\pggroup}[1]{\par\addvspace{10pt}\pglead{{\large\textcolor{accent}{\textbf{#1}}}}}
\newcommand{\pgrule}{\par\nointerlineskip\moveright\@totalleftmargin\vbox{\color{hairline}\hrule width\linewidth}\nointerlineskip}
% LaTeX's own lists nest only six deep.
\newenvironment{pginset}[1][${INDENT}pt]
  {\par\advance\leftskip#1\advance\@totalleftmargin#1\advance\linewidth-#1\relax}{\par}
\newcommand{\pgitem}[1]{\par\leavevmode\llap{#1\hspace{5pt}}\ignorespaces}
\newenvironment{pgcode}
  {\par\addvspace{5pt}\begin{pginset}[${CODE_PADDING}pt]\small\ttfamily\parskip\z@}{\end{pginset}\addvspace{2pt}}
\newcommand{\pgc}[1]{\leavevmode#1\par}
\newcommand{\pgcontinued}{\textcolor{faint}{\makebox[2\fontdimen2\font][l]{\tiny$\hookrightarrow$}}}
\newenvironment{pgdeclaration}{\par\ttfamily\parskip\z@}{\par}
\newcommand{\pgd}[1]{\leavevmode\hangindent30pt\relax#1\pgkeep}
\newcommand{\pgopen}[1]{\par\if@nobreak\else\addpenalty{-200}\fi\addvspace{10pt}\pgrule\nobreak#1\nobreak\vskip3pt\nobreak}
\newcommand{\pgmember}[2]{\pgopen{\pdfbookmark[3]{#2}{#1}\label{#1}}}
\newcommand{\pgbadges}[1]{\quad\hfill\textcolor{faint}{\textrm{\small\itshape#1}}}
\newcommand{\pgend}{\par\@nobreakfalse\everypar{}}
% A table is a stack of rows, so that it breaks between pages at any depth.
\newcommand{\pgrow}[1]{\par\nointerlineskip\nobreak\moveright\@totalleftmargin\hbox{#1}}
\newcommand{\pgcell}[3]{\hspace{${CELL_PADDING}pt}\parbox[t]{#1}{#2\parskip3pt\vrule\@height11pt\@width\z@#3\ifhmode\unskip\vrule\@depth5pt\@width\z@\fi}\hspace{${CELL_PADDING}pt}}
\newenvironment{pgtable}[1]{\par\addvspace{6pt}\linewidth#1\pgrule}{\pgend\addvspace{4pt}}
\newcommand{\pgrowend}{\nobreak\pgrule\penalty0\relax}
\newsavebox{\pg@box}
\newcommand{\pgfit}[1]{\sbox{\pg@box}{#1}%
  \ifdim\wd\pg@box>\linewidth\sbox{\pg@box}{\resizebox{\linewidth}{!}{\usebox{\pg@box}}}\fi
  \ifdim\dimexpr\ht\pg@box+\dp\pg@box>.9\textheight\resizebox*{!}{.9\textheight}{\usebox{\pg@box}}\else\usebox{\pg@box}\fi}
\newcommand{\pgdisplay}[1]{\par\smallskip\leavevmode\makebox[\linewidth]{\pgfit{$\displaystyle#1$}}\par\smallskip}
\DeclareRobustCommand{\pgpicture}[2]{\ifnum0\ifpdf1\fi\ifxetex1\fi>0 \IfFileExists{./#1}{\pgfit{\includegraphics{./#1}}}{#2}\else#2\fi}
\newcommand{\pgentry}[3]{\par\hangindent12pt#2 {\scriptsize\textcolor{faint}{#3}},~\pageref{#1}\par}
\renewcommand{\@pnumwidth}{2.4em}
\renewcommand{\@tocrmarg}{3.4em plus 1fil}
\makeatother
`;
}
