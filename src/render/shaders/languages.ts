/* Joins shader parts into one program, in GLSL for WebGL or in WGSL for WebGPU. */
import { type ShaderPart, uniformVectors } from './part.js';

type Section = 'vertexFunctions' | 'vertex' | 'finishVertex' | 'functions' | 'warp' | 'fragment';

const codeOf = (parts: readonly ShaderPart[], section: Section): string =>
  parts.map((part) => part[section] ?? '').join('');

const uniformsOf = (parts: readonly ShaderPart[]): [string, number][] =>
  parts.flatMap(({ uniforms = {} }) => Object.entries(uniforms));

const varyingsOf = (parts: readonly ShaderPart[]): [name: string, type: string][] =>
  parts.flatMap(({ varyings = {} }) => Object.entries(varyings));

function attributesOf(parts: readonly ShaderPart[]): [name: string, type: string][] {
  const added = parts.flatMap(({ attributes = {} }) => Object.entries(attributes));
  return [
    ...Object.entries(parts[0].inputs ?? {}),
    ...added.map(([name, words]): [string, string] => [name, words === 1 ? 'int' : `ivec${words}`]),
  ];
}

/** All uniforms are sent as one array. Its name carries its size, because pixi caches a layout by names and types alone. */
export function uniformArrayName(parts: readonly ShaderPart[]): string {
  return `u${uniformVectors(parts)}`;
}

export function glslOf(parts: readonly ShaderPart[], textures: number): { vertex: string; fragment: string } {
  const array = uniformArrayName(parts);
  let next = 0;
  const names = uniformsOf(parts).map(([name, count]) => {
    next += count;
    return count === 1 ? `#define ${name} ${array}[${next - 1}]` : `#define ${name}(i) ${array}[${next - count} + (i)]`;
  });
  const head = (direction: string): string[] => [
    '#version 300 es',
    'precision highp float;',
    'precision highp int;',
    `uniform vec4 ${array}[${next}];`,
    ...names,
    ...varyingsOf(parts).map(([name, type]) => `${direction} ${type} ${name};`),
  ];
  const vertex = [
    ...head('out'),
    ...attributesOf(parts).map(([name, type]) => `in ${type} ${name};`),
    codeOf(parts, 'vertexFunctions'),
    `void main() {${codeOf(parts, 'vertex')}${codeOf(parts, 'finishVertex')}`,
    '  gl_Position = vec4(placed, 0.0, 1.0);',
    '}',
  ];
  const fragment = [
    ...head('in'),
    ...Array.from({ length: textures }, (_, n) => `uniform sampler2D t${n};`),
    `out vec4 finalColor;${codeOf(parts, 'functions')}`,
    `void main() {${codeOf(parts, 'warp')}${codeOf(parts, 'fragment')}`,
    '  finalColor = pixel;',
    '}',
  ];
  return { vertex: vertex.join('\n'), fragment: fragment.join('\n') };
}

function toWgsl(glsl: string): string {
  return glsl
    .replace(
      /^(\w+) (\w+)\((.*)\) \{$/gm,
      (_, type, name, args: string) => `fn ${name}(${args.replace(/(\w+) (\w+)/g, '$2: $1')}) -> ${type} {`,
    )
    .replace(/\b(?:i?vec\d|float|int) (\w+) =/g, 'var $1 =')
    .replace(/textureLod\(t(\d+)/g, 'textureSampleLevel(t$1, s$1')
    .replace(/textureGrad\(t(\d+)/g, 'textureSampleGrad(t$1, s$1')
    .replace(/\bvec\d\b/g, '$&f')
    .replace(/\bivec(\d)\b/g, 'vec$1i')
    .replace(/\bint\b/g, 'i32')
    .replace(/intBitsToFloat/g, 'bitcast<vec4f>')
    .replace(/\bfloat\b/g, 'f32')
    .replace(/\bdFd/g, 'dpd')
    .replace(/\bu[A-Z]\w*\b(?!\()/g, 'uniforms.$&')
    .replace(/\bv[A-Z]\w*/g, 'v.$&')
    .replace(/\bgl_FragCoord\b/g, 'v.position');
}

/** @param divides true to output colour that is not premultiplied */
export function wgslOf(parts: readonly ShaderPart[], textures: number, divides: boolean): string {
  const uniforms = uniformsOf(parts);
  const lists = uniforms.filter(([, count]) => count > 1);
  // Older pixi overlooks a vertex attribute that has no comma after it.
  const attributes = attributesOf(parts).map(([name, type], n) => `@location(${n}) ${name}: ${toWgsl(type)},`);
  return [
    'struct Uniforms {',
    ...uniforms.map(([name, count]) => `  ${name}: ${count > 1 ? `array<vec4<f32>, ${count}>` : 'vec4<f32>'},`),
    '}',
    '@group(0) @binding(0) var<uniform> uniforms: Uniforms;',
    ...Array.from({ length: textures }, (_, n) => [
      `@group(0) @binding(${2 * n + 1}) var t${n}: texture_2d<f32>;`,
      `@group(0) @binding(${2 * n + 2}) var s${n}: sampler;`,
    ]).flat(),
    ...lists.map(([name]) => `fn ${name}(i: i32) -> vec4f { return uniforms.${name}[i]; }`),
    'struct Varyings {',
    '  @builtin(position) position: vec4f,',
    ...varyingsOf(parts).map(([name, type], n) => `  @location(${n}) ${name}: ${toWgsl(type)},`),
    `}${toWgsl(codeOf(parts, 'vertexFunctions'))}`,
    `@vertex fn vertexMain(${attributes.join(' ')}) -> Varyings {`,
    `  var v: Varyings;${toWgsl(codeOf(parts, 'vertex') + codeOf(parts, 'finishVertex'))}`,
    '  v.position = vec4f(placed, 0.0, 1.0);',
    '  return v;',
    `}${toWgsl(codeOf(parts, 'functions'))}`,
    `@fragment fn fragmentMain(v: Varyings) -> @location(0) vec4f {${toWgsl(codeOf(parts, 'warp') + codeOf(parts, 'fragment'))}`,
    `  return ${divides ? 'vec4f(pixel.rgb / max(pixel.a, 1e-6), pixel.a)' : 'pixel'};`,
    '}',
  ].join('\n');
}
