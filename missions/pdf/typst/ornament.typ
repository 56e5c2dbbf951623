// Ornament. It is all line work, which costs little ink.

#let lozenge(size, fill: black) = box(polygon(
  fill: fill,
  stroke: 0.5pt,
  (size / 2, 0pt), (size, size / 2), (size / 2, size), (0pt, size / 2),
))

// A rule that swells to three lozenges in its middle.
#let flourish(width) = box(width: width, grid(
  columns: (1fr, auto, auto, auto, 1fr),
  column-gutter: 3pt,
  align: horizon,
  line(length: 100%, stroke: 0.5pt),
  lozenge(3pt), lozenge(6pt, fill: none), lozenge(3pt),
  line(length: 100%, stroke: 0.5pt),
))

// A compass rose in a graduated ring. `seed` gives each title a rose of its own.
#let seal(size, seed) = box(width: size, height: size, {
  let radius = size / 2
  let at(angle, share) = (radius + radius * share * calc.sin(angle), radius - radius * share * calc.cos(angle))
  let ring(share, stroke) = place(center + horizon, circle(radius: radius * share, stroke: stroke))
  let closed(..corners) = (curve.move(corners.at(0)), ..corners.pos().slice(1).map(curve.line), curve.close())
  // Each point is dark on one side, as if lit from the other.
  let star(points, turn, reach, waist) = {
    let step = 360deg / points
    let halves(side) = range(points)
      .map(n => turn * step + n * step)
      .map(angle => closed(at(angle, 0), at(angle, reach), at(angle + side * step / 2, waist)))
      .flatten()
    let outline = (thickness: 0.4pt, join: "round")
    place(curve(fill: white, stroke: outline, ..halves(-1)))
    place(curve(fill: black, stroke: outline, ..halves(1)))
  }
  let points = (4, 5, 6, 8).at(calc.rem(seed, 4))
  let waist = (0.16, 0.21, 0.26).at(calc.rem(seed, 3))
  let marks = range(points * 8).map(n => n * 45deg / points)
  ring(1, 0.9pt)
  ring(0.86, 0.4pt)
  ring(0.5, 0.4pt)
  place(curve(stroke: 0.4pt, ..marks.map(angle => (curve.move(at(angle, 0.86)), curve.line(at(angle, 1)))).flatten()))
  star(points, 0.5, 0.66, waist)
  star(points, 0, 0.86, waist)
  place(center + horizon, circle(radius: radius * 0.07, fill: white, stroke: 0.4pt))
})

// A thin frame with a heavy bracket at each corner.
#let bracketed(body, inset: 8pt, arm: 9pt) = block(width: 100%, stroke: 0.4pt, breakable: false, {
  for down in (top, bottom) {
    for across in (left, right) {
      let sides = ((repr(down)): 1.8pt, (repr(across)): 1.8pt)
      place(down + across, rect(width: arm, height: arm, stroke: sides))
    }
  }
  block(width: 100%, inset: inset, body)
})

// A band of slanting strokes, which warns.
#let hatching(height) = layout(room => {
  let step = height * 0.8
  let strokes = range(calc.floor((room.width - height) / step) + 1)
    .map(n => (curve.move((n * step, height)), curve.line((n * step + height, 0pt))))
  block(width: 100%, height: height, stroke: (y: 0.8pt), curve(stroke: 1.2pt, ..strokes.flatten()))
})
