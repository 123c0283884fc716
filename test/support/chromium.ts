import { execSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';

/**
 * Opens `path` offline with a paused clock. Returns the page and a list that collects its errors, console output and
 * requests.
 */
export async function openInChromium(path) {
  const browser = await chromium.launch({
    executablePath: execSync('command -v chromium', { encoding: 'utf8' }).trim(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ offline: true });
  const diagnostics = [];
  page.on('pageerror', (error) => diagnostics.push(error.message));
  page.on('console', (message) => diagnostics.push(message.text()));
  page.on('request', (request) => request.isNavigationRequest() || diagnostics.push(request.url()));
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  await page.goto(`file://${path}`);
  return { page, diagnostics };
}
