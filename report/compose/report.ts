import type { Calculation } from '../../engine/calculation/calculation.ts';
import { inLanguage, type Language, type Text } from '../../engine/document/fields.ts';
import { readJson } from '../../engine/document/json.ts';
import { saveDocument } from '../../engine/document/save.ts';
import { NomographError } from '../../engine/errors.ts';
import manifest from '../../package.json' with { type: 'json' };
import { type Block, paragraph, type Report } from '../blocks.ts';
import { canDraw } from '../figure.ts';
import { phrases } from '../phrases.ts';
import { firstPage } from './first-page.ts';
import { pictureOf, Procedure } from './procedure.ts';
import { Scope } from './scope.ts';

export interface ReportOptions {
  /** English unless given. */
  readonly language?: Language;
  /** Keeps the first page and the figures. */
  readonly brief?: boolean;
}

/** A called graph or a table, apart from how its file is laid out and from where its nodes lie on the canvas. */
function contentOf(file: unknown): string {
  try {
    const json = typeof file === 'string' ? readJson(file, (parsed) => parsed) : file;
    return JSON.stringify({ ...(json as object), layout: undefined });
  } catch {
    return String(file);
  }
}

/** The first 64 bits of the SHA-256 of the graph, with its values as set and with every file that it names. */
async function contentHash({ document: graph, kinds, files }: Calculation): Promise<string> {
  const texts = [
    saveDocument({ ...graph, layout: undefined }, kinds),
    ...[...files.values()].map(contentOf).toSorted(),
  ];
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(texts.join('\n')));
  return [...new Uint8Array(digest, 0, 8)].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Explains the marks that the steps use. */
function keyTo(steps: readonly Block[], language: Language): Block[] {
  const { restored, supplied, markKey, stepKey } = phrases[language];
  const each = steps.filter((block) => block.type === 'step');
  const sentences = [
    each.some(({ source }) => source.endsWith(restored) || source.endsWith(supplied)) && markKey,
    each.some(({ blocks }) => blocks.some((block) => block.type === 'equation' && block.lines.join().includes('§'))) &&
      stepKey,
  ].filter(Boolean);
  return sentences.length > 0 ? [paragraph(sentences.join(' '), 'aside')] : [];
}

/** A calculation as it stands, as a report in no format yet. */
export async function composeReport(
  calculation: Calculation,
  { language = 'en', brief }: ReportOptions = {},
): Promise<Report> {
  if (!Object.hasOwn(phrases, language))
    throw new NomographError('usage', `the language of a report is en or ru, not ${String(language)}`);
  const say = phrases[language];
  const graph = calculation.document;
  const results = calculation.results();
  const top = new Scope(calculation);
  const listed = (text: string, items: readonly Text[] = []): Block[] =>
    items.length === 0
      ? []
      : [
          { type: 'heading', level: 2, text },
          { type: 'list', items: items.map((item) => inLanguage(item, language)!) },
        ];
  function whole(): Block[] {
    const steps = new Procedure(top, results, language).blocks();
    return [
      ...(graph.description ? [paragraph(inLanguage(graph.description, language)!)] : []),
      ...keyTo(steps, language),
      ...steps,
      ...listed(say.notes, graph.notes),
      ...listed(say.limits, graph.limits),
      ...listed(say.errata, graph.errata),
    ];
  }
  // All is read before the first await, so that a caller may go on to change the calculation.
  return {
    language,
    title: inLanguage(graph.title, language) ?? graph.id,
    ...firstPage(top, results, language),
    signatures: say.signatures,
    body: brief ? results.figures.filter(canDraw).map((figure, k) => pictureOf(figure, k + 1, language)) : whole(),
    foot: `${graph.id} · SHA-256 ${await contentHash(calculation)} · Nomograph ${manifest.version}`,
  };
}
