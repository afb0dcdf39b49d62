import { DRAFT } from '../values/markers';
import type { Layout } from './slots';

type Edit = (layout: Layout) => Layout;

/**
 * A matrix's layout, which may not be known yet. Edits are applied at once, so that a builder
 * method throws its own errors. But `merge(generator)` must not pull its records until the layout
 * is needed, so that edit, and every later one, waits for `layout()`.
 */
export class Draft {
  private constructor(
    private made: Layout | undefined,
    private waiting?: { readonly parent: Draft; readonly edit: Edit },
  ) {}

  static of(layout: Layout): Draft {
    return new Draft(layout);
  }

  get isReady(): boolean {
    return this.made !== undefined;
  }

  edited(edit: Edit, canBeNow = true): Draft {
    return this.made && canBeNow
      ? new Draft(edit(this.made))
      : new Draft(undefined, { parent: this, edit });
  }

  layout(): Layout {
    if (this.made) return this.made;
    const chain: Draft[] = [this];
    while (!chain[chain.length - 1].made) chain.push(chain[chain.length - 1].waiting!.parent);
    let layout = chain.pop()!.made!;
    for (const draft of chain.reverse()) {
      layout = draft.made = draft.waiting!.edit(layout);
      draft.waiting = undefined;
    }
    return layout;
  }
}

export function attachDraft(matrix: object, draft: Draft): void {
  (matrix as Record<symbol, Draft>)[DRAFT] = draft;
}

/** The draft of a matrix, made by this copy of the package or by another. */
export function draftOf(value: unknown): Draft | undefined {
  return (value as Record<symbol, Draft | undefined> | undefined)?.[DRAFT];
}
