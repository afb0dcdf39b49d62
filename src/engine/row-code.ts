import { absent } from '../values/markers';
import { defineOwn, keyInLiteral, put } from '../values/own-keys';
import { type Block, type Field, keptFields } from '../plan/plan';
import { fieldsIn, lambdaScope, shapeScope } from '../plan/scope';
import { callOf, type ClassShape } from '../plan/slots';
import type { CodeWriter } from '../space/model';
import { RowContext } from './context';
import { assignmentName, constructorName } from './instances';
import { intoName } from './interpreter';
import type { Program } from './program';

/**
 * Writes statements that build one row as the interpreter does, and leave it in `row`. They read
 * `chooser`, `origin` and `offset`, and set `running` so that a throw can name its callback. Users'
 * values are passed in as `v0`, `v1`…, and slot names appear only as escaped literals.
 */
export class RowCode implements CodeWriter {
  readonly values: unknown[] = [];
  /** The name of each callback in error messages, indexed by `running`. */
  readonly callbacks: string[] = [];
  readonly statements: string[] = [];

  /** `readAxis` gives the expression for an axis's value. */
  constructor(
    private readonly program: Program,
    readonly readAxis: (axis: number) => string,
  ) {
    this.#block(program.plan.root, 'row');
  }

  value(value: unknown): string {
    const known = this.values.findIndex((each) => Object.is(each, value));
    return `v${known < 0 ? this.values.push(value) - 1 : known}`;
  }

  #addUserCall(what: string, statement: string): void {
    this.statements.push(`running=${this.callbacks.push(what) - 1};${statement}running=-1;`);
  }

  #block(block: Block, target: string): void {
    for (const field of block.fields) this.#field(field);
    const { shape } = block;
    const fields = keptFields(block);
    if (shape.kind === 'class') return this.#instance(block, shape, target);
    if (shape.kind === 'into') {
      const seen = this.#record(fieldsIn(shapeScope(block)));
      return this.#addUserCall(
        intoName(block),
        `const ${target}=${this.value(shape.functionFor?.(block) ?? shape.fn)}(${seen});`,
      );
    }
    const made = shape.kind === 'list' ? this.#list(fields) : this.#record(fields);
    this.statements.push(`const ${target}=${made};`);
  }

  #field(field: Field): void {
    const { slot, axis } = field;
    const target = register(field);
    const set = (expression: string): void => {
      this.statements.push(`const ${target}=${expression};`);
    };
    if (slot.kind === 'nested') this.#block(field.child!, target);
    else if (slot.kind === 'constant') set(this.value(slot.value));
    else if ('make' in slot) set(`${this.value(slot.make)}()`);
    else if (slot.kind === 'column') set(`${this.readAxis(axis)}[${slot.column}]`);
    else if (axis >= 0) set(this.readAxis(axis));
    else if (slot.kind === 'lambda') {
      const view = this.#record(fieldsIn(lambdaScope(field)));
      const create = `new ${this.value(RowContext)}`;
      const context = `${create}(origin,offset,${this.value(field)},chooser.invalid)`;
      const call = `const ${target}=${this.value(slot.fn)}(${view},${context});`;
      this.#addUserCall(callOf(field.method, field.path), call);
    }
  }

  #isAbsent(field: Field): string {
    return `typeof ${register(field)}==='symbol'&&${register(field)}===${this.value(absent)}`;
  }

  #record(fields: readonly Field[]): string {
    const entries = fields.map((field) => `${keyInLiteral(field.name)}:${register(field)}`);
    const whole = `{${entries.join()}}`;
    const optional = fields.filter((field) => field.optional);
    if (optional.length === 0) return whole;
    const names = this.value(fields.map(({ name }) => name));
    const partial = `${this.value(withoutAbsent)}(${names},[${fields.map(register).join()}])`;
    return `(${optional.map((field) => this.#isAbsent(field)).join('||')}?${partial}:${whole})`;
  }

  #list(fields: readonly Field[]): string {
    const item = (field: Field): string =>
      (field.optional ? `${this.#isAbsent(field)}?undefined:` : '') + register(field);
    return `[${fields.map(item).join()}]`;
  }

  #instance(block: Block, shape: ClassShape, target: string): void {
    this.#addUserCall(constructorName(shape), `const ${target}=new ${this.value(shape.type)}();`);
    for (const { field, define } of this.program.assignments.get(block)!) {
      const name = text(field.name);
      const store = define
        ? `${this.value(defineOwn)}(${target},${name},${register(field)});`
        : `${target}[${name}]=${register(field)};`;
      const guard = field.optional ? `if(!(${this.#isAbsent(field)}))` : '';
      this.#addUserCall(assignmentName(shape, field), guard + store);
    }
  }
}

function register(field: Field): string {
  return `r${field.register}`;
}

function text(name: string): string {
  return JSON.stringify(name);
}

function withoutAbsent(names: readonly string[], values: readonly unknown[]): object {
  const record = {};
  values.forEach((value, i) => value === absent || put(record, names[i], value));
  return record;
}
