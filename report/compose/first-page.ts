import type { NodeView } from '../../engine/calculation/inspect.ts';
import { bySection, outlineOf } from '../../engine/calculation/outline.ts';
import type { Results } from '../../engine/calculation/results.ts';
import { inLanguage, type Language } from '../../engine/document/fields.ts';
import { reasonIn } from '../../engine/errors.ts';
import { headOf } from '../../engine/formula/tokens.ts';
import { GIVEN_FIGURES } from '../../engine/units/format-number.ts';
import type { Value } from '../../engine/values/show.ts';
import type { Line, Listing, Paragraph, Report, Row } from '../blocks.ts';
import { MOST_ITEMS, separatorOf } from '../math/quantity.ts';
import { isWordy, symbolPiece } from '../math/symbol.ts';
import { clings, marginText, unitText } from '../notation.ts';
import { phrases } from '../phrases.ts';
import { formulaTex } from '../tex.ts';
import { cellText } from './data-table.ts';
import { wordsFor } from './formulas.ts';
import { labelOf } from './procedure.ts';
import { portOf, type Scope, symbolOf } from './scope.ts';
import { verdictOf } from './verdict.ts';

/** A list that was given is shown whole; a computed one, by its ends. */
function valueText(view: NodeView, value: Value, language: Language, given: boolean): string {
  const text = (item: Value): string => {
    if (typeof item === 'string') return wordsFor([view], language)(item);
    if (!Array.isArray(item)) return cellText(item, language, given ? GIVEN_FIGURES : undefined);
    const whole = item.length <= MOST_ITEMS || (given && item.length <= 500);
    const items = whole ? item.map(text) : [text(item[0]), '…', text(item.at(-1))];
    return `[${items.join(`${separatorOf(language)} `)}]`;
  };
  const { unit = '' } = view;
  // 50 1/s would read as a mixed number.
  const shown = unitText(unit, language).replace(
    /^1\/(\p{L}+)([²³]?)$/u,
    (_, word, power) => `${word}⁻${power || '¹'}`,
  );
  return text(value) + (value === null ? '' : (clings(unit) ? '' : '\u00A0') + shown);
}

function valueRow(view: NodeView, language: Language): Row {
  const say = phrases[language];
  const label = [labelOf(view, language), portOf(view)].filter(Boolean).join(': ');
  const tex = symbolOf(view);
  const middle = isWordy(tex) ? [] : [{ tex }];
  if (view.fault) {
    const strong = view.state === 'fault' ? say.error : say.notComputed;
    return { label: [label], middle, value: [{ strong, tone: 'error' }] };
  }
  const value = valueText(view, view.value, language, Boolean(view.input || view.pinned));
  if (!view.pinned) return { label: [label], middle, value: [value] };
  const rule = say.ruleGives + valueText(view, view.computed ?? null, language, false);
  const chosen = { strong: say.chosen, tone: 'warning' } as const;
  return { label: [`${label} (`, chosen, `; ${rule})`], middle, value: [{ strong: value }] };
}

function valueGroups(top: Scope, views: readonly NodeView[], language: Language): Listing['groups'] {
  // A value from inside a node is listed in that node's section.
  const placed = views
    .filter(({ state }) => state !== 'absent')
    .map((view) => ({ view, node: top.inspect(headOf(view.path))!.node }));
  return bySection(top.calculation.document, placed).map(({ title, items }, _, all) => ({
    title: all.length > 1 ? inLanguage(title, language) : undefined,
    rows: items.map(({ view }) => valueRow(view, language)),
  }));
}

/** The outputs, with the ports of one that has no value of its own, and every chosen value at any depth. */
function outputsOf(top: Scope, { values }: Results): NodeView[] {
  const { outputs } = outlineOf(top.calculation);
  const isMarked = top.calculation.document.nodes.some(({ output }) => output);
  const names = outputs.flatMap(({ path, type, fault, node, ports = [], about }) => {
    if (type || (fault && ports.length === 0)) return [path];
    const isData = about?.labels !== undefined;
    return node.output || (!isMarked && !isData) ? ports.map((port) => `${path}.${port}`) : [];
  });
  const chosen = Object.keys(values).filter((name) => values[name].pinned);
  return [...new Set([...names, ...chosen])].map((name) => top.inspect(name)!).filter(({ check }) => !check);
}

/** The graph's own checks, then those of each graph that it calls. */
function checkGroups(top: Scope, { checks }: Results, language: Language): Listing['groups'] {
  const groups = new Map<string, { title?: string; rows: Row[] }>([['', { rows: [] }]]);
  for (const check of checks) {
    const view = top.inspect(check.id)!;
    const within = check.id.split('.').slice(0, -1);
    const owner = within.join('.');
    const callers = within.map((_, k) => labelOf(top.inspect(within.slice(0, k + 1).join('.'))!, language));
    if (!groups.has(owner)) groups.set(owner, { title: callers.join(' › '), rows: [] });
    const { label, expr } = view.node;
    const symbolThere = (id: string): string | undefined => {
      const read = top.inspect([...within, id].join('.'));
      return read && symbolOf(read);
    };
    const isShort = label === undefined && typeof expr === 'string' && expr.length < 30;
    const name = isShort ? { tex: formulaTex(expr, { language, symbolOf: symbolThere }) } : labelOf(view, language);
    const chosen: Line = view.pinned ? [' (', { strong: phrases[language].chosen, tone: 'warning' }, ')'] : [];
    const row = {
      label: [name, ...chosen],
      middle: [verdictOf(check, language)],
      value: [marginText(check.margin, language)],
    };
    groups.get(owner)!.rows.push(row);
  }
  return [...groups.values()].filter(({ rows }) => rows.length > 0);
}

