import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap } from '@codemirror/commands';
import { json } from '@codemirror/lang-json';
import { bracketMatching, foldGutter, indentOnInput } from '@codemirror/language';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import { Annotation } from '@codemirror/state';
import { oneDark } from '@codemirror/theme-one-dark';
import { drawSelection, EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { effect } from '@preact/signals';
import type { ParallaxError } from 'bitecs-parallax';
import { keysOfPath } from '../../src/formats/reading/json.js';
import { nodeAt, type Path } from '../editing/text-edits.js';
import type { Editor } from '../ui/context.js';
import { completeScene } from './completion.js';

/** Highlights the selected completion. The theme's own highlight is darker than the rest of the list. */
const chosenRow = EditorView.theme({
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': { background: 'var(--accent)', color: '#1d1a2b' },
});

/** Marks a change that came from the session, so that it is not sent back there. */
const mirrored = Annotation.define<boolean>();

/**
 * Shows the session's text in CodeMirror. Undo goes through the session's history, so CodeMirror's is left out.
 * @returns a function that removes the editor
 */
export function mountJsonEditor(parent: HTMLElement, { session, preview }: Editor): () => void {
  const view = new EditorView({
    parent,
    doc: session.sketch.value.text,
    extensions: [
      [
        lineNumbers(),
        foldGutter(),
        lintGutter(),
        drawSelection(),
        highlightActiveLine(),
        EditorView.lineWrapping,
        chosenRow,
        oneDark,
      ],
      [
        json(),
        indentOnInput(),
        bracketMatching(),
        closeBrackets(),
        keymap.of([...closeBracketsKeymap, ...defaultKeymap]),
      ],
      autocompletion({ override: [(context) => completeScene(context, session.storage.images.names.value)] }),
      EditorView.contentAttributes.of({ 'aria-label': 'Scene JSON' }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((each) => each.annotation(mirrored)))
          session.change({ text: state.doc.toString() }, 'typing');
      }),
    ],
  });
  const stop = effect(() => {
    const { text } = session.sketch.value;
    const error = session.parsed.value.error ?? preview.error.value;
    if (text !== view.state.doc.toString())
      view.dispatch({ changes: differenceOf(view.state.doc.toString(), text), annotations: mirrored.of(true) });
    view.dispatch(setDiagnostics(view.state, error ? [diagnosticOf(view, error)] : []));
  });
  const { selection } = session;
  const { error } = session.parsed.value;
  const offset = error
    ? diagnosticOf(view, error).from
    : selection && offsetOf(session.sketch.value.text, ['layers', selection.layer]);
  if (offset)
    view.dispatch({
      selection: { anchor: offset },
      effects: EditorView.scrollIntoView(offset, { y: error ? 'center' : 'start' }),
    });
  return () => {
    stop();
    view.destroy();
  };
}

/** The smallest single change that turns `old` into `next`. Keeping it small leaves the cursor where it is. */
function differenceOf(old: string, next: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(old.length, next.length);
  let [from, kept] = [0, 0];
  while (from < shorter && old[from] === next[from]) from++;
  while (from + kept < shorter && old[old.length - 1 - kept] === next[next.length - 1 - kept]) kept++;
  return { from, to: old.length - kept, insert: next.slice(from, next.length - kept) };
}

/** The text offset of the value at a path, or of its nearest ancestor if the value is missing. */
function offsetOf(text: string, path: Path): number {
  const inText = path.slice(nodeAt(text, [])?.type === 'array' ? 1 : 0);
  for (let length = inText.length; length > 0; length--) {
    const node = nodeAt(text, inText.slice(0, length));
    if (node) return node.offset;
  }
  return 0;
}

function diagnosticOf({ state: { doc } }: EditorView, error: Error): Diagnostic {
  const { line, path = '' } = error as Partial<ParallaxError>;
  const { from, to, text } = line
    ? doc.line(Math.min(line, doc.lines))
    : doc.lineAt(offsetOf(doc.toString(), keysOfPath(path)));
  return { from: to - text.trimStart().length || from, to, severity: 'error', message: error.message };
}
