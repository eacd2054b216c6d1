// A report as data, which each format writes out in its own way.
import type { Language } from '../engine/document/fields.ts';

export type Tone = 'aside' | 'good' | 'warning' | 'error';

/** A plain string is text, whatever signs it holds. */
export type Inline = string | { readonly tex: string } | { readonly strong: string; readonly tone?: Tone };
export type Line = readonly Inline[];

export interface Paragraph {
  readonly type: 'paragraph';
  readonly content: Line;
  readonly tone?: Tone;
}

export interface Table {
  readonly type: 'table';
  readonly head: readonly Line[];
  readonly rows: readonly (readonly Line[])[];
}

export interface Picture {
  readonly type: 'figure';
  readonly svg: string;
  readonly width: number;
  readonly height: number;
  readonly number: number;
  readonly caption: string;
}

export interface Step {
  readonly type: 'step';
  /** The node's path. */
  readonly node: string;
  readonly number: string;
  readonly label: string;
  /** For a step that only takes over a value: that value, on the line of the label. */
  readonly lead: Line;
  readonly source: string;
  /** How many graphs deep it lies. */
  readonly depth: number;
  readonly blocks: readonly Block[];
}

export type Block =
  | { readonly type: 'heading'; readonly level: 2 | 3; readonly text: string }
  | Paragraph
  | { readonly type: 'list'; readonly items: readonly string[] }
  /** Lines of TeX, each short enough for the page. */
  | { readonly type: 'equation'; readonly lines: readonly string[] }
  | Table
  | Picture
  | Step;

/** How a format writes each type of block. */
export type Writers<Written> = { readonly [Type in Block['type']]: (block: Extract<Block, { type: Type }>) => Written };

export const written = <Written>(block: Block, writers: Writers<Written>): Written =>
  writers[block.type](block as never);

export const paragraph = (text: string, tone?: Tone): Block => ({ type: 'paragraph', content: [text], tone });

/** A value with its symbol in the middle, or a margin with its verdict. */
export interface Row {
  readonly label: Line;
  readonly middle: Line;
  readonly value: Line;
}

/** The inputs, the results or the checks. */
export interface Listing {
  readonly title: string;
  readonly groups: readonly { readonly title?: string; readonly rows: readonly Row[] }[];
}

export interface Report {
  readonly language: Language;
  readonly title: string;
  /** The first page: its opening words, its listings in two columns, and the lines to sign on. */
  readonly opening: readonly Paragraph[];
  readonly listings: readonly Listing[];
  /** The size of their type, in points. */
  readonly listingSize: number;
  readonly signatures: string;
  readonly body: readonly Block[];
  /** The graph's id and hash, and the program's version. */
  readonly foot: string;
}
