// The front of a briefing, which is for setting up.
#import "ornament.typ": bracketed, lozenge
#import "type.typ": aside, caps, grey, masthead, rules, section, smallest, term

#let shelf(needs, narrow: false) = if needs.len() > 0 {
  let item((count, name, detail)) = {
    if count != "" [*#count*~×~]
    name
    if detail != "" { text(fill: grey, " (" + detail + ")") }
  }
  let row(need) = (
    text(weight: "bold", need.title),
    { if need.caveat != "" { emph(need.caveat + " ") }; need.items.map(item).join([~· ]) },
  )
  section("Off the shelf")
  if narrow {
    for (title, items) in needs.map(row) { block(below: 0.7em)[#title#strong[:] #items] }
  } else {
    grid(columns: (38mm, 1fr), column-gutter: 6pt, row-gutter: 0.65em, ..needs.map(row).flatten())
  }
}

// Centred, in a measure that gives its lines about the same length.
#let situation(words, size, widest) = {
  let length = words.len() * 0.4 * size
  let width = calc.min(widest, length / calc.max(1, calc.ceil(length / widest)) + 7 * size)
  align(center, block(width: width, text(size: size, style: "italic", words)))
}

#let objective(it) = block(above: 9pt, bracketed(inset: (x: 11pt, y: 8pt), grid(
  columns: (auto, 1fr),
  column-gutter: 11pt,
  align: horizon,
  caps("Objective", size: 9.5pt), text(size: 1.12em, weight: "semibold", it.objective),
)))

#let map(it, width) = {
  section("The table")
  image(bytes(it.svg), format: "svg", width: width, alt: "Map of the table")
  block(above: 4pt, aside(it.caption))
}

// `map-width` is what the map would like. It gets more if its labels would otherwise be too small.
#let front(it, size, map-width, page-width) = {
  set text(size: size)
  set enum(numbering: number => strong[#number], spacing: 0.7em)
  set list(marker: box(baseline: -0.12em, lozenge(3pt, fill: none)), spacing: 0.7em)
  let qr = if it.qr != none { image(bytes(it.qr), format: "svg", width: 19mm, alt: "QR code that leads back to this game") }
  let details = if it.details.len() > 0 { section("This game") + it.details.map(term).join() }
  let setup = if it.setup.len() > 0 { section("Set-up") + enum(..it.setup) }
  let scoring = if it.scoring.len() > 0 { section("Scoring") + list(..it.scoring) }
  let abreast(columns, ..parts) = block(above: 1.3em, grid(columns: columns, column-gutter: 14pt, ..parts))

  masthead(it.kicker, it.name, it.seed, emblem: qr)
  situation(it.situation, 1.12 * size, page-width - 12mm)
  objective(it)
  if it.map == none {
    abreast((1fr, 1fr), setup, details + scoring)
    shelf(it.shelf)
  } else {
    let width = calc.min(page-width, calc.max(it.map.least_width * 1pt, map-width * calc.clamp(it.map.aspect * 1.1, 0.9, 1.05)))
    let beside = page-width - width - 14pt
    // Roughly how tall the words would stand beside the map, were the shelf among them. It errs high.
    let words-height = (it.letters_by_map * 0.44 * size / beside + it.items_by_map * 1.1) * 1.11 * size
    if beside > 50mm and words-height < width / it.map.aspect + 35mm {
      abreast((width, 1fr), map(it.map, width), details + setup + scoring + shelf(it.shelf, narrow: true))
    } else if beside > 50mm {
      abreast((width, 1fr), map(it.map, width), details + setup + scoring)
      shelf(it.shelf)
    } else {
      block(above: 11pt, breakable: false, align(center, map(it.map, width)))
      abreast((3fr, 2fr), setup, details + scoring)
      shelf(it.shelf)
    }
  }
  set text(size: calc.max(smallest, size - 1pt))
  rules("Rules and rolls", it.front_rolls)
}
