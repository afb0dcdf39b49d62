// The report, from the packed package, in Chromium.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createProject } from './support/project';

const AWKWARD = ['</script><script>document.title=1</script>', 'x"><img src=x>', 'a|`b`\n&amp;'];

let browser, url, matrix, suite;

beforeAll(async () => {
  const project = createProject({ tools: ['playwright-core@1.66.1'] });
  const load = createRequire(join(project, 'package.json'));
  matrix = load('data-combinator')
    .combine()
    .sets({ os: ['linux', 'mac'], node: [20, 22], '<b>': AWKWARD })
    .exclude({ os: 'mac', node: 20 });
  suite = matrix.take(5).toArray();
  url = pathToFileURL(join(project, 'suite.html'));
  await load('data-combinator/node').writeReport(url, matrix, suite);
  browser = await load('playwright-core').chromium.launch({
    executablePath:
      process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
    args: ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND'],
  });
});

afterAll(() => browser?.close());

async function open(options?) {
  const page = await browser.newPage(options);
  const events = [];
  page.on('request', (request) => events.push(request.url()));
  page.on('console', (message) => events.push(message.text()));
  page.on('pageerror', (error) => events.push(error.message));
  onTestFinished(() => page.close());
  await page.goto(url.href);
  return { page, events };
}

test.each([true, false])('the map agrees with coverage, with JavaScript %s', async (enabled) => {
  const { page, events } = await open({ javaScriptEnabled: enabled });
  const { covered, missing } = matrix.coverage(suite);
  const nameOf = (pair) =>
    Object.entries(pair)
      .map(([key, value]) => `${key}=${value}`.replace('\n', '\\u000a'))
      .join(', ');
  const titles = async (selector) =>
    Promise.all((await page.locator(selector).all()).map((cell) => cell.getAttribute('title')));
  expect((await titles('#map .missing')).sort()).toEqual(
    missing.map((pair) => `${nameOf(pair)}: missing`).sort(),
  );
  expect(await titles('#map td[class^=n]')).toHaveLength(covered);
  expect(await titles('#map .out')).toEqual(['os=mac, node=20: ruled out']);
  expect(await page.locator('#missing li').count()).toBe(missing.length);
  expect(events).toEqual([url.href]);
});

test('values stay text', async () => {
  const { page } = await open();
  expect(await page.locator('script, img, b').count()).toBe(1);
  const cells = await page.locator('#rows tbody td:last-child').allInnerTexts();
  expect(cells.slice(0, 3)).toEqual(AWKWARD.map((text) => text.replace('\n', '\\u000a')));
});

test('the map is one stop for Tab, and the arrow keys and the pointer name a pair', async () => {
  const { page } = await open();
  const after = async (key) => (await page.keyboard.press(key), page.textContent('#pointed'));
  expect(await after('Tab')).toBe('os=linux, node=20: rows 1, 2, 3');
  expect(await after('ArrowUp')).toBe('os=linux, node=20: rows 1, 2, 3');
  expect(await after('ArrowRight')).toBe('os=mac, node=20: ruled out');
  expect(await after('ArrowDown')).toBe('os=mac, node=22: missing');
  expect(await after('ArrowDown')).toBe(`os=mac, <b>=${AWKWARD[0]}: missing`);
  expect(await after('ArrowRight')).toBe(`node=20, <b>=${AWKWARD[0]}: row 1`);
  await after('Tab');
  expect(await page.locator(':focus').getAttribute('aria-label')).toBe('Rows');
  await page.hover('#map .out');
  expect(await page.textContent('#pointed')).toBe('os=mac, node=20: ruled out');
});

test.each(['light', 'dark'])('in %s, text is legible, and states have patterns', async (scheme) => {
  const { page } = await open({ colorScheme: scheme });
  const styleOf = (selector) =>
    page
      .locator(selector)
      .first()
      .evaluate((element) => {
        const { color, backgroundColor, backgroundImage } = globalThis.getComputedStyle(element);
        return { color, backgroundColor, backgroundImage };
      });
  // Relative luminance and contrast, as WCAG defines them.
  const luminance = (rgb) => {
    const linear = (n) => (n <= 10 ? n / 255 / 12.92 : ((n / 255 + 0.055) / 1.055) ** 2.4);
    const [r, g, b] = rgb.match(/\d+/g).map(linear);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b;
  };
  for (const selector of ['body', '#map .n1', '#map .n2', '#map .n3']) {
    const { color, backgroundColor } = await styleOf(selector);
    const both = [color, backgroundColor].map((rgb) => luminance(rgb) + 0.05);
    expect(Math.max(...both) / Math.min(...both)).toBeGreaterThan(4.5);
  }
  expect(luminance((await styleOf('body')).backgroundColor) > 0.5).toBe(scheme === 'light');
  const patterns = await Promise.all(['#map .n1', '#map .missing', '#map .out'].map(styleOf));
  expect(new Set(patterns.map(({ backgroundImage }) => backgroundImage)).size).toBe(3);
});
