import { Calculation } from '../../calculation/calculation.ts';
import { outlineOf } from '../../calculation/outline.ts';
import { NomographError } from '../../errors.ts';
import { PURE } from '../../units/dimension.ts';
import { fittingUnit } from '../../units/read-quantity.ts';
import { unitOfType, type ValueType } from '../../values/type.ts';
import { fold, nearest } from '../../wording.ts';

/** What a heading names. */
export interface Naming {
  /** More than one if several inputs share the label. */
  readonly ids: readonly string[];
  readonly unit?: string;
  /** Why what stands where the unit would is no unit of that input. */
  readonly misfit?: NomographError;
  /** The id is spelt in another case, or with Cyrillic letters that look Latin. */
  readonly loose?: boolean;
  /** The user has assigned the column, and what stands where its unit would is not known as one. */
  readonly unread?: boolean;
}

/** `P [kW]`, `P (kW)`, `P, kW`, `P / kW`: what follows the name is meant for a unit. */
const UNIT_FORMS = [/^(.+?),? ?\[([^[\]]*)\]$/u, /^(.+?),? ?\((.*)\)$/u, /^(.+), ?(.+)$/u, /^(.+?) \/ (.+)$/u];
/** `P in kW`, `P/kW`, `P kW`: it is a unit only if it fits. */
const POSSIBLE_UNIT_FORMS = [/^(.+) (?:in|в) (.+)$/iu, /^(.+?)\/(.+)$/u, /^(\S+) (.+)$/u, /^(.+) (\S+)$/u];

/** `P_kW`, in a heading that the user has assigned. In any other it may be a name of its own. */
const SUFFIX_FORMS = [/^(.+)_(.+)$/u, /^([^_]+)_(.+)$/u];

const NO_UNIT = /^(?:[-–—1]?|pcs\.?|шт\.?)$/iu;

/** Text after a number that is plainly no unit: it says that things are counted, or names a currency. */
export const isCount = (text: string): boolean => NO_UNIT.test(text) || /^(?:[x×]|руб\.?|р\.)$|\p{Sc}/iu.test(text);

const plain = (text: string): string =>
  text
    .toLowerCase()
    .replaceAll('ё', 'е')
    .replace(/[\s_]+/gu, ' ')
    .trim();

const splits = (heading: string, forms: readonly RegExp[]): [name: string, unit: string][] =>
  forms.map((form) => form.exec(heading)).flatMap((found) => (found ? [[found[1].trim(), found[2].trim()]] : []));

/** Tells which input a column's heading means: by its id, or by its label in any language, with or without a unit. */
export class Headings {
  /** The values that a column can set without being told to: inputs, and whatever is pinned. */
  readonly inputs: readonly string[];
  readonly #nodes: ReadonlySet<string>;
  readonly #labels = new Map<string, string[]>();
  readonly #typeOf: (id: string) => ValueType;

  constructor(calculation: Calculation) {
    const { inputs, outputs } = outlineOf(calculation);
    const views = [...inputs, ...outputs.filter(({ pinned }) => pinned)];
    const pins = calculation.document.nodes.flatMap(({ id, pins: chosen = {} }) =>
      Object.keys(chosen).map((port) => `${id}.${port}`),
    );
    const { cell } = Calculation.workings(calculation, []);
    this.inputs = [...views.map(({ path }) => path), ...pins];
    this.#nodes = new Set(calculation.document.nodes.map(({ id }) => id));
    this.#typeOf = (id) => cell(id).type;
    for (const { path, node } of views) {
      const labels = typeof node.label === 'object' ? Object.values(node.label) : [node.label ?? ''];
      for (const label of new Set(labels.map(plain).filter(Boolean)))
        this.#labels.set(label, [...(this.#labels.get(label) ?? []), path]);
    }
  }

