// `new Request(request)` uses up its argument, even one that has no body.
//
// Needed by: Chromium 45.
// Shown by: `fetch/request-signal`

export const spareIfBodiless = (request: Request, clone: Request['clone']): Request =>
  /^(GET|HEAD)$/.test(request.method) ? clone.call(request) : request;
