// The picture for a link. A point is a pixel. Players' words arrive as JSON, and so stay text.
#let words = json(bytes(sys.inputs.words))
#let cream = rgb("#fbf3e0")
#let amber = rgb("#ffb37a")
#let ground = rgb("#14110f")
#let drawing = sys.inputs.drawing
#let column = if drawing == "" { 1080pt } else { 520pt }

#set page(width: 1200pt, height: 630pt, margin: 0pt, fill: ground)
#set text(font: "Libertinus Serif", fill: cream, top-edge: "cap-height", bottom-edge: "baseline")
#set par(leading: 0.32em)

// At the largest size, up to `size`, at which it is no higher than `room`.
#let fitted(body, size, room) = context {
  let at(size) = block(width: column, text(size: size, body))
  let size = size
  while size > 14pt and measure(at(size)).height > room { size -= 2pt }
  block(width: column, clip: true, outset: (y: 20pt), text(size: size, body))
}

#if sys.inputs.scenery != "" {
  place(dx: if drawing == "" { 0pt } else { -420pt }, dy: -150pt, image(bytes(sys.inputs.scenery), width: 1200pt))
}
#if drawing != "" {
  place(right, image(bytes(drawing), width: 580pt, height: 620pt))
}
#place(bottom, rect(width: 100%, height: 10pt, fill: rgb("#c2410f")))
#place(bottom + left, dx: 60pt, dy: -10pt, block(height: 190pt, align(horizon, stack(
  spacing: 19pt,
  fitted(text(font: "DejaVu Sans Mono", weight: "bold", tracking: 2pt, fill: amber, upper(words.kicker)), 22pt, 20pt),
  fitted(text(weight: "bold", tracking: 0.01em, upper(words.name)), 80pt, if drawing == "" { 60pt } else { 76pt }),
  ..if words.line != "" { (fitted(emph(words.line), 40pt, 32pt),) },
))))
