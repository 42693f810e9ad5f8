import { chromium } from 'playwright-core';
import { requireProgram } from './programs.js';

const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** A headless browser; without Chromium on PATH the calling specs become pending. */
export function launchChromium(context: Mocha.Context) {
  context.timeout(60_000);
  return chromium.launch({ executablePath: requireProgram(context, 'chromium', 'Chromium'), args: OFFLINE });
}
