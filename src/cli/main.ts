#!/usr/bin/env node
import { run } from './run';

// Taken first, since `process.stdout` is redirected while a user's module runs.
const writeToStdout = process.stdout.write.bind(process.stdout);
const code = await run(process.argv.slice(2));
// A user's module may have left a timer or a connection open. Exit once the output has gone out.
writeToStdout('', () => process.stderr.write('', () => process.exit(code)));
