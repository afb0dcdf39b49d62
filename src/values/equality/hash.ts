// Structural hashing. A small value is hashed as a tree. A cyclic or large one is hashed as a
// graph, by colour refinement (Weisfeiler-Leman). Either way, values that are `isEqual` get the
// same hash.

import { mix32 } from '../../support/random';
import { isObject } from './kind';
import { comparablePartsOf, type ComparableParts } from './parts';

// Beyond these a value is hashed as a graph, which is slower but ends on cycles.
const MAX_TREE_DEPTH = 24;
const MAX_TREE_OBJECTS = 10_000;
/** Each round looks one level deeper. Raising this costs time, and separates more values. */
const MAX_ROUNDS = 32;

/** A 32-bit hash that equal values share. It differs from process to process. */
export function hashOf(value: object): number {
  // Equal values unfold to the same tree, so either both exceed the budget or neither does.
  let budget = MAX_TREE_OBJECTS;
  let depth = 0;
  const hashTree = (part: unknown): number => {
    if (!isObject(part)) return hashAtom(part);
    if (depth === MAX_TREE_DEPTH) budget = 0;
    if (--budget < 0) return 0;
    depth++;
    const hash = hashParts(comparablePartsOf(part), hashTree);
    depth--;
    return hash;
  };
  const hash = hashTree(value);
  return budget < 0 ? hashGraph(value) : hash;
}

/** A hash of only the top `depth` levels. */
export function hashTop(value: unknown, depth: number): number {
  if (!isObject(value)) return hashAtom(value);
  return depth === 0 ? 0 : hashParts(comparablePartsOf(value), (part) => hashTop(part, depth - 1));
}

/**
 * Each round hashes every object from the hashes that its parts had in the round before, until a
 * round tells no more objects apart.
 */
function hashGraph(root: object): number {
  const nodes = new Map([[root, { parts: comparablePartsOf(root), hash: 0, next: 0 }]]);
  const hashPart = (part: unknown): number => {
    if (!isObject(part)) return hashAtom(part);
    const node = nodes.get(part);
    if (!node) nodes.set(part, { parts: comparablePartsOf(part), hash: 0, next: 0 });
    return node?.hash ?? 0;
  };
  let distinct = new Set<number>();
  for (let round = 0, before = -1; round < MAX_ROUNDS && distinct.size > before; round++) {
    before = distinct.size;
    distinct = new Set();
    for (const node of nodes.values()) distinct.add((node.next = hashParts(node.parts, hashPart)));
    for (const node of nodes.values()) node.hash = node.next;
  }
  let hash = mix32(hashPart(root));
  for (const each of distinct) hash = (hash + each) | 0;
  return hash;
}

export function hashParts(parts: ComparableParts, hashPart: (part: unknown) => number): number {
  const { keys, fields, items, unordered } = parts;
  let hash = hashAtom(parts.type);
  for (let i = 0; i < items.length; i++) {
    const item = hashPart(items[i]);
    hash = (unordered ? hash + mix32(item) : mix32(hash) + item) | 0;
  }
  for (let i = 0; i < keys.length; i++) {
    hash = (hash + mix32(mix32(hashAtom(keys[i])) + hashPart(fields[i]))) | 0;
  }
  return mix32(hash) | 0;
}

const float = new Float64Array(1);
const floatWords = new Int32Array(float.buffer);
const identities = new WeakMap<object, number>();
let identityCount = 0;

/** Hashes a primitive by value, and anything else by identity. */
function hashAtom(value: unknown): number {
  if (typeof value === 'string') return hashText(value, 1);
  if (typeof value === 'number') {
    if (value !== value) return 2;
    float[0] = value + 0; // Turns -0 into 0.
    return mix32(mix32(floatWords[0] + 3) ^ floatWords[1]) | 0;
  }
  if (isObject(value) || typeof value === 'function' || isWeakSymbol(value)) {
    let identity = identities.get(value as object);
    if (identity === undefined) identities.set(value as object, (identity = ++identityCount));
    return mix32(identity) | 0;
  }
  return hashText(String(value), 4);
}

function hashText(text: string, hash: number): number {
  for (let i = 0; i < text.length; i++) {
    hash = Math.imul(hash ^ (hash >>> 15) ^ (text.charCodeAt(i) + 1), 0x2c1b3c6d);
  }
  return mix32(hash) | 0;
}

/** A registered symbol cannot key a WeakMap, nor can any symbol in an older browser. */
function isWeakSymbol(value: unknown): boolean {
  if (typeof value !== 'symbol' || Symbol.keyFor(value) !== undefined) return false;
  try {
    new WeakSet([value]);
    return true;
  } catch {
    return false;
  }
}
