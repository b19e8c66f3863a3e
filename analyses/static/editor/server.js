// Talks to the server. Whatever goes wrong becomes a message, and the page stays as it is.
export const form = document.getElementById("editor");
export const byId = (id) => document.getElementById(id);

const SIGNED_OUT = "You are signed out. Sign in again in another tab, then go on here: nothing you typed is lost.";
const NO_ANSWER = "The server did not answer as expected. What you typed is still here; try again.";

// Signing in again changes the token, so the cookie's is preferred to the page's.
const token = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? form.elements.csrfmiddlewaretoken.value;
const failure = (message) => ({ failed: true, problems: [{ message }] });

export async function request(url, body) {
  try {
    const options = body ? { method: "POST", body, headers: { "X-CSRFToken": token() } } : {};
    const response = await fetch(url, options);
    if (response.redirected) return failure(SIGNED_OUT);
    return response.ok ? await response.json() : failure(NO_ANSWER);
  } catch {
    return failure(NO_ANSWER);
  }
}

export function isChanged(field) {
  if (!field.options) return field.value !== field.defaultValue;
  return field.value !== ([...field.options].find((option) => option.defaultSelected) ?? field.options[0]).value;
}

// Of the fields, and of a saved case's mark, only those that were changed are sent.
export function ask(action, more = {}) {
  const body = new URLSearchParams({ do: action, ...more });
  for (const field of form.querySelectorAll("[name]:not([name=csrfmiddlewaretoken])")) {
    const onlyIfChanged = field.name.startsWith("/") || (field.name === "mark" && "based_on" in form.elements);
    if (!onlyIfChanged || isChanged(field)) body.append(field.name, field.value);
  }
  return request(form.getAttribute("action"), body);
}
