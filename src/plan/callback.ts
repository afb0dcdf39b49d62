import type { Callback, Inlined, Writer } from '../space/model';
import { strategy } from '../space/strategy';
import { absent } from '../values/markers';
import { keyInLiteral } from '../values/own-keys';
import { bar, isCertain, type Scope } from './scope';
import type { View } from './slots';
import { plainView, ResolvedScope } from './view';
import { gettersSuffice, Watch } from './watch';

/** This many getters cost as much as a call with a proxy and one that inherits its keys. */
const FEW_GETTERS = 12;
/** After so many, a callback's argument inherits its keys as a wide one's does, to save time. */
const MANY_GETTERS = 200_000;

/** The ways to call a rule or a dependent axis. `finish` checks what `fn` returns. */
export function callbackOf<T>(
  scope: Scope,
  fn: (view: View) => unknown,
  finish: (returned: unknown) => T,
): Callback<T> {
  const sight = new ResolvedScope(scope);
  const { width } = sight;
  const isWide = width > strategy.maxGetters;
  let needsProxy: boolean | undefined;
  let gettersMade = 0;
  return {
    width,
    isWide,
    run: ({ read, share }) => finish(fn(plainView(sight, read, share))),
    watch(combination, watcher) {
      const watch = new Watch(combination, watcher);
      const mayInherit = isWide || (width > FEW_GETTERS && (gettersMade += width) > MANY_GETTERS);
      if (!mayInherit && !(needsProxy ??= !gettersSuffice(sight))) {
        return finish(watch.withGetters(sight, fn));
      }
      const returned = watch.withProxyFirst(sight, fn, mayInherit);
      if (watch.wantsKeys) gettersMade = 0;
      return finish(returned);
    },
    inline(writer) {
      const view = isWide ? undefined : viewCode(sight, writer);
      const call = `${writer.value(finish)}(${writer.value(fn)}(${view?.result}))`;
      return view && { isUnsure: view.isUnsure, result: call };
    },
  };
}

/** A plain view as an object literal, which the engine can often avoid making at all. */
function viewCode(sight: ResolvedScope, writer: Writer): Inlined | undefined {
  const missing: string[] = [];
  let suits = true;
  const literal = (within: ResolvedScope): string => {
    const { scope, barred, fields } = within;
    suits &&= scope.block.layout.options.codegen && !within.isShared;
    const entries = fields.map((field) => {
      const { slot, axis } = field;
      suits &&= isCertain(field, scope);
      let code = axis < 0 ? '' : writer.readAxis(axis);
      if (field.child) code = literal(within.inside(field));
      else if (slot.kind === 'column') code += `[${slot.column}]`;
      else if (slot.kind === 'once') code = `${writer.value(slot.make)}()`;
      else if ('value' in slot) code = writer.value(slot.value);
      if (field.optional)
        missing.push(`typeof ${code}==='symbol'&&${code}===${writer.value(absent)}`);
      return `${keyInLiteral(field.name)}:${code}`;
    });
    suits &&= barred.every(({ when }) => !when);
    if (barred.length === 0) return `{${entries}}`;
    return `${writer.value(bar)}({${entries}},${writer.value(barred)})`;
  };
  const result = literal(sight);
  for (let { owner } = sight.scope.block; owner; { owner } = owner.block) {
    suits &&= owner.block.layout.options.codegen;
  }
  return suits ? { isUnsure: missing.join('||') || 'false', result } : undefined;
}
