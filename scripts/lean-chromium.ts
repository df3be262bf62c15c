import type { Browser } from 'playwright-core';
import { launchChromium } from './browser.js';

/** Chromium draws parts of each window as web pages, even when headless, at a second of work for each window. */
const WINDOW_PAGES = [
  'InitialWebUI',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIOmniboxPopup',
  'WebUIReloadButton',
];

/** Chromium reads only the last list of features to turn off, so ours has to repeat Playwright's. */
const OFF_IN_PLAYWRIGHT = [
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'SuppressFullscreenFromUnfocusedView',
  'TcpPortRandomizationWin',
  'ThirdPartyStoragePartitioning',
];

/** Starts Chromium for a test, without the work that no test looks at. */
export function launchLeanChromium({ webgpu = false } = {}): Promise<Browser> {
  // Debian's Chromium would paint the page around a canvas on the software GPU too, which is several times slower.
  const args = ['--disable-gpu-rasterization', `--disable-features=${[...WINDOW_PAGES, ...OFF_IN_PLAYWRIGHT]}`];
  return launchChromium({ webgpu, args });
}
