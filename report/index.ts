// The package's `nomograph/report`. It needs neither Node.js nor a page.
import type { Calculation } from '../engine/calculation/calculation.ts';
import { composeReport, type ReportOptions } from './compose/report.ts';
import { writeHtml } from './formats/html.ts';
import { type FigureLink, writeMarkdown } from './formats/markdown.ts';

export type { ReportOptions };
export { type FigureOptions, figureSvg } from './figure.ts';

export interface MarkdownOptions extends ReportOptions {
  /** Keeps a figure's SVG somewhere, and gives its address. Without it, figures are data URLs in the text. */
  readonly linkFigure?: FigureLink;
}

/** A calculation as one self-contained HTML page, which prints on A4. */
export async function htmlReport(calculation: Calculation, options?: ReportOptions): Promise<string> {
  return writeHtml(await composeReport(calculation, options));
}

/** A calculation as Markdown, with formulas in TeX. */
export async function markdownReport(calculation: Calculation, options?: MarkdownOptions): Promise<string> {
  return writeMarkdown(await composeReport(calculation, options), options?.linkFigure);
}

/** A calculation as the bytes of a Word document, with equations that can be edited. */
export async function wordReport(calculation: Calculation, options?: ReportOptions): Promise<Uint8Array> {
  const [report, { writeWord }] = await Promise.all([composeReport(calculation, options), import('./formats/word.ts')]);
  return writeWord(report);
}
