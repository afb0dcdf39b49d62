export { audit, type AuditObserver } from './audit';
export { OPEN, openRow } from './cells';
export { type Completer, completer } from './completer';
export { cover } from './cover';
export { checkTrackable } from './limit';
export { bestFirst } from './order';
export { coverAfter, type PreviousRow } from './previous';
export { combinedAxes, type Effort, type IntegerModel, type Problem } from './problem';
