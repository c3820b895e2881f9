/** Requests to the REST API, as the person who is signed in. */

const TIMEOUT = 10_000;
const WAIT_SECONDS = 25;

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

/**
 * Ask for news again and again, for as long as the page is open.
 * @param {(wait: number) => string} path With how long the server may hold the request.
 * @param {(news: any, trouble: string) => void} take
 * @param {boolean} once For what can have no news.
 */
export async function follow(path, take, once = false) {
  let [asking, wait] = [new AbortController(), 0];
  document.addEventListener("visibilitychange", () => asking.abort());
  for (;;) {
    // A browser allows six connections to a host, so a hidden tab must not hold one.
    if (document.hidden && wait) {
      await new Promise((shown) =>
        document.addEventListener("visibilitychange", shown, { once: true }),
      );
    }
    asking = new AbortController();
    const signal = AbortSignal.any([asking.signal, AbortSignal.timeout((wait + 15) * 1000)]);
    const news = await request("GET", path(wait), { signal }).catch((error) => error);
    if (news instanceof Error && asking.signal.aborted) continue;
    const trouble = news instanceof Error ? news.message : "";
    take(trouble ? null : news, trouble);
    if (once && !trouble) return;
    wait = trouble ? 0 : WAIT_SECONDS;
    if (trouble || news.error) await pause(1500);
  }
}
