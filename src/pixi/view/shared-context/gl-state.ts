/**
 * Reads the state that pixi changes when it starts, uploads a texture or shuts down. Some of these reads wait for the
 * GPU, so this is not for every frame.
 * @returns a function that puts that state back
 */
export function saveGlState(gl: WebGL2RenderingContext): () => void {
  if (gl.isContextLost()) return () => {};
  const read = (...names: number[]) => names.map((name) => gl.getParameter(name));
  const switches = [gl.BLEND, gl.CULL_FACE, gl.DEPTH_TEST, gl.POLYGON_OFFSET_FILL];
  const unpacking = [gl.UNPACK_FLIP_Y_WEBGL, gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL];
  const [switched, unpacked] = [read(...switches), read(...unpacking)];
  const factors = read(gl.BLEND_SRC_RGB, gl.BLEND_DST_RGB, gl.BLEND_SRC_ALPHA, gl.BLEND_DST_ALPHA);
  const equations = read(gl.BLEND_EQUATION_RGB, gl.BLEND_EQUATION_ALPHA);
  const [frontFace, depthMask] = read(gl.FRONT_FACE, gl.DEPTH_WRITEMASK);
  const [program, vertexArray] = read(gl.CURRENT_PROGRAM, gl.VERTEX_ARRAY_BINDING);
  const [activeUnit, units] = read(gl.ACTIVE_TEXTURE, gl.MAX_TEXTURE_IMAGE_UNITS);
  const textures = Array.from({ length: units }, (_, unit) => {
    gl.activeTexture(gl.TEXTURE0 + unit);
    return gl.getParameter(gl.TEXTURE_BINDING_2D);
  });
  gl.activeTexture(activeUnit);

  return () => {
    for (const [n, name] of switches.entries()) gl[switched[n] ? 'enable' : 'disable'](name);
    for (const [n, name] of unpacking.entries()) gl.pixelStorei(name, unpacked[n]);
    gl.blendFuncSeparate(factors[0], factors[1], factors[2], factors[3]);
    gl.blendEquationSeparate(equations[0], equations[1]);
    gl.frontFace(frontFace);
    gl.depthMask(depthMask);
    // What was bound may have been pixi's own, and deleted since.
    gl.useProgram(gl.isProgram(program) ? program : null);
    gl.bindVertexArray(gl.isVertexArray(vertexArray) ? vertexArray : null);
    for (const [unit, texture] of textures.entries()) {
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(gl.TEXTURE_2D, gl.isTexture(texture) ? texture : null);
    }
    gl.activeTexture(activeUnit);
  };
}
