/** The config without the keys that are undefined or equal to their default, so that it reads as if written by hand. */
export function omitDefaults<T extends object>(config: T, defaults: Partial<Record<keyof T, unknown>> = {}): T {
  const isDefault = (key: keyof T): boolean =>
    config[key] === undefined || (key in defaults && JSON.stringify(config[key]) === JSON.stringify(defaults[key]));
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  return Object.fromEntries(
    Object.entries(config).flatMap(([key, value]) =>
      isDefault(key as keyof T) ? [] : [[key, typeof value === 'number' ? value + 0 : value]],
    ),
  ) as T;
}

const ZERO = { x: 0, y: 0 };
const SHARED_DEFAULTS = { zIndex: 0, opacity: 1, tint: '#ffffff' };
export const LAYER_DEFAULTS = {
  ...SHARED_DEFAULTS,
  offset: ZERO,
  velocity: ZERO,
  limits: {},
  zoomFactor: 1,
  rotationFactor: 1,
  blend: 'normal',
  visible: true,
  pixelArt: false,
};
export const PIECE_DEFAULTS = {
  ...SHARED_DEFAULTS,
  x: 0,
  y: 0,
  scale: 1,
  scaleX: 1,
  scaleY: 1,
  anchor: ZERO,
  rotation: 0,
  flipX: false,
  flipY: false,
  loop: true,
};
