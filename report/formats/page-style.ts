/** Any text as a CSS string. */
const cssString = (text: string): string =>
  `"${text.replace(/[^\p{L}\d .·-]/gu, (sign) => `\\${sign.codePointAt(0)!.toString(16)} `)}"`;

/** The style of a report, on a screen and on A4. A line of text is 175 mm, which holds `LINE` ems of a formula. */
export const pageStyle = (foot: string): string => `
@page {
  size: A4;
  margin: 14mm 15mm 17mm 20mm;
  @bottom-left { content: ${cssString(foot)}; font: 7.5pt Arial, Helvetica, sans-serif; color: #59626d; }
  @bottom-right { content: counter(page) " / " counter(pages); font: 7.5pt Arial, Helvetica, sans-serif; color: #59626d; }
}
html { font: 9.5pt/1.35 Arial, Helvetica, sans-serif; color: #1b1f24; background: #fff; }
body { margin: 0; overflow-wrap: anywhere; }
@media screen {
  html { background: #e9ecf0; }
  body { max-width: 175mm; margin: 0 auto; padding: 14mm clamp(4mm, 4vw, 17mm); background: #fff; }
  .equation, .data { overflow: auto hidden; }
  .step { content-visibility: auto; contain-intrinsic-height: auto 5em; }
  main { margin-top: 2.5em; border-top: 1px solid #c9cfd6; }
}
h1 { margin: 0 0 .35em; font-size: 16pt; line-height: 1.15; }
h2 { margin: 1.3em 0 .4em; padding-bottom: .15em; border-bottom: 1pt solid; font-size: 12pt; }
h3 { margin: .9em 0 .2em; font-size: 9.5pt; font-style: italic; }
h2, h3, .step > header:not(:last-child), .group { break-after: avoid; }
p { margin: .25em 0; }
ul { margin: .3em 0; padding-left: 1.3em; }
li { margin: .25em 0; }
.aside { color: #59626d; font-size: 8.5pt; }
.good { color: #176b35; }
.warning { color: #8a5300; }
.error { color: #b3261e; }
.katex { font-size: 1.1em; overflow-wrap: normal; }
p .katex { white-space: nowrap; }
.opening { font-size: 8.5pt; }
.listings { margin-top: .5em; columns: 2 70mm; column-gap: 7mm; line-height: 1.22; print-color-adjust: exact; }
.listings h3 { margin: .6em 0 .1em; border-bottom: .75pt solid; font-style: normal; }
.listings h3:first-child { margin-top: 0; }
table { border-collapse: collapse; }
tr, figure, .equation { break-inside: avoid; }
.listings table, .listings tbody { display: block; }
.listings tr { display: flex; gap: .5em; align-items: baseline; }
.listings tr:nth-child(even) { background: #f1f3f6; }
.listings td, .listings th { padding: 0; }
.listings td:first-child { flex: 1 1 0; min-width: 40%; }
.listings td:nth-child(2) { flex: none; }
.listings td:last-child { min-width: 5.6em; text-align: right; }
.listings .katex { display: inline-block; margin: -.3em 0; }
.listings tr.group { padding-top: .25em; background: none; color: #59626d; text-align: left; }
.signatures { margin-top: 1.6em; font-size: 8.5pt; white-space: pre-wrap; break-before: avoid; }
main { break-before: page; }
.step {
  --bars: calc(var(--depth, 0) * 1.8mm);
  padding: .28em 0 .22em var(--bars);
  background: repeating-linear-gradient(90deg, #c9cfd6 0 .25mm, #fff 0 1.8mm) 0 / var(--bars) 100% no-repeat;
  print-color-adjust: exact;
  break-inside: avoid;
}
.step > header { display: flex; gap: .6em; align-items: baseline; }
.step > header > b { flex: none; }
.step > header > span { flex: 1; }
.step > header > cite { max-width: 38%; color: #59626d; font-size: 8pt; font-style: normal; text-align: right; }
.step > p, .equation, .data { margin-left: 6mm; }
.equation > div { padding: .25em 0; white-space: nowrap; }
.equation > div + div { padding-left: 2.2em; }
.data { margin-block: .35em; font-size: 8.5pt; overflow-wrap: break-word; }
.data th, .data td { padding: 1pt 5pt; border: .5pt solid #c9cfd6; text-align: center; }
.data th { font-weight: normal; background: #f3f5f7; }
figure { margin: .6em 0; text-align: center; }
figure > svg { max-width: 100%; height: auto; }
figcaption { font-size: 8.5pt; }
footer { margin-top: 2em; color: #59626d; font-size: 7.5pt; break-before: avoid; }
`;
