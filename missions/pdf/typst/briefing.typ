// A briefing: the two sides of one sheet, and then any sealed force.
// Each side takes the largest type that fits, and spare room goes to rules. What cannot fit runs on to more pages.
#import "back.typ": back, score-sheet, to-look-up
#import "front.typ": front, shelf
#import "ornament.typ": hatching
#import "page.typ": data, on-paper, page-height, page-width
#import "tables.typ": forces, odds
#import "type.typ": aside, caps, lines-of, notes, rules, smallest
#show: on-paper

#let it = data.body
#let gap = 13pt // above a section, which measuring it alone leaves out
#let height-of(body) = if body == none { 0pt } else { measure(body, width: page-width()).height + gap }
#let small(body) = if body != none { text(size: smallest, body) }

// typst goes through a document again once it knows the page numbers, and would measure everything afresh.
// So what `make` gives the first time is left in the document under `label`, and is found there the next.
#let once(label, make) = context {
  let kept = query(label)
  let body = if kept == () { make() } else { kept.first().value }
  [#metadata(body)#label]
  body
}

// The first of `layouts` that leaves some of `room` spare, or else the last. Each is a function, to be set only if tried.
#let first-to-fit(layouts, room) = {
  for (number, make) in layouts.enumerate() {
    let side = make()
    let spare = room - height-of(side.body)
    if spare >= 0pt or number == layouts.len() - 1 { return side + (spare: spare) }
  }
}

#let fitted-back(score, moved) = {
  let layout(size, pad) = () => (body: back(it, size, pad, moved: moved))
  let layouts = (layout(smallest, 2pt),)
  if moved == () and not it.crowded_back { layouts.insert(0, layout(9pt, 3pt)) }
  if moved == () and it.sparse_back { layouts.insert(0, layout(10.5pt, 4.5pt)) }
  first-to-fit(layouts, page-height() + gap - height-of(score))
}

#let fitted-front(moved) = {
  let in-full = small(rules("Rulings", it.rulings))
  let by-name = if it.rulings.len() > 0 {
    block(above: 8pt, aside("In the full reference: " + it.rulings.map(array.first).join("; ") + "."))
  }
  let layout(size, map-width, rulings) = () => (body: {
    front(it, size, map-width, page-width())
    small(to-look-up(it, moved, 2pt))
    rulings
  })
  let layouts = (layout(9pt, 96mm, in-full), layout(smallest, 84mm, in-full), layout(smallest, 70mm, by-name))
  if not it.crowded_front { layouts.insert(0, layout(10pt, 108mm, in-full)) }
  if it.sparse_front { layouts.insert(0, layout(11.5pt, 118mm, in-full)) }
  first-to-fit(layouts, page-height() + gap)
}

// What the back has no room for goes to the front, but only if that keeps the briefing to one sheet.
#let fitted-sheet(score) = {
  let usual = fitted-back(score, ())
  if usual.spare < 0pt and usual.spare > -page-height() / 2 {
    let moves = if it.tables.len() > 0 { (("tables",), ("odds",), ("tables", "odds")) } else { (("odds",),) }
    for moved in moves {
      let back = fitted-back(score, moved)
      if back.spare < 0pt { continue }
      let front = fitted-front(moved)
      if front.spare >= 0pt { return (front, back) }
    }
  }
  (fitted-front(()), usual)
}

#let fewest-terms = 3 // that are worth a heading

// As many of a section's first terms as fit, or none if that is too few.
#let as-many-as-fit(title, terms, room) = {
  let lines = lines-of(terms, 3)
  for count in range(terms.len(), calc.min(terms.len(), fewest-terms) - 1, step: -1) {
    // Measuring is slow, so what is plainly too long is not tried.
    if count == 0 or lines.slice(0, count).sum() / 3 * smallest + 16pt > room { continue }
    let note = if count < terms.len() { "There is more in the full reference" } else { "" }
    let body = small(rules(title, terms.slice(0, count), note: note))
    let height = height-of(body)
    if height <= room { return (body: body, height: height, count: count) }
  }
  (body: none, height: 0pt, count: 0)
}

#once(<sheet>, () => {
  let score = text(size: 9pt, score-sheet(it))
  let (front, back) = fitted-sheet(score)
  for (title, terms) in it.spare_rules {
    let part = as-many-as-fit(title, terms, back.spare)
    if part.count < terms.len() {
      // They start on the front, then, and the back takes what it can of the rest.
      let start = as-many-as-fit(title, terms, front.spare)
      if start.count > 0 {
        let rest(from) = as-many-as-fit(title + ", continued", terms.slice(from), back.spare)
        part = rest(start.count)
        // A rule or two would look lost alone, so the front gives up some more if the back can take them.
        let earlier = terms.len() - fewest-terms
        if part.count > 0 and start.count > earlier and earlier >= fewest-terms {
          let longer = rest(earlier)
          if longer.count == fewest-terms { (start.count, part) = (earlier, longer) }
        }
        if part.count > 0 {
          start.body = small(rules(title, terms.slice(0, start.count), note: "Continued on the back"))
        }
      }
      front.body += start.body
      front.spare -= start.height
    }
    back.body += part.body
    back.spare -= part.height
  }
  front.body
  if front.spare > 20mm { notes("Plan of attack") }
  pagebreak()
  back.body
  if back.spare > 20mm { notes("Field notes") } else if back.spare > 0pt { v(1fr) }
  score
})

#let sealed-page(sealed, size, pad) = {
  hatching(3.5mm)
  align(center, {
    block(above: 10pt, below: 8pt, heading(level: 1, caps("Sealed: leave this page face down", size: 18pt)))
    block(below: 10pt, emph("The hidden enemies of " + it.name + ". Read each line only when its figure arrives."))
  })
  hatching(3.5mm)
  set text(size: size)
  shelf(sealed.shelf)
  forces(sealed.sides, pad: pad)
  block(above: 4pt, aside(sealed.tick_key))
  odds(sealed.odds)
  small(rules("Their rules", sealed.glossary))
}

#if it.sealed != none {
  // On an odd page, so that a printer which uses both sides gives it a sheet of its own.
  pagebreak(to: "odd")
  let layout(size, pad) = () => (body: sealed-page(it.sealed, size, pad))
  once(<sealed>, () => first-to-fit((layout(9pt, 2.6pt), layout(smallest, 2pt)), page-height() + gap).body)
}
