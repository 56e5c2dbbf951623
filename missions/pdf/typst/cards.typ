// A roster's cards, to cut out. Identical figures share one.
#import "ornament.typ": bracketed, lozenge
#import "page.typ": data, on-paper
#import "portraits.typ": portrait
#import "tables.typ": figure-box, kit
#import "type.typ": aside, caps, grey, hair, rules, smallest, tick
#show: on-paper

#let it = data.body

#let stat-line(row) = for stats in row.stat_line.chunks(10) {
  block(spacing: 5pt, table(
    columns: stats.map(_ => 1fr),
    align: center + horizon,
    inset: (x: 1pt, y: 3pt),
    stroke: (x, y) => (left: if x > 0 { hair }, top: if y == 0 { 0.6pt }, bottom: if y == 1 { 0.6pt }),
    ..stats.map(((name, value)) => aside(name)),
    ..stats.map(((name, value)) => text(size: if value.len() > 4 { smallest } else { 11pt }, weight: "bold", value)),
  ))
}

#let marks(row) = {
  set par(leading: 3pt)
  if row.numbers.len() == 1 {
    let rings = range(row.uses).map(_ => box(baseline: 1pt, circle(radius: 3.5pt, stroke: 0.6pt))).join([ ])
    [#tick("") Down #h(6pt) #tick("") Out #h(6pt) #if row.uses > 0 [#rings Grenades]]
  } else {
    row.numbers.map(number => figure-box(number, row.uses)).join([ ])
    [ #aside[Stroke when down, cross when out]]
  }
}

#let face(row) = {
  let who = {
    set par(leading: 0.3em)
    block(below: 5pt, aside(row.kicker))
    block(below: 5pt, text(size: 14pt, weight: "bold", row.title))
    aside(emph(row.about))
  }
  let price = align(center, text(size: 14pt, weight: "bold", row.points) + linebreak() + aside(row.unit_of_price))
  let picture = if row.portrait != none { (portrait(row.portrait, 17mm),) } else { () }
  grid(
    columns: (..picture.map(_ => auto), 1fr, auto),
    column-gutter: 7pt,
    align: horizon,
    ..picture, who, price,
  )
  stat-line(row)
  block(above: 6pt, kit(row))
  if row.unit_kit != "" { block(above: 5pt)[*Unit:* #row.unit_kit] }
}

// The two cards of a row are as tall as each other, with their boxes at the foot.
#let pair(rows) = layout(room => {
  let (margin, inset) = (2.5mm, 3mm)
  let cut = (thickness: 0.4pt, dash: "dashed", paint: luma(120))
  let width = room.width / 2 - 2 * (margin + inset)
  let needs(row) = measure(face(row), width: width).height + measure(marks(row), width: width).height + 10pt
  let height = calc.max(49mm, ..rows.map(needs))
  let card(row) = if height < room.height * 0.9 {
    bracketed(inset: inset, block(height: height, width: 100%, face(row) + place(bottom, marks(row))))
  } else {
    // Too tall for a page, so it has no frame and runs on.
    pad(inset, face(row) + block(marks(row)))
  }
  grid(columns: (50%,) * rows.len(), inset: margin, stroke: cut, ..rows.map(row => grid.cell(
    breakable: height >= room.height * 0.9,
    card(row),
  )))
})

#set text(size: 9pt)
#for rows in it.rows.chunks(2) { block(spacing: 0pt, pair(rows)) }
#if it.glossary.len() > 0 { block(above: 12pt, rules("Rules in play", it.glossary, count: 2)) }
