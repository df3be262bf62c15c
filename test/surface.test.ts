import { buildSync } from 'esbuild';
import ts from 'typescript';
import { expect, it } from 'vitest';

const ENTRIES = {
  'bitecs-parallax': 'src/index.ts',
  'bitecs-parallax/pixi': 'src/pixi/index.ts',
  'bitecs-parallax/formats': 'src/formats/index.ts',
  'bitecs-parallax/node': 'src/node/index.ts',
  'bitecs-parallax/element': 'src/element/index.ts',
  'bitecs-parallax/presets': 'src/presets/index.ts',
};

const { options } = ts.getParsedCommandLineOfConfigFile(
  'tsconfig.build.json',
  {},
  { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
);
const program = ts.createProgram(Object.values(ENTRIES), options);
const checker = program.getTypeChecker();
const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));

/** Every export with its signature, or for a type its members. */
function surface() {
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
    if (type.isUnion() || (type.isIntersection() && node.typeParameters) || type.getCallSignatures().length > 0)
      return [node.getText().replace(/\s+/g, ' ').replace('export ', '')];
    // An element inherits hundreds of members from the DOM, and its private ones are no part of the surface.
    const isOwn = ({ name, declarations }) =>
      !name.startsWith('#') && !declarations?.[0].getSourceFile().fileName.includes('lib.dom');
    const members = type
      .getProperties()
      .filter(isOwn)
      .map((member) => `  ${member.name}: ${show(checker.getTypeOfSymbol(member))}`);
    return [`type ${alias.name}`, ...members.sort()];
  };
  const lines = Object.entries(ENTRIES).flatMap(([name, file]) => [
    `\n# ${name}`,
    ...exportsOf(file)
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap(describe),
  ]);
  return `${lines.join('\n').trim()}\n`;
}

// A line that goes or changes here is a break for someone; lines may only be added or widened.
it('keeps its public surface', async () => {
  await expect(surface()).toMatchFileSnapshot('fixtures/surface.txt');
});

it('exports every type that a public signature names, and names every object in one', () => {
  const exported = new Set(Object.values(ENTRIES).flatMap((file) => exportsOf(file).map(checker.getAliasedSymbol)));
  const faults = new Set();
  const visit = (node, owner) => {
    if (ts.isBlock(node) || ts.isHeritageClause(node) || (node.name && ts.isPrivateIdentifier(node.name))) return;
    if (ts.isTypeLiteralNode(node) && (ts.isParameter(node.parent) || ts.isFunctionDeclaration(node.parent)))
      faults.add(`an unnamed object in ${owner}`);
    if (ts.isTypeReferenceNode(node)) {
      const found = checker.getSymbolAtLocation(node.typeName);
      const symbol = found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
      const isOurs = symbol.declarations?.some((at) => !at.getSourceFile().fileName.includes('node_modules'));
      if (isOurs && !(symbol.flags & ts.SymbolFlags.TypeParameter) && !exported.has(symbol))
        faults.add(`${symbol.name} in ${owner}`);
    }
    ts.forEachChild(node, (child) => visit(child, owner));
  };
  for (const { declarations, name } of exported) visit(declarations[0], name);
  expect([...faults]).toEqual([]);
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

it('keeps pixi and Node out of the main and formats entries', () => {
  expect(loadedBy("export * from 'bitecs-parallax'; export * from 'bitecs-parallax/formats'")).not.toMatch(
    /pixi|pngjs|node:|src\/node/,
  );
});

it('leaves unused features out of a bundle', () => {
  const optional =
    /scene\/tweens|follow\.ts|follow-container|shake|saves|filters|gestures|debug|letterbox|raycast|formats/;
  expect(loadedBy("export { mountParallax } from 'bitecs-parallax/pixi'")).not.toMatch(optional);
  expect(loadedBy("export { tween } from 'bitecs-parallax'")).toMatch(optional);
});
