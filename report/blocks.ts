// A report as data, which each format writes out in its own way.
import type { Language } from '../engine/document/fields.ts';

export type Tone = 'aside' | 'good' | 'warning' | 'error';

/** A plain string is text, whatever signs it holds. */
export type Inline = string | { readonly tex: string } | { readonly strong: string; readonly tone?: Tone };
export type Line = readonly Inline[];

export interface Table {
  readonly type: 'table';
  readonly head?: readonly Line[];
  /** A row with one cell is a heading across the table. */
  readonly rows: readonly (readonly Line[])[];
  /** Each column's share of the width. Without them, the table is one of data, and as wide as it needs. */
  readonly shares?: readonly number[];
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
  readonly source: string;
  /** How many graphs deep it lies. */
  readonly depth: number;
  readonly blocks: readonly Block[];
}

export type Block =
  | { readonly type: 'heading'; readonly level: 2 | 3 | 4; readonly text: string }
  | { readonly type: 'paragraph'; readonly content: Line; readonly tone?: Tone }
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

export interface Report {
  readonly language: Language;
  readonly title: string;
  /** The first page: its opening words, its tables, which may be set in columns, and the lines to sign on. */
  readonly opening: readonly Block[];
  readonly summary: readonly Block[];
  readonly signatures: string;
  readonly body: readonly Block[];
  /** The graph's id and hash, and the program's version. */
  readonly foot: string;
}
