import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { expect, it } from 'vitest';
import { withInserted, withOrder, withValue } from '../../editor/editing/text-edits.js';

const LAYOUTS = [
  '{"a":[1,{"b":2},3],"c":{"d":4}}',
  '{ /* 1 */ "a": [1 /* 2 */ , { "b": 2, }, 3,], /* 3 */ "c": { "d": 4 }, }',
  '// 1\n{\n\t"a": [\n\t\t1, // 2\n\t\t{ "b": 2 }, // 3\n\t\t3 // 4\n\t],\n\t// 5\n\t"c": { "d": 4 // 6\n} // 7\n}',
];
const commentsIn = (text) => text.match(/(\/\/|\/\*) \d/g)?.sort() ?? [];

const edit = fc.record({
  what: fc.constantFrom('set', 'remove', 'insert', 'reverse'),
  inList: fc.boolean(),
  at: fc.nat(5),
  value: fc.constantFrom(7, 'a // b', [1, 2], { e: { f: 1 } }),
});

it('changes a value as the same change to the data would, and keeps every comment but those of a removed item', () => {
  const property = fc.property(fc.constantFrom(...LAYOUTS), fc.array(edit, { maxLength: 12 }), (start, edits) => {
    const model = parse(start);
    let text = start;
    for (const { what, inList, at, value } of edits) {
      const key = inList ? at % (model.a.length + 1) : 'dxy'[at % 3];
      const path = [inList ? 'a' : 'c', key];
      if (what === 'reverse')
        text = withOrder(
          text,
          ['a'],
          model.a.reverse().map((_, n) => model.a.length - 1 - n),
        );
      else if (inList && what === 'insert') text = withInserted(text, path, value);
      else text = withValue(text, path, what === 'remove' ? undefined : value);
      if (what === 'reverse') continue;
      if (inList) model.a.splice(key, Number(what !== 'insert'), ...(what === 'remove' ? [] : [value]));
      else model.c[key] = what === 'remove' ? undefined : value;
    }
    const errors = [];
    expect([parse(text, errors, { allowTrailingComma: true }), errors]).toEqual([model, []]);
    if (!edits.some(({ what, inList }) => inList && what === 'remove'))
      expect(commentsIn(text)).toEqual(commentsIn(start));
  });
  fc.assert(property, { seed: 14, numRuns: 600 });
});

it("takes an item's comments along", () => {
  const text = '[\n  // sky\n  1, // far\n  // hill\n  2 // near\n]';
  expect(withOrder(text, [], [1, 0])).toBe('[\n  // hill\n  2, // near\n  // sky\n  1 // far\n]');
  expect(withValue(text, [0], undefined)).toBe('[\n  // hill\n  2 // near\n]');
  expect(withInserted(text, [1], 3)).toBe('[\n  // sky\n  1, // far\n  3,\n  // hill\n  2 // near\n]');
});
