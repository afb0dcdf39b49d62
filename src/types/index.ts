export type { AssumedState, ExtendedState } from './state/assumed';
export type { Combine } from './methods/combine';
export type { Factory, FactoryFunction } from './overrides/factory';
export type { IncompleteMatrix, Matrix, NextMatrix, RowOf } from './methods/matrix';
export type { CombineOptions, Context, Coverage, CoverOptions } from './methods/options';
export type { DefinedOverrides } from './overrides/defined';
export type { NoStrayKeys, Overrides, OverridesWith } from './overrides/overrides';
export type { Variations, VariedState } from './overrides/variations';
export type { MatrixStep } from './state/steps';
