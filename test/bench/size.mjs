// The main entry in a browser bundle: whole, and as far as a bundler can trim it.
import { bundledSize } from '../helpers/bundle.mjs';
import { inProcess, printTable } from './support.mjs';

const imports = ['combine', 'combine, factory', 'combine, diagnose', 'rows', 'cases', 'everything'];

const [names] = process.argv.slice(2);
if (names) {
  const bytes = names === 'everything' ? bundledSize() : bundledSize(`{ ${names} }`);
  console.log(JSON.stringify({ kB: bytes / 1000 }));
} else {
  printTable(
    ['Imported', 'kB, minified and gzipped'],
    imports.map((each) => [each, inProcess('size.mjs', [each]).kB.toFixed(1)]),
  );
}
