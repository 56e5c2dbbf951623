// Conveniences only: every page works without this file.
document.documentElement.classList.add("js");

document.addEventListener("click", async (event) => {
  if (event.target.closest("[data-print]")) window.print();
  const copy = event.target.closest("[data-copy]");
  if (copy) {
    const field = document.getElementById(copy.dataset.copy);
    field.select();
    if (navigator.clipboard) await navigator.clipboard.writeText(field.value);
    else document.execCommand("copy"); // plain http, as on a club's own network
    copy.textContent = "Copied";
  }
});

// htmx sends a boosted form to its own action, and misses the value of a button that stands outside it.
document.addEventListener("htmx:configRequest", ({ detail }) => {
  const button = detail.triggeringEvent?.submitter;
  detail.path = button?.getAttribute("formaction") ?? detail.path;
  if (button?.name) detail.parameters[button.name] = button.value;
});

function showTrouble(text) {
  const notice = document.getElementById("trouble");
  notice.textContent = text;
  notice.hidden = !text;
}
document.addEventListener("htmx:sendError", () => showTrouble("The site cannot be reached. Try again in a moment."));
document.addEventListener("htmx:responseError", () => showTrouble("That did not go through. Reload the page and try again."));
document.addEventListener("htmx:afterSwap", () => showTrouble(""));
