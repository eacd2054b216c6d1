import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

type Props = ComponentProps<'button'> & { icon?: LucideIcon; label: string; keys?: string };

const isApple = /Mac|iPhone|iPad/u.test(navigator.platform);
export const keysText = (keys: string): string => (isApple ? keys.replaceAll('Ctrl+', '⌘') : keys);

export function Button({ icon: Icon, label, keys, className = '', ...rest }: Props): ReactNode {
  return (
    <button type="button" className={`button ${className}`} title={keys && `${label} (${keysText(keys)})`} {...rest}>
      {Icon && <Icon />}
      <span>{label}</span>
    </button>
  );
}

export function IconButton({
  icon: Icon,
  label,
  keys,
  className = '',
  ...rest
}: Props & { icon: LucideIcon }): ReactNode {
  const title = keys ? `${label} (${keysText(keys)})` : label;
  return (
    <button type="button" className={`icon-button ${className}`} aria-label={label} title={title} {...rest}>
      <Icon />
    </button>
  );
}
