import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import iconv from 'iconv-lite';
import { bounded } from '../import/source.ts';
import type { ZipEntry } from '../import/zip.ts';
import { FILE_LIMITS } from '../limits.ts';
import type { Sheet } from '../table/sheet.ts';
import { wideEncoding } from '../text.ts';
import { readStyles } from './number-formats.ts';
import { readSharedStrings, readWorksheet } from './worksheet.ts';
import { isTrue, refuseDamaged, walkXml } from './xml.ts';

/** The libraries that read xlsx give values only, and so lose percent formats, errors and hidden rows. */
export async function readWorkbook(parts: ZipEntry[], file: string): Promise<Sheet[]> {
  const unpacked = { bytes: 0 };
  async function read(path: string): Promise<string> {
    const part = parts.find(({ name }) => name.toLowerCase() === path.toLowerCase()) ?? refuseDamaged(file);
    const bytes = await buffer(bounded(part.unpack(), FILE_LIMITS.unpackedWorkbookBytes, file, unpacked));
    return iconv.decode(bytes, wideEncoding(bytes) ?? 'utf-8');
  }

  const links: { id?: string; kind: string; path: string }[] = [];
  walkXml(await read('xl/_rels/workbook.xml.rels'), file, {
    open(name, { Id, Type = '', Target = '' }) {
      if (name === 'Relationship')
        links.push({ id: Id, kind: posix.basename(Type), path: posix.resolve('/xl', Target).slice(1) });
    },
  });
  /** Some programs link to a part that they do not write, or write one with no link. */
  const partOf = (kind: string): string | undefined =>
    [links.find((link) => link.kind === kind)?.path, `xl/${kind}.xml`].find((path) =>
      parts.some(({ name }) => name === path),
    );

  const listed: { name: string; hidden: boolean; path: string }[] = [];
  let date1904 = false;
  walkXml(await read('xl/workbook.xml'), file, {
    open(element, { name = '', id, state = 'visible', date1904: flag }) {
      if (element === 'workbookPr') date1904 ||= isTrue(flag);
      if (element !== 'sheet') return;
      const link = links.find((each) => each.id === id) ?? refuseDamaged(file);
      if (link.kind === 'worksheet') listed.push({ name, hidden: state !== 'visible', path: link.path });
    },
  });

  const [stringsPart, stylesPart] = [partOf('sharedStrings'), partOf('styles')];
  const shared = {
    strings: stringsPart ? readSharedStrings(await read(stringsPart), file) : [],
    styles: stylesPart ? readStyles(await read(stylesPart), file, date1904) : [],
  };
  const sheets: Sheet[] = [];
  for (const { name, hidden, path } of listed)
    sheets.push({ name, hidden, ...readWorksheet(await read(path), shared, file) });
  return sheets;
}
