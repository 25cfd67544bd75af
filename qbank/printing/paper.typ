// A question paper. `exam` holds what is the same on every paper.

#let page-margin = (x: 18mm, top: 20mm, bottom: 20mm)
#let number-width = 8mm
#let letter-width = 8mm
#let margin-width = 11.5mm

#let column-titles = if exam.titles != () {
  grid(
    columns: (1fr, ..(margin-width,) * exam.columns), align: center,
    none, ..exam.titles.map(title => text(9pt, strong(title))),
  )
}

// Keeps its body on one page. A body that may be `tall` is measured, and breaks if it must.
#let keep-together(body, tall: false, ..style) = {
  let held(breakable) = block(width: 100%, breakable: breakable, ..style, body)
  if not tall { return held(false) }
  context {
    let room = page.height - page-margin.top - page-margin.bottom
    held(measure(body, width: page.width - 2 * page-margin.x).height > 0.88 * room)
  }
}

// A row that `opens` a question, or a new problem within one, has more space above it.
#let row(
  body, number: none, letter: none, margin: (), opens: false, stem: false, tall: false,
) = keep-together(
  tall: tall,
  sticky: stem,
  above: if number != none { 1.5em } else if opens { 1.35em } else { 1em },
  below: 0pt,
  // Labels are placed beside the text. A grid would lay the text out twice.
  {
    if number != none { place(strong[#number.]) }
    if letter != none { place(dx: number-width, strong[(#letter)]) }
    for (index, cell) in margin.enumerate() {
      let side = if exam.titles == () { right } else { center }
      let dx = (index + 1 - exam.columns) * margin-width
      place(right, dx: dx, block(width: margin-width, align(side, cell)))
    }
    let indent = number-width + if letter == none { 0mm } else { letter-width }
    pad(left: indent, right: exam.columns * margin-width, body)
  },
)

#let lead(words) = [#emph(words) ]

#let or-line = block(width: 100%, above: 1.1em, below: 0pt, sticky: true, align(center)[*OR*])

#let section(title, marks, instructions, rules, tall: false) = keep-together(
  tall: tall, sticky: true, above: 1.6em, below: 0pt,
  {
    set par(justify: false, spacing: 0.65em)
    set align(center)
    if title != "" [#text(1.1em, strong(title))#h(0.6em) (#marks)#parbreak()]
    emph[#instructions #rules]
  },
)

#let blank(width, height: 0pt) = box(width: width, height: height, stroke: (bottom: 0.5pt))

#let candidate(name, roll) = {
  let field(title, value) = (
    strong(title),
    if value == "" { blank(100%, height: 1.3em) } else { value },
  )
  set par(justify: false)
  block(spacing: 0.8em, grid(
    columns: (auto, 1fr, auto, if roll == "" { 45mm } else { auto }),
    column-gutter: (0.5em, 1.5em, 0.5em),
    align: if name == "" { bottom } else { top },
    ..field("Name:", name), ..field("Roll No.:", roll),
  ))
  rule(0.4pt)
}

#let instructions = if exam.instructions != () {
  set text(0.92em)
  block(sticky: true, below: 0.65em)[*Instructions*]
  enum(..exam.instructions)
  rule(0.4pt)
}

// It has no height, so that it never takes a page for itself.
#let closing(mark) = block(width: 100%, height: 0pt, spacing: 0pt, {
  mark
  place(center, dy: 2.5mm, text(0.85em)[— End of questions —])
})

#let data-sheet = if exam.data != none {
  keep-together(tall: true, above: 3em, {
    block(width: 100%, sticky: true, align(center, text(1.1em)[*Data sheet*]))
    rule(0.4pt)
    exam.data
  })
}

// `id` makes this paper's page markers unique in the document.
#let paper(id, owner, name, roll, body, corner: none, duplex: false) = {
  let mark(place) = [#metadata(none)#label(place + id)]
  let page-of(place) = locate(label(place + id)).page()
  set page(
    margin: page-margin,
    header: context if page-of("first") < here().page() and here().page() <= page-of("asked") {
      column-titles
    },
    footer: context {
      let (this, total) = (here().page(), page-of("last")).map(n => n - page-of("first") + 1)
      set text(8.5pt)
      set par(justify: false)
      grid(
        columns: (1fr, auto, auto), column-gutter: 2em,
        exam.running,
        strong(owner) + if roll == "" and corner != none [#h(2em) Roll No. #blank(30mm)],
        if this <= total [Page #this of #total] else [This page is blank],
      )
    },
  )
  mark("first")
  masthead(exam, corner: corner)
  candidate(name, roll)
  instructions
  if exam.legend != "" { block(text(8pt, exam.legend)) }
  if column-titles != none { block(sticky: true, below: 0pt, column-titles) }
  body
  closing(mark("asked"))
  data-sheet
  mark("last")
  pagebreak(weak: true, to: if duplex { "odd" })
}
