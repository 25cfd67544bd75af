// One key for each decision. Letters act unless they are being typed as marks or as words.
"use strict";

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  const marks = document.getElementById("marks");
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (key === "Escape") marks?.focus();
  if (target.matches("input:not([type=checkbox])") && target !== marks) return;
  const pressed = key.length === 1 ? key.toLowerCase() : key;
  const control = all("[data-key]").find(({ dataset }) => dataset.key.split(" ").includes(pressed));
  if (!control) return;
  event.preventDefault();
  // A key that is held down must not run on through the queue, giving marks.
  if (event.repeat || (marks?.value && !control.matches("input"))) return;
  if (control.matches("input:not([type=checkbox])")) {
    control.focus();
    control.select();
  } else {
    control.click();
  }
});
