import { signal } from '@preact/signals';

export interface Question {
  title: string;
  detail: string;
  choices: readonly string[];
  answer(choice: string | undefined): void;
}

/** The one that is being asked. */
export const question = signal<Question | undefined>(undefined);

/** Gives the choice, or undefined if the user backs out. With no choices it only tells. */
export function ask(title: string, detail: string, choices: readonly string[]): Promise<string | undefined> {
  question.value?.answer(undefined);
  return new Promise((resolve) => {
    const answer = (choice: string | undefined): void => {
      if (question.value?.answer === answer) question.value = undefined;
      resolve(choice);
    };
    question.value = { title, detail, choices, answer };
  });
}
