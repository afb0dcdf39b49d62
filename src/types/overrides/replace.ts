import type { AbsentSymbol } from '../../values/markers';
import type { LiteralArg } from '../checks/parameters';
import type { Invalid, Literal } from '../slot-values';
import type { NoKeys } from '../utilities';
import type { DefinedOverrides } from './defined';
import type { Overrides } from './overrides';

/**
 * The type of `replace`. `Place` is the type that is expected where the call stands. The result is
 * typed as the value, because a marker's type in `Overrides` would break code that reads overrides.
 */
// Both conditions are always true. Their other branches are there to infer `V` and `Place`.
export type ReplaceFunction = <V extends Literal, Place = unknown>(
  value: LiteralArg<V, WholeValue<Place>>,
) => [Place] extends [unknown] ? NoInfer<IfFits<V, WholeValue<Place>>> : Place;

// A wrong value has its error at the argument, and needs no second one at the result.
type IfFits<V, Whole> = [V] extends [Whole] ? V : Whole;

/** The members of an override's type, without the markers and the parts of objects. */
type WholeValue<Place, All = Place> = Place extends AbsentSymbol | Invalid<unknown>
  ? never
  : NoKeys extends Place
    ? IsPartOf<Place, All> extends true
      ? never
      : Place
    : Place;

// `Whole` is inferred from a type of the user's own too, but then it is no other member of `All`.
type IsPartOf<Member, All> = Member extends Overrides<infer Whole> | DefinedOverrides<infer Whole>
  ? Member extends Whole
    ? false
    : [Extract<All, Whole>] extends [never]
      ? false
      : true
  : false;
