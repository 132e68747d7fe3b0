import { setFlagsFromString } from 'node:v8';

// Each thread compiles the slicer for itself, and Node 20's V8 has only its costly optimiser. Its defaults count on
// idle cores, which a search does not leave.
const FLAGS = [
  // Optimise a function only once it has run for about as long as that will take.
  '--interrupt-budget=150000',
  '--bytecode-size-allowance-per-tick=40',
  '--max-bytecode-size-for-early-opt=0',
  // Compile smaller graphs. A lower total for inlining would slow the planners by half.
  '--max-inlined-bytecode-size=200',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
  // A worker's heap is small and short-lived: collect it seldom, and without helpers.
  '--heap-growing-percent=300',
  '--no-parallel-scavenge',
];

/** Call once the threads have started: after a flag has changed, Node compiles its own modules afresh. */
export function tuneV8(): void {
  // Flags come and go between versions, and V8 complains of one that it does not know.
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString(FLAGS.join(' '));
}
