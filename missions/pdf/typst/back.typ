// The back of a briefing, which is for playing.
#import "ornament.typ": bracketed
#import "tables.typ": forces, odds, plain
#import "type.typ": aside, caps, hair, in-columns, section, smallest, tick

// A turn that is only played on a roll has a broken box, with that roll before it.
#let turn-track(it) = {
  let turn((number, roll)) = box({
    if roll != "" { h(2pt) + aside(roll) + h(2pt) }
    tick(number, size: 17pt, stroke: (thickness: 0.8pt, dash: if roll != "" { "densely-dashed" }))
  })
  set par(leading: 3pt)
  block(width: 100%, inset: (bottom: 2.4pt), stroke: (bottom: 1.6pt), below: 0pt, block(
    width: 100%,
    inset: (bottom: 5pt),
    stroke: (bottom: 0.4pt),
    grid(
      columns: (1fr, if it.turns.len() > 14 { 60% } else { auto }),
      column-gutter: 10pt,
      align: (left + horizon, right + horizon),
      block(below: 4.5pt, caps(it.turn_track, size: 12pt)) + aside(it.pace),
      it.turns.map(turn).join(h(3pt, weak: true) + sym.zws),
    ),
  ))
  if it.tracks.len() > 0 {
    let track((label, most)) = [#strong(label) #h(2pt) #range(1, most + 1).map(n => tick(str(n))).join([ ])]
    block(above: 6pt, width: 100%, align(right, it.tracks.map(track).join(h(12pt))))
  }
}

#let blank(width) = box(width: width, height: 11pt, baseline: 2pt, stroke: (bottom: 0.5pt))

#let answer(line) = {
  let option(words) = if words.match(regex("^\d{1,3}$")) != none { tick(words) } else [#tick("", size: 9pt)~#words#h(4pt)]
  if line.options.len() == 0 { blank(18mm) } else { line.options.map(option).join([ ]) }
}

#let score-sheet(it) = if it.asked.len() + it.asked_of_each.len() > 0 {
  let of-each(lines) = table(
    // A few questions line up with the answers below them.
    columns: (if lines.len() <= 3 { 40% } else { 42mm }, ..lines.map(_ => 1fr)),
    align: (x, y) => left + (if y == 0 { bottom } else { horizon }),
    inset: (left: 0pt, right: 6pt, y: 2.5pt),
    stroke: none,
    [], ..lines.map(line => line.text),
    ..it.players.map(player => (strong(player), ..lines.map(answer))).flatten(),
  )
  let body = {
    set par(leading: 0.4em)
    block(below: 5pt, sticky: true, heading(level: 2, caps("Score sheet", size: 9.5pt)))
    for lines in it.asked_of_each.chunks(6) { block(spacing: 4pt, of-each(lines)) }
    if it.asked.len() > 0 {
      block(spacing: 4pt, grid(
        columns: (40%, 1fr),
        row-gutter: 4pt,
        align: horizon,
        ..it.asked.map(line => (pad(right: 6pt, line.text), answer(line))).flatten(),
      ))
    }
  }
  // A frame cannot run on to another page.
  block(above: 10pt, if it.long_score_sheet { body } else { bracketed(inset: (x: 9pt, y: 7pt), body) })
}

// What can go to the front instead, if the back is too full.
#let to-look-up(it, names, pad) = {
  if "tables" in names { it.tables.map(plain.with(pad: pad)).join() }
  if "odds" in names { odds(it.odds, pad: pad) }
}

// All but the score sheet, which stands at the foot.
#let back(it, size, pad, moved: ()) = {
  set text(size: size)
  turn-track(it)
  if it.orders.len() + it.back_rolls.len() > 0 {
    section(if it.back_rolls.len() > 0 { "Enemy orders and rolls" } else { "Enemy orders" })
    // Orders that stand alone need no name, since the heading has just given it.
    if it.orders.len() == 1 and it.back_rolls == () { block(it.orders.first().last()) } else { in-columns(it.orders + it.back_rolls) }
  }
  forces(it.sides, pad: pad, blank-rows: it.blank_rows)
  if it.tick_key != "" { block(above: 4pt, aside(it.tick_key)) }
  to-look-up(it, ("tables", "odds").filter(name => name not in moved), pad)
}
