/** The code of an exported page. It is large, so it is fetched at the first call. */
export async function playerCode(): Promise<string> {
  return (await import('virtual:player')).default;
}
