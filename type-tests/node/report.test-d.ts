import { combine } from 'data-combinator';
import { writeReport } from 'data-combinator/node';
import { expectError, expectType } from 'tsd';

const matrix = combine().sets({ os: ['linux', 'mac'], node: [20, 22] });
expectType<Promise<void>>(writeReport('suite.html', matrix, matrix.cover()));
writeReport('suite.html', matrix, [{ os: 'bsd' }]);
expectError(writeReport('suite.html', matrix.cover(), matrix));
expectError(writeReport('suite.html', matrix));
