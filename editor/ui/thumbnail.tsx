import type { LayerConfig, PieceConfig } from 'bitecs-parallax';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import * as v from 'valibot';
import { gradientName, gradientSchema, placedStopsOf } from '../../src/config/gradient-options.js';
import { CLEAR_TO_WHITE, noiseSchema } from '../../src/config/noise-options.js';
import { isHexColor } from '../../src/config/values.js';
import { isRecord } from '../../src/formats/reading/json.js';
import { type StoredSheet, sheetWith } from '../images/sheets.js';
import { cssColorOf } from '../options/colors.js';
import { useEditor } from './context.js';

export type ThumbnailSource =
  string | Pick<PieceConfig, 'image' | 'frames' | 'gradient' | 'noise' | 'region' | 'regions'> | undefined;

export function pictureOf(layer: LayerConfig): ThumbnailSource {
  return 'pieces' in layer ? layer.pieces[0] : (layer as ThumbnailSource);
}

/** Noise is previewed as one round puff in its colours. */
function puffOf(noise: unknown): PieceConfig['gradient'] {
  const stops = placedStopsOf(v.parse(noiseSchema, noise).stops ?? CLEAR_TO_WHITE);
  return { stops: stops.map((stop) => ({ ...stop, at: 1 - stop.at })).reverse(), radial: true };
}

/** A frame with no more texels than this on a side is enlarged without smoothing. */
const COARSE_SIDE = 48;

/** The URL of a frame, once it has been cut out. Undefined if none of the sheets has a frame of that name. */
function useFrameUrl(name: string, sheetNames: readonly string[]): string | undefined {
  const { session, preview } = useEditor();
  const [frame, setFrame] = useState<{ name: string; url: string | undefined }>();
  const hasSheets = sheetNames.length > 0;
  useEffect(() => {
    if (!hasSheets) return undefined;
    let isCurrent = true;
    const { images } = preview;
    images.sheets.readAll(sheetNames).then(async (sheets) => {
      const sheet = sheetWith(name, sheets);
      const atlas = sheet && (await images.atlasOf(sheet));
      if (isCurrent) setFrame({ name, url: atlas?.urlOf(name) });
    });
    return () => (isCurrent = false);
  }, [name, sheetNames.join('\n'), session.storage.images.names.value]);
  return hasSheets && frame?.name === name ? frame.url : undefined;
}

/** A frame of a sheet that the scene need not list. */
export function FrameThumbnail({ sheet, frame }: { sheet: StoredSheet; frame: string }): JSX.Element {
  const url = useFrameUrl(frame, [sheet.name]);
  const { width = 0, height = 0 } = sheet.frames.get(frame)?.size ?? {};
  const isCoarse = Math.max(width, height) <= COARSE_SIDE;
  return (
    <span class="thumbnail">{url && <img src={url} alt="" class={isCoarse ? 'coarse' : ''} draggable={false} />}</span>
  );
}

export function Thumbnail({ of, tint }: { of: ThumbnailSource; tint?: string | number }): JSX.Element {
  const { session, preview } = useEditor();
  const {
    image,
    frames,
    noise,
    gradient = noise && puffOf(noise),
    regions,
    region = regions?.[0],
  } = typeof of === 'string' ? { image: of } : (of ?? {});
  // A browser that does not support `object-view-box` shows the whole sheet.
  const crop =
    region && `object-view-box: xywh(${region.x ?? 0}px ${region.y ?? 0}px ${region.width}px ${region.height}px)`;
  const name = image ?? frames?.[0] ?? '';
  const frameUrl = useFrameUrl(name, preview.images.listedSheets.value);
  const url = name.startsWith('data:') ? name : (frameUrl ?? session.storage.images.urlOf(name));
  const background = gradient ? gradientName(v.parse(gradientSchema, gradient)) : isHexColor(name) ? name : undefined;
  const color = tint === undefined ? undefined : cssColorOf(tint);
  return (
    <span class="thumbnail">
      {background ? (
        <span style={{ background }} />
      ) : url ? (
        <img src={url} alt="" loading="lazy" draggable={false} style={crop} />
      ) : (
        '?'
      )}
      {color && url && !crop && (
        <span class="tint" style={{ background: color, maskImage: `url(${JSON.stringify(url)})` }} />
      )}
    </span>
  );
}

/** Previews a gradient's stops from left to right, whatever the gradient's own direction. */
export function GradientBar({ value }: { value: unknown }): JSX.Element {
  const stops = isRecord(value) ? value.stops : value;
  return (
    <span class="thumbnail bar">
      <span style={{ background: gradientName(v.parse(gradientSchema, { stops, direction: 'right' })) }} />
    </span>
  );
}
