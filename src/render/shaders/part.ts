/**
 * A piece of a layer's shader. The code is GLSL, in the subset that `toWgsl` can translate: no `?:`, no `mod`, no int
 * and float mixed, and each declaration has a value. Uniforms are named `uLikeThis`, and varyings `vLikeThis`.
 */
export interface ShaderPart {
  /** For a shader's first part: the attributes that every vertex starts with, each with its type. */
  readonly inputs?: Readonly<Record<string, string>>;
  /** Vertex attributes by name, each with its number of 32-bit integers. */
  readonly attributes?: Readonly<Record<string, number>>;
  /** Uniforms by name, each with its number of vec4s. One with several is read as `uName(index)`. */
  readonly uniforms?: Readonly<Record<string, number>>;
  /** Varyings by name, each with its type, such as 'vec2'. None is `flat`, which some drivers emulate at great cost. */
  readonly varyings?: Readonly<Record<string, string>>;
  /** Functions for the vertex code, each starting at the left margin. */
  readonly vertexFunctions?: string;
  /** Runs before the vertex is placed. It may change `position`, `color`, `bits` and `texels`. */
  readonly vertex?: string;
  /** Runs after the vertex is placed, and sets varyings. `corner` runs from (0, 0) to (1, 1) over the quad's frame. */
  readonly finishVertex?: string;
  /** Functions for the fragment code, each starting at the left margin. */
  readonly functions?: string;
  /**
   * Runs before the image is sampled. For a surface that repeats its image, it may change `spot`, the texel to show, and
   * `dx` and `dy`, which are how far that moves from one pixel to the next.
   */
  readonly warp?: string;
  /** May change `pixel`, the premultiplied colour before tint and opacity. */
  readonly fragment?: string;
  /** Called before each draw. The uniforms follow each other from `values[at]` on, four floats to a vec4. */
  writeUniforms?(values: Float32Array, at: number): void;
}

const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);

export function attributeWords(parts: readonly ShaderPart[]): number {
  return sum(parts.flatMap(({ attributes = {} }) => Object.values(attributes)));
}

export function uniformVectors(parts: readonly ShaderPart[]): number {
  return sum(parts.flatMap(({ uniforms = {} }) => Object.values(uniforms)));
}
