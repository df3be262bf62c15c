/** Whether a path starts from a root, a drive or a URL's scheme. */
export function isAbsolutePath(path: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/)/i.test(path);
}

/** Resolves `path` relative to the folder of `file`. */
export function besideFile(file: string, path: string): string {
  const plain = path.trim().replaceAll('\\', '/');
  if (isAbsolutePath(plain)) return plain;
  const root = /^([a-z][a-z\d+.-]*:\/*|\/+)?/i.exec(file)?.[0] ?? '';
  const steps: string[] = [];
  for (const step of [...file.slice(root.length).split('/').slice(0, -1), ...plain.split('/')]) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return root + steps.join('/');
}

/** Turns a file path into an image name, which is a URL, by escaping the characters that URLs treat specially. */
export function nameOfPath(path: string): string {
  return path.replace(/[%#?:\\]/g, encodeURIComponent);
}
