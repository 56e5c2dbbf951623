// A campaign's chronicle. A long one is set in parts, and only the first has the title.
#import "ornament.typ": bracketed, flourish
#import "page.typ": data, on-paper
#import "portraits.typ": portrait
#import "tables.typ": figures, plain
#import "type.typ": aside, caps, grey, hair, masthead, section
#show: on-paper

#let it = data.body
#counter(page).update(it.first_page)

#let prose(body) = pad(x: 14mm, { set text(size: 10.5pt); set par(leading: 0.55em, spacing: 0.9em, justify: true); body })

#let opening = {
  masthead(it.kicker, it.title, it.seed)
  if it.banner != "" { block(stroke: 0.6pt, image(bytes(it.banner), format: "svg", width: 100%)) }
  if it.intro != "" { pad(x: 10mm, y: 4pt, align(center, text(size: 11.5pt, style: "italic", it.intro))) }
  if it.verdict != "" { pad(x: 30mm, y: 4pt, bracketed(inset: 10pt, align(center, caps(it.verdict, size: 15pt)))) }
}

#let chapter(it) = {
  block(above: 20pt, below: 9pt, width: 100%, sticky: true, breakable: false, align(center, {
    if it.kicker != "" { block(below: 6pt, caps(it.kicker, tracking: 0.14em, fill: grey)) }
    block(below: 6pt, heading(level: 2, text(size: 15pt, weight: "bold", it.title)))
    flourish(45mm)
  }))
  // Photos come straight after the title, which sticks to them, so that none seems to be the next chapter's.
  let photo(name) = box(width: 50% - 3pt, stroke: 0.6pt, image("/" + name, width: 100%, height: 61mm, fit: "cover"))
  for names in it.photos.chunks(2) { block(width: 100%, spacing: 8pt, align(center, names.map(photo).join(h(5pt)))) }
  // The players' own words are set apart from the site's, where a chapter has both.
  let quoted = it.paragraphs.len() > 0
  prose({
    for line in it.paragraphs { par(line) }
    for line in it.story {
      if line in it.headings { block(above: 13pt, below: 7pt, sticky: true, caps(line, size: 9.5pt)) }
      else { par(if quoted { emph(line) } else { line }) }
    }
  })
}

// A short one, such as a round's games, stays on one page.
#let listing(it) = block(above: 18pt, breakable: it.rows.len() > 10 or it.rows.flatten().map(str.len).sum(default: 0) > 1500, {
  plain(it, pad: 4pt, gap: if it.heads.len() > 8 { 4pt } else { 8pt })
})

// As on the site, the lines are stacked in order at each step, and each point bears the true place.
#let race(it) = block(above: 18pt, breakable: false, {
  let (lane, radius, across) = (6.5mm, 2.5mm, 115mm)
  let steps = range(1, it.heads.len())
  let x(step) = 4mm + across * (step - 1) / (steps.len() - 1)
  let y(row, step) = lane * (1.2 + it.rows.filter(other => int(other.at(step)) < int(row.at(step))).len())
  let centred(x, y, body) = place(dx: x - 5mm, dy: y - 5mm, box(width: 10mm, height: 10mm, align(center + horizon, body)))
  section(it.title, note: "Places, " + it.heads.first() + " by " + it.heads.first())
  block(width: 100%, height: lane * (it.rows.len() + 0.7), {
    for step in steps { centred(x(step), 2mm, aside(it.heads.at(step))) }
    for (index, row) in it.rows.enumerate() {
      let stroke = if index == 0 { 2pt } else if index < 3 { 1pt } else { 0.5pt + grey }
      for (from, to) in steps.windows(2) { place(line(start: (x(from), y(row, from)), end: (x(to), y(row, to)), stroke: stroke)) }
    }
    for (index, row) in it.rows.enumerate() {
      let (ground, ink) = if index == 0 { (black, white) } else { (white, black) }
      for step in steps {
        centred(x(step), y(row, step), circle(radius: radius, fill: ground, stroke: 0.5pt))
        centred(x(step), y(row, step), text(size: 8pt, weight: "bold", fill: ink, row.at(step)))
      }
      let name = box(width: 52mm, height: lane, clip: true, align(horizon, strong(row.first())))
      place(dx: across + 9mm, dy: y(row, steps.last()) - lane / 2, name)
    }
  })
})

// A roll of honour or a memorial.
#let roll(it) = {
  let entry(row) = grid.cell(breakable: false, stroke: (bottom: hair), grid(
    columns: (auto, 1fr),
    column-gutter: 7pt,
    align: horizon,
    if row.portrait != "" { portrait(row.portrait, 16mm) },
    {
      block(below: 4pt, text(size: 11pt, weight: "bold", row.name))
      if row.about != "" { block(below: 4pt, aside(emph(row.about))) }
      row.record
      if row.epitaph != "" { block(above: 5pt, emph("“" + row.epitaph + "”")) }
    },
  ))
  section(it.title, above: 18pt)
  grid(columns: (1fr, 1fr), column-gutter: 14pt, inset: (y: 4pt), ..it.rows.map(entry))
}

#let side(it) = {
  let first(row) = if row.portrait != "" { portrait(row.portrait, 10mm) } else { row.runs }
  section(it.title, note: it.note, above: 18pt)
  if it.rows.len() > 0 { figures(it, first, 13mm, pad: 3pt) }
}

#if it.first_page == 1 { opening }
#it.prologue.map(chapter).join()
#set text(size: 9.5pt)
#for (index, each) in it.tables.enumerate() {
  listing(each)
  if index == 0 and it.picture != "" { block(above: 18pt, image(bytes(it.picture), format: "svg", width: 100%)) }
  if index == 0 and it.race != none { race(it.race) }
}
#it.chapters.map(chapter).join()
#it.rolls.map(roll).join()
#it.sides.map(side).join()
#it.appendix.map(listing).join()
