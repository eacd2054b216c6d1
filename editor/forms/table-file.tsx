import { memo } from 'react';
import { readJson } from '../../engine/document/json.ts';
import { GIVEN_FIGURES } from '../../engine/units/format-number.ts';
import type { Typed } from '../../index.ts';
import { type TableFile as Content, readTableFile } from '../../nodes/parts/table-data.ts';
import { inWords, say } from '../text/say.ts';
import { valueWords } from '../text/value-text.ts';
import { ColumnHeads, MOST_ROWS } from './grid.tsx';
import { textOfTyped } from './typed-text.ts';

/** Nothing for a file that is missing or damaged: its node says so. */
function contentOf(text: string | undefined): Content | undefined {
  try {
    return readJson(text ?? '', readTableFile).file;
  } catch {
    return undefined;
  }
}

/** The table in a file, with where its figures come from. */
export const TableFile = memo(function TableFile({ text }: { text: string | undefined }) {
  const content = contentOf(text);
  if (!content) return null;
  const { origin, recalled, columns, rows } = content;
  return (
    <div className="table-file">
      <div className="scroller" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <ColumnHeads columns={columns} />
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, MOST_ROWS).map((row, k) => (
              <tr key={k}>
                {[row].flat().map((cell, j) => (
                  <td key={j}>
                    {typeof cell === 'number' ? valueWords(cell, GIVEN_FIGURES) : textOfTyped(cell as Typed)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > MOST_ROWS && <p className="hint">{say('The first {0} of {1} rows', MOST_ROWS, rows.length)}</p>}
      {recalled && <p className="warning">{say('Some of its figures are from memory.')}</p>}
      <p className="hint">{inWords(origin)}</p>
    </div>
  );
});
