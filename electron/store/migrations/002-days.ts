export const DAYS = '';
