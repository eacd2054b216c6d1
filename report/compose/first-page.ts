import type { NodeView } from '../../engine/calculation/inspect.ts';
import { bySection, outlineOf } from '../../engine/calculation/outline.ts';
import type { Results } from '../../engine/calculation/results.ts';
import { inLanguage, type Language } from '../../engine/document/fields.ts';
import type { Value } from '../../engine/values/show.ts';
import { type Block, type Line, paragraph, type Report } from '../blocks.ts';
import { MOST_ITEMS, separatorOf } from '../math/quantity.ts';
import { clings, GIVEN_FIGURES, unitText } from '../notation.ts';
import { phrases } from '../phrases.ts';
import { formulaTex } from '../tex.ts';
import { cellText } from './data-table.ts';
import { wordsFor } from './formulas.ts';
import { labelOf, reasonOf } from './procedure.ts';
import { portOf, type Scope, symbolOf } from './scope.ts';
import { marginText, verdictOf } from './verdict.ts';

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
  return text(value) + (value === null ? '' : (clings(unit) ? '' : '\u00A0') + unitText(unit, language));
}

function valueRow(view: NodeView, language: Language): Line[] {
  const say = phrases[language];
  const label = [labelOf(view, language), portOf(view)].filter(Boolean).join(': ');
  const symbol = [{ tex: symbolOf(view) }];
  if (view.fault)
    return [[label], symbol, [{ strong: view.state === 'fault' ? say.error : say.notComputed, tone: 'error' }]];
  const value = valueText(view, view.value, language, Boolean(view.input || view.pinned));
  if (!view.pinned) return [[label], symbol, [value]];
  const rule = say.ruleGives + valueText(view, view.computed ?? null, language, false);
  return [[`${label} (`, { strong: say.chosen, tone: 'warning' }, `; ${rule})`], symbol, [{ strong: value }]];
}

function valueTable(top: Scope, title: string, views: readonly NodeView[], language: Language): Block[] {
  const shown = views.filter(({ state }) => state !== 'absent');
  // A value from inside a node is listed in that node's section.
  const placed = shown.map((view) => ({ view, node: top.inspect(view.path.split('.')[0])!.node }));
  const sections = bySection(top.calculation.document, placed);
  const rows = sections.flatMap((section): Line[][] => [
    ...(sections.length > 1 && section.title ? [[[inLanguage(section.title, language)!]]] : []),
    ...section.items.map(({ view }) => valueRow(view, language)),
  ]);
  if (rows.length === 0) return [];
  return [
    { type: 'heading', level: 3, text: title },
    { type: 'table', rows, shares: [0.6, 0.14, 0.26] },
  ];
}

/** The outputs, with the ports of one that has no value of its own, and every chosen value at any depth. */
function outputsOf(top: Scope, { values }: Results): NodeView[] {
  const { outputs } = outlineOf(top.calculation);
  const isMarked = top.calculation.document.nodes.some(({ output }) => output);
  const names = outputs.flatMap(({ path, type, fault, node, ports = [], about }) => {
    if (type || (fault && ports.length === 0)) return [path];
    return node.output || (!isMarked && !about) ? ports.map((port) => `${path}.${port}`) : [];
  });
  const chosen = Object.keys(values).filter((name) => values[name].pinned);
  return [...new Set([...names, ...chosen])].map((name) => top.inspect(name)!).filter(({ check }) => !check);
}

function checkTable(top: Scope, { checks }: Results, language: Language): Block[] {
  const say = phrases[language];
  let owner = '';
  const rows = checks.flatMap((check): Line[][] => {
    const view = top.inspect(check.id)!;
    const within = check.id.split('.').slice(0, -1);
    const callers = within.map((_, k) => labelOf(top.inspect(within.slice(0, k + 1).join('.'))!, language));
    const title =
      callers.length > 0 ? callers.join(' › ') : owner && inLanguage(top.calculation.document.title, language);
    const heading = within.join('.') === owner ? [] : [[[title || say.procedure]]];
    owner = within.join('.');
    const { label, expr } = view.node;
    const name =
      label === undefined && typeof expr === 'string' && expr.length < 30
        ? { tex: formulaTex(expr, { language, symbolOf: (id) => top.inspect([...within, id].join('.'))?.node.symbol }) }
        : labelOf(view, language);
    const chosen: Line = view.pinned ? [' (', { strong: say.chosen, tone: 'warning' }, ')'] : [];
    return [...heading, [[name, ...chosen], [verdictOf(check, language)], [marginText(check, language)]]];
  });
  if (rows.length === 0) return [];
  return [
    { type: 'heading', level: 3, text: say.checks },
    { type: 'table', rows, shares: [0.63, 0.2, 0.17] },
  ];
}

function overall({ errors, checks }: Results, language: Language): Block[] {
  const say = phrases[language];
  const failed = checks.filter(({ ok }) => ok === false);
  const failing = failed.filter(({ warning }) => !warning).length;
  const verdicts = [
    errors.length > 0 && say.hasErrors(errors.length),
    failing > 0 && say.failing(failing, checks.length),
  ];
  const strong = verdicts.filter(Boolean).join(' ');
  if (strong) return [{ type: 'paragraph', content: [{ strong, tone: 'error' }] }];
  if (checks.length === 0) return [];
  const tone = failed.length > 0 ? 'warning' : 'good';
  return [{ type: 'paragraph', content: [{ strong: say.allHold(checks.length, failed.length), tone }] }];
}

function recalledIn(scope: Scope): NodeView[] {
  return scope.sections
    .flatMap(({ items }) => items)
    .flatMap((view) => (view.about?.recalled ? [view] : view.inside ? recalledIn(scope.inside(view.node.id)!) : []));
}

export function firstPage(top: Scope, results: Results, language: Language): Pick<Report, 'opening' | 'summary'> {
  const say = phrases[language];
  const { description, source, trust } = top.calculation.document;
  const led = (strong: string, text: string | undefined, tone?: 'warning' | 'error'): Block[] =>
    text ? [{ type: 'paragraph', content: [{ strong, tone }, text] }] : [];
  const placed = (message: { node: string | null; message: string }): string => {
    const view = message.node === null ? undefined : top.inspect(message.node);
    return view?.node.label ? `${labelOf(view, language)} (${message.node}): ${reasonOf(message)}` : message.message;
  };
  const trusted = trust ? `${say[trust.level]}. ${inLanguage(trust.note, language) ?? ''}` : `${say.untrusted}.`;
  const recalled = [...new Set(recalledIn(top).map((view) => labelOf(view, language)))];
  return {
    opening: [
      ...(description ? [paragraph(inLanguage(description, language)!)] : []),
      ...led(say.source, inLanguage(source, language)),
      ...led(say.trust, trusted.trim()),
      ...led(say.recalledTables, recalled.length > 0 ? `${recalled.join('; ')}.` : undefined, 'warning'),
      ...overall(results, language),
      ...results.errors.flatMap((error) => led(say.errorLead, placed(error), 'error')),
      ...results.warnings.flatMap((warning) => led(say.warningLead, placed(warning), 'warning')),
    ],
    summary: [
      ...valueTable(top, say.inputs, top.inputs, language),
      ...valueTable(top, say.results, outputsOf(top, results), language),
      ...checkTable(top, results, language),
    ],
  };
}
