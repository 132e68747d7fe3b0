#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../package.json';
import { examples } from './examples.ts';
import { EXIT, fail, failureOf } from './output.ts';

interface CommandModule {
  register(program: Command): void;
}

const COMMANDS: Record<string, () => Promise<CommandModule | CommandModule[]>> = {
  optimise: () => import('./commands/optimise.ts'),
  slice: () => import('./commands/slice.ts'),
  info: () => import('./commands/info.ts'),
  estimate: () => import('./commands/estimate.ts'),
  retime: () => import('./commands/retime.ts'),
  send: () => import('./commands/send.ts'),
  calibrate: () => import('./commands/calibrate.ts'),
  printers: () => Promise.all([import('./commands/printers.ts'), import('./commands/printer-hosts.ts')]),
  filaments: () => import('./commands/filaments.ts'),
  serve: () => import('./commands/serve.ts'),
};

const EXAMPLES = examples(
  'printers',
  'optimise bracket.stl --printer prusa-mk4 -o bracket.gcode',
  'send bracket.gcode --to http://mk4.local --start',
  'estimate other-slicer.gcode --printer prusa-mk4',
  'serve',
);

/** Loads only the command that was asked for, since start-up is a good part of a short job. */
async function createProgram(asked: string | undefined): Promise<Command> {
  const program = new Command('tiltwise')
    .description(description)
    .version(version)
    .addHelpText('after', EXAMPLES)
    .exitOverride()
    .configureOutput({
      outputError: (text) =>
        fail(
          text
            .replace(/^error: /, '')
            .replace(/\s+/g, ' ')
            .trim(),
        ),
    });
  const name = asked === 'optimize' ? 'optimise' : (asked ?? '');
  const loaders = Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS);
  for (const command of (await Promise.all(loaders.map((load) => load()))).flat()) command.register(program);
  return program;
}

// A reader such as `head` may leave early. The job still finishes its files.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    process.exitCode = EXIT.fault;
    if (stream === process.stdout) fail(`Cannot write to standard output: ${error.message}.`);
  });
}

// No top-level await: the commands' chunks may import from this one, and would wait for it for ever.
createProgram(process.argv[2])
  .then((program) => program.parseAsync())
  .catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    } else {
      const { message, exitCode } = failureOf(error);
      fail(message);
      process.exitCode = exitCode;
    }
  });
