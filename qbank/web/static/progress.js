// Polls a task, and reloads the page when it has ended.
"use strict";

(async () => {
  const box = document.querySelector("[data-task]");
  const bar = box.querySelector("progress");
  const status = box.querySelector("[role=status]");
  try {
    for (;;) {
      const { ended, stage } = await (await fetch(`/tasks/${box.dataset.task}/progress`)).json();
      const [name, done, total] = stage;
      if (ended) break;
      if (total) {
        Object.assign(bar, { max: total, value: done });
        status.textContent = `${name}: ${done.toLocaleString()} of ${total.toLocaleString()}`;
      }
    }
  } catch {
    status.textContent = "qbank is not answering. Look at the window in which you started it.";
    return;
  }
  // A download leaves this page in view, so it should say that the task has ended.
  Object.assign(bar, { max: 1, value: 1 });
  status.textContent = "Done.";
  box.querySelector(".hint").textContent = /\/files\/|\/file$|\.pdf$/.test(location.pathname)
    ? "The file is among your browser’s downloads."
    : "";
  location.reload();
})();
