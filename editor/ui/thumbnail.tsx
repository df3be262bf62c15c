import type { LayerConfig, PieceConfig } from 'bitecs-parallax';
import type { JSX } from 'preact';
import * as v from 'valibot';
import { gradientName, gradientSchema, placedStopsOf } from '../../src/config/gradient-options.js';
import { CLEAR_TO_WHITE, noiseSchema } from '../../src/config/noise-options.js';
import { isHexColor } from '../../src/config/values.js';
import { isRecord } from '../../src/formats/reading/json.js';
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

export function Thumbnail({ of, tint }: { of: ThumbnailSource; tint?: string | number }): JSX.Element {
  const { images } = useEditor().session.storage;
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
  const url = name.startsWith('data:') ? name : images.urlOf(name);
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
