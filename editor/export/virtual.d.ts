declare module 'virtual:element' {
  /** The text of dist/parallax-scene.min.js. */
  const code: string;
  export default code;
}
