// Line numbers beside a box of YAML, and links from each problem to its line.
"use strict";

{
  const box = document.getElementById("text");
  const gutter = box.previousElementSibling;

  const number = () => {
    const invalid = new Set(all(".bad [data-line]").map((link) => Number(link.dataset.line)));
    gutter.replaceChildren();
    box.value.split("\n").forEach((_, index) => {
      const line = document.createElement(invalid.has(index + 1) ? "mark" : "span");
      line.textContent = index + 1;
      gutter.append(line, "\n");
    });
    gutter.scrollTop = box.scrollTop;
  };
  number();
  box.addEventListener("input", number);
  box.form.addEventListener("shown", number);
  box.addEventListener("scroll", () => (gutter.scrollTop = box.scrollTop));

  document.addEventListener("click", (event) => {
    const line = Number(event.target.dataset?.line);
    if (!line) return;
    event.preventDefault();
    const lines = box.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    box.focus();
    box.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
    box.scrollTop = (line - 6) * parseFloat(getComputedStyle(box).lineHeight);
  });
}
