import { bySection, outlineOf } from '../../engine/calculation/outline.ts';
import { inLanguage, type Language } from '../../engine/document/fields.ts';
import { GIVEN_FIGURES, marginPercent, RESULT_FIGURES } from '../../engine/units/format-number.ts';
import { formatValue } from '../../engine/values/show.ts';
import { numbered } from '../../engine/wording.ts';
import type { Calculation, CheckResult, NodeView, Results, ValueResult } from '../../index.ts';
import { titleLines } from './graph.ts';
import { columns, headed, wrapped } from './layout.ts';
import { styled } from './terminal.ts';

export interface ResultStyle {
  readonly language?: Language;
  /** Every node, and not only the outputs. */
  readonly all?: boolean;
  /** Names to show whether or not they are outputs. */
  readonly also?: readonly string[];
}

function valueRow(
  name: string,
  { value, unit, error, pinned, computed }: ValueResult,
  label: string,
  figures: number,
): string[] {
  const shown = error
    ? styled('red', error === name ? 'error' : `blocked by ${error}`)
    : formatValue(value, unit, pinned ? GIVEN_FIGURES : figures);
  const rule = computed === null ? 'the rule gives nothing' : `the rule gives ${formatValue(computed ?? null, unit)}`;
  return [name, shown, pinned ? `${label} ${styled('yellow', '(pinned;')} ${rule})`.trim() : label];
}

const marginText = (margin: number | null): string => (margin === null ? '' : `${marginPercent(margin)} %`);

function verdict({ ok, warning }: CheckResult): string {
  return ok
    ? styled('green', 'ok')
    : ok === null
      ? styled('red', 'blocked')
      : warning
        ? styled('yellow', 'warning')
        : styled('red', 'FAILS');
}

function summary({ checks, errors }: Results): string[] {
  const failing = checks.filter(({ ok, warning }) => ok === false && !warning).map(({ id }) => id);
  const warnings = checks.filter(({ ok, warning }) => ok === false && warning).length;
  const aside = warnings > 0 ? `, apart from ${numbered(warnings, 'warning')}` : '';
  if (errors.length > 0) return ['', styled('red', `Not fully computed: ${numbered(errors.length, 'error')}.`)];
  if (failing.length > 0)
    return [
      '',
      ...wrapped(
        `${styled('red', `${failing.length}`)} of ${checks.length} checks ${failing.length > 1 ? 'fail' : 'fails'}: ${failing.join(', ')}.`,
      ),
    ];
  return checks.length === 0
    ? []
    : [
        '',
        styled(
          'green',
          checks.length === 1 && !aside ? 'The check holds.' : `All ${checks.length} checks hold${aside}.`,
        ),
      ];
}

/** A computed graph as an engineer reads it: the inputs, the results by section, and the checks. */
export function resultLines(
  calculation: Calculation,
  results: Results,
  { language, all, also = [] }: ResultStyle = {},
): string[] {
  const graph = calculation.document;
  const labelOf = ({ node }: NodeView): string => inLanguage(node.label, language) ?? '';
  const { inputs, outputs } = outlineOf(calculation, all);
  const shown = new Set([...inputs, ...outputs].map(({ path }) => path));
  const asked = also.filter((name) => !shown.has(name)).map((name) => ({ ...calculation.inspect(name), path: name }));

  function rowsOf(view: NodeView): string[][] {
    const { path, node } = view;
    const result = results.values[path];
    const hasValue = view.type !== undefined || result.error !== undefined;
    const isWanted = all || node.output || !graph.nodes.some(({ output }) => output);
    // Beside its own value, a procedure shows the variables that it has found, such as the place of a minimum.
    const found = calculation.kinds.get(node.kind)?.locals?.(node as never) ?? [];
    const isNews = (port: string): boolean =>
      found.includes(port) && String(results.values[`${path}.${port}`]?.value) !== String(result.value);
    const listed = isWanted ? (result.ports ?? []).filter((port) => !hasValue || isNews(port)) : [];
    const ports = new Set([...listed, ...Object.keys(node.pins ?? {})].map((port) => `${path}.${port}`));
    const portRows = [...ports]
      .filter((name) => name in results.values)
      .map((name) => [name, calculation.inspect(name)] as const);
    return [
      ...(hasValue ? [valueRow(path, result, labelOf(view), RESULT_FIGURES)] : []),
      ...portRows
        .filter(([, port]) => !port.check)
        .map(([name, port]) => valueRow(name, results.values[name], labelOf(port), RESULT_FIGURES)),
    ];
  }

  const given = inputs.filter(({ state }) => all || state !== 'absent');
  const values = [
    ...headed(
      'Inputs',
      given.map((view) => valueRow(view.path, results.values[view.path], labelOf(view), GIVEN_FIGURES)),
    ),
    ...bySection(graph, [...outputs, ...asked]).flatMap(({ title, items }) =>
      headed(inLanguage(title, language) ?? 'Results', items.flatMap(rowsOf)),
    ),
  ];
  const checks = results.checks.flatMap((check) => {
    const view = calculation.inspect(check.id);
    const note = check.ok === false ? inLanguage(view.node.note, language) : undefined;
    const label = (labelOf(view) || String(view.node.expr ?? '')) + (view.pinned ? ' (pinned)' : '');
    return [[verdict(check), check.id, marginText(check.margin), label], ...(note ? [['', '', '', note]] : [])];
  });
  return [
    ...titleLines(graph, language),
    ...columns(values),
    ...columns(headed('Checks, with margins', checks)),
    ...summary(results),
  ];
}
