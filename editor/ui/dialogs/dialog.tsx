import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { question } from '../../editing/questions.js';
import { IconButton } from '../icon.js';

/** A modal dialog that is open for as long as the component is mounted. */
export function Dialog({
  title,
  isWide,
  onClose,
  children,
}: {
  title: string;
  isWide?: boolean;
  onClose(): void;
  children: ComponentChildren;
}): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing the dialog returns the focus to where it was.
    return () => element?.close();
  }, []);
  return (
    <dialog ref={dialog} class={isWide ? 'large' : undefined} aria-labelledby={id} onCancel={onClose}>
      <h2 id={id}>{title}</h2>
      {children}
      <span class="corner">
        <IconButton icon="close" label="Close" onClick={onClose} />
      </span>
    </dialog>
  );
}

export function QuestionDialog(): JSX.Element | null {
  if (!question.value) return null;
  const { title, detail, choices, cancel, answer } = question.value;
  return (
    <Dialog key={title} title={title} onClose={() => answer(undefined)}>
      {detail && <p class="detail">{detail}</p>}
      <div class={detail ? 'buttons' : 'choices'}>
        {choices.map((choice) => (
          <button key={choice} type="button" onClick={() => answer(choice)}>
            {choice}
          </button>
        ))}
        <button type="button" autofocus={detail !== ''} onClick={() => answer(undefined)}>
          {cancel}
        </button>
      </div>
    </Dialog>
  );
}
