// In JavaScript, code that is ported from fishery would run, and quietly give wrong objects.

import { CombinatorError } from '../support/errors';
import { isObject } from '../values/equality/kind';
import type { PlainObject } from './copy';

function noSuchName(name: string, counterpart: string): CombinatorError {
  return new CombinatorError('INVALID_ARGUMENT', `It gets no ${name}. Use ${counterpart}.`);
}

/** What a definition gets. To read one of fishery's names from it is an error. */
export class DefinitionContext {
  constructor(
    readonly id: number,
    readonly given: PlainObject,
  ) {}

  get sequence(): never {
    throw noSuchName('sequence', 'id');
  }

  get params(): never {
    throw noSuchName('params', 'given');
  }

  get transientParams(): never {
    throw noSuchName('transientParams', 'given');
  }

  get associations(): never {
    throw noSuchName('associations', 'given');
  }
}

/** Any other further argument is let through, as from `list.map(users.build)`. */
export function checkNoBuildOptions(method: string, further: unknown): void {
  if (!isObject(further) || !('transient' in further || 'associations' in further)) return;
  throw new CombinatorError(
    'INVALID_ARGUMENT',
    `${method}: it takes no options. Put transient values among the overrides, and an ` +
      'association too, in replace().',
  );
}
