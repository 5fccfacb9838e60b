export const MESSAGES = '';
