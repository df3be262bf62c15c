import { signal } from '@preact/signals';

export interface Question {
  title: string;
  detail: string;
  choices: readonly string[];
  /** The label of the button that picks none of the choices. */
  cancel: string;
  answer(choice: string | undefined): void;
}

/** The question that the dialog is showing, if any. */
export const question = signal<Question | undefined>(undefined);

/**
 * Shows a dialog, and resolves to the user's choice, or to undefined on cancel. With no choices it is only a message.
 */
export function ask(
  title: string,
  detail: string,
  choices: readonly string[],
  cancel = choices.length > 0 ? 'Cancel' : 'OK',
): Promise<string | undefined> {
  question.value?.answer(undefined);
  return new Promise((resolve) => {
    const answer = (choice: string | undefined): void => {
      if (question.value?.answer === answer) question.value = undefined;
      resolve(choice);
    };
    question.value = { title, detail, choices, cancel, answer };
  });
}
