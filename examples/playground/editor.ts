import { json } from '@codemirror/lang-json';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorState } from '@codemirror/state';
import { oneDark } from '@codemirror/theme-one-dark';
import { basicSetup, EditorView } from 'codemirror';
import { findNodeAtLocation, type JSONPath, modify, type Node, parseTree } from 'jsonc-parser';

/** Marks a change that the preview has been given already. */
const applied = Annotation.define<boolean>();

/** The scene's JSON in CodeMirror. */
export class Editor {
  private readonly view: EditorView;

  constructor(
    parent: HTMLElement,
    private readonly onChange: (text: string, isApplied: boolean) => void,
  ) {
    this.view = new EditorView({ parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts on another text, with a fresh undo history. */
  open(doc: string): void {
    const listener = EditorView.updateListener.of(({ docChanged, transactions }) => {
      if (docChanged)
        this.onChange(
          this.text,
          transactions.every((transaction) => transaction.annotation(applied)),
        );
    });
    const label = EditorView.contentAttributes.of({ 'aria-label': 'Scene JSON' });
    this.view.setState(
      EditorState.create({
        doc,
        extensions: [basicSetup, json(), oneDark, lintGutter(), EditorView.lineWrapping, label, listener],
      }),
    );
  }

  replace(text: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
  }

  /** Sets one option of a layer, leaving the rest of the text as it is. */
  setOption(layer: number, key: string, value: unknown): void {
    const edits = modify(this.text, [...this.layerPath(layer), key], value, {});
    const changes = edits.map(({ offset, length, content }) => ({
      from: offset,
      to: offset + length,
      insert: content.replace(/([:,])(?=\S)/g, '$1 '),
    }));
    this.view.dispatch({ changes, annotations: applied.of(true) });
  }

  swapLayers(a: number, b: number): void {
    const { text } = this;
    const nodes = [a, b].flatMap((layer) => this.find(this.layerPath(layer)) ?? []);
    const changes = nodes.map(({ offset, length }, n) => ({
      from: offset,
      to: offset + length,
      insert: text.substr(nodes[1 - n].offset, nodes[1 - n].length),
    }));
    this.view.dispatch({ changes });
  }

  /** The line of the value at an error's path, or of the nearest parent that is there. */
  lineOf(path: string): number {
    const keys = Array.from(path.matchAll(/\[(\d+)\]|[^.[]+/g), ([key, index]) => (index ? Number(index) : key)).slice(
      this.isBareList() ? 1 : 0,
    );
    while (keys.length > 0 && !this.find(keys)) keys.pop();
    return this.view.state.doc.lineAt(this.find(keys)?.offset ?? 0).number;
  }

  /** Marks a line, or with no arguments clears the mark. */
  showError(message?: string, lineNumber = 1): void {
    const { state } = this.view;
    const { from, to, text } = state.doc.line(Math.min(lineNumber, state.doc.lines));
    const indent = text.length - text.trimStart().length;
    this.view.dispatch(setDiagnostics(state, message ? [{ from: from + indent, to, severity: 'error', message }] : []));
  }

  private isBareList(): boolean {
    return this.text.trimStart().startsWith('[');
  }

  private layerPath(layer: number): JSONPath {
    return this.isBareList() ? [layer] : ['layers', layer];
  }

  private find(path: JSONPath): Node | undefined {
    const root = parseTree(this.text);
    return root && findNodeAtLocation(root, path);
  }
}
