// Feedback slips. Each starts on a sheet of its own, so that none shows another student's marks.

#let label-width = 7mm

// `id` makes this slip's page marker unique in the document.
#let slip(id, roll, name, total, body) = {
  let last = label("last" + id)
  let is-back() = here().page() > locate(last).page()
  set page(
    margin: (x: 13mm, top: 14mm, bottom: 16mm),
    columns: 2,
    footer: text(8pt)[#exam.running · Feedback #h(1fr) *#roll* #name],
    // A blank back page names the student, so that slips can be handed out face down.
    background: context if is-back() { text(20pt)[*#roll*\ #name] },
  )
  set columns(gutter: 7mm)
  set par(justify: false, leading: 0.55em, spacing: 0.7em)
  show math.equation.where(block: true): set block(spacing: 0.7em)
  place(top, float: true, scope: "parent", clearance: 3mm, {
    grid(
      columns: (1fr, auto), column-gutter: 6mm, align: bottom,
      [#exam.running\ #text(1.5em)[*#roll* #name]], text(1.5em, strong(total)),
    )
    rule(0.9pt)
  })
  body
  [#metadata(none)#last]
  pagebreak(weak: true, to: "odd")
}

#let question(labels, title) = block(
  width: 100%, fill: luma(232), inset: 1.4mm, above: 1.2em, sticky: true, breakable: false,
  [*#labels*#h(0.8em)#title],
)

#let whole-question(number, marks, ..notes) = block(above: 1.4em, sticky: true, breakable: false)[
  #text(1.15em)[*Question #number* #h(1fr) *#marks*]
  #for note in notes.pos() [\ #emph(note)]
]

#let answer(marks, ..lines) = block(breakable: lines.pos().len() > 6, roomy(grid(
  columns: (auto, 1fr, auto), column-gutter: 0.7em, row-gutter: 0.6em,
  ..lines.pos().enumerate().map(((n, (name, words))) => {
    (emph(name), words, if n == 0 { strong(marks) })
  }).flatten(),
)))

#let asked(label, body) = block(above: 1em, sticky: true, {
  if label != "" [*#label*#h(0.6em)]
  body
})

#let solution(body) = block(
  width: 100%, stroke: (left: 0.4pt), inset: (left: 1.8mm, y: 0.4mm), [_Solution._ #body],
)
