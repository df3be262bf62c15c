import { visit } from 'jsonc-parser';
import { asJson } from '../src/formats/scene/as-json.js';

/** The comments that are in `before` but not in `after`. */
export function lostComments(before: string, after: string): string[] {
  const commentsIn = (written: string): string[] => {
    const text = asJson(written);
    const comments: string[] = [];
    visit(text, { onComment: (offset, length) => void comments.push(text.slice(offset, offset + length).trim()) });
    return comments;
  };
  const kept = new Set(commentsIn(after));
  return commentsIn(before).filter((comment) => !kept.has(comment));
}
