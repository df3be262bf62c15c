declare module 'virtual:player' {
  /** The bundled code of editor/export/player.ts and its dependencies, with their licences. */
  const code: string;
  export default code;
}