const led = (strong: string, text = '', tone?: Paragraph['tone']): Paragraph => ({
  type: 'paragraph',
  content: [{ strong, tone }, text],
});

function overall({ errors, checks }: Results, language: Language): Paragraph[] {
  const say = phrases[language];
  const failed = checks.filter(({ ok }) => ok === false);
  const failing = failed.filter(({ warning }) => !warning).length;
  const faults = [
    ...(errors.length > 0 ? [say.hasErrors(errors.length)] : []),
    ...(failing > 0 ? [say.failing(failing, checks.length)] : []),
  ];
  if (faults.length > 0) return [led(faults.join(' '), '', 'error')];
  const tone = failed.length > 0 ? 'warning' : 'good';
  return checks.length === 0 ? [] : [led(say.allHold(checks.length, failed.length), '', tone)];
}

function recalledIn(scope: Scope | undefined): NodeView[] {
  return (scope?.sections ?? [])
    .flatMap(({ items }) => items)
    .flatMap((view) => (view.about?.recalled ? [view] : recalledIn(scope!.inside(view.node.id))));
}

/** About how many ems a line takes in Arial. */
function emsOf(line: Line): number {
  const widths = line.map((part) => {
    if (typeof part !== 'string' && 'tex' in part) return symbolPiece(part.tex).chunks[0].width;
    const text = typeof part === 'string' ? part : part.strong;
    return text.length * (/[а-я]/u.test(text) ? 0.54 : 0.47);
  });
  return widths.reduce((sum, width) => sum + width, 0);
}

/** In points: the text of an A4 page, less the title and the signatures; and one of its two columns. */
const [PAGE_HEIGHT, PAGE_WIDTH, COLUMN_WIDTH] = [690, 496, 238];

/** The largest type in which the listings fit the first page. If even the smallest will not do, they run on in a good size. */
function typeSize(opening: readonly Paragraph[], listings: readonly Listing[]): number {
  const above = opening.reduce(
    (sum, { content }) => sum + 2 + 11.5 * Math.ceil((8.5 * emsOf(content)) / PAGE_WIDTH),
    0,
  );
  const groups = listings.flatMap((listing) => listing.groups);
  function height(size: number): number {
    const lines = groups
      .flatMap(({ rows }) => rows)
      .map(({ label, middle, value }) => emsOf(label) + Math.max(8, emsOf(middle) + emsOf(value) + 2))
      .reduce((sum, ems) => sum + Math.ceil((size * ems) / COLUMN_WIDTH), 0);
    const titles = groups.filter(({ title }) => title).length;
    return ((lines + 1.2 * titles) * 1.27 * size + 20 * listings.length) / 2;
  }
  return [8.5, 8, 7.5, 7, 6.5].find((size) => above + height(size) <= PAGE_HEIGHT) ?? 7.5;
}

export function firstPage(
  top: Scope,
  results: Results,
  language: Language,
): Pick<Report, 'opening' | 'listings' | 'listingSize'> {
  const say = phrases[language];
  const { source, trust } = top.calculation.document;
  const placed = (message: { node: string | null; message: string }): string => {
    const view = message.node === null ? undefined : top.inspect(message.node);
    return view?.node.label ? `${labelOf(view, language)} (${message.node}): ${reasonIn(message)}` : message.message;
  };
  const trusted = trust ? `${say[trust.level]}. ${inLanguage(trust.note, language) ?? ''}` : `${say.untrusted}.`;
  const recalled = new Set(recalledIn(top).map(({ about }) => inLanguage(about!.origin))).size;
  const opening = [
    ...(source ? [led(say.source, inLanguage(source, language))] : []),
    led(say.trust, [trusted.trim(), recalled > 0 ? say.recalledTables(recalled) : ''].join(' ').trim()),
    ...overall(results, language),
    ...results.errors.map((error) => led(say.errorLead, placed(error), 'error')),
    ...results.warnings.map((warning) => led(say.warningLead, placed(warning), 'warning')),
  ];
  const listings = [
    { title: say.inputs, groups: valueGroups(top, top.inputs, language) },
    { title: say.results, groups: valueGroups(top, outputsOf(top, results), language) },
    { title: say.checks, groups: checkGroups(top, results, language) },
  ].filter(({ groups }) => groups.length > 0);
  return { opening, listings, listingSize: typeSize(opening, listings) };
}
