import { appendLayout, asAlternative } from '../plan/append';
import { withEntry } from '../plan/declare';
import { type Draft, draftOf } from '../plan/draft';
import { emptyLayout, selfAndEnclosing } from '../plan/layout';
import type { Layout } from '../plan/slots';
import { badArgument, isRecord } from '../values/checks';
import { isPlain } from '../values/equality/kind';
import { constant } from './declarations';
import { checkDepth, checkNestable } from './nesting';

/** Runs a user's `m => ...` on a matrix that starts from `start`. */
export type RunBuilder = (fn: (matrix: never) => unknown, start: Layout) => unknown;

const EXPECTED =
  'each alternative must be a matrix, a function that returns one, or a plain record';

/** Checks the arguments of `oneOf`. Gives its edit, and whether that need not wait (see Draft). */
export function oneOf(
  alternatives: readonly unknown[],
  runBuilder: RunBuilder,
): [edit: (layout: Layout) => Layout, canBeNow: boolean] {
  if (alternatives.length === 0) throw badArgument('oneOf', 'it needs an alternative', []);
  const makers = alternatives.map((each) => makerOf(each, runBuilder));
  const edit = (layout: Layout): Layout => {
    const made = makers.map((make) => make(emptyLayout(layout.options, layout, true)));
    for (const alternative of made) checkNestable('oneOf', alternative);
    return withEntry(layout, { method: 'oneOf', alternatives: made });
  };
  return [edit, alternatives.every((each) => draftOf(each)?.isReady ?? true)];
}

function makerOf(alternative: unknown, runBuilder: RunBuilder): (start: Layout) => Layout {
  const merged = (start: Layout, draft: Draft): Layout =>
    asAlternative(appendLayout(start, draft.layout()));
  const draft = draftOf(alternative);
  if (draft) return (start) => merged(start, draft);
  if (typeof alternative === 'function') {
    return (start) => {
      checkDepth('oneOf', selfAndEnclosing(start).length - 1);
      const returned = runBuilder(alternative as never, start);
      const made = draftOf(returned);
      if (!made) throw badArgument('oneOf', 'a function must return a matrix', returned);
      return made.layout().enclosing === start.enclosing ? made.layout() : merged(start, made);
    };
  }
  if (!isRecord(alternative) || !isPlain(alternative)) {
    const advice = Array.isArray(alternative) ? 'Spread the array: oneOf(...list).' : undefined;
    throw badArgument('oneOf', EXPECTED, alternative, advice);
  }
  const entries = Object.entries(alternative).map(([name, value]) => ({
    name,
    method: 'constant',
    numbered: false,
    ...constant('oneOf', value),
  }));
  return (start) => asAlternative(entries.reduce(withEntry, start));
}
