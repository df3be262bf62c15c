import type { ComponentChildren, JSX } from 'preact';
import { labelOf } from '../options/words.js';

interface CardProps {
  name: string;
  /** A picture's URL. Without one the card shows its children, on `background`. */
  picture?: string;
  /** Shows only a part of the picture, enlarged, because what is in it is small. */
  isCloseUp?: boolean;
  background?: string;
  children?: ComponentChildren;
  onClick(): void;
}

/** A button with a picture above its name. */
export function Card({ name, picture, isCloseUp, background, children, onClick }: CardProps): JSX.Element {
  return (
    <button type="button" class="card" onClick={onClick}>
      <span class="card-picture" style={{ background }}>
        {picture ? <img src={picture} alt="" class={isCloseUp ? 'close-up' : undefined} /> : children}
      </span>
      {labelOf(name)}
    </button>
  );
}
