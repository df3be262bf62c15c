import type { SceneConfig } from 'bitecs-parallax';
import stringify from 'json-stringify-pretty-compact';

/** Formats a value as readable JSON. Each row of a grid stays on one line. */
export function prettyJson(value: unknown): string {
  const rows: string[] = [];
  const mark = `row ${Math.random()} `;
  const replacer = (key: string, item: unknown): unknown => {
    if (key === 'cells' && Array.isArray(item)) return item.map((row) => mark + (rows.push(JSON.stringify(row)) - 1));
    return typeof item === 'number' && key !== 'seed' && !Number.isInteger(item) ? Number(item.toPrecision(12)) : item;
  };
  const plain = JSON.parse(JSON.stringify(value, replacer));
  return stringify(plain, { maxLength: 90 }).replace(
    new RegExp(`"${mark}(\\d+)"`, 'g'),
    (_, index: string) => rows[Number(index)],
  );
}

export function sceneText(scene: SceneConfig): string {
  return `${prettyJson(scene)}\n`;
}
