import { invalid } from 'data-combinator';
import { faultIn, type FileFault } from '../../../node/failures';
import { show } from '../../../values/show';
import {
  checkCount,
  checkNameCount,
  VALUES_PER_OBJECT,
  type MemoryBudget,
} from '../../memory-budget';
import { emptyMatrix, namedRule } from '../../library';
import type { AnyMatrix, AnyCoverOptions, Input, NamedValues } from '../../library';
import type { Flags } from '../../options';
import { COMMAND, usageError } from '../../usage-error';
import { readText } from '../text';
import { conjunctsOf, holds } from './conditions';
import { readConstraint, type Constraint } from './constraints';
import {
  find,
  fold,
  readParameter,
  type Line,
  type Parameter,
  type Parameters,
} from './parameters';
import { Scanner } from './scanner';
import { MAX_LENGTH, sectionsOf } from './sections';

/** The time to declare rules grows with the square of their number. */
const MAX_RULES = 25_000;

type Groups = NonNullable<AnyCoverOptions['groups']>;

/** A model of Microsoft's Pairwise Independent Combinatorial Testing tool. */
export function loadPict(from: string, flags: Flags, budget: MemoryBudget): Input {
  return readPict(from, readText(from, flags, budget), budget);
}

export function readPict(from: string, text: string, budget: MemoryBudget): Input {
  checkCount(from, text.length, MAX_LENGTH, 'characters');
  const fault = faultIn(COMMAND, from);
  const count = (values: number): void => budget.takeValues(from, values * VALUES_PER_OBJECT);
  const sections = sectionsOf(text);
  checkNameCount(from, sections.parameters.length);
  if (sections.parameters.length === 0) {
    const [first] = [...sections.subModels, ...sections.constraints];
    const problem = 'a model starts with its parameters, such as "OS: Win, Mac".';
    throw first ? fault(first.number, problem) : usageError(`${from} is empty: ${problem}`);
  }

  const parameters = new Map<string, Parameter>();
  for (const line of sections.parameters) {
    const parameter = readParameter(line, parameters, fault, count);
    parameters.set(fold(parameter.name), parameter);
  }
  const groups = sections.subModels.flatMap((line) => readSubModel(line, parameters, fault));
  const constraints: Constraint[] = [];
  for (const scanner = new Scanner(sections.constraints, fault); scanner.rest !== '';) {
    constraints.push(readConstraint(scanner, parameters, count));
  }

  const rules = constraints.flatMap(rulesOf);
  checkCount(from, rules.length, MAX_RULES, 'rules');
  const product = [...parameters.values()].reduce(withParameter, emptyMatrix());
  return {
    from,
    matrix: rules.reduce((ruled, rule) => ruled.where(rule), product),
    columns: [...parameters.values()].map(({ name }) => name),
    coverNeeds: () => ({ groups }),
  };
}

/** `{ A, B, C } @ 3`. Without an order it asks for no more than the cover gives anyway. */
function readSubModel({ text, number }: Line, parameters: Parameters, fault: FileFault): Groups {
  const [, list, order] = /^\{([^}]*)\}\s*(?:@\s*0*([1-9]\d*)\s*)?(?:#.*)?$/.exec(text) ?? [];
  if (!list?.trim()) {
    const expected = 'a sub-model such as { A, B } @ 2, or a constraint';
    throw fault(number, `expected ${expected}, but found ${show(text)}. Parameters come first.`);
  }
  const slots = [
    ...new Set(list.split(',').map((name) => find(parameters, name, number, fault).name)),
  ];
  return order ? [{ slots, strength: Math.min(Number(order), slots.length) }] : [];
}

function withParameter(matrix: AnyMatrix, { name, values }: Parameter): AnyMatrix {
  return matrix.set(
    name,
    values.map(({ value, isInvalid }) => (isInvalid ? invalid(value) : value)),
  );
}

function rulesOf({ line, text, condition }: Constraint): ((row: NamedValues) => boolean)[] {
  const conjuncts = conjunctsOf(condition);
  const start = text.length > 70 ? `${text.slice(0, 69)}…` : text;
  return conjuncts.map((conjunct, i) => {
    const part = conjuncts.length > 1 ? `, part ${i + 1}` : '';
    return namedRule(`line ${line}${part}: ${start}`, (row) => holds(conjunct, row));
  });
}
