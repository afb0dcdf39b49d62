import { hashOf } from './hash';
import { isEqual } from './is-equal';
import { isObject } from './kind';

interface BucketEntry<V> {
  readonly key: object;
  value: V;
  readonly next: BucketEntry<V> | undefined;
}

/** A Map whose keys compare by {@link isEqual}. A key must not change while the map holds it. */
export class StructuralMap<V> {
  private readonly nonObjects = new Map<unknown, V>();
  private readonly buckets = new Map<number, BucketEntry<V>>();
  private objectCount = 0;

  /** `hash` must give equal objects the same number. */
  constructor(private readonly hash = hashOf) {}

  get size(): number {
    return this.nonObjects.size + this.objectCount;
  }

  get(key: unknown): V | undefined {
    return isObject(key) ? this.#find(key, this.hash(key))?.value : this.nonObjects.get(key);
  }

  has(key: unknown): boolean {
    return isObject(key) ? this.#find(key, this.hash(key)) !== undefined : this.nonObjects.has(key);
  }

  set(key: unknown, value: V): this {
    if (!isObject(key)) {
      this.nonObjects.set(key, value);
      return this;
    }
    const hash = this.hash(key);
    const entry = this.#find(key, hash);
    if (entry) {
      entry.value = value;
    } else {
      this.buckets.set(hash, { key, value, next: this.buckets.get(hash) });
      this.objectCount++;
    }
    return this;
  }

  #find(key: object, hash: number): BucketEntry<V> | undefined {
    let entry = this.buckets.get(hash);
    while (entry && !isEqual(entry.key, key)) entry = entry.next;
    return entry;
  }
}
