import { type ShaderPart, uniformVectors } from './part.js';

/** Makes one part out of several, for a surface. It joins only their uniforms, `finishVertex`, `warp` and `fragment`. */
export function joinParts(parts: readonly ShaderPart[]): ShaderPart {
  const starts = parts.map((_, n) => 4 * uniformVectors(parts.slice(0, n)));
  const codeOf = (section: 'finishVertex' | 'warp' | 'fragment'): string =>
    parts.map((part) => part[section] ?? '').join('');
  return {
    uniforms: Object.fromEntries(parts.flatMap(({ uniforms = {} }) => Object.entries(uniforms))),
    finishVertex: codeOf('finishVertex'),
    warp: codeOf('warp'),
    fragment: codeOf('fragment'),

    writeUniforms(values, at) {
      for (let n = 0; n < parts.length; n++) parts[n].writeUniforms?.(values, at + starts[n]);
    },
  };
}
