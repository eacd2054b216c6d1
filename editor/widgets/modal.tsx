import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { useEditor } from '../shell/context.ts';

interface Props {
  readonly label: string;
  readonly className?: string;
  /** What it belongs to, if it is to hang below that and not in the middle of the window. */
  readonly anchor?: DOMRect;
  readonly children: ReactNode;
}

/** The browser's own dialog, which holds the focus and gives it back. Escape or a click outside closes it. */
export function Modal({ label, className = '', anchor, children }: Props): ReactNode {
  const editor = useEditor();
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current!;
    dialog.showModal();
    if (anchor) {
      const { offsetWidth: width, offsetHeight: height } = dialog;
      dialog.style.left = `${Math.max(8, Math.min(anchor.right, innerWidth - 8) - width)}px`;
      dialog.style.top = `${anchor.bottom + height + 48 < innerHeight ? anchor.bottom + 6 : Math.max(8, anchor.top - height - 6)}px`;
    }
    return () => dialog.close();
  }, [anchor]);
  const close = (): void => editor.show({ dialog: undefined });
  return (
    <dialog
      ref={ref}
      className={`${anchor ? 'popover' : 'modal'} ${className}`}
      aria-label={label}
      onCancel={close}
      onClick={(event) => event.target === ref.current && close()}
    >
      <div>{children}</div>
    </dialog>
  );
}
