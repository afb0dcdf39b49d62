import * as yaml from 'yaml';
import type { ParsedNode, Scalar, YAMLError, YAMLMap, YAMLSeq } from 'yaml';
import { LINE_BREAK } from '../../node/read/text';
import { isRecord } from '../../values/checks';
import { formatCount } from '../../support/limits';
import { put } from '../../values/own-keys';
import type { MemoryBudget } from '../memory-budget';
import type { Input } from '../library';
import type { Flags } from '../options';
import { usageError } from '../usage-error';
import { readData } from './data';
import { readText } from './text';
import { addNewKeys, printsAs, Tree, type Keys } from './tree';

/** The parser's memory for a word or a mark, in that of a value of JSON. A character takes one. */
const VALUES_PER_TOKEN = 36;
/** How many characters the aliases of a file may stand for, all together. */
const MAX_EXPANSION = 10_000_000;
const NO_BREAK_SPACE = 'YAML takes a no-break space for text. Make it an ordinary space.';

export function loadYaml(from: string, flags: Flags, budget: MemoryBudget): Input {
  const written = readText(from, flags, budget);
  budget.takeValues(from, written.length);
  // The parser does not take a lone carriage return for the line break that it is.
  const text = written.split(LINE_BREAK).join('\n');
  for (const token of new yaml.Lexer().lex(text)) {
    budget.takeValues(from, /[^\s\p{Cc}]/u.test(token) ? VALUES_PER_TOKEN : 2);
  }
  const tree = new Tree(from, text);
  // Repeated keys are found below, in linear time.
  const options = { schema: 'core', uniqueKeys: false, prettyErrors: false };
  const documents = yaml.parseAllDocuments(text, options);
  for (const { errors, warnings } of documents) {
    const error = errors[0] ?? warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (error?.code === 'RESOURCE_EXHAUSTION') tree.checkDepth(Infinity, error.pos[0]);
    if (error) throw tree.faultAt(error.pos[0], problemOf(error, text));
  }
  const [first, second] = documents.filter(({ contents }) => !isEmpty(contents));
  if (!first) throw usageError(`${from} holds no axes.`);
  if (second) throw tree.faultAt(second.range[0], 'a second document starts. Keep one in a file.');
  tree.value = toValue(tree, first.contents);
  return readData(tree, flags);
}

function problemOf({ message, pos }: YAMLError, text: string): string {
  const line = text.slice(pos[0]).split('\n', 1)[0];
  if (line.startsWith('```')) return 'invalid YAML: remove the ``` fence.';
  return line.includes('\u00a0') ? NO_BREAK_SPACE : `invalid YAML: ${message.replace(/\.$/, '')}.`;
}

function isEmpty(node: ParsedNode | null): boolean {
  return !node || (yaml.isScalar(node) && node.value === null);
}

/** What the library's `toJS` does, but keeping numerals, the order of keys, and their places. */
function toValue(tree: Tree, root: ParsedNode | null): unknown {
  /** Each anchor's value, and its length with the aliases in it written out. */
  const anchors = new Map<string, { node: ParsedNode; value: unknown; length: number }>();
  let expansion = 0;

  function convert(node: ParsedNode | null, depth: number): unknown {
    if (!node) return null;
    const [start, end] = node.range;
    tree.checkDepth(depth, start);
    if (yaml.isAlias(node)) return resolve(node.source, start);
    if (yaml.isScalar(node) && node.type === 'PLAIN' && /^-?\u00a0/.test(node.source)) {
      throw tree.faultAt(start, NO_BREAK_SPACE);
    }
    const before = expansion;
    if (node.anchor) anchors.delete(node.anchor);
    const value = yaml.isScalar(node)
      ? scalar(node)
      : yaml.isSeq(node)
        ? sequence(node, depth)
        : mapping(node, depth);
    if (node.anchor)
      anchors.set(node.anchor, { node, value, length: end - start + expansion - before });
    return value;
  }

  function resolve(name: string, offset: number): unknown {
    const anchor = anchors.get(name);
    if (!anchor) {
      const problem = `the alias *${name} needs an anchor &${name} that ends before it`;
      throw tree.faultAt(offset, `${problem}. If it is text, put it in quotes.`);
    }
    if ((expansion += anchor.length) > MAX_EXPANSION) {
      const limit = `the limit of ${formatCount(MAX_EXPANSION)} characters`;
      throw tree.faultAt(offset, `the aliases expand to more than ${limit}.`);
    }
    return anchor.value;
  }

  function isKeptNumeral(written: unknown): boolean {
    const node = yaml.isAlias(written) ? anchors.get(written.source)?.node : written;
    if (!yaml.isScalar(node) || typeof node.value !== 'number') return false;
    return scalar(node as Scalar.Parsed) !== node.value;
  }

  function sequence(node: YAMLSeq.Parsed, depth: number): unknown[] {
    const items: unknown[] = Array(node.items.length);
    node.items.forEach((item, i) => {
      if (!yaml.isNode(item))
        throw tree.faultAt(node.range[0], `the tag ${node.tag} is not supported.`);
      items[i] = convert(item, depth + 1);
      tree.markNumeral(items, i, isKeptNumeral(item));
    });
    const keys: Keys = new Map();
    for (const item of items) if (isRecord(item)) addNewKeys(keys, tree.keys.get(item));
    if (keys.size > 0) tree.keys.set(items, keys);
    return items;
  }

  function mapping(node: YAMLMap.Parsed, depth: number): object {
    const record = {};
    const own: Keys = new Map();
    const keys: Keys = new Map();
    for (const pair of node.items) {
      const offset = (pair.key ?? node).range[0];
      const key = convert(pair.key, depth + 1);
      if (typeof key === 'object' && key !== null) {
        throw tree.faultAt(offset, 'a key must be text. Put what starts with [ or { in quotes.');
      }
      const isScalar = yaml.isScalar(pair.key);
      const name = isScalar ? (pair.key as Scalar.Parsed).source : String(key);
      const value = convert(pair.value, depth + 1);
      if (name === '<<' && isScalar && (pair.key as Scalar).type === 'PLAIN') {
        for (const other of [value].flat()) merge(record, keys, other, offset);
      } else {
        tree.addKey(own, name, offset);
        keys.set(name, offset);
        put(record, name, value);
        tree.markNumeral(record, name, isKeptNumeral(pair.value));
      }
    }
    tree.keys.set(record, keys);
    return record;
  }

  /** `<<: *defaults` adds the keys that the mapping does not have otherwise. */
  function merge(
    record: Record<string, unknown>,
    keys: Keys,
    other: unknown,
    offset: number,
  ): void {
    if (!isRecord(other))
      throw tree.faultAt(offset, '<< must be given a mapping, or a list of them.');
    for (const name of Object.keys(other).filter((one) => !keys.has(one))) {
      put(record, name, other[name]);
      tree.markNumeral(record, name, tree.isNumeralAt(other, name));
    }
    addNewKeys(keys, tree.keys.get(other));
  }

  return convert(root, 0);
}

function scalar({ value, source, tag }: Scalar.Parsed): unknown {
  if (typeof value !== 'number') return typeof value === 'object' && value ? source : value;
  return tag || printsAs(value, source) ? value : source;
}
