// The working of numerical parts. A line wraps between its pieces, and a piece that is wider than
// the column is made smaller.

#let fitted(piece) = (piece,)

#let working-line(width, margin, mark, caption, ..pieces) = {
  let fit(piece) = if type(piece) != array { piece } else {
    let (body,) = piece
    let own = measure(body).width
    if own <= width { box(body) } else {
      box(text(size: 0.97 * width / own * 1em, body))
    }
  }
  let words = if caption == "" { () } else { (text(0.92em, caption + ":"),) }
  let lead = if mark == none { h(margin) } else { mark }
  par(hanging-indent: margin + 1em, lead + (words + pieces.pos().map(fit)).join(" "))
}

// Each part is its label, and then its lines.
#let working(..parts) = block(width: 100%, layout(space => {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(justify: false, leading: 0.45em, spacing: 0.7em)
  let margin = 7mm
  let width = space.width - margin - 1em.to-absolute()
  block(sticky: true, pad(left: margin, emph[Working]))
  for (label, ..lines) in parts.pos() {
    for (index, line) in lines.enumerate() {
      let mark = if index == 0 and label != "" { box(width: margin, strong(label)) }
      block(breakable: line.len() > 8, working-line(width, margin, mark, ..line))
    }
  }
}))
