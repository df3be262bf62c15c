import type { LayerConfig, PieceConfig } from 'bitecs-parallax';
import type { JSX } from 'preact';
import * as v from 'valibot';
import { gradientName, gradientSchema } from '../../src/config/gradient-options.js';
import { isHexColor } from '../../src/config/values.js';
import { cssColorOf } from '../model/hints.js';
import { useEditor } from './context.js';

export type Depicted = string | Pick<PieceConfig, 'image' | 'frames' | 'gradient'> | undefined;

export function pictureOf(layer: LayerConfig): Depicted {
  return 'pieces' in layer ? layer.pieces[0] : layer;
}

export function Thumbnail({ of, tint }: { of: Depicted; tint?: string | number }): JSX.Element {
  const { images } = useEditor().session.home;
  const { image, frames, gradient } = typeof of === 'string' ? { image: of } : (of ?? {});
  const name = image ?? frames?.[0] ?? '';
  const url = name.startsWith('data:') ? name : images.urlOf(name);
  const background = gradient ? gradientName(v.parse(gradientSchema, gradient)) : isHexColor(name) ? name : undefined;
  const color = tint === undefined ? undefined : cssColorOf(tint);
  return (
    <span class="thumbnail">
      {background ? (
        <span style={{ background }} />
      ) : url ? (
        <img src={url} alt="" loading="lazy" draggable={false} />
      ) : (
        '?'
      )}
      {color && url && <span class="tint" style={{ background: color, maskImage: `url(${JSON.stringify(url)})` }} />}
    </span>
  );
}
