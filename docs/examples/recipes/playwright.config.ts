import { defineConfig } from '@playwright/test';
import { combine } from 'data-combinator';
import { savedCover } from 'data-combinator/node';

const setups = combine().sets({
  browserName: ['chromium', 'firefox', 'webkit'],
  colorScheme: ['light', 'dark'],
  locale: ['en-GB', 'ja-JP', 'ar-EG'],
});

const suite = savedCover(new URL('setups.cover.json', import.meta.url), setups).cases();
export default defineConfig({ projects: [...suite].map(([name, use]) => ({ name, use })) });
