// Moving about the grid as in a spreadsheet, pasting a block, and counting unsaved cells.
"use strict";

for (const form of all("[data-grid]")) {
  const rows = all("tbody tr", form).map((row) => all("input, select", row)).filter((cells) => cells.length);
  const wasRefused = form.dataset.guard === "dirty";
  // Counted from the right, since only a new row has cells for a roll number and a name.
  const beside = (cell, down, across) => {
    const row = rows.findIndex((cells) => cells.includes(cell));
    const fromRight = rows[row].length - rows[row].indexOf(cell);
    const cells = rows[row + down] ?? [];
    return cells[cells.length - fromRight + across];
  };

  const count = () => {
    const changed = rows.flat().filter((cell) => {
      const first = cell.defaultValue ?? cell.querySelector("[selected]")?.value ?? "";
      if (cell.matches("td > input")) cell.size = Math.min(cell.value.length + 1, 40);
      return cell.classList.toggle("changed", cell.value !== first);
    });
    form.dataset.guard = changed.length || wasRefused ? "dirty" : "";
    const words = `${changed.length} unsaved ${changed.length === 1 ? "cell" : "cells"}`;
    form.querySelector("[data-unsaved]").textContent = changed.length ? words : "";
  };
  document.addEventListener("input", count);

  document.addEventListener("keydown", (event) => {
    if (event.key === "s" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      form.requestSubmit();
    }
    const cell = event.target;
    const isEnterOnSet = event.key === "Enter" && form.dataset.choices && cell.matches("tbody select");
    if (!(cell.matches("tbody input") || isEnterOnSet) || event.isComposing || event.altKey) return;
    const [start, end] = [cell.selectionStart === 0, cell.selectionEnd === cell.value.length];
    const step = {
      Enter: [event.shiftKey ? -1 : 1, 0],
      ArrowDown: [1, 0],
      ArrowUp: [-1, 0],
      ArrowLeft: start && !event.shiftKey && [0, -1],
      ArrowRight: end && !event.shiftKey && [0, 1],
    }[event.key];
    if (!step) return;
    event.preventDefault();
    // Marks are copied from one booklet at a time, so there Enter goes along the row.
    const cells = rows.flat();
    const isAlong = event.key === "Enter" && form.dataset.choices;
    const next = isAlong ? cells[cells.indexOf(cell) + step[0]] : beside(cell, ...step);
    next?.focus();
    next?.select?.();
  });

  form.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "");
    if (!event.target.matches("tbody input") || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    const block = text.split(/\r?\n/).flatMap((line, down) =>
      line.split("\t").map((value, across) => [beside(event.target, down, across), value.trim()]),
    );
    if (block.some(([cell, value]) => value && !cell)) {
      alert("That block does not fit here, so nothing was pasted. For a whole class, upload the sheet.");
      return;
    }
    for (const [cell, value] of block) if (cell) cell.value = value;
    count();
  });
}
