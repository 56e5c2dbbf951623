// Headings, labels, tick boxes and columns.
#import "ornament.typ": flourish, lozenge, seal

#let smallest = 8pt // no type is smaller
#let grey = luma(70)
#let hair = 0.3pt + luma(130)

#let caps(body, size: smallest, tracking: 0.07em, ..style) = text(
  size: size, weight: "bold", tracking: tracking, ..style, upper(body),
)
#let aside(body) = text(size: smallest, fill: grey, body)

// A heading, with a rule that runs on to its note.
#let section(title, note: "", above: 1.35em) = block(width: 100%, above: above, below: 5pt, sticky: true, {
  let name = heading(level: 2, caps(title, size: 9.5pt))
  if title.len() * 2 + note.len() > 150 {
    // They leave no room for the rule.
    block(below: 4pt, name)
    aside(emph(note))
  } else {
    grid(
      columns: (auto, auto, 1fr, ..if note != "" { (auto,) }),
      column-gutter: 4pt,
      align: horizon,
      lozenge(5pt), name, line(length: 100%, stroke: 0.7pt), ..if note != "" { (aside(emph(note)),) },
    )
  }
})

// The top of a first page. `emblem` stands on the right, where a second seal would be.
#let masthead(kicker, name, seed, emblem: none) = {
  let side = 21mm
  let letters = name.clusters().len()
  let size = if letters <= 18 { 27pt } else if letters <= 24 { 22pt } else if letters <= 60 { 18pt } else { 13pt }
  let middle = {
    set par(leading: 0.35em)
    if kicker != "" { block(below: 8pt, caps(kicker, tracking: 0.16em, fill: grey)) }
    block(below: 7pt, heading(level: 1, caps(name, size: size, tracking: 0.04em)))
    flourish(60%)
  }
  block(width: 100%, inset: (y: 2.4pt), stroke: (y: 1.6pt), below: 8pt, breakable: false, block(
    width: 100%,
    inset: (y: 5pt),
    stroke: (y: 0.4pt),
    grid(
      columns: (side, 1fr, side),
      column-gutter: 8pt,
      align: center + horizon,
      seal(side, seed), middle, if emblem == none { seal(side, seed) } else { emblem },
    ),
  ))
}

#let tick-size = 11.5pt
#let tick-width(label, size: tick-size) = calc.max(size, 4.2pt * label.len() + 2pt)
#let tick(label, size: tick-size, stroke: 0.6pt) = box(
  width: tick-width(label, size: size),
  height: size,
  stroke: stroke,
  radius: 1pt,
  baseline: (at: horizon, shift: -2.7pt),
  if label != "" { align(center + horizon, text(size: calc.max(smallest, size * 0.55), label)) },
)

// A rule's name, and its text running on from it.
#let term((name, body)) = {
  let stop = if name.ends-with(regex("[.!?:]")) { "" } else { "." }
  block(below: 0.62em, breakable: body.len() > 1000, [#strong(name + stop) #body])
}

// Roughly how many lines each term takes in one of `count` columns, with the gap below it.
#let lines-of(terms, count) = terms.map(((name, body)) => calc.ceil((name + body).len() * count / 150) + 0.3)

// Terms in columns of about one height.
#let in-columns(terms, count: 3) = {
  let lines = lines-of(terms, count)
  let filled(most) = {
    let (columns, used) = (((),), 0)
    for (each, height) in terms.zip(lines) {
      if used > 0 and used + height > most {
        columns.push(())
        used = 0
      }
      columns.last().push(each)
      used += height
    }
    columns
  }
  let most = calc.max(..lines, lines.sum() / count)
  while filled(most).len() > count { most += 0.5 }
  let columns = filled(most)
  grid(columns: (1fr,) * columns.len(), column-gutter: 11pt, ..columns.map(column => column.map(term).join()))
}

// A section of terms, or nothing if there are none.
#let rules(title, terms, note: "", count: 3) = if terms.len() > 0 {
  section(title, note: note)
  in-columns(terms, count: count)
}

// Lines to write on, in whatever room the page has left.
#let notes(title) = block(height: 1fr, width: 100%, above: 13pt, below: 0pt, layout(room => {
  let (head, gap) = (5mm, 7mm)
  let count = calc.floor((room.height - head) / gap)
  if count >= 2 {
    section(title)
    for _ in range(count) { block(width: 100%, height: gap, spacing: 0pt, stroke: (bottom: hair)) }
  }
}))
