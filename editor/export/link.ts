import { parseScene } from 'bitecs-parallax/formats';
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { fromBase64 } from '../../src/formats/reading/base64.js';
import type { BrowserHome } from '../homes/browser-home.js';
import { toBase64 } from '../images/bytes.js';
import { ask } from '../model/questions.js';
import type { Session } from '../model/session.js';
import { type Sketch, sketchOf } from '../model/sketch.js';
import { portableText } from './site.js';

/*
 * Share links hold a sketch in the URL's fragment, which is never sent to a server. This is a stored format: every
 * later release must be able to open these links.
 */

const MARK = '#scene=';
const LONGEST_LINK = 100_000;
const LARGEST_SKETCH = 2_000_000;

/** Returns undefined if the sketch is too large for a link. */
export function linkTo(sketch: Sketch): string | undefined {
  const json = strToU8(JSON.stringify({ title: sketch.title, text: portableText(sketch), travel: sketch.travel }));
  const packed = json.length < LARGEST_SKETCH ? toBase64(deflateSync(json)) : undefined;
  if (!packed || packed.length > LONGEST_LINK) return undefined;
  return location.href.split('#')[0] + MARK + packed.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function sketchInLink(hash: string): Sketch {
  const packed = fromBase64(
    hash
      .slice(MARK.length, MARK.length + LONGEST_LINK)
      .replaceAll('-', '+')
      .replaceAll('_', '/'),
  );
  const { title, text, travel } = JSON.parse(
    strFromU8(inflateSync(packed ?? new Uint8Array(), { out: new Uint8Array(LARGEST_SKETCH) })),
  );
  parseScene(text);
  const speed = (value: unknown): number => Math.max(-1e6, Math.min(Number(value) || 0, 1e6));
  return { ...sketchOf(String(title).slice(0, 80), text), travel: { x: speed(travel?.x), y: speed(travel?.y) } };
}

/** If the page's URL holds a shared scene, adds it to the user's own scenes and opens it. */
export function openLink(session: Session, home: BrowserHome): void {
  const { hash, pathname, search } = location;
  if (!hash.startsWith(MARK)) return;
  history.replaceState(null, '', pathname + search);
  try {
    const sketch = sketchInLink(hash);
    session.open(
      [...home.titles.value.keys()].find((key) => home.load(key).text === sketch.text) ?? home.create(sketch),
    );
  } catch {
    ask('This link does not open', 'It may have been cut off; ask for it again.', []);
  }
}
