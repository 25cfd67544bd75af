// The marking key: a block for each paper, in two columns, as many to a page as fit whole.

#let margin = (x: 10mm, top: 13mm, bottom: 15mm)
#let gutter = 6mm
#let marks-text(marks) = text(luma(80))[\[#marks\]]

#let key-pages(notes, body) = {
  set page(
    margin: margin,
    columns: 2,
    header: [#exam.running · *Marking key*, not for students],
    footer: text(7pt)[#notes Marks are in square brackets, and the steps to a key follow “from”.],
    footer-descent: 2mm,
  )
  set columns(gutter: gutter)
  set par(justify: false, leading: 0.5em)
  body
}

#let brief-keys(..keys) = (
  grid.hline(stroke: 0.4pt),
  grid.cell(colspan: 3, align: left, keys.pos().map(((label, key, marks)) => {
    box[#strong(label)~~#key~#marks-text(marks)]
  }).join(h(1.5em, weak: true))),
)

#let part-key(label, marks, key, steps, symbol: none, opens: "", tall: false) = {
  if opens == "choice" { (grid.hline(stroke: 0.4pt),) }
  if opens == "alternative" { (grid.hline(stroke: (thickness: 0.4pt, dash: "dotted")),) }
  let values = steps.map(((symbol, value)) => box[#symbol = #value])
  (
    [#if opens == "alternative" [_or_~]#strong(label)],
    marks-text(marks),
    {
      show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds") if tall
      if symbol != none [#symbol = ]
      key
      if values != () [#h(0.8em, weak: true)_from_~#values.join[, ]]
    },
  )
}

// Measuring is slow, so it is left out where the block is known to be `short`.
#let paper-key(owner, name, short: false, ..rows) = context {
  let body = grid(
    columns: (auto, auto, 1fr), inset: (x: 0.7mm, y: 0.75mm), align: (right, center, left),
    grid.header(grid.cell(colspan: 3, align: left, fill: luma(228), inset: 1.2mm)[
      #text(1.2em)[#strong(owner) #name]
    ]),
    ..rows.pos().flatten(),
    grid.hline(stroke: 0.4pt),
  )
  let (width, room) = ((page.width - 2 * margin.x - gutter) / 2, page.height - margin.top - margin.bottom)
  // A block that is longer than a column starts a page, so that it can have both columns.
  let is-long = not short and measure(body, width: width).height > room
  if is-long { pagebreak(weak: true) }
  block(below: 4mm, breakable: is-long, body)
}
