// Installs a Chromium for the Playwright tests, unless one is at hand.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import config from '../playwright.config.ts';

/** Ubuntu's package of that name only points at a snap. */
function canUseApt(): boolean {
  if (process.getuid?.() !== 0 || !existsSync('/etc/os-release')) return false;
  return /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
}

if (!config.use?.launchOptions?.executablePath && !existsSync(chromium.executablePath())) {
  console.error('Installing Chromium for the tests…');
  const command = canUseApt()
    ? 'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium'
    : 'playwright install chromium';
  execSync(command, { stdio: 'inherit' });
}
