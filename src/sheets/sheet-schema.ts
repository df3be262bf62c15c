import * as v from 'valibot';
import { count, name, nonNegative, number, oneOf } from '../config/values.js';

/* The parts of TexturePacker's and Aseprite's JSON that the engine reads. Other keys are let through. */

/** Some packers write fractions of a texel, which pixi drops too. */
const texels = v.pipe(nonNegative, v.transform(Math.floor));
const shift = v.pipe(number, v.transform(Math.floor));
const size = { w: texels, h: texels };

export const frameSchema = v.object(
  {
    frame: v.object({ x: texels, y: texels, ...size }, '{ x, y, w, h }'),
    rotated: v.nullish(v.boolean('true or false'), false),
    trimmed: v.nullish(v.boolean('true or false')),
    spriteSourceSize: v.nullish(v.object({ x: shift, y: shift }, '{ x, y, w, h }')),
    sourceSize: v.nullish(v.object(size, '{ w, h }')),
    /** In ms. */
    duration: v.nullish(nonNegative),
  },
  '{ frame: { x, y, w, h } }',
);

export const listedFrameSchema = v.object({ filename: name }, '{ filename, frame }');

const tagSchema = v.object(
  {
    name: v.string('a string'),
    from: count,
    to: count,
    direction: v.nullish(oneOf(['forward', 'reverse', 'pingpong', 'pingpong_reverse']), 'forward'),
  },
  '{ name, from, to }',
);
export type Tag = v.InferOutput<typeof tagSchema>;

export const sheetSchema = v.object({
  meta: v.object(
    {
      app: v.optional(v.unknown()),
      image: name,
      scale: v.nullish(v.union([v.number(), v.string()], 'a number above 0')),
      frameTags: v.nullish(v.array(tagSchema, 'a list of tags'), []),
    },
    '{ image }',
  ),
  animations: v.nullish(v.record(v.string(), v.array(name, "a list of frames' names"), 'lists by name'), {}),
});
export type Meta = v.InferOutput<typeof sheetSchema>['meta'];
