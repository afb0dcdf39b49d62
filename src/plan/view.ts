import { type Combination, isChosen, type Read } from '../space/model';
import { absent } from '../values/markers';
import { put } from '../values/own-keys';
import type { Field } from './plan';
import {
  bar,
  type Barred,
  barredKeys,
  fieldsIn,
  lookUp,
  type Scope,
  scopeInside,
  widthOf,
} from './scope';
import type { View } from './slots';

/** A scope of choices, with what is worked out once for all the calls of its callback. */
export class ResolvedScope {
  private listed: Field[] | undefined;
  private barredKeys: Barred[] | undefined;
  private readonly named = new Map<string, Field[]>();
  private readonly nested = new Map<Field, ResolvedScope>();

  readonly width: number;

  constructor(readonly scope: Scope) {
    this.width = widthOf(scope);
  }

  get fields(): readonly Field[] {
    return (this.listed ??= fieldsIn(this.scope));
  }

  /** A shared object may end up in a row, where nothing should throw. */
  get barred(): readonly Barred[] {
    return (this.barredKeys ??= this.isShared ? [] : barredKeys(this.scope));
  }

  /** Whether a dependent axis may keep the object of these choices, and so compare it later. */
  get isShared(): boolean {
    const { outward, shared, block } = this.scope;
    return !outward && shared?.has(block.axes) === true;
  }

  /** The field that a name means, under the alternatives that `read` shows to be chosen. */
  find(name: string, read: Read): Field | undefined {
    let fields = this.named.get(name);
    if (!fields) this.named.set(name, (fields = lookUp(this.scope, name)));
    for (const field of fields) if (isChosen(field.when, read)) return field;
    return undefined;
  }

  inside(field: Field): ResolvedScope {
    let sight = this.nested.get(field);
    if (!sight) this.nested.set(field, (sight = new ResolvedScope(scopeInside(field, this.scope))));
    return sight;
  }
}

/** The value of a choice field that is not a nested matrix. */
export function chosenValue({ slot, axis }: Field, read: Read): unknown {
  if (slot.kind === 'column') return (read(axis) as readonly unknown[])[slot.column];
  if (axis >= 0) return read(axis);
  return slot.kind === 'once' ? slot.make() : 'value' in slot ? slot.value : undefined;
}

/** What a rule or a dependent axis is given in nested loops: a new plain object of the choices. */
export function plainView(sight: ResolvedScope, read: Read, share?: Combination['share']): View {
  const view: Record<string, unknown> = {};
  for (const field of sight.fields) {
    if (field.when && !isChosen(field.when, read)) continue;
    const value = field.child
      ? nestedView(sight.inside(field), read, share)
      : chosenValue(field, read);
    if (value !== absent) put(view, field.name, value);
    else if (Object.hasOwn(view, field.name)) delete view[field.name];
  }
  return bar(view, sight.barred, read) as View;
}

function nestedView(sight: ResolvedScope, read: Read, share?: Combination['share']): object {
  const make = (): object => plainView(sight, read, share);
  return (sight.isShared && share?.(sight.scope.block.axes, make)) || make();
}
