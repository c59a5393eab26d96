/** Runs in the page. A driver hears of no error once the page has begun to unload, so those are left for the next page. */
export function keepLateFaults() {
  let isLeaving = false;
  for (const type of ['beforeunload', 'pagehide']) {
    addEventListener(type, () => {
      isLeaving = true;
    });
  }
  addEventListener('error', ({ error, message }) => {
    if (isLeaving) sessionStorage.setItem('late fault', error?.message ?? message);
  });
}

/** Runs in the next page. */
export function takeLateFaults() {
  const fault = sessionStorage.getItem('late fault');
  sessionStorage.removeItem('late fault');
  return fault === null ? [] : [fault];
}
