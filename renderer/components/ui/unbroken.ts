const SPACE_IN_A_QUANTITY = /(?<=\d) (?=(?:kV|kWh|MW|MVA|Mvar|km|min|ms|s|h)\b|%)|(?<=\bkm) (?=\d)|(?<=\dm) (?=\d+ch)/g;

/** Keeps each figure on one line with its unit. Only for the screen: elsewhere, text must be easy to search. */
export const unbroken = (text: string): string => text.replace(SPACE_IN_A_QUANTITY, '\u00A0');
