// The pieces of one part of a question.

#let capital(index) = numbering("A", index + 1)

// Fractions push the rows of a grid apart, instead of running into each other.
#let roomy(body) = {
  set par(justify: false)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  body
}

#let prompt(body, inline: false) = if inline [ #emph(body)] else { parbreak(); emph(body) }

#let labelled(..cells) = grid(
  columns: (auto, 1fr), column-gutter: 0.6em, row-gutter: 0.65em, ..cells,
)

#let claims(assertion, reason) = labelled([*Assertion (A):*], assertion, [*Reason (R):*], reason)

#let statements(..entries) = pad(left: 0.8em, labelled(
  ..entries.pos().enumerate(start: 1).map(((n, entry)) => ([#n.], entry)).flatten(),
))

#let lists(headings, first, second) = roomy(context {
  let title(name, own) = [#strong(name)#if own != none [ (#own)]]
  let titles = (title("List I", headings.at(0)), title("List II", headings.at(1)))
  // The lists share the width in proportion to their longest entries, within limits.
  let (one, two) = (first + titles.slice(0, 1), second).map(list => {
    calc.max(..list.map(entry => measure(entry).width)) + 3em.to-absolute()
  })
  let share = calc.clamp(one / (one + two), 0.3, 0.7)
  let entry(list, index, mark) = if index < list.len() { ([#mark.], list.at(index)) } else {
    (none, none)
  }
  grid(
    columns: (1.5em, share * 1fr, 1.5em, (1 - share) * 1fr),
    row-gutter: 0.75em,
    inset: (x, _) => if x == 1 { (right: 1em) } else { 0pt },
    ..titles.map(grid.cell.with(colspan: 2)),
    ..range(calc.max(first.len(), second.len()))
      .map(i => entry(first, i, capital(i)) + entry(second, i, i + 1))
      .flatten(),
  )
})

// Two codes to a line where they fit, each under the letters of List I.
#let codes(letters, rows) = {
  let size = rows.first().len()
  let across = if size <= 6 { 2 } else { 1 }
  let heads = range(size).map(i => strong(capital(i)))
  v(0.3em)
  grid(
    columns: ((3.8em,) + (if size <= 12 { 1.9em } else { 1fr },) * size) * across,
    row-gutter: 0.65em,
    align: (x, _) => if calc.rem(x, size + 1) == 0 { right } else { center },
    inset: (x, _) => if calc.rem(x, size + 1) == 0 { (right: 0.5em) } else { 0pt },
    [*Codes:*], ..heads, ..(none, ..heads) * (across - 1),
    ..rows.enumerate().map(((i, row)) => ([(#letters.at(i))], row.map(str))).flatten(),
  )
}

// On one line, in two columns or in one: the first layout in which the widest option fits.
#let options(letters, entries) = roomy(layout(space => {
  let mark = 2em.to-absolute()
  let sizes = entries.map(entry => measure(entry))
  let needed = calc.max(..sizes.map(size => size.width)) + 1.4 * mark
  let tall = sizes.any(size => size.height > 1em.to-absolute())
  let across = (calc.min(entries.len(), 4), 2).find(n => n * needed <= space.width)
  grid(
    columns: (mark, 1fr) * if across == none { 1 } else { across },
    row-gutter: 0.7em,
    align: if tall and across != none { horizon } else { top },
    ..entries.enumerate().map(((i, entry)) => ([(#letters.at(i))], entry)).flatten(),
  )
}))

#let empty-box(width, height) = rect(width: width, height: height, stroke: 0.5pt)

#let in-line(..cells) = grid(
  columns: cells.pos().len(), column-gutter: 0.5em, align: horizon, ..cells,
)

#let answer-box(label, width, height: 7mm) = if label == none { empty-box(width, height) } else {
  in-line(text(0.9em, label), empty-box(width, height))
}

#let pair-boxes(count) = {
  set par(justify: false)
  range(count).map(i => box(answer-box(capital(i), 9mm))).join([#h(0.8em) ])
}

#let beside(body, answer, at: bottom) = grid(
  columns: (1fr, auto),
  column-gutter: 1em,
  { set par(justify: false); body },
  // The box is taller than a line, so it is raised to line up with the text.
  align(at, pad(top: -1.5mm, answer)),
)

#let below(answer) = block(width: 100%, above: 0.7em, breakable: false, align(right, answer))
