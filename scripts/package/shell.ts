import { execFileSync } from 'node:child_process';

export function run(cwd: string, command: string, ...args: string[]): string {
  const shell = process.platform === 'win32';
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], shell });
  } catch (error) {
    console.error((error as { stdout: string }).stdout);
    throw error;
  }
}

export function install(cwd: string, ...specs: string[]): void {
  run(cwd, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', ...specs);
}
