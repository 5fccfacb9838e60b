export const REQUEST_CHANNEL = 'headroom:request';
export const REPLY_CHANNEL = 'headroom:reply';
