// A map campaign's poster. It is laid out for A4, and on bigger paper everything grows with the page.
#import "/page.typ": data, on-paper
#import "/type.typ": aside, caps, hair, masthead, section

#let it = data.body
#let drawing(svg, ..size) = image(bytes(svg), format: "svg", ..size)
#show: on-paper

// In a box, a long word moves to the next line, and is broken only if it is wider than that.
#let whole-words(words) = words.split(" ").map(word => if word.contains(regex(data.long_word)) { box(word) } else { word }).join(" ")

#let standings(sides) = table(
  columns: (auto, auto, 1fr, auto, auto),
  align: (right + horizon, center + horizon, left + horizon, right + horizon, right + horizon),
  inset: (x: 3pt, y: if sides.first().members == "" { 1.6pt } else { 4pt }),
  stroke: (x, y) => (bottom: hair),
  [], [], [], aside[Land], aside[W–D–L],
  ..sides.map(side => (
    side.rank,
    drawing(side.svg, height: 7mm),
    {
      strong(whole-words(side.name))
      if side.dropped { aside[ (dropped out)] }
      if side.members != "" { linebreak() + aside(whole-words(side.members)) }
    },
    text(size: 12pt, strong(side.land)) + if side.each != "" { linebreak() + aside(side.each) },
    side.record,
  )).flatten(),
)

#let key = grid(
  columns: (9mm, 1fr) * 4,
  column-gutter: 4pt,
  row-gutter: 6pt,
  align: (center + horizon, left + horizon),
  ..it.key.map(entry => (
    drawing(entry.svg, height: 6.5mm),
    text(size: 8pt)[#strong(entry.name + ".") #entry.text],
  )).flatten(),
)

#let sheet = {
  masthead(it.kicker, it.name, it.seal, emblem: drawing(it.qr, width: 21mm))
  block(height: 1fr, width: 100%, spacing: 0pt, stroke: 0.8pt, inset: 0.5pt, fill: rgb(it.sea), drawing(it.svg, width: 100%, height: 100%, fit: "contain"))
  if it.sides.len() > 0 {
    section("Standings", note: it.ending)
    let parts = it.sides.chunks(calc.ceil(it.sides.len() / if it.sides.len() > 6 { 3 } else { 2 }))
    grid(columns: (1fr,) * parts.len(), column-gutter: 12pt, ..parts.map(standings))
  }
  section("Key")
  key
}

#layout(room => {
  let growth = calc.max(1, calc.floor(room.width / 194mm * 10) / 10)
  let unscaled = block(width: room.width / growth, height: (room.height - 1pt) / growth, sheet)
  scale(growth * 100%, origin: top + left, reflow: true, unscaled)
})
