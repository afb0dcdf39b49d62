// Times one contender in this process, and prints its median and its rows as JSON.
import { contenders, sink } from './contenders.mjs';
import { median } from './support.mjs';

const work = await contenders[process.argv[2]]();
const times = [];
const started = performance.now();
while (times.length < 5 || (times.length < 25 && performance.now() - started < 1500)) {
  sink.count = 0;
  const start = performance.now();
  work();
  times.push(performance.now() - start);
}
console.log(JSON.stringify({ ms: median(times), rows: String(sink.count) }));
