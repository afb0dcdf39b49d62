import type { Callback, Combination, InlinedCall, CodeWriter } from '../space/model';
import { strategy } from '../space/strategy';
import { absent } from '../values/markers';
import { keyInLiteral } from '../values/own-keys';
import { callForReads, trapDerived } from './derived-reads';
import { forbid, isAlwaysChosen, type Scope } from './scope';
import type { View } from './slots';
import { sweep } from './sweep';
import { plainView, ResolvedScope } from './view';
import { gettersSuffice, WatchedCall } from './watch';

/** Up to this many keys, a getter for each costs less than the extra call that inheriting needs. */
const FEW_GETTERS = 12;
/**
 * Once a callback has been given this many getters, its argument inherits its keys. Lowering this
 * saves time, but an argument that inherits lists no keys if the callback keeps it for later.
 */
const MANY_GETTERS = 200_000;

/** The ways to call a rule or dependent axis: plainly, watched, or in generated code. */
export function callbackOf<T>(
  scope: Scope,
  fn: (view: View) => unknown,
  checkResult: (returned: unknown) => T,
): Callback<T> {
  const resolved = new ResolvedScope(scope);
  const { width } = resolved;
  const isWide = width > strategy.maxGetters;
  let needsProxy: boolean | undefined;
  let gettersMade = 0;
  // A generator reads its argument only as its values are taken, so that is part of the call.
  const answer = (view: View): T => checkResult(fn(view));
  const checkDerivedReads = ({ read, share }: Combination): void => {
    if (resolved.followsDerived) callForReads(answer, plainView(resolved, read, share, true));
  };
  return {
    width,
    isWide,
    run(combination) {
      checkDerivedReads(combination);
      return checkResult(fn(plainView(resolved, combination.read, combination.share)));
    },
    watch(combination, watcher) {
      const call = new WatchedCall(combination, watcher);
      // To inherit its keys, the argument gets a Proxy as its prototype, and no getters.
      const mayInherit = isWide || (width > FEW_GETTERS && (gettersMade += width) > MANY_GETTERS);
      if (!mayInherit && !(needsProxy ??= !gettersSuffice(resolved))) {
        return call.withGetters(resolved, answer);
      }
      const returned = call.withProxy(resolved, answer, mayInherit);
      // A retry cuts the call with the Proxy short, perhaps before it has read a derived slot.
      if (call.plainScopes.length > 0) checkDerivedReads(combination);
      if (call.needsOwnKeys) gettersMade = 0;
      return returned;
    },
    sweep: (axis, others, known) => sweep(resolved, answer, axis, others, known),
    inline(writer) {
      const view = isWide ? undefined : viewCode(resolved, writer, false);
      if (!view) return undefined;
      const call = `${writer.value(checkResult)}(${writer.value(fn)}(${view.result}))`;
      if (!resolved.followsDerived) return { ...view, result: call };
      const trapped = viewCode(resolved, writer, true)!.result;
      return {
        ...view,
        result: `(${writer.value(callForReads)}(${writer.value(answer)},${trapped}),${call})`,
      };
    },
  };
}

/** Writes the argument as an object literal, which V8 can often avoid allocating at all. */
function viewCode(
  resolved: ResolvedScope,
  writer: CodeWriter,
  trapsDerived: boolean,
): InlinedCall | undefined {
  const absentTests: string[] = [];
  let canInline = true;
  const literal = (within: ResolvedScope): string => {
    const { scope, forbidden, derived, fields } = within;
    canInline &&= scope.block.layout.options.codegen && !within.isShared;
    const entries = fields.map((field) => {
      const { slot, axis } = field;
      canInline &&= isAlwaysChosen(field, scope);
      let code = axis < 0 ? '' : writer.readAxis(axis);
      if (field.child) code = literal(within.inside(field));
      else if (slot.kind === 'column') code += `[${slot.column}]`;
      else if (slot.kind === 'once') code = `${writer.value(slot.make)}()`;
      else if ('value' in slot) code = writer.value(slot.value);
      if (field.optional)
        absentTests.push(`typeof ${code}==='symbol'&&${code}===${writer.value(absent)}`);
      return `${keyInLiteral(field.name)}:${code}`;
    });
    canInline &&= derived.every((field) => isAlwaysChosen(field, scope));
    let code = `{${entries}}`;
    if (forbidden.length > 0) code = `${writer.value(forbid)}(${code},${writer.value(forbidden)})`;
    if (!trapsDerived || derived.length === 0) return code;
    return `${writer.value(trapDerived)}(${code},${writer.value(derived)})`;
  };
  const result = literal(resolved);
  for (let { owner } = resolved.scope.block; owner; { owner } = owner.block) {
    canInline &&= owner.block.layout.options.codegen;
  }
  return canInline ? { isUnsure: absentTests.join('||') || 'false', result } : undefined;
}
