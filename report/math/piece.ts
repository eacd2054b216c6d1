// TeX that knows how tightly it binds and about how wide it is. Neither KaTeX nor LibreOffice breaks a long formula
// inside a fraction, a root or brackets, so lines are broken here, once for every format.

/** How tightly a piece holds together, loosest first. */
export const Binding = {
  choice: 0,
  or: 1,
  and: 2,
  relation: 3,
  sum: 4,
  /** Starts with a sign. */
  signed: 5,
  product: 6,
  /** A number with a unit, or a fraction: one factor, but no base for a power. */
  factor: 7,
  atom: 8,
} as const;

/** TeX that stays on one line. */
export interface Chunk {
  readonly tex: string;
  /** In ems. */
  readonly width: number;
  /** How unwelcome a line break before it is. */
  readonly cost: number;
}

export interface Piece {
  readonly chunks: readonly Chunk[];
  readonly binding: number;
  /** Holds a fraction or several rows. */
  readonly tall?: boolean;
  /** Ends in a unit with a slash, which a following factor would seem to join. */
  readonly slashed?: boolean;
}

/** The width of a line of a report, in ems. */
export const LINE = 39;
/** The most that one chunk may take: a line, less the indent and the sign that continue a formula. */
export const ROOM = LINE - 5;
/** The size of an index beside that of its line. */
export const SCRIPT = 0.75;

export const widthOf = ({ chunks }: Piece): number => chunks.reduce((sum, { width }) => sum + width, 0);
export const texOf = ({ chunks }: Pick<Piece, 'chunks'>): string => chunks.map(({ tex }) => tex).join(' ');

export function atom(tex: string, width: number, binding: number = Binding.atom, tall = false): Piece {
  return { chunks: [{ tex, width, cost: 0 }], binding, tall };
}

/** Puts TeX before and after a piece, with no break between them. */
export function affixed(piece: Piece, before: string, after: string, widths: readonly [number, number]): Piece {
  const last = piece.chunks.length - 1;
  const chunks = piece.chunks.map(({ tex, width, cost }, k) => ({
    tex: (k === 0 ? before : '') + tex + (k === last ? after : ''),
    width: width + (k === 0 ? widths[0] : 0) + (k === last ? widths[1] : 0),
    cost,
  }));
  return { ...piece, chunks };
}

/** Pieces in a row, with a sign between each two. A line may break before a sign. */
export function joined(
  pieces: readonly Piece[],
  signs: Piece | readonly Piece[],
  binding: number,
  cost = binding,
): Piece {
  const chunks = pieces.flatMap((piece, k) => {
    if (k === 0) return piece.chunks;
    const sign = 'chunks' in signs ? signs : signs[k - 1];
    const [first, ...rest] = affixed(piece, `${texOf(sign)} `, '', [widthOf(sign), 0]).chunks;
    return [{ ...first, cost }, ...rest];
  });
  return { chunks, binding, tall: pieces.some(({ tall }) => tall), slashed: pieces.at(-1)?.slashed };
}

/** Items with a comma or semicolon after each but the last. */
export function separated(items: readonly Piece[], separator: string): Piece {
  const marked = items.map((item, k) => (k < items.length - 1 ? affixed(item, '', `${separator}\\,`, [0, 0.7]) : item));
  return items.length === 0 ? atom('\\,', 0.2) : joined(marked, atom('', 0), Binding.choice, Binding.relation);
}

export function fenced(inner: Piece, open = '(', close = ')'): Piece {
  const { tall } = inner;
  const side = tall ? 0.95 : 0.5;
  const width = widthOf(inner) + 2 * side;
  if (width <= ROOM * 0.6 || inner.chunks.length === 1)
    return atom(`\\left${open} ${texOf(inner)} \\right${close}`, width, Binding.atom, tall);
  const size = tall ? '\\bigg' : '\\big';
  const { chunks } = affixed(inner, `${size}l${open} `, ` ${size}r${close}`, [side, side]);
  return {
    chunks: chunks.map((chunk) => ({ ...chunk, cost: chunk.cost + Binding.atom })),
    binding: Binding.atom,
    tall,
  };
}

/** The piece, in brackets unless it binds at least so tightly. */
export const bound = (piece: Piece, binding: number): Piece => (piece.binding >= binding ? piece : fenced(piece));

const INDENT = 2;

/** Breaks a piece into lines, each at the loosest joint that does not leave it nearly empty. */
export function linesOf({ chunks }: Piece, room = LINE): string[] {
  const lines: string[] = [];
  for (let start = 0; start < chunks.length;) {
    const available = start === 0 ? room : room - INDENT;
    let [end, used, best] = [start, 0, start + 1];
    let least = Infinity;
    while (end < chunks.length && (end === start || used + chunks[end].width <= available)) {
      used += chunks[end++].width;
      const cost = end === chunks.length ? -Infinity : chunks[end].cost + (used < available / 5 ? 100 : 0);
      if (cost <= least) [best, least] = [end, cost];
    }
    // The empty group keeps the sign that starts a line from being set as a unary one.
    lines.push((start === 0 ? '' : '{} ') + texOf({ chunks: chunks.slice(start, best) }));
    start = best;
  }
  return lines;
}
