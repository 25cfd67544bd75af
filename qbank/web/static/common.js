// Shared by every page. Pages work without it; it adds warnings and saves clicks.
"use strict";

document.documentElement.classList.add("js");
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

// The token is in a cookie by now, and a notice is shown only once.
const address = new URL(location.href);
if (address.searchParams.has("token") || address.searchParams.has("said")) {
  address.searchParams.delete("token");
  address.searchParams.delete("said");
  history.replaceState(null, "", address);
}

all("[aria-invalid], [data-error]")[0]?.focus();

for (const button of all("[data-back]")) {
  button.hidden = history.length < 2;
  button.addEventListener("click", () => history.back());
}

// A form with data-guard="dirty" has unsaved changes.
document.addEventListener("input", ({ target }) => {
  if (target.form?.matches("[data-guard]")) target.form.dataset.guard = "dirty";
});
let leaving = null;
addEventListener("beforeunload", (event) => {
  if (all("[data-guard=dirty]").some((form) => form !== leaving)) event.preventDefault();
  leaving = null;
});
document.addEventListener("click", (event) => {
  const question = event.target.closest("button")?.closest("[data-confirm]")?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});
addEventListener("submit", (event) => {
  if (event.defaultPrevented) return;
  leaving = event.target;
  if (leaving.querySelector(".drop input")?.files.length && event.submitter?.matches(".primary")) {
    event.submitter.textContent = "Sending…";
  }
});

document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-limit]")) {
    const limit = Number(target.dataset.limit);
    const size = [...target.files].reduce((sum, file) => sum + file.size, 0);
    const excess = `This is more than ${limit / 1e6} MB. Send it in smaller lots.`;
    target.setCustomValidity(size > limit ? excess : "");
    const then = target.closest("[data-then]")?.dataset.then;
    if (target.reportValidity() && then) document.getElementById(then).click();
  } else if (target.matches("[data-auto] select") && !target.dataset.keyed) {
    target.form.requestSubmit();
  } else if (target.matches("[name=id][type=checkbox]")) {
    const [note] = all("[data-selected]");
    const count = all("[name=id]:checked").length;
    note.dataset.selected ||= note.textContent;
    note.textContent = count ? `${count} ticked` : note.dataset.selected;
  }
});

// Arrowing through a list must not reload the page at each step.
for (const list of all("[data-auto] select")) {
  list.addEventListener("keydown", () => (list.dataset.keyed = "yes"));
  list.addEventListener("pointerdown", () => delete list.dataset.keyed);
}

for (const box of all(".way > input, .way .choices input")) {
  box.addEventListener("input", () => (box.closest(".way").querySelector("[name=way]").checked = true));
}

for (const zone of all(".drop")) {
  const input = zone.querySelector("input");
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    input.files = event.dataTransfer.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  });
}

for (const name of ["click", "focusin"]) {
  document.addEventListener(name, ({ target }) => {
    for (const menu of all(".menu[open]")) {
      // Pressing a label moves the focus to an ancestor, before its click arrives.
      const outside = !menu.contains(target) && (name === "click" || !target.contains(menu));
      if (outside) menu.open = false;
    }
  });
}
document.addEventListener("keydown", (event) => {
  const menu = event.key === "Escape" && event.target.closest(".menu[open]");
  if (menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
});
