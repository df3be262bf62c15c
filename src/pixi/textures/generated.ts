import { BufferImageSource, Texture } from 'pixi.js';
import { GRADIENT_SIZE } from '../../config/gradient-options.js';
import { isHexColor, rgbOf } from '../../config/values.js';

/** The texture of an image that is made from its name: a colour or a gradient. */
export function generateTexture(image: string): Texture {
  const rgb = rgbOf(image);
  const side = isHexColor(image) ? 1 : GRADIENT_SIZE;
  const resource = side === 1 ? Uint8Array.of(rgb >> 16, rgb >> 8, rgb, 255) : paintGradient(image, side);
  const options = { width: side, height: side, format: 'rgba8unorm', alphaMode: 'premultiplied-alpha' } as const;
  // Linear filtering whatever the host's default is, because a gradient would otherwise show steps.
  return new Texture({ source: new BufferImageSource({ resource, scaleMode: 'linear', ...options }) });
}

/** Mixes premultiplied colours, as CSS does. The first and last texels lie exactly on the gradient's ends. */
function paintGradient(name: string, side: number): Uint8Array {
  const stops = Array.from(name.matchAll(/#(..)(..)(..)(..) ([\d.]+)%/g), ([, ...parts]) => {
    const [r, g, b, a] = parts.map((part) => Number.parseInt(part, 16));
    return { at: Number(parts[4]) / 100, color: [r * a, g * a, b * a, 255 * a].map((value) => value / 255) };
  });
  const angle = (Number.parseFloat(name.slice(name.indexOf('(') + 1)) * Math.PI) / 180;
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const pixels = new Uint8Array(4 * side * side);
  for (let i = 0; i < side * side; i++) {
    const x = (i % side) / (side - 1) - 0.5;
    const y = Math.floor(i / side) / (side - 1) - 0.5;
    const along = Number.isNaN(angle)
      ? 2 * Math.hypot(x, y)
      : 0.5 + (x * sin - y * cos) / (Math.abs(sin) + Math.abs(cos));
    let next = 0;
    while (next < stops.length - 1 && stops[next].at <= along) next++;
    const [from, to] = [stops[Math.max(0, next - 1)], stops[next]];
    const share = along >= to.at ? 1 : Math.max(0, (along - from.at) / (to.at - from.at || 1));
    for (let c = 0; c < 4; c++) pixels[4 * i + c] = from.color[c] + share * (to.color[c] - from.color[c]) + 0.5;
  }
  return pixels;
}
