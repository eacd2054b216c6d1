import { outlineOf } from '../engine/calculation/outline.ts';
import { inLanguage, type Language, type Text } from '../engine/document/fields.ts';
import { isRecord } from '../engine/document/shape.ts';
import { GIVEN_FIGURES } from '../engine/units/format-number.ts';
import { formatValue } from '../engine/values/show.ts';
import { listed } from '../engine/wording.ts';
import type { Calculation, InputView, NodeView } from '../index.ts';
import type { TableFile } from '../nodes/parts/table-data.ts';

/** An input's limits and advised range in words: "above 0 kW; advised 5 to 15 kW". */
function rangeText({ min, above, max, below, advised, choices, optional }: InputView, unit = ''): string {
  const show = (value: number, withUnit = true): string => formatValue(value, withUnit ? unit : '', GIVEN_FIGURES);
  const between = (low: number | undefined, high: number | undefined): string[] =>
    low !== undefined && high !== undefined
      ? [`${show(low, false)} to ${show(high)}`]
      : low !== undefined
        ? [`at least ${show(low)}`]
        : high !== undefined
          ? [`at most ${show(high)}`]
          : [];
  const hard = [
    ...(above === undefined ? [] : [`above ${show(above)}`]),
    ...between(min, max),
    ...(below === undefined ? [] : [`below ${show(below)}`]),
  ];
  return [
    optional ? 'optional' : '',
    listed(choices?.map((choice) => formatValue(choice, unit, GIVEN_FIGURES)) ?? [], 'or', 100),
    hard.join(' and '),
    ...between(...(advised ?? [undefined, undefined])).map((range) => `advised ${range}`),
  ]
    .filter(Boolean)
    .join('; ');
}

interface Described {
  readonly id: string;
  readonly label?: string;
  readonly note?: string;
}

/** All that `show` and the generated pages say of a graph. */
export interface Description {
  readonly id: string;
  readonly title?: string;
  readonly description?: string;
  readonly source?: string;
  readonly trust?: { readonly level: string; readonly note?: string };
  readonly inputs: readonly (Described &
    Pick<NodeView, 'value' | 'unit'> &
    Partial<InputView> & { readonly range: string })[];
  readonly outputs: readonly (Described & Pick<NodeView, 'unit'>)[];
  readonly checks: readonly (Described & { readonly condition: string; readonly warning: boolean })[];
  readonly figures: readonly Described[];
  readonly tables: readonly {
    readonly id: string;
    readonly title?: string;
    readonly origin: string;
    readonly recalled: boolean;
  }[];
  readonly limits: readonly string[];
  readonly errata: readonly string[];
  readonly notes: readonly string[];
}

export function describeGraph(calculation: Calculation, language?: Language): Description {
  const graph = calculation.document;
  const words = (text: Text | undefined): string | undefined => inLanguage(text, language);
  const all = (texts: readonly Text[] = []): string[] => texts.map((text) => words(text)!);
  const described = ({ path, node }: NodeView): Described => ({
    id: path,
    label: words(node.label),
    note: words(node.note),
  });
  const { inputs, outputs, checks } = outlineOf(calculation);
  const { figures } = calculation.results();
  const files = [...calculation.files.values()].map((content): unknown =>
    typeof content === 'string' ? parsedOrNothing(content) : content,
  );
  return {
    id: graph.id,
    title: words(graph.title),
    description: words(graph.description),
    source: words(graph.source),
    trust: graph.trust && { level: graph.trust.level, note: words(graph.trust.note) },
    inputs: inputs.map((view) => ({
      ...described(view),
      value: view.value,
      unit: view.unit,
      ...view.input,
      range: view.input ? rangeText(view.input, view.unit) : '',
    })),
    outputs: outputs.filter((view) => !view.figure).map((view) => ({ ...described(view), unit: view.unit })),
    checks: checks.map(({ id, warning = false }) => ({
      ...described(calculation.inspect(id)),
      condition: String(calculation.inspect(id).node.expr ?? ''),
      warning,
    })),
    figures: figures.map(({ id }) => described(calculation.inspect(id))),
    tables: files
      .filter((file): file is TableFile => isRecord(file) && 'origin' in file)
      .map(({ id, title, origin, recalled = false }) => ({
        id,
        title: words(title),
        origin: words(origin)!,
        recalled,
      })),
    limits: all(graph.limits),
    errata: all(graph.errata),
    notes: all(graph.notes),
  };
}

/** A file that is not JSON is already among the graph's errors. */
function parsedOrNothing(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
