import { useSignal } from '@preact/signals';
import { type getCamera, getCycle, setCamera, setCycle } from 'bitecs-parallax';
import type { ParallaxView } from 'bitecs-parallax/pixi';
import type { JSX } from 'preact';
import { cycleFor } from '../../editing/moods.js';
import { type Band, bandsIn, type Span, spanOf, zonesOf } from '../../preview/zones.js';
import { useEditor } from '../context.js';
import { Range } from '../controls/range.js';
import { Dialog } from '../dialogs/dialog.js';
import { MoodCards } from '../dialogs/mood-cards.js';
import { IconButton } from '../icon.js';
import { MoodSelect } from '../mood-select.js';

const MAX_LANES = 3;

/** The bar under the picture, which goes to a place, an hour or a mood. */
export function Timeline(): JSX.Element {
  const { preview } = useEditor();
  const view = preview.view.value;
  const hold = (isHeld: boolean) => (event: PointerEvent) => {
    if ((event.target as Element).matches('[type="range"]')) preview.isDragging.value = isHeld;
  };
  return (
    <div class="timeline" onPointerDown={hold(true)} onPointerUp={hold(false)} onPointerCancel={hold(false)}>
      {view && <Position view={view} />}
      {view && <TimeOfDay view={view} />}
    </div>
  );
}

function Position({ view }: { view: ParallaxView }): JSX.Element {
  const { session, preview } = useEditor();
  const { travel } = session.sketch.value;
  const axis = Math.abs(travel.y) > Math.abs(travel.x) ? 'y' : 'x';
  const { camera } = preview.readings.value;
  const size = axis === 'x' ? view.size.width : view.size.height;
  const zones = zonesOf(session.parsed.value.scene, axis, size);
  const span = spanOf(zones, size, camera[axis]);
  const go = (patch: Partial<ReturnType<typeof getCamera>>): void => {
    setCamera(view.world, patch);
    preview.read();
  };
  const bands = bandsIn(zones, span).filter(({ lane }) => lane < MAX_LANES);
  return (
    <>
      <span class="wide">Position</span>
      <div class="track">
        <Bands bands={bands} span={span} onPick={(at) => go({ [axis]: at })} />
        <Range
          label="Camera position"
          min={span.from}
          max={span.to}
          step={1}
          value={camera[axis]}
          set={(at) => go({ [axis]: at })}
        />
      </div>
      <div class="row">
        <Reading name="x" label="Camera x" value={camera.x} set={(x) => go({ x })} />
        <Reading name="y" label="Camera y" value={camera.y} set={(y) => go({ y })} />
        <Reading
          name="zoom %"
          label="Zoom in percent"
          value={100 * camera.zoom}
          set={(percent) => go({ zoom: Math.max(25, Math.min(percent, 400)) / 100 })}
        />
      </div>
    </>
  );
}

function TimeOfDay({ view }: { view: ParallaxView }): JSX.Element {
  const { session, preview } = useEditor();
  const { cycle, moods = {} } = session.parsed.value.scene;
  const isAdding = useSignal(false);
  const go = (phase: number): void => {
    // A chosen mood would hide the hour.
    session.mood = undefined;
    if (getCycle(view.world)) setCycle(view.world, { phase });
    preview.read();
  };
  return (
    <>
      <span class="wide">Time</span>
      {cycle ? (
        <div class={`track ${session.mood === undefined ? '' : 'unset'}`}>
          <Bands bands={hoursOf(cycle.moods)} span={{ from: 0, to: 1 }} onPick={go} />
          <Range label="Time of day" min={0} max={0.999} step={0.001} value={preview.readings.value.phase} set={go} />
        </div>
      ) : cycleFor(moods).moods.length > 1 ? (
        <button type="button" onClick={() => session.set(['cycle'], cycleFor(moods))}>
          Cycle through the moods
        </button>
      ) : (
        <small>Add a night, and the days will pass.</small>
      )}
      <div class="row">
        <MoodSelect label="Mood" none="No mood" />
        <IconButton icon="add" label="Add a mood" onClick={() => (isAdding.value = true)} />
      </div>
      {isAdding.value && (
        <Dialog title="Add a mood" onClose={() => (isAdding.value = false)}>
          <div class="cards">
            <MoodCards onDone={() => (isAdding.value = false)} />
          </div>
        </Dialog>
      )}
    </>
  );
}

/** A band for each run of one mood in a cycle, around the phases at which that mood has its full weight. */
function hoursOf(cycle: readonly string[]): Band[] {
  // The first mood comes round again at the end.
  const moods = [...cycle, cycle[0]];
  return moods.flatMap((name, n) => {
    if (name === moods[n - 1]) return [];
    const next = moods.findIndex((other, later) => later > n && other !== name);
    const [from, to] = [n, next < 0 ? moods.length : next].map((place) => Math.min((place - 0.5) / cycle.length, 1));
    return { names: [name], lane: 0, from, to };
  });
}

/** Named stretches above a slider. A click on one goes to its middle. */
function Bands({ bands, span, onPick }: { bands: readonly Band[]; span: Span; onPick(at: number): void }): JSX.Element {
  const percent = (at: number): number => (100 * (Math.max(at, span.from) - span.from)) / (span.to - span.from);
  return (
    <div class="bands">
      {bands.map(({ from, to, names, lane }) => (
        <button
          key={`${lane} ${from}`}
          type="button"
          title={names.join(', ')}
          aria-label={`Go to ${names[0]}`}
          style={{ gridRow: lane + 1, marginLeft: `${percent(from)}%`, width: `${percent(to) - percent(from)}%` }}
          onClick={() => onPick(Math.max(span.from, (from + to) / 2))}
        >
          {names[0]}
          {names.length > 1 && ` +${names.length - 1}`}
        </button>
      ))}
    </div>
  );
}

interface ReadingProps {
  name: string;
  label: string;
  value: number;
  set(value: number): void;
}

/** A number that follows the camera. It stands still while the user types in it. */
function Reading({ name, label, value, set }: ReadingProps): JSX.Element {
  const typed = useSignal<string | undefined>(undefined);
  return (
    <label class="reading">
      <small>{name}</small>
      <input
        type="number"
        aria-label={label}
        value={typed.value ?? Math.round(value)}
        onFocus={({ currentTarget }) => (typed.value = currentTarget.value)}
        onInput={({ currentTarget }) => (typed.value = currentTarget.value)}
        onChange={({ currentTarget: { valueAsNumber } }) => Math.abs(valueAsNumber) < 1e12 && set(valueAsNumber)}
        onBlur={() => (typed.value = undefined)}
      />
    </label>
  );
}
