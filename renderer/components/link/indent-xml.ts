/** A tag to a line, for reading. It takes any text, since a dropped message may not be XML at all. */
export function indentXml(xml: string): string {
  let depth = 0;
  return xml
    .trim()
    .split(/(?<=>)\s*(?=<)/)
    .map((line) => {
      if (line.startsWith('</')) depth = Math.max(0, depth - 1);
      const indented = '  '.repeat(Math.min(depth, 20)) + line;
      if (/^<[^/?!]/.test(line) && !line.endsWith('/>') && !line.includes('</')) depth++;
      return indented;
    })
    .join('\n');
}
