import { Download, LoaderCircle, Printer } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { download } from '../files/download.ts';
import { keysOf } from '../shell/commands.ts';
import { inWords } from '../text/say.ts';
import type { ViewProps } from '../view.ts';
import { Button } from '../widgets/button.tsx';
import { Paper } from './paper.tsx';
import { type Format, type Order, writeReport } from './writer.ts';

const EXPORTS: readonly (readonly [format: Format, name: string, type: string])[] = [
  ['html', 'HTML', 'text/html'],
  ['docx', 'Word', 'application/vnd.openxmlformats-officedocument.wordprocessingml.document'],
  ['md', 'Markdown', 'text/markdown'],
];

/** Milliseconds without a change before the report is written again, so that dragging a slider does not start a dozen. */
const PAUSE = 150;

export default function ReportView({ source, language, reveal }: ViewProps): ReactNode {
  const [brief, setBrief] = useState(false);
  const [shown, setShown] = useState<{ order: Order; html: string }>();
  const [failure, setFailure] = useState<string>();
  const [exporting, setExporting] = useState<Format>();
  const frame = useRef<HTMLIFrameElement>(null);

  useEffect(() => {
    const order: Order = { source, format: 'html', options: { language, brief } };
    const wanted = new AbortController();
    const timer = setTimeout(async () => {
      const answer = await writeReport(order, wanted.signal);
      setFailure('error' in answer ? answer.error : undefined);
      if ('content' in answer) setShown({ order, html: answer.content as string });
    }, PAUSE);
    return () => {
      clearTimeout(timer);
      wanted.abort();
    };
  }, [source, language, brief]);

  async function save(format: Format, type: string): Promise<void> {
    setExporting(format);
    const answer = await writeReport({ source, format, options: { language, brief } });
    setExporting(undefined);
    if ('error' in answer) setFailure(answer.error);
    else download(`${source.document.id}.${format}`, answer.content as BlobPart, type);
  }

  const { order } = shown ?? {};
  const isCurrent = order?.source === source && order.options.language === language && order.options.brief === brief;
  const isWorking = exporting !== undefined || (!isCurrent && failure === undefined);
  useEffect(() => {
    // The browser would print the editor, with one window's worth of the report in it.
    function print(event: KeyboardEvent): void {
      if (keysOf(event) !== 'Ctrl+P') return;
      event.preventDefault();
      if (isCurrent) frame.current!.contentWindow!.print();
    }
    addEventListener('keydown', print);
    return () => removeEventListener('keydown', print);
  }, [isCurrent]);
  return (
    <div className="report" aria-busy={!isCurrent}>
      <div className="report-bar">
        <label>
          <input type="checkbox" checked={brief} onChange={({ target }) => setBrief(target.checked)} />
          {inWords({ en: 'First page and figures only', ru: 'Только первый лист и рисунки' })}
        </label>
        <span className="hint spacer" role="status">
          {isWorking && <LoaderCircle className="spinning" />}
          {isWorking && inWords({ en: 'Writing…', ru: 'Отчёт готовится…' })}
        </span>
        {EXPORTS.map(([format, name, type]) => (
          <Button
            key={format}
            icon={Download}
            label={name}
            disabled={exporting !== undefined}
            onClick={() => void save(format, type)}
          />
        ))}
        <Button
          icon={Printer}
          label={inWords({ en: 'Print or PDF', ru: 'Печать или PDF' })!}
          keys="Ctrl+P"
          disabled={!isCurrent}
          onClick={() => frame.current!.contentWindow!.print()}
        />
      </div>
      {failure !== undefined && (
        <p className="fault-note own" role="alert">
          {inWords({ en: 'The report could not be written: ', ru: 'Не удалось составить отчёт: ' })}
          {failure}
        </p>
      )}
      <Paper html={shown?.html} title={inWords({ en: 'Report', ru: 'Отчёт' })!} frame={frame} reveal={reveal} />
    </div>
  );
}