  /** The input of that id or label, or of a label with the id after or before it. */
  #idsOf(name: string): readonly string[] {
    if (this.inputs.includes(name)) return [name];
    if (this.#nodes.has(name)) return [];
    const [, label = '', id = ''] = /^(.+?),? [([]?([^\s()[\]]+)[)\]]?$/u.exec(name) ?? [];
    if (this.#labels.get(plain(label))?.includes(id)) return [id];
    const [, leading = '', rest = ''] = /^([^\s,:]+)[,:]? (?:[-–—] )?\(?(.+?)\)?$/u.exec(name) ?? [];
    return this.#labels.get(plain(rest))?.includes(leading) ? [leading] : (this.#labels.get(plain(name)) ?? []);
  }

  /** The unit that an input's bare numbers take, unless the header states another. */
  ownUnit(id: string): string {
    return unitOfType(this.#typeOf(id)).text;
  }

  /** What that text means as the unit of an input's column. */
  unitFor(id: string, written: string): Pick<Naming, 'unit' | 'misfit'> {
    try {
      const type = this.#typeOf(id);
      if (type.base !== 'number') return {};
      // A dash says that the numbers are pure ones, so that 0.95 is 95 % for an input in per cent.
      if (NO_UNIT.test(written) && type.dimension === PURE) return type.unit?.text ? { unit: '' } : {};
      if (written === '') return {};
      return { unit: fittingUnit(written, type.dimension).text };
    } catch (error) {
      if (error instanceof NomographError) return { misfit: error };
      throw error;
    }
  }

  /** The heading of a column that the user has assigned to that id: all that counts is its unit. */
  assigned(heading: string, id: string): Naming {
    this.#typeOf(id);
    const tried = splits(heading, UNIT_FORMS).map(([, unit]) => this.unitFor(id, unit));
    const possible = splits(heading, [...POSSIBLE_UNIT_FORMS, ...SUFFIX_FORMS]).flatMap(([, unit]) =>
      NO_UNIT.test(unit) ? [] : this.unitFor(id, unit.replaceAll('_', ' ')),
    );
    const stated = tried.find(({ misfit }) => misfit?.code === 'dimension-mismatch' || heading.endsWith(']'));
    const found = [...tried, ...possible].find(({ unit }) => unit !== undefined) ?? stated;
    return { ids: [id], ...(found ?? { unread: tried.some(({ misfit }) => misfit) }) };
  }

  read(typed: string): Naming | undefined {
    if (typed.length > 500) return undefined;
    const heading = typed.replace(/\s+/gu, ' ').replace(/ ?[:*]$/u, '');
    const whole = this.#idsOf(heading);
    if (whole.length > 0) return { ids: whole };
    const namings = (forms: readonly RegExp[], idsOf: (name: string) => readonly string[]): Naming[] =>
      splits(heading, forms).flatMap(([name, unit]) => {
        const ids = idsOf(name);
        return ids.length > 0 ? [{ ids, ...this.unitFor(ids[0], unit) }] : [];
      });
    const stated = namings(UNIT_FORMS, (name) => this.#idsOf(name));
    const possible = namings(POSSIBLE_UNIT_FORMS, (name) => this.#idsOf(name)).filter(({ unit }) => unit);
    const found = stated.find(({ misfit }) => !misfit) ?? possible[0] ?? stated[0];
    if (found) return found;
    // Case tells p from P and n from N, so another case is taken only for a long id, or with a unit that settles it.
    const alike = (name: string): string[] =>
      this.#nodes.has(name) ? [] : this.inputs.filter((id) => fold(id) === fold(name));
    const loose = [
      ...(heading.length > 2 ? [{ ids: alike(heading) }] : []),
      ...namings(UNIT_FORMS, alike).filter(({ unit }) => unit),
    ].find(({ ids }) => ids.length === 1);
    return loose && { ...loose, loose: true };
  }

  /** The computed node that a heading names. */
  computed(heading: string): string | undefined {
    return [heading, ...splits(heading, UNIT_FORMS).map(([name]) => name)].find((name) => this.#nodes.has(name));
  }

  /** The inputs that the unit in a heading fits. A pure number would fit too many. */
  fitting(heading: string, among: readonly string[]): string[] {
    const units = splits(heading, UNIT_FORMS).map(([, unit]) => unit);
    return among.filter((id) =>
      units.some((unit) => this.unitFor(id, unit).unit && this.#typeOf(id).dimension !== PURE),
    );
  }

  /** The input that a heading comes near to naming. */
  near(heading: string, among: readonly string[]): string | undefined {
    const names = [heading, ...splits(heading, UNIT_FORMS).map(([name]) => name)];
    const labels = [...this.#labels].filter(([, ids]) => ids.some((id) => among.includes(id)));
    for (const name of names) {
      const label = nearest(
        plain(name),
        labels.map(([text]) => text),
      );
      const id = nearest(name, among) ?? labels.find(([text]) => text === label)?.[1][0];
      if (id !== undefined) return id;
    }
    const words = names.at(-1)!.split(/[\s_,.;:/()[\]-]+/u);
    const start = plain(names.at(-1)!);
    return (
      among.find((id) => words.includes(id) || heading.startsWith(`${id}_`) || heading.replace(/\d$/u, '') === id) ??
      labels.find(
        ([text]) => start.length > 3 && (` ${text} `.includes(` ${start} `) || ` ${start} `.includes(` ${text} `)),
      )?.[1][0]
    );
  }
}
