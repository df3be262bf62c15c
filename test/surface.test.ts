import { buildSync } from 'esbuild';
import ts from 'typescript';
import { expect, it } from 'vitest';

const ENTRIES = {
  'bitecs-parallax': 'src/index.ts',
  'bitecs-parallax/pixi': 'src/pixi/index.ts',
  'bitecs-parallax/formats': 'src/formats/index.ts',
};

/** Every export with its signature, or for a type its members. */
function surface() {
  const { options } = ts.getParsedCommandLineOfConfigFile(
    'tsconfig.build.json',
    {},
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
  );
  const program = ts.createProgram(Object.values(ENTRIES), options);
  const checker = program.getTypeChecker();
  const show = (type) =>
    checker.typeToString(
      type,
      undefined,
      ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
    );
  const describe = (alias) => {
    const symbol = checker.getAliasedSymbol(alias);
    const [node] = symbol.declarations;
    if (ts.isFunctionDeclaration(node))
      return [
        node
          .getText()
          .slice(0, node.body.getStart() - node.getStart())
          .replace(/\s+/g, ' ')
          .replace('export ', '')
          .trim(),
      ];
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (type.isUnion() || type.getCallSignatures().length > 0)
      return [node.getText().replace(/\s+/g, ' ').replace('export ', '')];
    const members = type
      .getProperties()
      .map(
        (member) =>
          `  ${member.name}: ${member.name === 'pieces' ? '(string | PieceConfig)[]' : show(checker.getTypeOfSymbol(member))}`,
      );
    return [`type ${alias.name}`, ...members.sort()];
  };
  const lines = Object.entries(ENTRIES).flatMap(([name, file]) => [
    `\n# ${name}`,
    ...checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap(describe),
  ]);
  return `${lines.join('\n').trim()}\n`;
}

// A line that goes or changes here is a break for someone; lines may only be added or widened.
it('keeps its public surface', async () => {
  await expect(surface()).toMatchFileSnapshot('fixtures/surface.txt');
});

/** The source files and packages that a program loads up front. */
function loadedBy(contents) {
  const { metafile } = buildSync({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    splitting: true,
    format: 'esm',
    external: ['pixi.js', 'bitecs'],
    outdir: 'unwritten',
    write: false,
    metafile: true,
  });
  const walk = (path) => {
    const output = metafile.outputs[path];
    if (!output) return [path];
    const own = Object.keys(output.inputs).filter((input) => output.inputs[input].bytesInOutput > 0);
    return [
      ...own,
      ...output.imports.filter(({ kind }) => kind === 'import-statement').flatMap(({ path }) => walk(path)),
    ];
  };
  return walk('unwritten/stdin.js').join(' ');
}

it('keeps pixi out of the main and formats entries', () => {
  expect(loadedBy("export * from 'bitecs-parallax'; export * from 'bitecs-parallax/formats'")).not.toMatch(/pixi/);
});

it('leaves unused features out of a bundle', () => {
  const optional =
    /tween|follow\.ts|follow-container|shake|emitter\/(?!options)|saves|filters|gestures|debug|letterbox|raycast|own-piece|formats/;
  expect(loadedBy("export { mountParallax } from 'bitecs-parallax/pixi'")).not.toMatch(optional);
  expect(loadedBy("export { tween } from 'bitecs-parallax'")).toMatch(optional);
});
