import { type Combination, isChosen, type Read } from '../space/model';
import { absent } from '../values/markers';
import { put } from '../values/own-keys';
import { trapDerived } from './derived-reads';
import type { Field } from './plan';
import {
  forbid,
  type ForbiddenKey,
  forbiddenKeys,
  isAlwaysChosen,
  derivedFieldsIn,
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
  private cachedDerived: Field[] | undefined;
  private cachedFollowsDerived: boolean | undefined;
  private readonly byName = new Map<string, Field[]>();
  /** The names found so far that always mean the value of one axis. A sweep reads only those. */
  readonly axisByKey = new Map<string | symbol, number>();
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

  /** The derived slots that a callback might try to read. A shared object has none either. */
  get derived(): readonly Field[] {
    return (this.cachedDerived ??= this.isShared ? [] : derivedFieldsIn(this.scope));
  }

  /** Whether there are any of those, here or in a nested matrix. */
  get followsDerived(): boolean {
    return (this.cachedFollowsDerived ??=
      this.derived.length > 0 ||
      this.fields.some((field) => field.child && this.inside(field).followsDerived));
  }

  /** Whether this is a nested matrix whose object callbacks share. See `Scope.shared`. */
  get isShared(): boolean {
    const { outward, shared, block } = this.scope;
    return !outward && shared?.has(block.axes) === true;
  }

  /** The field that a name means, under the alternatives that `read` shows to be chosen. */
  find(name: string, read: Read): Field | undefined {
    let fields = this.byName.get(name);
    if (!fields) {
      this.byName.set(name, (fields = lookUp(this.scope, name)));
      if (fields[0] && isPlainAxis(fields[0], this.scope)) this.axisByKey.set(name, fields[0].axis);
    }
    for (const field of fields) if (isChosen(field.when, read)) return field;
    return undefined;
  }

  inside(field: Field): ResolvedScope {
    let inner = this.nested.get(field);
    if (!inner) this.nested.set(field, (inner = new ResolvedScope(scopeInside(field, this.scope))));
    return inner;
  }
}

/** Whether a field always has its axis's value. A permutation's array may first need restoring. */
function isPlainAxis(field: Field, scope: Scope): boolean {
  const { slot } = field;
  const isAxis = slot.kind === 'dependent' || (slot.kind === 'axis' && !slot.arranges);
  return isAxis && isAlwaysChosen(field, scope);
}

/** The value of a choice field that is not a nested matrix. */
export function chosenValue({ slot, axis }: Field, read: Read): unknown {
  if (slot.kind === 'column') return (read(axis) as readonly unknown[])[slot.column];
  if (axis >= 0) return read(axis);
  return slot.kind === 'once' ? slot.make() : 'value' in slot ? slot.value : undefined;
}

/**
 * The argument of an unwatched rule or dependent axis: a new plain object of the choices. With
 * `trapsDerived`, each object that lacks a derived slot is a Proxy that throws when that is read.
 */
export function plainView(
  resolved: ResolvedScope,
  read: Read,
  share?: Combination['share'],
  trapsDerived = false,
): View {
  const view: Record<string, unknown> = {};
  for (const field of resolved.fields) {
    if (field.when && !isChosen(field.when, read)) continue;
    const value = field.child
      ? nestedView(resolved.inside(field), read, share, trapsDerived)
      : chosenValue(field, read);
    if (value !== absent) put(view, field.name, value);
    else if (Object.hasOwn(view, field.name)) delete view[field.name];
  }
  forbid(view, resolved.forbidden);
  const derived = trapsDerived && resolved.derived.filter(({ when }) => isChosen(when, read));
  return derived && derived.length > 0 ? (trapDerived(view, derived) as View) : view;
}

function nestedView(
  resolved: ResolvedScope,
  read: Read,
  share: Combination['share'] | undefined,
  trapsDerived: boolean,
): object {
  const make = (): object => plainView(resolved, read, share, trapsDerived);
  return (resolved.isShared && share?.(resolved.scope.block.axes, make)) || make();
}
