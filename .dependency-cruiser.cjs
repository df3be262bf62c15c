/* Code runs one way: a folder of src may import values only from those before it here. Types may come from anywhere. */
const ORDER = [
  'math/',
  'config/',
  'sheets/',
  'components/',
  'ecs/',
  'pieces/(placement/|records.ts)',
  'render/',
  'effects/',
  'cameras/',
  'layers/',
  'moods/',
  'pieces/(?!placement/|records.ts)',
  'kinds/',
  'systems/',
  'world.ts',
  'scene/',
  'presets/',
  'formats/',
  'node/',
  'index.ts',
  'pixi/textures/',
  'pixi/drawing/',
  'pixi/view/',
  'pixi/helpers/',
  'pixi/index.ts',
  'element/',
];

const inSrc = (...patterns) => `^src/(${patterns.join('|')})`;
const rule = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    ...ORDER.slice(0, -1).map((folder, n) =>
      rule(
        'imports-run-one-way',
        { path: inSrc(folder) },
        { path: inSrc(...ORDER.slice(n + 1)), dependencyTypesNot: ['type-only'] },
      ),
    ),
    rule('every-folder-has-its-place', {}, { path: '^src/', pathNot: inSrc(...ORDER) }),
    rule('the-engine-knows-no-tools', { path: '^src/' }, { path: '^(cli|common|editor)/' }),
    rule(
      'command-and-editor-share-only-common',
      { path: '^(cli|common|editor)/' },
      { path: '^(cli|editor)/', pathNot: '^$1/' },
    ),
    rule('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    rule(
      'effects-stand-alone',
      { path: '^src/effects/([^/]+)/' },
      { path: '^src/effects/', pathNot: '^src/effects/($1/|effect.ts)' },
    ),
    rule(
      'kinds-stand-alone',
      { path: '^src/kinds/([^/]+)/' },
      { path: '^src/kinds/[^/]+/', pathNot: '^src/kinds/$1/' },
    ),
    rule(
      'only-the-list-names-a-kind',
      { path: '^src/', pathNot: '^src/(kinds/|formats/|presets/|index.ts)' },
      { path: '^src/kinds/[^/]+/' },
    ),
    rule('drawing-data-knows-no-pixi', { path: '^src/', pathNot: '^src/(pixi|element)/' }, { path: '^src/pixi/' }),
    rule(
      'formats-stand-alone',
      { path: '^src/formats/([^/]+)/', pathNot: '^src/formats/load/' },
      { path: '^src/formats/', pathNot: '^src/formats/($1|reading)/' },
    ),
    rule(
      'formats-are-an-entry-of-their-own',
      { path: '^src/', pathNot: '^src/(formats/|node/|element/|pixi/textures/sheets.ts)' },
      { path: '^src/formats/' },
    ),
    rule(
      'sheets-load-on-demand',
      { path: '^src/', pathNot: '^src/(sheets/|formats/|node/|pixi/textures/sheets.ts)' },
      { path: inSrc('sheets/', 'pixi/textures/sheets.ts'), dependencyTypesNot: ['type-only', 'dynamic-import'] },
    ),
    rule(
      'node-is-an-entry-of-its-own',
      { path: '^src/', pathNot: '^src/node/' },
      { path: '^src/node/|node_modules/pngjs' },
    ),
    rule('only-node-knows-node', { path: '^src/', pathNot: '^src/node/' }, { dependencyTypes: ['core'] }),
    rule(
      'pixi-stays-in-its-folder',
      { pathNot: '^(src/pixi|src/element|editor|examples)/' },
      { path: 'node_modules/pixi' },
    ),
    rule(
      'pure-code-knows-no-ecs',
      { path: inSrc('math/', 'config/', 'sheets/', 'pieces/placement/', 'render/', 'effects/', 'kinds/', 'formats/') },
      { path: 'node_modules/bitecs' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
