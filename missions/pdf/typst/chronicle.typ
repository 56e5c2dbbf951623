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
  // The players' own words are set apart from the site's, where a chapter has both.
  let quoted = it.paragraphs.len() > 0
  prose({
    for line in it.paragraphs { par(line) }
    for line in it.story { par(if quoted { emph(line) } else { line }) }
  })
  let photo(name) = box(width: 50% - 3pt, stroke: 0.6pt, image("/" + name, width: 100%, height: 61mm, fit: "cover"))
  for names in it.photos.chunks(2) { block(width: 100%, spacing: 6pt, align(center, names.map(photo).join(h(5pt)))) }
}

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
#for each in it.tables { v(6pt) + plain(each, pad: 4pt, gap: if each.heads.len() > 8 { 4pt } else { 8pt }) }
#it.chapters.map(chapter).join()
#it.rolls.map(roll).join()
#it.sides.map(side).join()
