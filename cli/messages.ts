const ERRNO_MESSAGES: Record<string, string> = {
  ENOENT: 'there is no such file or folder; check its path.',
  EISDIR: 'it is a folder; name a file.',
  ENOTDIR: 'a part of its path is not a folder; check it.',
  EACCES: 'permission was denied; check who may read and write it.',
  EPERM: 'permission was denied; check who may read and write it.',
  EROFS: 'the disk is read-only.',
  ENOSPC: 'the disk is full; free some room.',
};

export function messageOf({ code = '', path, message }: NodeJS.ErrnoException): string {
  return code in ERRNO_MESSAGES && path ? `${path}: ${ERRNO_MESSAGES[code]}` : message;
}

/** Rewrites a message's advice about options and functions as advice for someone at the command line. */
export function forCommandLine(message: string): string {
  return message
    .replace('pass all: true', 'pass --all')
    .replace(/as in \{ encoding: '(.*)' \}/, 'as in --encoding $1')
    .replace(' and map its path with mapImage', ' and rename it in the scene');
}

/** Removes control characters, so that text from a file cannot add lines or send terminal escapes. */
export const plain = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

/** Prints one line to stderr. */
export function report(message: string): void {
  console.error(`bitecs-parallax: ${plain(message)}`);
}
