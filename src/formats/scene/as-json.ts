/** A comment, a string in double or single quotes, a number, or a word with the colon that may follow it. */
const TOKEN =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'([^'\\\n]*(?:\\.[^'\\\n]*)*)'|([+-]?\.?\d(?:[\w.]*[eE][+-]\d+|[\w.]*))|([A-Za-z_$][\w$]*)(\s*:)?/g;

/**
 * Rewrites a scene that is written as in code, with bare keys, single quotes or numbers such as `0xff0000` and `.5`, as
 * JSON with comments. Every line stays where it is, and text that is JSON already does not change.
 */
export function asJson(text: string): string {
  return text.replace(TOKEN, (token, single?: string, number?: string, word?: string, colon?: string) => {
    if (colon) return `"${word}"${colon}`;
    if (single !== undefined)
      return `"${single.replace(/\\.|"/g, (part) => (part === "\\'" ? "'" : part === '"' ? '\\"' : part))}"`;
    // A leading 0 has meant octal, so such a number is left to be refused.
    if (number === undefined || /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$|^[+-]?0\d/i.test(number)) return token;
    const value = Number(number.replace(/^[+-]|_/g, ''));
    return Number.isFinite(value) ? `${number[0] === '-' ? '-' : ''}${value}` : token;
  });
}
