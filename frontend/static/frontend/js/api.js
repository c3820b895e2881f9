/** Requests to the REST API, as the person who is signed in. */

const TIMEOUT = 10_000;

export class RequestError extends Error {
  /**
   * @param {string} message
   * @param {boolean} passing Whether the same request might succeed later.
   */
  constructor(message, passing) {
    super(message);
    this.passing = passing;
  }
}

/** @param {string} path A page that shows an earlier revision asks for everything as of then. */
export function addressOf(path) {
  const address = new URL(`/api/v1/${path}`, location.href);
  const at = document.querySelector("[data-at-revision]")?.getAttribute("data-at-revision");
  if (at) address.searchParams.set("at", at);
  return address.href;
}

/**
 * @param {string} method
 * @param {string} path Under /api/v1/.
 * @param {{body?: unknown, key?: string, signal?: AbortSignal}} options
 * @returns {Promise<any>}
 */
export async function request(method, path, { body, key, signal } = {}) {
  const headers = {
    "Content-Type": "application/json",
    "X-CSRFToken": document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "",
    ...(key ? { "Idempotency-Key": key } : {}),
  };
  const response = await fetch(addressOf(path), {
    method,
    headers,
    body: JSON.stringify(body),
    signal: signal ?? AbortSignal.timeout(TIMEOUT),
  }).catch(() => null);
  const content = await response?.json().catch(() => null);
  if (response?.ok && content) return content;
  if (!response || !content || response.status >= 500) {
    throw new RequestError("The server cannot be reached.", true);
  }
  const signedOut = response.status === 401;
  throw new RequestError(signedOut ? "You are signed out. Sign in again." : causes(content), false);
}

/**
 * @param {unknown} refusal
 * @returns {string}
 */
function causes(refusal) {
  if (typeof refusal !== "object" || refusal === null) return String(refusal);
  return Object.values(refusal).map(causes).join(" ");
}

/** @param {number} milliseconds */
export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
