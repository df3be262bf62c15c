import type { LayerConfig } from 'bitecs-parallax';
import type { JSX } from 'preact';
import { cssColorOf } from '../../options/colors.js';
import { pictureOf, Thumbnail } from '../thumbnail.js';

/** A layer's picture. Water has none, so it shows its colour. */
export function LayerThumbnail({ layer }: { layer: LayerConfig }): JSX.Element {
  return (
    <Thumbnail of={layer.kind === 'water' ? cssColorOf(layer.color ?? '#246') : pictureOf(layer)} tint={layer.tint} />
  );
}
