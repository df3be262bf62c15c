/** The code of an exported page. It is large, so it is fetched at the first call. */
export async function elementCode(): Promise<string> {
  return (await import('virtual:element')).default;
}
