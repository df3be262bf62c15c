import type { JSX } from 'preact';

const PATHS = {
  undo: 'M9 14 4 9l5-5M4 9h10a6 6 0 0 1 0 12h-3',
  redo: 'm15 14 5-5-5-5m5 5H10a6 6 0 0 0 0 12h3',
  add: 'M12 5v14M5 12h14',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  trash: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13',
  up: 'm6 14 6-6 6 6',
  down: 'm6 10 6 6 6-6',
  close: 'M6 6l12 12M18 6 6 18',
  eye: 'M2 12s4-7 10-7 10 7 10 7-4 7-10 7S2 12 2 12Zm10-3a3 3 0 1 0 0 6 3 3 0 0 0 0-6',
  hidden: 'M3 9s3 6 9 6 9-6 9-6M5 12l-2 3m6 0-1 4m7-4 1 4m3-7 2 3',
  grip: 'M5 9h14M5 15h14',
  play: 'M7 4v16l13-8z',
  pause: 'M8 5v14m8-14v14',
  move: 'M5 3v16l5-4 3 6 3-2-3-5 6-1z',
  pan: 'M12 3v18M3 12h18M9 6l3-3 3 3M9 18l3 3 3-3M6 9l-3 3 3 3m12-6 3 3-3 3',
  home: 'm3 11 9-8 9 8M6 9v11h12V9',
  debug: 'M4 4h7v7H4zm9 9h7v7h-7zm0-9h7v7h-7z',
  range: 'M4 7v10M20 7v10M4 12h16',
  link: 'M10 8H7a4 4 0 0 0 0 8h3m4-8h3a4 4 0 0 1 0 8h-3m-6-4h8',
  locked: 'M6 11h12v9H6zm2 0V8a4 4 0 0 1 8 0v3',
  unlocked: 'M6 11h12v9H6zm2 0V8a4 4 0 0 1 7.5-2',
  solo: 'M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16m0 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4',
  book: 'M12 6v14m0-14C10 4 6 4 3 5v13c3-1 7-1 9 2 2-3 6-3 9-2V5c-3-1-7-1-9 1',
  folder: 'M3 5h6l2 3h10v11H3z',
  image: 'M3 4h18v16H3zm0 13 6-7 5 6 3-3 4 4',
};

export function Icon({ name }: { name: keyof typeof PATHS }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: keyof typeof PATHS;
  label: string;
  onClick(): void;
  pressed?: boolean;
  disabled?: boolean;
}

/** Uses `aria-disabled` instead of `disabled`, so that a button that becomes disabled keeps the keyboard focus. */
export function IconButton({ icon, label, onClick, pressed, disabled }: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="quiet"
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      aria-disabled={disabled}
      onClick={() => disabled || onClick()}
    >
      <Icon name={icon} />
    </button>
  );
}
