/**
 * How the page stops a worker that is in the middle of a command.
 *
 * Such a worker gets no messages, and shared memory needs headers that a static host does not send.
 * But it can still read a `blob:` address, which never leaves the browser, and it fails to once the
 * page has revoked that. So each request comes with such an address, and Stop revokes it.
 */

export function newSignal(): string {
  return URL.createObjectURL(new Blob());
}

export function raise(signal: string): void {
  URL.revokeObjectURL(signal);
}

/** Only a worker may ask, since it waits for the answer. */
export function isRaised(signal: string): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", signal, false);
    request.send();
    return false;
  } catch {
    return true;
  }
}
