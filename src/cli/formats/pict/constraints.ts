import { show } from '../../../values/show';
import { allOf, anyOf, not, type Condition } from './conditions';
import { find, fold, type Parameter, type Parameters, type Value } from './parameters';
import type { Scanner } from './scanner';
import { comparison, orderWithNaN, RELATIONS, valueTest, type Relation } from './terms';

// Recursive descent over PICT's constraints. NOT binds tightest, then AND, then OR.
//
//   constraint = IF predicate THEN predicate [ELSE predicate] ";" | predicate ";"
//   clause     = NOT clause | "(" predicate ")" | IsNegative(name?) | IsPositive(name?) | term
//   term       = [name] relation (value | [name]) | [name] [NOT] (LIKE "pattern" | IN {values})

const MAX_DEPTH = 100;

export interface Constraint {
  readonly line: number;
  /** Its first line. */
  readonly text: string;
  readonly condition: Condition;
}

/** Reads the constraint at which `scanner` stands. `count` charges for the values it reads. */
export function readConstraint(
  scanner: Scanner,
  parameters: Parameters,
  count: (values: number) => void,
): Constraint {
  const { line, rest: text } = scanner;
  const fault = (problem: string): Error => scanner.fault(scanner.lastLine, problem);

  function constraint(): Condition {
    if (!scanner.take('IF')) return predicate(0);
    const premise = predicate(0);
    scanner.expect('THEN');
    const then = anyOf([not(premise), predicate(0)]);
    return scanner.take('ELSE') ? allOf([then, anyOf([premise, predicate(0)])]) : then;
  }

  function predicate(depth: number): Condition {
    return anyOf(separated('OR', () => allOf(separated('AND', () => clause(depth)))));
  }

  function separated<T>(separator: string, read: () => T): T[] {
    const parts = [read()];
    while (scanner.take(separator)) parts.push(read());
    return parts;
  }

  function clause(depth: number): Condition {
    if (depth > MAX_DEPTH) throw fault(`the constraint is nested more than ${MAX_DEPTH} deep.`);
    if (scanner.take('NOT')) return not(clause(depth + 1));
    if (scanner.take('ISNEGATIVE')) return hasInvalid();
    if (scanner.take('ISPOSITIVE')) return not(hasInvalid());
    if (!scanner.take('(')) return term();
    const inner = predicate(depth + 1);
    scanner.expect(')');
    return inner;
  }

  function called(name: string): Parameter {
    const parameter = find(parameters, name, scanner.lastLine, scanner.fault);
    count(parameter.values.length);
    return parameter;
  }

  /** With no name, whether any parameter has an invalid value. */
  function hasInvalid(): Condition {
    const name = scanner.enclosed('(', ')')?.trim();
    if (name === undefined) throw scanner.unexpected('(');
    const names = name === '' ? [...parameters.keys()] : [name.replace(/^\[(.*)\]$/, '$1')];
    const marked = names.map(called).filter((one) => one.values.some(isInvalid));
    return anyOf(marked.map(invalidTest));
  }

  function invalidTest(parameter: Parameter): Condition {
    const marked = new Set(parameter.values.filter(isInvalid).map(({ text }) => text));
    const both = parameter.values.find((value) => !value.isInvalid && marked.has(value.text));
    if (both) throw fault(`${show(both.text)} is both valid and invalid in [${parameter.name}].`);
    return valueTest(parameter, isInvalid);
  }

  function term(): Condition {
    const name = scanner.enclosed('[', ']');
    if (name === undefined) throw scanner.unexpected('a parameter in [ ]');
    const parameter = called(name);
    const isNegated = scanner.take('NOT');
    const test = scanner.take('IN') ? among(parameter) : related(parameter, isNegated);
    return isNegated ? not(test) : test;
  }

  /** `1, 2, inf` are numbers, but may also be compared with text such as "inf". */
  function facingLiteral(parameter: Parameter): Parameter {
    return scanner.rest[0] === '"' ? (parameter.asText ?? parameter) : parameter;
  }

  function among(named: Parameter): Condition {
    scanner.expect('{');
    const parameter = facingLiteral(named);
    const keys = new Set(separated(',', () => literal(parameter)));
    scanner.expect('}', 'a comma or }');
    return valueTest(parameter, ({ key }) => keys.has(key));
  }

  function related(named: Parameter, isNegated: boolean): Condition {
    const symbol = (isNegated ? ['LIKE'] : [...RELATIONS.keys()]).find((one) => scanner.take(one));
    if (!symbol)
      throw scanner.unexpected(isNegated ? 'IN or LIKE' : '=, <>, <, <=, >, >=, IN or LIKE');
    let left = symbol === 'LIKE' ? (named.asText ?? named) : facingLiteral(named);
    if (symbol === 'LIKE' && left.isNumeric) {
      throw fault(`LIKE is for text, but [${left.name}] holds numbers.`);
    }
    const relation = RELATIONS.get(symbol) as Relation;
    const finish = (test: Condition, ...compared: Parameter[]): Condition =>
      /^[<>]=?$/.test(symbol) ? orderWithNaN(test, compared) : test;
    const name = scanner.enclosed('[', ']');
    if (name === undefined) {
      const wanted = literal(left);
      return finish(
        valueTest(left, ({ key }) => relation(key, wanted)),
        left,
      );
    }
    let right = called(name);
    if (left.isNumeric !== right.isNumeric)
      [left, right] = [left.asText ?? left, right.asText ?? right];
    if (left.isNumeric === right.isNumeric)
      return finish(comparison(left, relation, right), left, right);
    throw fault(`${whatIsIn(left)} and ${whatIsIn(right)}, which cannot be compared.`);
  }

  function literal(parameter: Parameter): Value['key'] {
    const value = scanner.enclosed('"', '"') ?? scanner.number();
    if (value === undefined)
      throw scanner.unexpected('a number, or text in straight double quotes');
    if (parameter.isNumeric !== (typeof value === 'number')) {
      const advice = parameter.isNumeric ? 'Write a number, without quotes' : 'Put it in quotes';
      throw fault(`${whatIsIn(parameter)}, but is compared with ${show(value)}. ${advice}.`);
    }
    return typeof value === 'string' ? fold(value) : value;
  }

  const condition = constraint();
  scanner.expect(';', 'a ; to end the constraint');
  return { line, text, condition };
}

function isInvalid(value: Value): boolean {
  return value.isInvalid;
}

function whatIsIn({ name, isNumeric }: Parameter): string {
  return `[${name}] holds ${isNumeric ? 'numbers' : 'text'}`;
}
