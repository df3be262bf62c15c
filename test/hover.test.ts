import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

/* Emits the .d.ts files, writes a call that gives each option, and hovers over that option as an editor does. */

const ENTRIES = ['index', 'pixi/index', 'formats/index', 'node/index'];
const ROOT = resolve('.').replaceAll('\\', '/');
const [SRC, DIST, USER] = [`${ROOT}/src/`, `${ROOT}/dist/`, `${ROOT}/user.ts`];

const { options } = ts.getParsedCommandLineOfConfigFile(
  'tsconfig.build.json',
  { noCheck: true },
  { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
);

/** The emitted files and the user's file. None of them is written to disk. */
const files = new Map();
const registry = ts.createDocumentRegistry();

function serviceFor(roots) {
  const readFile = (name) => files.get(name) ?? (name.startsWith(DIST) ? undefined : ts.sys.readFile(name));
  const host = {
    getCompilationSettings: () => options,
    getCurrentDirectory: () => ROOT,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getProjectVersion: () => '0',
    getScriptFileNames: () => roots,
    getScriptVersion: () => '0',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFile(name) ?? ''),
    fileExists: (name) => files.has(name) || (!name.startsWith(DIST) && ts.sys.fileExists(name)),
    readFile,
  };
  return ts.createLanguageService(host, registry);
}

const source = serviceFor(ENTRIES.map((entry) => `${SRC}${entry}.ts`)).getProgram();
source.emit(undefined, (name, text) => files.set(name, text), undefined, true);

const emitted = serviceFor(ENTRIES.map((entry) => `${DIST}${entry}.d.ts`)).getProgram();
const checker = emitted.getTypeChecker();
const exported = ENTRIES.flatMap((entry, index) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(emitted.getSourceFile(`${DIST}${entry}.d.ts`)))
    .map((alias) => ({
      name: alias.name,
      code: `entry${index}.${alias.name}`,
      symbol: checker.getAliasedSymbol(alias),
    })),
);

const formsOf = (type) => (type.isUnion() ? type.types : [type]);
const typeOf = (symbol) => checker.getNonNullableType(checker.getTypeOfSymbol(symbol));
const isOptional = (symbol) => Boolean(symbol.flags & ts.SymbolFlags.Optional);

/** True for an object that users write out. A world, a view, pixi's objects and a bare `{ x, y }` are not. */
function holdsOptions(type) {
  const keys = type.getProperties().map(({ name }) => name);
  return (
    type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) &&
    !/^Parallax(World|View)$/.test(type.symbol?.name) &&
    keys.join() !== 'x,y' &&
    !type
      .getProperties()
      .some(({ declarations }) =>
        declarations?.every((node) => /node_modules\/(?!valibot)/.test(node.getSourceFile().fileName)),
      )
  );
}

/** Each option below a type, with the code before and after its key. A type is entered once for each `seen`. */
function* optionsIn(union, path, before, after, seen) {
  const isBesideString = formsOf(union).some(({ flags }) => flags & ts.TypeFlags.String);
  for (const type of formsOf(union)) {
    if (seen.has(type)) continue;
    seen.add(type);
    const [item, value] = [type.getNumberIndexType(), type.getStringIndexType()];
    if (checker.isArrayType(type)) yield* optionsIn(item, path, `${before}[`, `]${after}`, seen);
    else if (value) yield* optionsIn(value, path, `${before}{ name: `, ` }${after}`, seen);
    else if (holdsOptions(type)) {
      const kind = type.getProperty('kind');
      const tag = kind && typeOf(kind).value;
      for (const symbol of type.getProperties()) {
        // As users do, this leaves out `kind` where it is optional.
        const open = `${before}{ ${tag && symbol !== kind && !isOptional(kind) ? `kind: '${tag}', ` : ''}`;
        const [key, close] = [symbol.name, ` }${after}`];
        const name = `${path}${tag ? `(${tag})` : ''}.${key}`;
        const given = tag && symbol === kind ? `'${tag}'` : 'null!';
        yield { name, symbol, isBesideString, before: open, after: `${key}: ${given}${close}` };
        yield* optionsIn(typeOf(symbol), name, `${open}${key}: `, close, seen);
      }
    }
  }
}

/** The options of every exported function and class, and of the view's methods. */
function allOptions() {
  const view = exported.find(({ name }) => name === 'ParallaxView');
  const methods = checker
    .getDeclaredTypeOfSymbol(view.symbol)
    .getProperties()
    .map((symbol) => ({ name: `view.${symbol.name}`, code: `(null! as ${view.code}).${symbol.name}`, symbol }));
  const seen = new Map();
  return [...exported, ...methods].flatMap(({ name, code, symbol }) => {
    const type = checker.getTypeOfSymbol(symbol);
    const [constructs] = type.getConstructSignatures();
    return ((constructs ?? type.getCallSignatures()[0])?.parameters ?? []).flatMap((parameter, index, all) => {
      const before = `${constructs ? 'new ' : ''}${code}(${'null!, '.repeat(index)}`;
      const after = `${', null!'.repeat(all.length - index - 1)});\n`;
      // Several functions take the same `layers`, `patch` or `options`, and one of them is enough.
      if (!seen.has(parameter.name)) seen.set(parameter.name, new Set());
      return [...optionsIn(typeOf(parameter), `${name}:${parameter.name}`, before, after, seen.get(parameter.name))];
    });
  });
}

