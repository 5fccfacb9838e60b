/** An element as a page of its own, with the console's styles, for the desktop to make a PDF of. */
export function standalonePage(element: Element, name: string): File {
  const page = document.implementation.createHTMLDocument(name);
  const rules = [...document.styleSheets].flatMap(({ cssRules }) => [...cssRules]);
  const style = page.createElement('style');
  style.textContent = rules.flatMap((rule) => (rule instanceof CSSFontFaceRule ? [] : rule.cssText)).join('\n');
  page.head.append(style);
  page.body.append(element.cloneNode(true));
  return new File([`<!doctype html><meta charset="utf-8">${page.documentElement.outerHTML}`], `${name}.html`);
}
