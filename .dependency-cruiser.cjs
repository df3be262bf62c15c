/* Imports run one way: a folder of src may import only from those before it here. Type imports count too. */
const ORDER = [
  'errors.ts',
  'math/',
  // An effect's options are part of the config, so that checking a config loads none of the engine.
  'config/|effects/[^/]+/options.ts',
  'formats/',
  'placement/',
  'components/',
  'world/',
  'images/',
  'cameras/',
  'layers/',
  'vertices/',
  'pieces/',
  'motion/',
  'systems/',
  'effects/[^/]+/(?!options.ts)',
  'scene/',
  'saves/',
  'inspect/',
  'step.ts|install.ts',
  'index.ts',
  'pixi/textures/',
  'pixi/drawing/',
  'pixi/fill/',
  'pixi/view/',
  'pixi/helpers/',
  'pixi/index.ts',
];

const inSrc = (...patterns) => `^src/(${patterns.join('|')})`;
const rule = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    ...ORDER.slice(0, -1).map((folder, n) =>
      rule('imports-run-one-way', { path: inSrc(folder) }, { path: inSrc(...ORDER.slice(n + 1)) }),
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
      { path: '^src/effects/', pathNot: '^src/effects/$1/' },
    ),
    rule(
      'formats-stand-alone',
      { path: '^src/formats/([^/]+)/', pathNot: '^src/formats/load/' },
      { path: '^src/formats/', pathNot: '^src/formats/($1|reading)/' },
    ),
    rule('formats-are-an-entry-of-their-own', { path: '^src/', pathNot: '^src/formats/' }, { path: '^src/formats/' }),
    rule('pixi-stays-in-its-folder', { pathNot: '^(src/pixi|editor|examples)/' }, { path: 'node_modules/pixi' }),
    rule('maths-and-configs-know-no-ecs', { path: inSrc(...ORDER.slice(0, 5)) }, { path: 'node_modules/bitecs' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
