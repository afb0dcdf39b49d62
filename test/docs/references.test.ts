import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { pages } from './pages';

const prose = (text) => text.replace(/^```[^]*?^```$/gm, '');

function anchorsOf(path) {
  const headings = prose(readFileSync(path, 'utf8')).matchAll(/^#+ (.*)$/gm);
  return [...headings].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test.each(pages)('every link in $path leads somewhere', ({ path, text }) => {
  const links = [
    ...prose(text)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
  ];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () => {
  const [readme, ...others] = pages;
  expect(
    others.map(({ path }) => path).filter((path) => !readme.text.includes(`(${path})`)),
  ).toEqual([]);
});

test('the page of errors lists exactly the codes that exist', () => {
  const codes = (path, pattern) =>
    [...readFileSync(path, 'utf8').matchAll(pattern)].map((m) => m[1]).sort();
  expect(codes('docs/errors.md', /^\| `([A-Z_]+)`/gm)).toEqual(
    codes('src/support/errors.ts', /\| '([A-Z_]+)'/g),
  );
});

test.each(['docs/architecture.md', 'docs/CONTRIBUTING.md'])('each path in %s exists', (page) => {
  const paths = [...prose(readFileSync(page, 'utf8')).matchAll(/`([a-z-]+\/[\w./-]+)`/g)];
  const missing = paths.filter(([, path]) => !existsSync(path) && !existsSync(`src/${path}`));
  expect(paths.length).toBeGreaterThan(20);
  expect(missing.map(([, path]) => path)).toEqual([]);
});
