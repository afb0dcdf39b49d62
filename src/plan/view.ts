import { type Combination, isChosen, type Read } from '../space/model';
import { absent } from '../values/markers';
import { put } from '../values/own-keys';
import type { Field } from './plan';
import {
  forbid,
  type ForbiddenKey,
  forbiddenKeys,
  fieldsIn,
  lookUp,
  type Scope,
  scopeInside,
  widthOf,
} from './scope';
import type { View } from './slots';

/** The scope of a rule or dependent axis, with its lookups cached for all the calls. */
export class ResolvedScope {
  private cachedFields: Field[] | undefined;
  private cachedForbidden: ForbiddenKey[] | undefined;
  private readonly byName = new Map<string, Field[]>();
  private readonly nested = new Map<Field, ResolvedScope>();

  readonly width: number;

  constructor(readonly scope: Scope) {
    this.width = widthOf(scope);
  }

  get fields(): readonly Field[] {
    return (this.cachedFields ??= fieldsIn(this.scope));
  }

  /** A shared object has none: it may end up in a row, where no key should throw. */
  get forbidden(): readonly ForbiddenKey[] {
    return (this.cachedForbidden ??= this.isShared ? [] : forbiddenKeys(this.scope));
  }

  /** Whether this is a nested matrix whose object callbacks share. See `Scope.shared`. */
  get isShared(): boolean {
    const { outward, shared, block } = this.scope;
    return !outward && shared?.has(block.axes) === true;
  }

  /** The field that a name means, under the alternatives that `read` shows to be chosen. */
  find(name: string, read: Read): Field | undefined {
    let fields = this.byName.get(name);
    if (!fields) this.byName.set(name, (fields = lookUp(this.scope, name)));
    for (const field of fields) if (isChosen(field.when, read)) return field;
    return undefined;
  }

  inside(field: Field): ResolvedScope {
    let inner = this.nested.get(field);
    if (!inner) this.nested.set(field, (inner = new ResolvedScope(scopeInside(field, this.scope))));
    return inner;
  }
}

/** The value of a choice field that is not a nested matrix. */
export function chosenValue({ slot, axis }: Field, read: Read): unknown {
  if (slot.kind === 'column') return (read(axis) as readonly unknown[])[slot.column];
  if (axis >= 0) return read(axis);
  return slot.kind === 'once' ? slot.make() : 'value' in slot ? slot.value : undefined;
}

/** The argument of an unwatched rule or dependent axis: a new plain object of the choices. */
export function plainView(resolved: ResolvedScope, read: Read, share?: Combination['share']): View {
  const view: Record<string, unknown> = {};
  for (const field of resolved.fields) {
    if (field.when && !isChosen(field.when, read)) continue;
    const value = field.child
      ? nestedView(resolved.inside(field), read, share)
      : chosenValue(field, read);
    if (value !== absent) put(view, field.name, value);
    else if (Object.hasOwn(view, field.name)) delete view[field.name];
  }
  return forbid(view, resolved.forbidden, read) as View;
}

function nestedView(resolved: ResolvedScope, read: Read, share?: Combination['share']): object {
  const make = (): object => plainView(resolved, read, share);
  return (resolved.isShared && share?.(resolved.scope.block.axes, make)) || make();
}
