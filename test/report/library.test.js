import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { builtInGraphs } from '../../cli/files/library.ts';
import { open } from '../../node.ts';
import { composeReport } from '../../report/compose/report.ts';
import { writeHtml } from '../../report/formats/html.ts';
import { writeMarkdown } from '../../report/formats/markdown.ts';
import { writeWord } from '../../report/formats/word.ts';
import { readBack } from './reading.js';

const count = (text, part) => text.split(part).length - 1;

// The languages take turns: both for every graph would double the longest test of the project.
const graphs = builtInGraphs().map(({ id }, k) => ({ id, language: k % 2 === 0 ? 'en' : 'ru' }));

test.each(graphs)(
  '$id reports in each format, and its lines of numbers give its values ($language)',
  async ({ id, language }) => {
    const calculation = await open(id);
    const report = await composeReport(calculation, { language });
    const steps = report.body.filter(({ type }) => type === 'step');
    const blocks = steps.flatMap((step) => step.blocks);
    const equations = blocks.filter(({ type }) => type === 'equation');
    const figures = blocks.filter(({ type }) => type === 'figure');

    const due = calculation.inspectAll().filter(({ input, value }) => !input && value !== null);
    expect(steps.map(({ node }) => node)).toEqual(expect.arrayContaining(due.map(({ path }) => path)));
    expect(figures.length).toBeGreaterThanOrEqual(calculation.results().figures.length);
    for (const { svg } of figures) expect(svg).not.toMatch(/NaN|Infinity|undefined/u);

    const html = writeHtml(report);
    expect(count(html, 'class="katex-error"')).toBe(0);
    expect(count(html, '<section')).toBe(steps.length);
    expect(count(html, '<figure>')).toBe(figures.length);

    const markdown = writeMarkdown(report, (_, number) => `${number}.svg`);
    expect(markdown).not.toMatch(/undefined|NaN|\[object/u);
    expect(count(markdown, '\n$$\n')).toBe(2 * equations.length);

    const word = strFromU8(unzipSync(await writeWord(report))['word/document.xml']);
    expect(count(word, '<m:oMathPara>')).toBe(equations.flatMap(({ lines }) => lines).length);
    expect(count(word, '<w:drawing>')).toBe(figures.length);

    const { misses, roundOff, steps: worked, stepsRead } = readBack(calculation, report);
    expect(misses).toEqual([]);
    expect(roundOff.filter((value) => Math.abs(value) > 1e-9)).toEqual([]);
    // The rest hold long lists, which keep their symbols.
    expect(stepsRead).toBeGreaterThanOrEqual(Math.floor(0.3 * worked));
  },
);
