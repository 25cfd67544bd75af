// What papers and schemes share: the typography, and the exam's heading.

#let house-style(title, size, body) = {
  set document(title: title)
  set text(size: size, lang: "en", hyphenate: false)
  set par(justify: true, leading: 0.6em, spacing: 0.8em)
  set list(indent: 0.4em)
  // A quantity is not broken at the slash in its unit.
  show regex("(\\S{1,14}\u{a0}){1,3}[^\\s/]{1,8}/\\S{1,12}"): box
  // A photograph at its natural size often fills a whole page, so its height is limited.
  show image.where(height: auto): it => context {
    let size = measure(it)
    if size.height <= 110mm or size.width > 1.4 * size.height { return it }
    image(it.source, alt: it.alt, height: 110mm, fit: "contain")
  }
  // A formula wider than its column is made smaller, so that none of it is lost.
  show math.equation.where(block: true): it => layout(space => {
    let width = measure(it).width
    if width <= space.width { align(center, it) } else {
      scale(space.width / width * 100%, reflow: true, box(width: width, it))
    }
  })
  body
}

#let rule(weight) = block(spacing: 0.65em, line(length: 100%, stroke: weight))

#let masthead(exam, corner: none, subtitle: none) = {
  set par(justify: false, spacing: 0.65em)
  let side = if exam.logo == none and corner == none { 0mm } else { 24mm }
  grid(
    columns: (side, 1fr, side),
    align: (left + horizon, center + horizon, right + horizon),
    if exam.logo != none { image(exam.logo, width: 21mm, height: 19mm, fit: "contain") },
    {
      if exam.institution != "" { par(text(14pt, strong(exam.institution))) }
      par(text(12pt, strong(exam.title)))
      if exam.course != "" { par(text(12pt, exam.course)) }
      if subtitle != none { par(text(12pt, strong(subtitle))) }
    },
    if corner != none { rect(stroke: 1.2pt, inset: 2.2mm, text(13pt, strong(corner))) },
  )
  block(above: 1.1em, exam.facts.map(((name, value)) => [*#name:* #value]).join(h(1fr)))
  rule(0.9pt)
}
