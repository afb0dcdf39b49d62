import { ListDomain } from '../space/domains/list';
import type { Program } from './program';
import { RowCode } from './row-code';
import { ruledCode } from './ruled-code';

export interface PassCode extends Pick<RowCode, 'values' | 'callbacks'> {
  /** The body of a function in which `v0`, `v1`…, `withCallback` and `NO_ROW` are defined. */
  readonly source: string;
}

/** How to reach the next row: with no rules, under rules, or by calling `chooser.next()`. */
export type AdvanceMode = 'odometer' | 'rules' | 'other';

/**
 * Writes the loops around a row's statements. `d0`, `d1`… are the dials. The last turns in line,
 * and the others in `carry()`, as in an odometer. The values of list axes are kept in `a0`, `a1`…,
 * so that a dial is read only when it has turned.
 */
export function passCode(program: Program, wanted: AdvanceMode): PassCode {
  const { model } = program.plan;
  const { axes } = model;
  const last = axes.length - 1;
  const mode = last < 0 ? 'other' : wanted;
  const isList = (axis: number): boolean =>
    mode !== 'other' && (!axes[axis].domain || axes[axis].domain instanceof ListDomain);
  const outerLists = [...axes.keys()].filter((axis) => axis < last && isList(axis));
  const row = new RowCode(program, (axis) => (isList(axis) ? `a${axis}` : `d${axis}.read()`));
  const readDial = (axis: number): string => (isList(axis) ? `a${axis}=d${axis}.read();` : '');

  let functions = `function refresh(){${outerLists.map(readDial).join('')}}`;
  let advance = 'chooser.next()';
  if (mode === 'rules') [functions, advance] = [ruledCode(model, row, readDial), 'advance()'];
  if (mode === 'odometer') {
    // Nested, so that an axis turns only when the one inside it has run out.
    const turnOuter = axes
      .slice(0, last)
      .reduce(
        (outer, _, i) => `if(!d${i}.next()){${outer}d${i}.first()}${readDial(i)}`,
        'return false;',
      );
    functions += `function carry(){${turnOuter}return d${last}.first()}`;
    advance = `(d${last}.next()||carry())`;
  }
  const innermost = isList(last) ? `const a${last}=d${last}.read();` : '';

  // `running` is -2 while choosing, -1 while building, or else the index of a user callback.
  const guarded = (statements: string, onThrow = ''): string =>
    `{let running=-2;try{${statements}}catch(thrown){${onThrow}` +
    `throw abort(withCallback(thrown,running),offset,running!==-2)}}`;
  const build = `running=-1;${row.statements.join('')}`;
  const visit = (before: string, onThrow?: string): string =>
    `let made;${guarded(`${before}${build}made=row;`, onThrow)}visit(made,offset++);`;
  // This inner loop bypasses its dial, so on a throw it sets the dial for the error message.
  const drain =
    mode === 'odometer' && isList(last)
      ? `const list=d${last}.values;for(let i=d${last}.index+1;;i=0){for(;i<list.length;i++){` +
        `const a${last}=list[i];${visit('', `d${last}.index=i;`)}}` +
        `${guarded('if(!carry())return;')}}`
      : `for(;;){${visit(`if(!${advance})return;${innermost}`)}}`;

  const step = guarded(`if(!${advance})return NO_ROW;${innermost}${build}return row;`);
  const source = `return (chooser,abort)=>{
      ${dialVariables(program)}
      ${outerLists.map((axis) => `var a${axis};`).join('')}
      ${functions}
      function step(origin,offset)${step}
      return {
        resume(){refresh();return step},
        drain(origin,offset,visit){${drain}}
      }
    }`;
  return { source, values: row.values, callbacks: row.callbacks };
}

/** Writes only the building of a row, as a function from a chooser to a `Build`. */
export function buildCode(program: Program): PassCode {
  const { statements, values, callbacks } = new RowCode(program, (axis) => `d${axis}.read()`);
  const source = `return (chooser)=>{${dialVariables(program)}return (origin,offset)=>{
    let running=-1;try{${statements.join('')}return row}
    catch(thrown){throw withCallback(thrown,running)}}}`;
  return { source, values, callbacks };
}

function dialVariables({ plan }: Program): string {
  return plan.model.axes.map((_, i) => `var d${i}=chooser.dials[${i}];`).join('');
}
