import { Parser } from 'saxen';
import { refuseFile } from '../files.ts';

export function refuseDamaged(file: string): never {
  refuseFile(file, 'the workbook is damaged; open it in a spreadsheet program and save it again');
}

export interface XmlHandlers {
  /** Names come without their prefix, which differs between the programs that write workbooks. */
  open?(name: string, attributes: Record<string, string | undefined>): void;
  /** With the text since the last tag. */
  close?(name: string, text: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export function walkXml(xml: string, file: string, { open, close }: XmlHandlers): void {
  let text = '';
  const parser = new Parser();
  parser.on('openTag', (name, attributes, decode) => {
    text = '';
    const decoded: Record<string, string> = {};
    for (const [key, value] of Object.entries(attributes() || {})) decoded[localName(key)] = decode(value);
    open?.(localName(name), decoded);
  });
  parser.on('text', (more, decode) => (text += decode(more)));
  parser.on('cdata', (more) => (text += more));
  parser.on('closeTag', (name) => {
    close?.(localName(name), text);
    text = '';
  });
  parser.on('error', () => refuseDamaged(file));
  parser.parse(xml);
}

export const isTrue = (flag: string | undefined): boolean => flag === '1' || flag === 'true';
