import { useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Session } from '../editing/session.js';
import { TABS, type Tab, useEditor } from './context.js';
import { QuestionDialog } from './dialogs/dialog.js';
import { Header } from './header.js';
import { LayerInspector } from './inspector/layer-inspector.js';
import { SceneInspector } from './inspector/scene-inspector.js';
import { LayerList } from './layer-list/layer-list.js';
import { Notes } from './stage/notes.js';
import { Stage } from './stage/stage.js';

const NARROW = matchMedia('(max-width: 860px)');

export function firstTabOf(session: Session): Tab {
  return session.parsed.value.error ? 'JSON' : NARROW.matches ? 'Layers' : 'Scene';
}

function JsonTab(): JSX.Element {
  const editor = useEditor();
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const mounted = import('../json-tab/json-editor.js').then(
      ({ mountJsonEditor }) => holder.current && mountJsonEditor(holder.current, editor),
    );
    return () => void mounted.then((unmount) => unmount?.());
  }, []);
  return <div class="json" ref={holder} />;
}

export function App(): JSX.Element {
  const { session, tab: chosen } = useEditor();
  const isNarrow = useSignal(NARROW.matches);
  useEffect(() => {
    NARROW.onchange = () => (isNarrow.value = NARROW.matches);
  }, []);
  useSignalEffect(() => {
    if (session.rawSelection.value && chosen.peek() === 'Scene') chosen.value = 'Layer';
  });
  // On a wide screen the layers have a column of their own.
  const tabs = TABS.slice(isNarrow.value ? 0 : 1);
  const tab = tabs.includes(chosen.value) ? chosen.value : 'Layer';
  const step = (event: KeyboardEvent): void => {
    const way = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!way) return;
    chosen.value = tabs.at((tabs.indexOf(tab) + way) % tabs.length) as Tab;
    document.getElementById(`tab-${chosen.value}`)?.focus();
  };
  const layers = <LayerList onInspect={() => (chosen.value = 'Layer')} />;
  return (
    <>
      <Header />
      <main>
        {!isNarrow.value && layers}
        <div class="middle">
          <Stage />
          <Notes />
        </div>
        <section class="side" aria-label="Inspector">
          <div role="tablist" onKeyDown={step}>
            {tabs.map((name) => (
              <button
                key={name}
                id={`tab-${name}`}
                type="button"
                role="tab"
                aria-selected={name === tab}
                tabIndex={name === tab ? 0 : -1}
                onClick={() => (chosen.value = name)}
              >
                {name === 'Layer' ? 'Inspector' : name}
              </button>
            ))}
          </div>
          <div key={tab} role="tabpanel" aria-labelledby={`tab-${tab}`}>
            {{ Layers: layers, Layer: <LayerInspector />, Scene: <SceneInspector />, JSON: <JsonTab /> }[tab]}
          </div>
        </section>
      </main>
      <div class="drop-hint">Drop images, or a folder or zip with a Godot, Tiled or scene file</div>
      <QuestionDialog />
    </>
  );
}
