// The small controls that every step uses.
import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';

const ICONS = {
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  close: 'M6 6l12 12M18 6L6 18',
  check: 'M5 12.5l4.5 4.5L19 7.5',
  upload: 'M12 16V4M7 9l5-5 5 5M4 15v5h16v-5',
  download: 'M12 4v12M7 11l5 5 5-5M4 20h16',
  print: 'M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7z',
  code: 'M9 7l-5 5 5 5M15 7l5 5-5 5',
  next: 'M5 12h14M13 6l6 6-6 6',
  info: 'M12 11v6M12 7.5v.01M12 2.5a9.5 9.5 0 100 19 9.5 9.5 0 000-19z',
};

export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface ButtonProps {
  readonly onClick: () => void;
  readonly look?: 'primary' | 'quiet' | 'link';
  readonly icon?: IconName;
  /** The name of a button that shows only its icon. */
  readonly label?: string;
  readonly children?: ComponentChildren;
}

export function Button({ onClick, look, icon, label, children }: ButtonProps): VNode {
  return (
    <button type="button" class={look} aria-label={label} title={label} onClick={(): void => onClick()}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

export function FileButton({
  accept,
  onFile,
  ...button
}: Omit<ButtonProps, 'onClick'> & { accept: string; onFile: (file: File) => void }): VNode {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={(): void => picker.current?.click()} />
      <input
        ref={picker}
        type="file"
        accept={accept}
        hidden
        onChange={({ currentTarget }): void => {
          const [file] = currentTarget.files ?? [];
          currentTarget.value = '';
          if (file) onFile(file);
        }}
      />
    </>
  );
}

export type Option = readonly [value: string, label: string];

interface SelectProps {
  readonly value: string;
  readonly options: readonly Option[];
  readonly onChoose: (value: string) => void;
  readonly id?: string;
  readonly class?: string;
  readonly 'aria-label'?: string;
  readonly 'aria-invalid'?: boolean;
  readonly 'aria-describedby'?: string;
}

/** A value that is not among the options is added to them, so that the control never shows another. */
export function Select({ value, options, onChoose, ...rest }: SelectProps): VNode {
  const all = options.some(([known]) => known === value) ? options : [[value, value], ...options];
  return (
    <select {...rest} value={value} onChange={({ currentTarget }): void => onChoose(currentTarget.value)}>
      {all.map(([option, label]) => (
        <option key={option} value={option}>
          {label}
        </option>
      ))}
    </select>
  );
}

/** Its content is built only while it is open. `mustOpen` opens it, as when it holds a fault. */
export function Disclosure({
  summary,
  mustOpen = false,
  children,
}: {
  summary: ComponentChildren;
  mustOpen?: boolean;
  children: ComponentChildren;
}): VNode {
  const [wasOpened, setOpened] = useState(false);
  const isOpen = wasOpened || mustOpen;
  return (
    <details open={isOpen} onToggle={({ currentTarget }): void => setOpened(currentTarget.open)}>
      <summary>{summary}</summary>
      {isOpen && children}
    </details>
  );
}

export function Card({
  title,
  hint,
  actions,
  children,
}: {
  title: string;
  hint?: ComponentChildren;
  actions?: ComponentChildren;
  children?: ComponentChildren;
}): VNode {
  return (
    <section class="card">
      <div class="card-head">
        <div>
          <h2>{title}</h2>
          {hint && <p class="hint">{hint}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** A region that scrolls by itself, also by keyboard. */
export function Scroller({
  label,
  class: look = '',
  children,
}: {
  label: string;
  class?: string;
  children: ComponentChildren;
}): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class={`scroller ${look}`} aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

/** The first `first` of a long list, and a button for more. */
export function useFirst<Item>(items: readonly Item[], first: number): [readonly Item[], VNode | false] {
  const [count, setCount] = useState(first);
  const more = Math.min(items.length - count, 200);
  return [
    items.slice(0, count),
    more > 0 && (
      <Button look="link" onClick={(): void => setCount(count + more)}>
        Show {more} more
      </Button>
    ),
  ];
}
