import { CircleAlert, LoaderCircle, X } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { say, spokenLanguage } from '../text/say.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { useEditor, useSession, useShell, useValues } from './context.ts';

const SHOWN_MS = { plain: 2500, withAction: 9000, error: 15_000 };

export function Notice(): ReactNode {
  const editor = useEditor();
  const notice = useShell((shell) => shell.notice);
  const ref = useRef<HTMLDivElement>(null);
  const close = (): void => editor.show({ notice: undefined });
  useEffect(() => {
    if (!notice) return undefined;
    // As a popover it lies above a dialog, whose failure it may be telling of.
    ref.current!.hidePopover();
    ref.current!.showPopover();
    const timer = setTimeout(
      () => editor.show({ notice: undefined }),
      SHOWN_MS[notice.action ? 'withAction' : notice.tone],
    );
    return () => clearTimeout(timer);
  }, [notice, editor]);
  if (!notice) return null;
  const { text, tone, action } = notice;
  return (
    <div ref={ref} popover="manual" className={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      {tone === 'error' && <CircleAlert />}
      <p>{text}</p>
      {action && (
        <Button
          label={action.title}
          onClick={() => {
            close();
            action.run();
          }}
        />
      )}
      <IconButton icon={X} label={say('Close')} onClick={close} />
    </div>
  );
}

/** Says so whenever the values on screen are not those of the document. */
export function Progress(): ReactNode {
  const { computer } = useSession();
  const [state, progress, failure] = [
    useValues((each) => each.state),
    useValues((each) => each.progress),
    useValues((each) => each.failure),
  ];
  if (state === 'ready') return null;
  const steps = progress?.work.toLocaleString(spokenLanguage(), { notation: 'compact' });
  const words = {
    slow: progress ? say('Computing {0}: {1} steps', progress.node, steps!) : say('Computing'),
    cancelled: say('Cancelled. The values shown are out of date.'),
    failed: say('The graph cannot be computed: {0}', failure ?? ''),
  };
  return (
    <div className={`progress ${state}`} role="status">
      {state === 'slow' ? <LoaderCircle className="spinning" /> : <CircleAlert />}
      <p>{words[state]}</p>
      {state === 'slow' ? (
        <Button label={say('Cancel')} onClick={() => computer.cancel()} />
      ) : (
        <Button label={say('Compute')} onClick={() => computer.resume()} />
      )}
    </div>
  );
}
