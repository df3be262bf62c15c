import { parseScene } from 'bitecs-parallax/formats';
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { fromBase64 } from '../../src/formats/reading/base64.js';
import { ask } from '../editing/questions.js';
import type { Session } from '../editing/session.js';
import { type Sketch, sketchOf } from '../editing/sketch.js';
import { toBase64 } from '../images/bytes.js';
import type { BrowserStorage } from '../storage/browser-storage.js';
import { portableText } from './site.js';

/*
 * Share links hold a sketch in the URL's fragment, which is never sent to a server. This is a stored format: every
 * later release must be able to open these links.
 */

const LINK_PREFIX = '#scene=';
const MAX_LINK_LENGTH = 100_000;
const MAX_SKETCH_BYTES = 2_000_000;

/** Returns undefined if the sketch is too large for a link. */
export function linkTo(sketch: Sketch): string | undefined {
  const json = strToU8(JSON.stringify({ title: sketch.title, text: portableText(sketch), travel: sketch.travel }));
  const packed = json.length < MAX_SKETCH_BYTES ? toBase64(deflateSync(json)) : undefined;
  if (!packed || packed.length > MAX_LINK_LENGTH) return undefined;
  return (
    location.href.split('#')[0] + LINK_PREFIX + packed.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
  );
}

function sketchInLink(hash: string): Sketch {
  const packed = fromBase64(
    hash
      .slice(LINK_PREFIX.length, LINK_PREFIX.length + MAX_LINK_LENGTH)
      .replaceAll('-', '+')
      .replaceAll('_', '/'),
  );
  const { title, text, travel } = JSON.parse(
    strFromU8(inflateSync(packed ?? new Uint8Array(), { out: new Uint8Array(MAX_SKETCH_BYTES) })),
  );
  parseScene(text);
  const speed = (value: unknown): number => Math.max(-1e6, Math.min(Number(value) || 0, 1e6));
  return { ...sketchOf(String(title).slice(0, 80), text), travel: { x: speed(travel?.x), y: speed(travel?.y) } };
}

/** If the page's URL holds a shared scene, adds it to the user's own scenes and opens it. */
export function openLink(session: Session, storage: BrowserStorage): void {
  const { hash, pathname, search } = location;
  if (!hash.startsWith(LINK_PREFIX)) return;
  history.replaceState(null, '', pathname + search);
  try {
    const sketch = sketchInLink(hash);
    session.open(
      [...storage.titles.value.keys()].find((key) => storage.load(key).text === sketch.text) ?? storage.create(sketch),
    );
  } catch {
    ask('This link does not open', 'It may have been cut off; ask for it again.', []);
  }
}