function hoverOverAll() {
  let text = ENTRIES.map((entry, index) => `import * as entry${index} from './dist/${entry}.js';\n`).join('');
  const placed = allOptions().map((option) => {
    const position = text.length + option.before.length;
    text += option.before + option.after;
    return { ...option, position };
  });
  files.set(USER, text);
  const service = serviceFor([USER]);
  return placed.map((option) => {
    const { symbol, position } = option;
    // Where a string may stand for the object, TypeScript cannot choose between an option and the string method of the
    // same name (`anchor`, `at`), and a hover shows neither. The completion list and `piece.anchor` show the symbol's.
    const parts =
      symbol.name in String.prototype && option.isBesideString
        ? symbol.getDocumentationComment(checker)
        : service.getQuickInfoAtPosition(USER, position)?.documentation;
    return { ...option, text: ts.displayPartsToString(parts) };
  });
}

const hovers = hoverOverAll();
const failing = (isFault) => hovers.filter(isFault).map(({ name, text }) => `${name}: ${text}`);

it('reaches nested options, those of effects, and those of a patch', () => {
  expect(hovers.map(({ name }) => name)).toEqual(
    expect.arrayContaining([
      'spawnLayers:layers(tile).zone.fade',
      'addPiece:piece.wave.period',
      'updateLayer:patch.gradient.stops.at',
      'mountParallax:options.screen.fit',
      'updateLayer:patch.area.radius',
    ]),
  );
});

it('documents every export', () => {
  const bare = exported.filter(({ symbol }) => symbol.getDocumentationComment(checker).length === 0);
  expect(bare.map(({ name }) => name)).toEqual([]);
});

it("shows each option's meaning, and then its default or that it is required", () => {
  expect(failing(({ text }) => !/^(?!Default|Required)(\S+\s+){3,}(Default\s\S|Required\b)/.test(text))).toEqual([]);
});

it('shows the unit of each option that takes a number', () => {
  const MEASURES = /\b(px|seconds?|radians|tiles|0xrrggbb|colour)\b/i;
  const PURE_NUMBERS =
    /\b(0 (\(.*\) )?to 1|share|factor|multiplies|relative|number of|many|count|order|seed|entity|version)\b/i;
  const takesNumber = ({ symbol }) => formsOf(typeOf(symbol)).some(({ flags }) => flags & ts.TypeFlags.Number);
  const hasUnit = ({ text }) => MEASURES.test(text) || PURE_NUMBERS.test(text);
  expect(failing((option) => takesNumber(option) && !hasUnit(option))).toEqual([]);
});

/** The entries of a source file's schemas that have a literal default, as in `v.optional(flag, true)` or `pair(number, 1)`. */
function defaultsIn(file) {
  const found = [];
  const visit = (node) => {
    if (ts.isPropertyAssignment(node)) {
      let call = node.initializer;
      if (ts.isIdentifier(call)) call = file.locals.get(call.text)?.valueDeclaration?.initializer ?? call;
      const value = /^(v\.optional|pair)$/.test(call.expression?.getText()) && call.arguments?.[1]?.getText();
      const comment = ts.getJSDocCommentsAndTags(node)[0]?.comment ?? '';
      if (/^(-?\d|'|true|false)/.test(value || '')) found.push({ key: node.name.getText(), value, comment });
    }
    node.forEachChild(visit);
  };
  visit(file);
  return found;
}

it('states the default that the schema has', () => {
  const defaults = new Map(
    source
      .getSourceFiles()
      .filter(({ fileName }) => fileName.startsWith(SRC))
      .map((file) => [file.fileName.replace(SRC, DIST).replace(/ts$/, 'd.ts'), defaultsIn(file)]),
  );
  const claims = hovers.flatMap(({ name, symbol, text }) =>
    (symbol.declarations ?? [])
      .flatMap((node) => defaults.get(node.getSourceFile().fileName) ?? [])
      // An entry with no comment of its own belongs to the interface in the same file.
      .filter(({ key, comment }) => key === symbol.name && text.includes(comment))
      .map(({ value, comment }) => ({
        name,
        stated: /Default (.+?)(?:\.$|[.,:;] )/.exec((comment || text).replaceAll('\n', ' '))?.[1].replaceAll(',', '_'),
        actual: value === '0xffffff' ? 'white' : value,
      })),
  );
  expect(claims.length).toBeGreaterThan(100);
  expect(claims.filter(({ stated, actual }) => stated !== actual)).toEqual([]);
});
