import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const root = fileURLToPath(new URL('../../..', import.meta.url));

/** Where the user's module stands. It is never written to disk. */
export const fileName = resolve(root, 'test/types/user.ts').replaceAll('\\', '/');

/** A user's strict settings. The package's name leads to the built declarations. */
const options = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2022.d.ts'],
  module: ts.ModuleKind.NodeNext,
  types: [],
  skipLibCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
};

let settings = options;
let text = '';
let version = 0;

const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => settings,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [fileName],
  getScriptVersion: (name) => (name === fileName ? String(version) : '0'),
  getScriptSnapshot: (name) =>
    ts.ScriptSnapshot.fromString(name === fileName ? text : (ts.sys.readFile(name) ?? '')),
});

/** The editor's view of a module with this text. Each call starts a new type checker. */
export function open(source, moreOptions) {
  settings = { ...options, ...moreOptions };
  text = source;
  version++;
  return service;
}

function described({ file, start, length, messageText }) {
  return {
    line: file.getLineAndCharacterOfPosition(start).line,
    at: file.text.slice(start, start + length),
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
  };
}

function checked(source, moreOptions) {
  const program = open(source, moreOptions).getProgram();
  const file = program.getSourceFile(fileName);
  const errors = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ];
  return { program, file, errors };
}

/** The compile errors of a module: each one's line, the code that it underlines, and its text. */
export function errorsOf(source) {
  return checked(source).errors.map(described);
}

/** The declaration file of a module, and the errors in checking and emitting it. */
export function declarationsOf(source, moreOptions) {
  const { program, file, errors } = checked(source, moreOptions);
  let emitted = '';
  const { diagnostics } = program.emit(file, (_, content) => (emitted = content));
  return { text: emitted, errors: [...errors, ...diagnostics].map(described) };
}

/** How many types the compiler instantiates and creates for a module, and how many errors it finds. */
export function costOf(source) {
  const { program, errors } = checked(source);
  return {
    instantiations: program.getInstantiationCount(),
    types: program.getTypeCount(),
    errors: errors.length,
  };
}
