import type { BenchmarkReport, Timing } from 'bitecs-parallax/node';
import { quote } from '../src/config/errors.js';
import type { FileOptions } from '../src/node/import-file.js';
import { forCommandLine, messageOf, plain, report } from './messages.js';

interface BenchOptions extends FileOptions {
  json?: boolean;
  canvas?: string;
  frames?: string;
  images?: string;
}

/** One frame at 60 Hz, ms. */
const BUDGET = 1000 / 60;

export async function bench(file: string, options: BenchOptions): Promise<void> {
  const {
    json,
    canvas: size = '1920x1080',
    frames: count = '2000',
    images: imageFolder,
    all,
    root,
    encoding,
  } = options;
  const [width, height] = /^([1-9]\d{0,5})\s*[x×*]\s*([1-9]\d{0,5})$/i.exec(size)?.slice(1).map(Number) ?? [];
  if (!width) throw new Error(`--canvas: got ${quote(size)}; use a width and a height in px, such as 1280x720.`);
  if (!/^[1-9]\d{0,6}$/.test(count))
    throw new Error(`--frames: got ${quote(count)}; use a whole number from 1 to 9999999.`);
  // The other commands work without bitecs, so the engine is loaded only now.
  const { benchmark, openScene } = await import('bitecs-parallax/node').catch((error: NodeJS.ErrnoException) => {
    const lacksBitecs = error.code === 'ERR_MODULE_NOT_FOUND' && error.message.includes("'bitecs'");
    throw lacksBitecs ? new Error('bench needs bitecs; run npm install bitecs.') : error;
  });
  const onWarning = (message: string): void => report(`warning: ${forCommandLine(message)}`);
  const world = await openScene(file, { canvas: { width, height }, imageFolder, all, root, encoding, onWarning }).catch(
    (error: Error) => {
      throw new Error(forCommandLine(messageOf(error)));
    },
  );
  const result = benchmark(world, { frames: Number(count), onProgress: progressPrinter() });
  if (json) console.log(JSON.stringify(result, null, 2));
  else console.log(`${plain(file)} at ${width} x ${height}, ${count} frames, without drawing\n\n${tablesOf(result)}`);
}

/** Prints to stderr once a run has taken a second: on one line in a terminal, and else a line every few seconds. */
function progressPrinter(): (progress: number) => void {
  const { stderr } = process;
  let due = performance.now() + 1000;
  let isShowing = false;
  return (progress) => {
    if (progress === 1 && isShowing) stderr.write('\r\x1b[K');
    if (progress === 1 || performance.now() < due) return;
    isShowing = Boolean(stderr.isTTY);
    due = performance.now() + (isShowing ? 200 : 3000);
    const line = `Measuring: ${Math.floor(100 * progress)}%`;
    stderr.write(isShowing ? `\r${line}` : `${line}\n`);
  };
}

const ms = (time: number): string => time.toFixed(4);

function tablesOf({ pieces, frame, systems, layers }: BenchmarkReport): string {
  const timingRow = (name: string, { mean, p99 }: Timing): string[] => {
    const percent = (100 * mean) / BUDGET;
    return [name, ms(mean), ms(p99), percent < 0.01 ? '<0.01%' : `${percent.toFixed(2)}%`];
  };
  const bySystem = table([
    ['System', 'mean ms', 'p99 ms', 'of a 60 Hz frame'],
    ...Object.entries(systems).map(([name, timing]) => timingRow(name, timing)),
    timingRow('Whole frame', frame),
  ]);
  if (layers.length === 0) return `${bySystem}\n\nThe scene has no layers.`;
  const total = layers.reduce((sum, { mean }) => sum + mean, 0) || 1;
  const share = (mean: number): string => `${Math.round((100 * mean) / total)}%`;
  const byLayer = table([
    ['Layer', 'kind', 'pieces', 'mean ms', 'of all layers'],
    ...layers.map((layer) => [plain(layer.id), layer.kind, `${layer.pieces}`, ms(layer.mean), share(layer.mean)]),
  ]);
  const worst = layers.reduce((most, layer) => (layer.mean > most.mean ? layer : most));
  const summary = `${pieces} pieces in all. Layer ${quote(worst.id)} costs most: ${share(worst.mean)} of the layers' time.`;
  return [bySystem, byLayer, summary].join('\n\n');
}

/** The first column is aligned left, and the others right. */
function table(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row: string[]): string =>
    row.map((cell, n) => (n === 0 ? cell.padEnd(widths[n]) : cell.padStart(widths[n]))).join('  ');
  return rows.map(line).join('\n');
}
