import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { depthOf } from '../../editing/depth.js';
import { groundIdOf, kindOf } from '../../editing/layers.js';
import { useEditor } from '../context.js';
import { Icon, IconButton } from '../icon.js';
import { LayerThumbnail } from './layer-thumbnail.js';

/* The parts of one row of the layer list. */

/** A layer's picture, name, kind and depth. */
export function LayerSummary({ index, isTooSlow }: { index: number; isTooSlow: boolean }): JSX.Element {
  const { session } = useEditor();
  const [layer, id] = [session.layers.value[index], session.ids.value[index]];
  const [depth, ground] = [depthOf(session.layers.value, index), groundIdOf(layer)];
  return (
    <>
      <span class="grip">
        <Icon name="grip" />
      </span>
      <LayerThumbnail layer={layer} />
      <span class="names">
        <span title={id}>{id}</span>{' '}
        <small>
          <span
            class={`depth ${isTooSlow ? 'too-slow' : ''}`}
            style={{ '--depth': `${100 * Math.min(depth, 1)}%` }}
            title={isTooSlow ? 'It moves more slowly than a layer behind it' : 'Depth factor: 0 is far and 1 is near'}
          >
            {Number(depth.toFixed(2))}
          </span>{' '}
          {ground === undefined ? kindOf(layer) : `on ${ground}`}
        </small>
      </span>
    </>
  );
}

/**
 * Solo, lock and hide.
 * @param group the layers that the switches act on
 */
export function LayerSwitches({ index, group }: { index: number; group: readonly number[] }): JSX.Element {
  const { session } = useEditor();
  const id = session.ids.value[index];
  const ids = group.map((n) => session.ids.value[n]);
  const isShown = session.layers.value[index].visible !== false;
  const toggle = (marked: Signal<readonly string[]>) => (): void => {
    session.rejectedEdit.value = undefined;
    marked.value = marked.value.includes(id)
      ? marked.value.filter((each) => !ids.includes(each))
      : [...marked.value, ...ids];
  };
  const toggleShown = (): void =>
    void session.edit((draft) => {
      for (const n of group) draft.set(['layers', n, 'visible'], isShown ? false : undefined);
    });
  const isLocked = session.isLocked(index);
  return (
    <span class="switches">
      <IconButton
        icon="solo"
        label={`Solo ${id}`}
        pressed={session.soloed.value.includes(id)}
        onClick={toggle(session.soloed)}
      />
      <IconButton
        icon={isLocked ? 'locked' : 'unlocked'}
        label={`Lock ${id}`}
        pressed={isLocked}
        onClick={toggle(session.locked)}
      />
      <IconButton
        icon={isShown ? 'eye' : 'hidden'}
        label={`${isShown ? 'Hide' : 'Show'} ${id}`}
        onClick={toggleShown}
      />
    </span>
  );
}

export function NameInput({ name, onDone }: { name: string; onDone(name: string): void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, []);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    event.preventDefault();
    onDone(event.key === 'Enter' ? (input.current?.value ?? name) : name);
  };
  return (
    <input
      ref={input}
      type="text"
      aria-label="Layer name"
      defaultValue={name}
      onKeyDown={onKeyDown}
      onBlur={({ currentTarget }) => onDone(currentTarget.value)}
    />
  );
}
