import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/* Starting Debian's Firefox and WebKitGTK on a URL. Each has WebGL 2 only with a display, which Xvfb gives it. */

export interface OpenBrowser {
  /** Rejects if the browser ends by itself. */
  crashed: Promise<never>;
  /** What the browser itself has written to the page's console so far. */
  messages(): string[];
  close(): Promise<void>;
}

/** These switch off all that Firefox would fetch or send by itself. */
const FIREFOX_PREFERENCES = {
  // With no name resolved, what the rest may have missed cannot leave the machine.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'browser.aboutwelcome.enabled': false,
  'browser.newtab.preload': false,
  'browser.newtabpage.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.safebrowsing.update.enabled': false,
  'browser.search.update': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.getAddons.cache.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'toolkit.telemetry.enabled': false,
  'toolkit.telemetry.unified': false,
};

/** A warning or an error from a page's process, unless it is about one of Firefox's own scripts. */
const FIREFOX_MESSAGE = /^\[Child .* [WE]\/PageMessages (?!.*file: "(resource|chrome|moz-src):)/;

export function openFirefox(url: string): OpenBrowser {
  const home = mkdtempSync(join(tmpdir(), 'parallax-firefox-'));
  const lines = Object.entries(FIREFOX_PREFERENCES).map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`);
  writeFileSync(join(home, 'user.js'), lines.join('\n'));
  // The first variable lets the preference for remote settings apply.
  const env = { MOZ_REMOTE_SETTINGS_DEVTOOLS: '1', MOZ_CRASHREPORTER_DISABLE: '1', MOZ_LOG: 'PageMessages:5' };
  return start(['firefox-esr', '--headless', '--no-remote', '--profile', home, url], home, env, FIREFOX_MESSAGE);
}

/** MiniBrowser has no telemetry, updates or other traffic of its own. */
export function openWebKit(url: string): OpenBrowser {
  const program = readdirSync('/usr/lib')
    .flatMap((folder) => ['4.1', '4.0'].map((api) => `/usr/lib/${folder}/webkit2gtk-${api}/MiniBrowser`))
    .find(existsSync);
  if (!program) throw new Error("WebKitGTK's MiniBrowser was not found. Install Debian's webkit2gtk-driver.");
  const home = mkdtempSync(join(tmpdir(), 'parallax-webkit-'));
  return start(
    [program, '--enable-write-console-messages-to-stdout=true', url],
    home,
    { NO_AT_BRIDGE: '1' },
    /CONSOLE .*(ERROR|WARN)/,
  );
}

/**
 * @param home a folder for all that the browser stores, which is removed at the end
 * @param message matches the lines of the browser's output that come from the page's console
 */
function start(command: string[], home: string, variables: Record<string, string>, message: RegExp): OpenBrowser {
  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home, ...variables };
  // In a process group of their own, the display, the browser and its children can be ended together.
  const child = spawn('xvfb-run', ['--auto-servernum', ...command], { env, detached: true });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => {
      output += chunk;
    });
  const ended = once(child, 'close');
  const stop = (): void => {
    if (child.pid && child.exitCode === null) process.kill(-child.pid);
  };
  process.once('exit', stop);
  return {
    crashed: ended.then(([code]) => Promise.reject(new Error(`${command[0]} ended with ${code}:\n${output}`))),
    messages: () => output.split('\n').filter((line) => message.test(line)),
    async close() {
      process.off('exit', stop);
      stop();
      await Promise.allSettled([ended]);
      rmSync(home, { recursive: true, maxRetries: 5 });
    },
  };
}
