declare module 'virtual:player' {
  /** The code of editor/export/player.ts and all that it imports, with their licences. */
  const code: string;
  export default code;
}
