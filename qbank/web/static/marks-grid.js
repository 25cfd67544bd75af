// The total of each row as marks are typed, and a warning for marks above the maximum.
"use strict";

for (const form of all("[data-choices]")) {
  const groups = JSON.parse(form.dataset.choices);
  const sum = (values) => values.reduce((total, value) => total + value, 0);

  const update = (row) => {
    const cells = all("[data-question]", row);
    const marks = new Map();
    let isReadable = true;
    for (const cell of cells) {
      const text = cell.value.trim().replace(",", ".");
      const isNumber = /^-?(\d+\.?\d*|\.\d+)$/.test(text);
      const isOver = isNumber && cell.dataset.maximum !== "" && Number(text) > Number(cell.dataset.maximum);
      cell.classList.toggle("over", isOver);
      if (isNumber) marks.set(cell.dataset.question, Number(text));
      isReadable &&= !isOver && (isNumber || /^(-|na|)$/i.test(text));
    }
    const total = sum(groups.map(([count, choices]) => {
      const attempts = choices.map((sides) => sides.filter((x) => marks.has(x)).map((x) => marks.get(x)));
      const best = attempts.filter((sides) => sides.length).map((sides) => Math.max(...sides));
      return sum(best.sort((a, b) => b - a).slice(0, count));
    }));
    // Any other form of marks, such as 2½, is left for the server to read.
    row.querySelector("[data-total]").textContent = isReadable && marks.size ? Number(total.toFixed(2)) : "";
  };

  const updateChanged = () => {
    for (const row of all("tbody tr", form)) {
      if (row.querySelector("[data-question].changed")) row.dataset.edited = "yes";
      if (row.dataset.edited) update(row);
    }
  };
  document.addEventListener("input", updateChanged);
  form.addEventListener("paste", updateChanged);
  const first = form.querySelector("tbody :is(input, select)");
  if (!form.querySelector("[aria-invalid]") && !first.value) first.focus({ preventScroll: true });
}
