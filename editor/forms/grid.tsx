import { Plus, X } from 'lucide-react';
import type { ClipboardEvent, ReactNode } from 'react';
import type { Typed } from '../../index.ts';
import { readColumns } from '../../nodes/parts/table-data.ts';
import { useEditor } from '../shell/context.ts';
import { inWords, say } from '../text/say.ts';
import { unitWords } from '../text/value-text.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { TextField } from '../widgets/text-field.tsx';
import { cellValue, type GridColumn, pastedCells, type Rows, withPasted } from './pasted.ts';
import { textOfTyped } from './typed-text.ts';

export const MOST_ROWS = 200;

export function ColumnHeads({ columns }: { columns: readonly GridColumn[] }): ReactNode {
  return columns.map(({ id, label: words, unit }, j) => (
    <th key={j} title={inWords(words)}>
      <code>{id}</code> <small>{unitWords(unit)}</small>
    </th>
  ));
}

interface Props {
  readonly label: string;
  readonly columns: readonly GridColumn[];
  readonly rows: Rows;
  /** A block that is pasted at the first cell is the whole content, whatever its width. */
  readonly widens?: boolean;
  /** Throws if the rows are refused. */
  change(rows: Rows): void;
}

/** Cells that are typed into, or pasted from a spreadsheet. */
export function Grid({ label, columns, rows, widens, change }: Props): ReactNode {
  const editor = useEditor();
  function onPaste(event: ClipboardEvent, row: number, column: number): void {
    const cells = pastedCells(event.clipboardData.getData('text/plain'));
    if (cells.flat().length < 2) return;
    event.preventDefault();
    void editor.attempt(() =>
      change(widens && row + column === 0 ? cells : withPasted(rows, columns, cells, [row, column])),
    );
  }
  const textAt = (row: readonly Typed[], j: number): string =>
    columns[j].type === 'text' ? String(row[j] ?? '') : textOfTyped(row[j]);
  return (
    <div className="grid">
      <div className="scroller">
        <table aria-label={label}>
          <thead>
            <tr>
              <ColumnHeads columns={columns} />
              <th />
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, MOST_ROWS).map((row, k) => (
              <tr key={k}>
                {columns.map((column, j) => (
                  <td key={j} onPaste={(event) => onPaste(event, k, j)}>
                    <TextField
                      label={say('{0}, row {1}', column.id, k + 1)}
                      text={textAt(row, j)}
                      effect={{
                        commit: (text) =>
                          change(
                            rows.with(
                              k,
                              columns.map((_, at) => (at === j ? cellValue(text, column) : (row[at] ?? 0))),
                            ),
                          ),
                      }}
                    />
                  </td>
                ))}
                <td>
                  <IconButton
                    icon={X}
                    tabIndex={-1}
                    label={say('Remove row {0}', k + 1)}
                    onClick={() => editor.attempt(() => change(rows.toSpliced(k, 1)))}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <footer>
        <Button
          className="quiet"
          icon={Plus}
          label={say('Add a row')}
          onClick={() =>
            editor.attempt(() =>
              change([...rows, rows.at(-1) ?? columns.map(({ type }) => (type === 'text' ? '' : 0))]),
            )
          }
        />
        <span>
          {rows.length > MOST_ROWS
            ? say('The first {0} of {1} rows', MOST_ROWS, rows.length)
            : say('or paste from a spreadsheet')}
        </span>
      </footer>
    </div>
  );
}

function isSound(columns: readonly GridColumn[], rows: Rows): boolean {
  try {
    return Boolean(readColumns(columns as never, rows as never));
  } catch {
    return false;
  }
}

/** The rows of a table node. A change that would spoil a sound table is refused; an unsound one is mended cell by cell. */
export function TableGrid({
  label,
  columns,
  rows: written,
  change,
}: Omit<Props, 'rows' | 'change'> & { rows: readonly Typed[]; change(rows: readonly Typed[]): void }): ReactNode {
  const rows = written.map((row): readonly Typed[] => (Array.isArray(row) ? row : [row]));
  function checked(changed: Rows): void {
    if (isSound(columns, rows)) readColumns(columns as never, changed as never);
    change(columns.length === 1 ? changed.map(([only]) => only) : changed);
  }
  return <Grid label={label} columns={columns} rows={rows} change={checked} />;
}
