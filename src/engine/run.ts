import type { Chosen, Cursor, Feed, Seekable } from '../sources/source';
import { possibleRowKeys } from '../plan/variant';
import { whileDoing } from '../space/callback-failure';
import { FreeSpace } from '../space/free-space';
import type { Space } from '../space/model';
import { RuledSpace } from '../space/ruled-space';
import { choicesOn } from './choices';
import { type CodeProvider, MatrixCursor } from './cursor';
import { type PassMaker, generatePass } from './generate';
import type { Program } from './program';
import { ROWS_BEFORE_CODE } from '../support/threshold';

/** A space that chooses combinations, and a program to build them. */
export class Run implements CodeProvider {
  private generated: PassMaker | undefined;
  private attempted = false;

  constructor(
    readonly program: Program,
    readonly space: Space,
  ) {}

  open(): MatrixCursor {
    return new MatrixCursor(this.program, this.space.open(), this);
  }

  rowsBeforeCode(): number {
    return this.generated ? 1 : ROWS_BEFORE_CODE;
  }

  code(): PassMaker | undefined {
    const { space } = this;
    const mode =
      space instanceof FreeSpace ? 'odometer' : space instanceof RuledSpace ? 'rules' : 'other';
    if (!this.attempted) this.generated = generatePass(this.program, mode);
    this.attempted = true;
    return this.generated;
  }
}

abstract class RunSource {
  readonly seekable = true;

  constructor(protected readonly run: () => Run) {}

  size(cap?: bigint): bigint {
    return whileDoing('counting rows', () => this.run().space.size(cap));
  }

  knownSize(cap: bigint): bigint | undefined {
    return whileDoing('counting rows', () => this.run().space.knownSize(cap));
  }
}

class RowSource extends RunSource implements Seekable<unknown> {
  open(): MatrixCursor {
    return this.run().open();
  }

  forEach(visit: (row: unknown, index: number) => void): void {
    this.open().drain(visit);
  }
}

class ChosenSource extends RunSource implements Seekable<Chosen<unknown>> {
  open(): Cursor<Chosen<unknown>> {
    const run = this.run();
    const cursor = run.open();
    return {
      seek: (position) => cursor.seek(position),
      next() {
        const { done, value: row } = cursor.next();
        if (done) return { done, value: undefined };
        const choices = choicesOn(run.program.plan, cursor.chooser.dials);
        return { done: false, value: { row, choices } };
      },
    };
  }
}

/** The rows of a run. `run` lets compiling wait for first use, and must always give one Run. */
export function feedOfRun(run: () => Run): Feed<unknown> {
  return {
    source: new RowSource(run),
    chosen: () => new ChosenSource(run),
    columns() {
      const { shape, items } = run().program.plan.root;
      return shape.kind === 'object' ? possibleRowKeys(items) : undefined;
    },
  };
}
