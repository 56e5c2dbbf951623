// The picture for a campaign's link. A point is a pixel. Players' words arrive as JSON, and so stay text.
#let words = json(bytes(sys.inputs.words))
#let cream = rgb("#fbf3e0")
#let amber = rgb("#ffb37a")
#let ground = rgb("#14110f")
#let column = 1080pt

#set page(width: 1200pt, height: 630pt, margin: 0pt, fill: none)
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
  place(rect(width: 100%, height: 100%, fill: ground))
  place(dy: -150pt, image(bytes(sys.inputs.scenery), width: 1200pt))
}
#place(bottom, rect(
  width: 100%,
  height: if sys.inputs.scenery == "" { 400pt } else { 280pt },
  fill: gradient.linear(
    (ground.transparentize(100%), 0%),
    (ground.transparentize(if sys.inputs.scenery == "" { 22% } else { 0% }), 35%),
    (ground, 100%),
    angle: 90deg,
    space: rgb,
  ),
))
#place(bottom, rect(width: 100%, height: 10pt, fill: rgb("#c2410f")))
#place(bottom + left, dx: 60pt, dy: -56pt, stack(
  spacing: 26pt,
  text(font: "DejaVu Sans Mono", weight: "bold", size: 22pt, tracking: 2.5pt, fill: amber, upper(words.kind)),
  fitted(text(weight: "bold", tracking: 0.01em, upper(words.name)), 88pt, 105pt),
  ..if words.standing != "" { (fitted(emph(words.standing), 44pt, 56pt),) },
))
