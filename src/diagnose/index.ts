export { diagnose } from './diagnose';
export type { Cause, DiagnoseOptions, DiagnoseProgress, Diagnosis, Failure } from './types';
