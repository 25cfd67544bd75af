// The marking scheme: pages of keys, then pages of solutions in two columns.

#let shade = luma(232)
#let label-width = 7mm

#let scheme-pages(header, body) = {
  set page(
    margin: (x: 13mm, top: 16mm, bottom: 13mm),
    header: text(8pt)[#exam.running · Marking scheme, not for students #h(1fr) #header],
  )
  set par(justify: false, leading: 0.55em, spacing: 0.65em)
  body
}

#let key-pages = scheme-pages.with([*Keys*])

// The header names the first and last paper on the page, like a dictionary's running head.
#let solution-pages(body) = {
  set page(columns: 2)
  set columns(gutter: 7mm)
  show math.equation.where(block: true): set block(spacing: 0.65em)
  scheme-pages(
    context {
      let (titles, this) = (query(<owner>), here().page())
      let before = titles.filter(title => title.location().page() < this)
      let on = titles.filter(title => title.location().page() == this)
      let shown = before.slice(calc.max(0, before.len() - 1)) + on
      if shown != () { strong((shown.first().value, shown.last().value).dedup().join(" to ")) }
    },
    body,
  )
}

#let opening(notes) = {
  masthead(exam, subtitle: "Marking scheme")
  block(below: 0.9em, notes)
}

// A key takes a whole number of columns, so that keys line up from paper to paper.
#let key-cell(label, key) = context {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  let column = 12mm
  let body = [#strong(label)~~#key]
  let columns = calc.ceil((measure(body).width + 2mm) / column)
  if columns <= 12 { box(width: columns * column, body) } else [#body#h(1em)]
}

#let key-row(owner, name, keys) = block(
  width: 100%, spacing: 0pt, inset: (y: 1.6mm), stroke: (y: 0.4pt), breakable: keys.len() > 60,
  grid(
    columns: (31mm, 1fr), column-gutter: 2mm,
    [#strong(owner) #text(0.9em, name)],
    par(leading: 0.7em, keys.map(key => key-cell(..key)).join()),
  ),
)

#let banner(body) = block(
  width: 100%, fill: shade, inset: 1.6mm, above: 1.4em, sticky: true, breakable: false, body,
)

#let paper-title(owner, name) = banner[#metadata(owner)<owner>#text(1.15em)[#strong(owner) #name]]

#let common-title(shuffled: false) = banner[
  #text(1.15em)[*Solutions common to all papers*]
  #if shuffled [\ Numbered as in the blueprint. Each paper below gives that number in brackets.]
]

#let indented(body) = pad(left: label-width, body)

#let step-lines(steps) = indented(grid(
  columns: (auto, 1fr, auto), column-gutter: 0.5em, row-gutter: 0.55em,
  align: (left, left, right),
  ..steps.map(((words, marks)) => ([–], words, marks)).flatten(),
))

#let part(label, key, marks, blueprint: none, steps: none, methods: ()) = {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  block(above: 0.9em, sticky: steps != none, grid(
    columns: (label-width, 1fr, auto), column-gutter: (0mm, 0.6em),
    strong(label), [#if blueprint != none [(blueprint #blueprint) ]#key], marks,
  ))
  for method in methods { indented(method) }
  if steps != none { step-lines(steps) }
}

#let solution(body) = indented(block(
  width: 100%, stroke: (left: 0.4pt), inset: (left: 1.6mm, y: 0.4mm), body,
))

#let see-common(labels) = indented(emph[See common solution #labels.])

#let common(labels, title) = block(above: 0.9em, sticky: true)[#strong(labels)~~#emph(title)]

#let common-steps(label, steps) = {
  if label != "" { block(sticky: true, indented(strong(label))) }
  step-lines(steps)
}
