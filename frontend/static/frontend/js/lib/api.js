/** Requests to the REST API, as the person who is signed in. */

const TIMEOUT_MILLISECONDS = 10_000;
/** How long the server may hold a request for news. */
const WAIT_SECONDS = 25;
/** How much longer than that an answer may take before the request is given up. */
const GRACE_SECONDS = 15;
const PAUSE_AFTER_TROUBLE_MILLISECONDS = 1500;
const UNAUTHORIZED = 401;
const FIRST_SERVER_ERROR = 500;

/** A failed request, with a message that can be shown on the page. */
export class RequestError extends Error {
  /**
   * @param {string} message
   * @param {boolean} temporary Whether the same request might succeed later.
   */
  constructor(message, temporary) {
    super(message);
    this.temporary = temporary;
  }
}

/**
 * Give the full address of a path under /api/v1/. A page that shows an earlier revision asks for
 * everything as of then.
 * @param {string} path
 */
export function addressOf(path) {
  const address = new URL(`/api/v1/${path}`, location.href);
  const at = document.querySelector("[data-at-revision]")?.getAttribute("data-at-revision");
  if (at) address.searchParams.set("at", at);
  return address.href;
}

/**
 * Send a request and give its JSON answer, or throw a RequestError. A `key` lets the server
 * recognise a retry.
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
    signal: signal ?? AbortSignal.timeout(TIMEOUT_MILLISECONDS),
  }).catch(() => null);
  const content = await response?.json().catch(() => null);
  if (response?.ok && content) return content;
  if (!response || !content || response.status >= FIRST_SERVER_ERROR) {
    throw new RequestError("The server cannot be reached.", true);
  }
  const signedOut = response.status === UNAUTHORIZED;
  throw new RequestError(signedOut ? "You are signed out. Sign in again." : causes(content), false);
}

/**
 * Join all the messages in a refusal, however deeply they are nested.
 * @param {unknown} refusal
 * @returns {string}
 */
function causes(refusal) {
  if (typeof refusal !== "object" || refusal === null) return String(refusal);
  return Object.values(refusal).map(causes).join(" ");
}

/**
 * Wait for a while.
 * @param {number} milliseconds
 */
export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * Ask for news again and again, for as long as the page is open.
 * @param {(wait: number) => string} path Gives the path, for a wait of so many seconds.
 * @param {(news: any, trouble: string) => void} take Is given each answer, or why there is none.
 * @param {boolean} once Stop after the first answer, for something that cannot change.
 */
export async function follow(path, take, once = false) {
  let asking = new AbortController();
  // The first request, and the first after trouble, asks for an answer at once.
  let wait = 0;
  document.addEventListener("visibilitychange", () => asking.abort());
  for (;;) {
    // A browser allows six connections to a host, so a hidden tab must not hold one.
    if (document.hidden && wait) await visibilityChange();
    asking = new AbortController();
    const timeout = AbortSignal.timeout((wait + GRACE_SECONDS) * 1000);
    const signal = AbortSignal.any([asking.signal, timeout]);
    const news = await request("GET", path(wait), { signal }).catch((error) => error);
    if (news instanceof Error && asking.signal.aborted) continue;
    const trouble = news instanceof Error ? news.message : "";
    take(trouble ? null : news, trouble);
    if (once && !trouble) return;
    wait = trouble ? 0 : WAIT_SECONDS;
    if (trouble || news.error) await pause(PAUSE_AFTER_TROUBLE_MILLISECONDS);
  }
}

/** Wait until the browser's tab is next shown or hidden. */
function visibilityChange() {
  return new Promise((resolve) => {
    document.addEventListener("visibilitychange", resolve, { once: true });
  });
}
