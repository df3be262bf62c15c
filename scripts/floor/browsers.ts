import { createRequire } from 'node:module';
import type { CompatData, Identifier } from '@mdn/browser-compat-data';

/** The oldest browsers that the package supports. The README's limits state the same. */
export const FLOOR = { safari: '15.4', safari_ios: '15.4', chrome: '100', firefox: '104' } as const;

/** The same browsers, as esbuild names them. */
export const ESBUILD_TARGET = Object.entries(FLOOR).map(([name, version]) => name.replace('safari_', '') + version);

const { api, javascript }: CompatData = createRequire(import.meta.url)('@mdn/browser-compat-data');

/** MDN's compatibility data for every global, interface and built-in, by name. */
export const FEATURES: ReadonlyMap<string, Identifier> = new Map(
  Object.entries({ ...api, ...javascript.builtins.Intl, ...javascript.builtins }) as [string, Identifier][],
);

const isAfter = (version: string, other: string): boolean =>
  version.replace('≤', '').localeCompare(other, 'en', { numeric: true }) > 0;

/** The browsers of the floor that lack a feature, such as "safari 15.4". A partial implementation counts as one. */
export function browsersWithout(feature: Identifier | undefined): string[] {
  const support = feature?.__compat?.support;
  if (!support) return [];
  return Object.entries(FLOOR)
    .filter(([browser, oldest]) => {
      const ranges = [support[browser as keyof typeof FLOOR] ?? []].flat();
      return !ranges.some(
        ({ version_added: added, version_removed: removed, flags, prefix, alternative_name: otherName }) =>
          added && !isAfter(added, oldest) && (!removed || isAfter(removed, oldest)) && !(flags || prefix || otherName),
      );
    })
    .map((browser) => browser.join(' '));
}
