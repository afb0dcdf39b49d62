// What a factory and its traits share: the counter, and a compiled program for each form of
// overrides. The form is which paths are overridden, in what manner, and which alternatives fit.

import type { Origin } from '../engine/context';
import type { Draft } from '../plan/draft';
import { describeChoices, surfaced } from '../space/fault';
import { CombinatorError } from '../support/errors';
import { type Fits, fitsOf, likenessOf, UNLIKE_ANY } from './fit';
import { CompiledBuild } from './machine';
import type { ParsedOverrides, Override } from './order';
import { type Outline, outlineOf, sharedIn } from './outline';

/** More forms take more memory, and are compiled again less often. */
const MAX_FORMS = 256;

/** A node of a trie, which finds a form with no key to put together. */
class Form {
  /** Taken out while it runs, since a callback may ask for the same form. */
  idle: CompiledBuild | undefined;
  fits: Fits | undefined;
  /** At the end of some values' likenesses: the form that they were found to have. */
  fitted: Form | undefined;
  private readonly longer = new Map<unknown, Form>();

  after(step: unknown): Form {
    let form = this.longer.get(step);
    if (!form) this.longer.set(step, (form = new Form()));
    return form;
  }
}

/** Steps that no name can be mistaken for. */
const MARKS = { shared: -1, patch: -2, end: -3, fits: -4, alike: -5 };

export class FactoryState {
  private readonly origin: Origin = { ids: { last: 0 }, base: 0n };
  private built = 0;
  private forms = new Form();
  private formCount = 0;
  private madeOutline: Outline | undefined;
  private madeShared: ReadonlySet<unknown> | undefined;

  constructor(private readonly draft: Draft) {}

  get outline(): Outline {
    return (this.madeOutline ??= outlineOf([this.draft.layout()]));
  }

  /** The objects that the matrix shares among its rows. */
  get shared(): ReadonlySet<unknown> {
    return (this.madeShared ??= sharedIn(this.outline));
  }

  reset(): void {
    this.origin.ids.last = this.built = 0;
  }

  /** The row at `index` among those that the order leaves. `list` is the same for one call's rows. */
  build(order: ParsedOverrides, index: number, list?: object): unknown {
    let form: Form | undefined;
    let machine: CompiledBuild | undefined;
    let number = -1;
    try {
      form = this.fitted(formOf(this.forms, order.top), order);
      machine = form.idle;
      form.idle = undefined;
      machine ??= this.compile(order, form.fits);
      if (!machine.choose(order, index, list)) throw noRows(order);
      // Counted first, so that what its lambdas build gets other numbers.
      number = this.built++;
      return machine.build(this.origin, number);
    } catch (thrown) {
      if (number < 0) throw surfaced(thrown, `at object ${this.built}`);
      if (this.built === number + 1) this.built = number;
      throw surfaced(thrown, `at object ${number}`, () => machine!.describeRow());
    } finally {
      if (form) form.idle = machine;
    }
  }

  /** The form with the alternatives that fit. They are worked out once for values that are alike. */
  private fitted(plain: Form, order: ParsedOverrides): Form {
    let alike: Form | undefined;
    let canKeep = true;
    for (const { named, value } of order.all) {
      if (!named?.inFork) continue;
      const likeness = likenessOf(value, named);
      canKeep &&= likeness !== UNLIKE_ANY;
      alike = (alike ?? plain.after(MARKS.alike)).after(likeness);
    }
    if (!alike) return plain;
    if (canKeep && alike.fitted) return alike.fitted;
    if (!alike.fitted) this.countForm();
    const fits = fitsOf(this.draft.layout(), order.top);
    alike.fitted = plain.after(MARKS.fits).after([...fits].join(';'));
    alike.fitted.fits = fits;
    return alike.fitted;
  }

  private countForm(): void {
    if (++this.formCount % MAX_FORMS === 0) this.forms = new Form();
  }

  private compile(order: ParsedOverrides, fits: Fits | undefined): CompiledBuild {
    this.countForm();
    return new CompiledBuild(this.draft.layout(), order, fits);
  }
}

function formOf(form: Form, overrides: readonly Override[]): Form {
  for (const { name, manner, inner } of overrides) {
    form = form.after(name);
    if (manner !== 'whole') form = form.after(typeof manner === 'number' ? manner : MARKS[manner]);
    if (inner) form = formOf(form, inner).after(MARKS.end);
  }
  return form;
}

function noRows({ method, top }: ParsedOverrides): CombinatorError {
  const problem =
    top.length > 0
      ? `the rules allow no row with ${describeChoices(top)}. Change an override, or loosen a rule.`
      : 'the matrix has no rows. Look for an empty set, or for rules that allow nothing.';
  return new CombinatorError('NO_ROWS', `${method}: ${problem}`);
}
