import { placeOfPath, readJson } from '../engine/document/json.ts';
import { isRecord } from '../engine/document/shape.ts';
import { refuseDeepValue } from '../engine/document/validate.ts';
import { located, NomographError } from '../engine/errors.ts';
import { quoted } from '../engine/wording.ts';
import type { Calculation, Typed } from '../index.ts';
import { type FlagValues, usageError } from './command.ts';
import { openGraph } from './files/open.ts';
import { readText } from './files/text.ts';

/** The flags of every command that computes a graph. */
export const settingFlags = {
  set: { value: 'ID=VALUE', repeats: true, summary: 'Set an input, or pin a computed value; null releases it' },
  inputs: { value: 'FILE', summary: 'Set the values in a JSON object; --set overrules them' },
} as const;

export const languageFlag = {
  lang: { value: 'en|ru', choices: ['en', 'ru'], summary: 'The language of labels' },
} as const;

/** Flags of the form ID=TEXT, as an object. */
export function pairsOf(flag: string, words: readonly string[], example: string): Record<string, string> {
  return Object.fromEntries(
    words.map((word) => {
      const at = word.indexOf('=');
      if (at < 1) usageError(`${flag} needs an id, = and a value, as in ${flag} "${example}", not ${quoted(word)}`);
      return [word.slice(0, at).trim(), word.slice(at + 1)];
    }),
  );
}

/** A flag's value: JSON where it is a list, an object or null, and otherwise as it was typed. */
function typedOf(text: string): Typed {
  if (!/^\s*(?:null\s*$|[[{])/u.test(text)) return text;
  try {
    return JSON.parse(text) as Typed;
  } catch {
    return text;
  }
}

function valuesIn(json: unknown): Record<string, Typed> {
  if (!isRecord(json))
    throw new NomographError(
      'bad-document',
      'an inputs file holds one object of values by id, such as {"P": "11 kW"}',
      { path: [] },
    );
  refuseDeepValue(json);
  return json as Record<string, Typed>;
}

/** Opens a graph, and gives it the values of --inputs and --set. */
export function openWithSettings(graph: string, { set, inputs }: FlagValues<typeof settingFlags>): Calculation {
  const calculation = openGraph(graph);
  const flagged = Object.fromEntries(
    Object.entries(pairsOf('--set', set, 'P=11 kW')).map(([id, text]) => [id, typedOf(text)]),
  );
  if (inputs === undefined) {
    located({ file: calculation.location }, () => calculation.set(flagged));
    return calculation;
  }
  const text = readText(inputs);
  const filed = located({ file: inputs }, () => readJson(text, valuesIn));
  try {
    calculation.set({ ...filed, ...flagged });
  } catch (error) {
    if (!(error instanceof NomographError)) throw error;
    const node = error.node ?? '';
    if (!Object.hasOwn(filed, node) || Object.hasOwn(flagged, node)) throw error.at({ file: calculation.location });
    throw new NomographError(error.code, error.reason, { node, file: inputs, ...placeOfPath(text, [node]) });
  }
  return calculation;
}
