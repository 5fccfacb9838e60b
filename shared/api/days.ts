export const days = {};
