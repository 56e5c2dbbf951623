// Forces, odds and other tables. No row is split between pages, unless it is too tall for one.
#import "type.typ": aside, grey, hair, section, smallest, tick, tick-width

#let ruled(heads, rows, columns: auto, align: left, pad: 2.6pt, gap: 2.6pt, first-pad: none, tall: ()) = {
  set par(leading: 0.35em)
  set table.cell(breakable: false)
  let cells(number, row) = if number in tall { row.map(table.cell.with(breakable: true)) } else { row }
  block(above: 4pt, below: 4pt, table(
    columns: columns,
    align: align,
    inset: (x, y) => (x: gap, y: if x == 0 and first-pad != none { first-pad } else { pad }),
    stroke: (x, y) => (bottom: if y == 0 { 0.5pt } else { hair }),
    table.header(..heads.map(head => text(size: smallest, weight: "bold", head))),
    ..rows.enumerate().map(((number, row)) => cells(number, row)).flatten(),
  ))
}

#let plain(it, pad: 2.6pt, gap: 3.5pt) = {
  section(it.title)
  ruled(it.heads, it.rows, columns: it.widths.map(wide => if wide { 1fr } else { auto }), pad: pad, gap: gap)
}

#let named(row) = {
  strong(row.title)
  if row.kind != "" { aside(" " + row.kind) }
  if row.tags.len() > 0 { text(size: smallest, style: "italic", " " + row.tags.join(", ")) }
}

#let tick-gap = 2.5pt
#let ring-step = 6.2pt
// With a space after them, so that they plainly belong to the box on their left.
#let rings-width(uses) = if uses == 0 { 0pt } else { calc.ceil(uses / 2) * ring-step + 3pt }

// A figure's box, and beside it a ring for each grenade, two high.
#let figure-box(number, uses) = {
  let ring(use) = place(
    top + left,
    dx: tick-width(str(number)) + 1.6pt + calc.quo(use, 2) * ring-step,
    dy: if uses == 1 { 3.5pt } else { 0.4pt + calc.rem(use, 2) * ring-step },
    circle(radius: 2.25pt, stroke: 0.5pt),
  )
  let face = tick(str(number))
  if uses == 0 { face } else { box(inset: (right: rings-width(uses)), box(range(uses).map(ring).join() + face)) }
}

#let boxes(row) = {
  set par(leading: tick-gap)
  row.numbers.map(number => figure-box(number, row.uses)).join(h(tick-gap, weak: true) + sym.zws)
}

// Wide enough for the biggest group to stand in two lines, within reason.
#let boxes-width(rows) = {
  let needed(row) = {
    let across = if row.numbers.len() <= 4 { row.numbers.len() } else { calc.ceil(row.numbers.len() / 2) }
    let one = tick-width(str(calc.max(..row.numbers))) + rings-width(row.uses) + tick-gap
    calc.max(1, calc.min(across, calc.floor(42mm / one))) * one
  }
  calc.max(..rows.map(needed)) + 8pt // with the cell's own margins
}

#let kit(row) = [#row.kit #emph(row.rules)]

// `first` draws a row's first cell, in a column that is `width` wide.
#let figures(side, first, width, pad: 2.6pt) = ruled(
  ("", "", ..side.stats, "Weapons and rules", "Pts"),
  side.rows.map(row => (first(row), named(row), ..row.stats, kit(row), row.points)),
  columns: (width, 1fr, ..side.stats.map(_ => auto), side.kit_share * 1fr, auto),
  align: (left + horizon, left + horizon, ..side.stats.map(_ => center + horizon), left + horizon, right + horizon),
  pad: pad,
  gap: calc.max(2.6pt, 0.85 * pad), // larger type needs more between its columns too
  first-pad: pad - 1.2pt, // a box needs less air than a line of type
  tall: range(side.rows.len()).filter(number => side.rows.at(number).tall),
)

// For a player who gave no roster. It is one tall row with lines across it, since empty cells are slow to set.
#let rows-to-fill(side, count) = block(width: 100%, {
  let (head, row) = (4.5mm, 6mm)
  for number in range(1, count + 1) {
    let y = head + number * row
    place(dy: y, line(length: 100%, stroke: hair))
    place(dx: 1.5mm, dy: y - row + 1mm, tick(str(number)))
  }
  grid(
    columns: (7mm, 2fr, ..side.stats.map(_ => 7.5mm), 3fr, 9mm),
    rows: (head, count * row),
    align: center + horizon,
    stroke: hair,
    ..("", "Name", ..side.stats, "Weapons and rules", "Pts").map(text.with(size: smallest, weight: "bold")),
  )
})

#let forces(sides, pad: 2.6pt, blank-rows: 0) = {
  let rows = sides.map(side => side.rows).flatten()
  for side in sides {
    if side.rows.len() > 0 {
      section(side.title, note: side.note)
      figures(side, boxes, boxes-width(rows), pad: pad)
    } else if side.blank {
      block(breakable: false, above: 1.35em, section(side.title, note: side.note) + rows-to-fill(side, blank-rows))
    } else {
      section(side.title, note: side.note)
      block(aside(emph(side.absent)))
    }
  }
}

#let odds(it, pad: 2pt) = if it.grids.len() > 0 {
  set text(size: smallest)
  let one(each) = block(breakable: each.rows.len() > 20, above: 4pt, below: 4pt, ruled(
    each.heads,
    each.rows,
    columns: (1fr, ..each.heads.slice(1).map(_ => it.cell_mm * 1mm)),
    align: (x, y) => (if x == 0 { left } else { center }) + (if y == 0 { bottom } else { horizon }),
    pad: pad,
  ))
  section("The odds")
  block(below: 3pt, sticky: true, aside(it.key))
  if it.abreast { grid(columns: (1fr, 1fr), column-gutter: 11pt, ..it.grids.map(one)) } else { it.grids.map(one).join() }
}
