import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { showOutline } from '../../preview/outline.js';
import { DEVICES } from '../../preview/preview.js';
import { EXAMPLES } from '../../storage/gallery.js';
import { useEditor } from '../context.js';
import { IconButton } from '../icon.js';
import { Timeline } from './timeline.js';
import { Welcome } from './welcome.js';

const HINTS = {
  move: 'Click to select and drag to move; with Shift, the whole selected layer. The wheel zooms.',
  pan: 'Drag or use the arrow keys to move the camera; wheel, pinch or + and − to zoom.',
};

export function Stage(): JSX.Element {
  const { session, preview, pointerTools, fileDrop } = useEditor();
  const room = useRef<HTMLDivElement>(null);
  const stats = useSignal('');
  useLayoutEffect(() => {
    const holder = room.current as HTMLDivElement;
    Object.assign(preview.element, { id: 'stage', tabIndex: 0, role: 'application', ariaLabel: 'The scene' });
    preview.element.setAttribute('aria-describedby', 'hint');
    holder.append(preview.element);
    const observer = new ResizeObserver(([{ contentRect }]) => {
      preview.availableSize.value = {
        width: Math.max(1, Math.floor(contentRect.width)),
        height: Math.max(1, Math.floor(contentRect.height)),
      };
    });
    observer.observe(holder);
    const timer = setInterval(() => (stats.value = preview.stats), 400);
    const stopOutline = showOutline(preview, session);
    return () => {
      observer.disconnect();
      clearInterval(timer);
      stopOutline();
    };
  }, []);
  const { isPlaying, isDebugging, device, progress } = preview;
  const { tool } = pointerTools;
  return (
    <section class="preview" aria-label="Preview">
      <div class="picture">
        <div class={`room ${tool.value}`} ref={room} />
        {session.layers.value.length === 0 && !session.parsed.value.error && <Welcome />}
        {(fileDrop.isBusy.value || progress.value < 1) && (
          <progress aria-label="Loading images" {...(!fileDrop.isBusy.value && { value: progress.value })} />
        )}
      </div>
      <Timeline />
      <div class="toolbar">
        <IconButton
          icon={isPlaying.value ? 'pause' : 'play'}
          label={isPlaying.value ? 'Pause' : 'Play'}
          onClick={() => (isPlaying.value = !isPlaying.value)}
        />
        <IconButton
          icon="move"
          label="Select and move"
          pressed={tool.value === 'move'}
          onClick={() => (tool.value = 'move')}
        />
        <IconButton
          icon="pan"
          label="Pan the camera"
          pressed={tool.value === 'pan'}
          onClick={() => (tool.value = 'pan')}
        />
        <IconButton icon="home" label="Reset the camera" onClick={() => preview.resetCamera()} />
        <IconButton
          icon="debug"
          label="Debug overlay"
          pressed={isDebugging.value}
          onClick={() => (isDebugging.value = !isDebugging.value)}
        />
        <select
          aria-label="Preview size"
          value={device.value}
          onChange={({ currentTarget }) => (device.value = currentTarget.value)}
        >
          {Object.keys(DEVICES).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <span id="stats" class="wide">
          {stats}
        </span>
      </div>
      <p id="hint" class={preview.isGameControlled ? 'help' : 'help wide'}>
        {EXAMPLES[session.key.value]?.hint ?? HINTS[tool.value]}
      </p>
    </section>
  );
}
