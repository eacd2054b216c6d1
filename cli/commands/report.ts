import { mkdirSync } from 'node:fs';
import { dirname, extname, join, relative, sep } from 'node:path';
import { statusOf } from '../../engine/calculation/results.ts';
import { quoted } from '../../engine/wording.ts';
import { htmlReport, markdownReport, wordReport } from '../../report/index.ts';
import { defineCommand, usageError } from '../command.ts';
import { onFile, writeAtomically } from '../files/text.ts';
import { messageLines } from '../print/errors.ts';
import { tell } from '../print/terminal.ts';
import { languageFlag, openWithSettings, settingFlags } from '../settings.ts';

const FORMATS = new Map<string, typeof markdownReport | typeof wordReport>([
  ['.html', htmlReport],
  ['.htm', htmlReport],
  ['.docx', wordReport],
  ['.md', markdownReport],
]);

function formatOf(file: string): typeof markdownReport | typeof wordReport {
  const extension = extname(file).toLowerCase();
  const hint = extension === '.pdf' ? '. For a PDF, write .html and print it from a browser.' : '';
  return (
    FORMATS.get(extension) ?? usageError(`a report's file ends in .html, .docx or .md, not ${quoted(file)}${hint}`)
  );
}

/** Writes a figure into the folder, and gives its address as seen from the report. */
function saveFigure(svg: string, number: number, folder: string, report: string): string {
  const file = join(folder, `figure-${number}.svg`);
  onFile(folder, 'make', () => mkdirSync(folder, { recursive: true }));
  writeAtomically(file, svg);
  return relative(dirname(report), file)
    .split(sep)
    .map(encodeURIComponent)
    .join('/')
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
}

export const command = defineCommand({
  operands: ['GRAPH', 1, 1],
  flags: {
    output: { short: 'o', value: 'FILE', summary: 'The file to write: .html, .docx or .md' },
    ...settingFlags,
    lang: { ...languageFlag.lang, summary: 'The language of the report, its unit symbols and its decimal mark' },
    brief: { summary: 'Keep only the first page and the figures' },
    figures: { value: 'FOLDER', summary: 'For Markdown: write the figures there as SVG files, and link to them' },
  },
  examples: [
    'gas-bearing-design --set "W=40 kgf" -o bearing.html',
    'shaft.json --inputs duty.json --lang ru -o shaft.docx',
  ],
  async run([graph], flags) {
    const { figures } = flags;
    const output =
      flags.output ?? usageError('report needs a file to write: -o report.html, -o report.docx or -o report.md');
    const write = formatOf(output);
    if (figures !== undefined && write !== markdownReport)
      usageError('--figures is for Markdown; HTML and Word files hold their figures');
    const calculation = openWithSettings(graph, flags);
    const linkFigure =
      figures === undefined ? undefined : (svg: string, number: number) => saveFigure(svg, number, figures, output);
    writeAtomically(output, await write(calculation, { language: flags.lang, brief: flags.brief, linkFigure }));
    const results = calculation.results();
    const status = statusOf(results);
    tell([...messageLines(results), `Wrote ${output}${['.', '. A check fails.', ', with its errors shown.'][status]}`]);
    return status;
  },
});
