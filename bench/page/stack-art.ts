/* Five layers shaped like a typical art pack: a solid sky, two ranges of mountains, a wood, and a few near trees. */

const HEIGHT = 160;

function layer(width: number, color: string, topOf: (x: number) => number): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width, height: HEIGHT });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = color;
  for (let x = 0; x < width; x++) context.fillRect(x, Math.round(topOf(x)), 1, HEIGHT);
  return canvas;
}

/** From 0 at each peak to 1 between them. */
const ridge = (x: number, period: number): number => Math.abs((((2 * x) / period) % 2) - 1);

/** They show on 100%, 33%, 42%, 20% and 7% of their area. */
export function stackArt(): Record<string, HTMLCanvasElement> {
  return {
    sky: layer(272, '#b0708c', () => 0),
    far: layer(272, '#7c5478', (x) => 77 + 52 * ridge(x, 272) + 9 * ridge(x, 34)),
    near: layer(544, '#58406a', (x) => 72 + 30 * ridge(x, 136) + 11 * ridge(x, 32)),
    wood: layer(544, '#382c50', (x) => 112 + 10 * ridge(x, 68) + 22 * ridge(x, 8)),
    trees: layer(544, '#201c34', (x) => 105 + 146 * ridge(x, 68)),
  };
}

export async function loadArt(urls: readonly string[]): Promise<Record<string, HTMLCanvasElement>> {
  const load = async (url: string): Promise<[string, HTMLCanvasElement]> => {
    const bitmap = await createImageBitmap(await (await fetch(url)).blob());
    const canvas = Object.assign(document.createElement('canvas'), { width: bitmap.width, height: bitmap.height });
    canvas.getContext('2d')?.drawImage(bitmap, 0, 0);
    return [url, canvas];
  };
  return Object.fromEntries(await Promise.all(urls.map(load)));
}
