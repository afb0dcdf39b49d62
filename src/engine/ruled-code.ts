// The fast path of a walk under rules. Generated code turns the axes after `floor`, and tests the
// rules that follow the last axis in line. It hands anything else over to the walker (the general
// search in space/walk): a turn of an outer axis, a long run of rejections, a missing key, an
// invalid value, or a callback that throws. So only the walker reports a rule's errors.

import type { Model } from '../space/model';
import type { RowCode } from './row-code';

/** Raising this inlines more rules, but runs each on every row, where the walker may skip it. */
const MAX_INLINED = 16;
/** Raising this hands over less often, and delays the walker in skipping rejected rows in bulk. */
const MAX_REJECTIONS = 200;

/** The last axis that only the walker may turn, or -1. Generated code turns those after it. */
function floorOf({ axes, rules }: Model): number {
  const last = axes.length - 1;
  const hasDependent = axes.some(({ domain }) => !domain);
  if (hasDependent && axes.some((axis) => 'arranges' in axis && axis.arranges)) return last;
  return (
    Math.max(
      rules.findLast(({ after }) => after <= last)?.after ?? 0,
      axes.findLastIndex(({ domain }, axis) => (domain ? domain.invalid : axis < last)) + 1,
    ) - 1
  );
}

/**
 * Defines `advance()`, which goes to the next row and says whether there is one, and `refresh()`,
 * which must follow any other move of the dials. `readDial` gives the code to run after a turn.
 */
export function ruledCode(model: Model, row: RowCode, readDial: (axis: number) => string): string {
  const { axes, rules } = model;
  const last = axes.length - 1;
  const innermost = axes[last];
  const atEnd = rules.filter(({ after }) => after > last);
  const tests = atEnd.map((rule) => {
    if (atEnd.length > MAX_INLINED || 'sum' in rule) return undefined;
    return ('callback' in rule ? rule.callback : rule).inline(row);
  });
  const list = innermost.domain ? undefined : innermost.list.inline(row);
  const floor = Math.max(floorOf(model), innermost.domain || list ? -1 : last - 1);

  const turnOuter = axes.slice(0, last).reduce((outer, _, axis) => {
    if (axis <= floor) return outer;
    const turn = `if(!d${axis}.next()){${outer}d${axis}.first()}`;
    return `if(floor===${axis})return -1;${turn}${readDial(axis)}`;
  }, 'return -1;');
  const restart = list
    ? `if(!reusesList)try{if(${list.isUnsure})return ${last};const list=${list.result};` +
      `if(list.invalid)return ${last};d${last}.load(list)}catch{return ${last}}`
    : '';
  const isUnsure = tests.map((test, i) => (test ? `runs[${i}]&&(${test.isUnsure})` : 'false'));
  const accepts = tests.map((test, i) => (test ? `(!runs[${i}]||${test.result})` : 'true'));

  // `carry` returns undefined if it could restart the last axis, or else where to hand over.
  // `runs[i]` says whether rule i must be tested here: not if it ignores the axes after `floor`.
  return `var floor,reusesList,runs=[];
    function refresh(){
      ${axes.map((_, axis) => (axis < last ? readDial(axis) : '')).join('')}
      reusesList=chooser.walker.reusesLastList;
      floor=chooser.walker.delegate(${floor},[${tests.map((test) => !!test)}],runs)
    }
    function carry(){${turnOuter}${restart}if(!d${last}.first())return ${last}}
    function handOver(from){const found=chooser.takeOver(from);if(found)refresh();return found}
    function advance(){
      if(floor===${last})return handOver(-1);
      for(let misses=0;misses<${MAX_REJECTIONS};misses++){
        if(!d${last}.next()){const from=carry();if(from!==undefined)return handOver(from)}
        try{
          ${readDial(last).replace(/^a/, 'const a')}
          if(${isUnsure.join('||') || false})break;
          if(${accepts.join('&&') || true}){chooser.steps++;return true}
        }catch{break}
      }
      return handOver(${last + 1})
    }`;
}
