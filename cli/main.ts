import { parseArgs } from 'node:util';
import { version } from '../package.json';
import { quote } from '../src/config/errors.js';
import { bench } from './bench.js';
import { convert } from './convert.js';
import { edit } from './edit.js';
import { messageOf, report } from './messages.js';

const HELP = {
  main: `Usage: bitecs-parallax <command>

  edit [file]                     Open a scene in the editor
  convert <file> -o scene.json    Turn a Godot, Tiled, devkit or layer-list file into a scene
  bench <file>                    Time the systems on a scene, without a browser

Run a command with --help for its options.`,
  edit: `Usage: bitecs-parallax edit [file] [options]

Opens a scene file in the editor, with the images around it, and saves back to it.
The default is scene.json, or public/scene.json if there is a public folder and no scene.json.
A file that is not in its folder yet is made at the first save. Set BROWSER=none to only print the URL.

  --port <number>    The port on 127.0.0.1. Default the same for a scene each time, or else any free one
  --root <folder>    The project's folder; nothing outside it is read. Default the current
                     folder if the file is in it, and else the file's own
  -h, --help         Show this`,
  bench: `Usage: bitecs-parallax bench <file> [options]

Opens a scene, or any file that convert reads, and steps it with the camera moving. Prints each system's
time, its share of a 60 Hz frame, and the pieces and cost of each layer. Drawing is not measured.

  --canvas <size>      The canvas in px, such as 1280x720. Default 1920x1080
  --frames <number>    How many frames to time. Default 2000
  --images <folder>    The folder that image names count from. Default the scene's own
  --json               Print the report as JSON, with times in ms
  --all, --root <folder>, --encoding <name>    As for convert
  -h, --help           Show this`,
  convert: `Usage: bitecs-parallax convert <file> [options]

Imports a Godot scene, a Tiled map, a devkit-parallax config, a layer list or a scene, with the files
that it refers to. Image paths count from the output's folder. Warnings go to stderr.

  -o, --output <file>    Where to write the scene. Default stdout
  --all                  Also take what has no parallax
  --root <folder>        A Godot project's folder. Default the nearest with a project.godot
  --encoding <name>      The code page of a file that is not UTF-8, such as windows-1252
  -h, --help             Show this`,
};

const text = { type: 'string' } as const;
const help = { type: 'boolean', short: 'h' } as const;

function oneFile(command: string, files: string[], fallback?: string): string {
  const [file = fallback] = files;
  if (file && files.length < 2) return file;
  const advice = command === 'convert' && file ? 'put -o before the output' : `see bitecs-parallax ${command} --help`;
  throw new Error(`${command} takes one file; ${advice}.`);
}

async function main([command, ...args]: string[]): Promise<void> {
  if (command === 'edit') {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: { help, port: text, root: text },
    });
    if (values.help) console.log(HELP.edit);
    else await edit(oneFile(command, positionals, '.'), values);
  } else if (command === 'convert') {
    const options = {
      help,
      output: { ...text, short: 'o' },
      all: { type: 'boolean' },
      root: text,
      encoding: text,
    } as const;
    const { values, positionals } = parseArgs({ args, allowPositionals: true, options });
    if (values.help) console.log(HELP.convert);
    else await convert(oneFile(command, positionals), values);
  } else if (command === 'bench') {
    const flag = { type: 'boolean' } as const;
    const options = {
      help,
      canvas: text,
      frames: text,
      images: text,
      json: flag,
      all: flag,
      root: text,
      encoding: text,
    };
    const { values, positionals } = parseArgs({ args, allowPositionals: true, options });
    if (values.help) console.log(HELP.bench);
    else await bench(oneFile(command, positionals), values);
  } else if (['--help', '-h', 'help'].includes(command)) console.log(HELP.main);
  else if (['--version', '-v'].includes(command)) console.log(version);
  else
    throw new Error(
      `${command ? `there is no command ${quote(command)}` : 'name a command'}; use edit, convert or bench, or --help.`,
    );
}

// Ignore a broken pipe: a reader such as `head` may stop early.
process.stdout.on('error', () => {});
main(process.argv.slice(2)).catch((error: NodeJS.ErrnoException) => {
  const isUsage = error.code?.startsWith('ERR_PARSE_ARGS');
  report(isUsage ? `${error.message.split(/\.\s/)[0]}; see --help.` : messageOf(error));
  process.exitCode = 1;
});
