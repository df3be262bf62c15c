import { join, resolve } from 'node:path';
import { run } from './shell.js';

/** The path of the package's tarball: the one that PACKAGE_TARBALL names, or else a new one in `folder`. */
export function tarballIn(folder: string): string {
  if (process.env.PACKAGE_TARBALL) return resolve(process.env.PACKAGE_TARBALL);
  const lines = run('.', 'npm', 'pack', '--silent', '--pack-destination', folder).trim().split('\n');
  return join(folder, lines[lines.length - 1]);
}
