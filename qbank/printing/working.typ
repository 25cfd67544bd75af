// The working of numerical parts. A line wraps between its pieces.

#let working-margin = 7mm

// A piece that is wider than its line is made smaller, so that none of it is lost.
#let fitted(piece) = box(layout(space => {
  let (width, own) = (space.width - working-margin - 1em.to-absolute(), measure(piece).width)
  if own <= width { box(piece) } else { scale(width / own * 100%, reflow: true, box(width: own, piece)) }
}))

// Each part is its label, and then its lines. A line is its caption, and then its pieces.
#let working(..parts) = {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(justify: false, leading: 0.45em, spacing: 0.7em, hanging-indent: working-margin + 1em)
  block(sticky: true, pad(left: working-margin, emph[Working]))
  for (label, ..lines) in parts.pos() {
    for (index, (caption, ..pieces)) in lines.enumerate() {
      let lead = if index > 0 { h(working-margin) } else { box(width: working-margin, strong(label)) }
      par(lead + if caption != "" { text(0.92em, caption + ": ") } + pieces.join(" "))
    }
  }
}
