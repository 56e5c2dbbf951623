// A briefing's extra: markers to cut out, at their true size.
#import "ornament.typ": lozenge, seal
#import "page.typ": data, on-paper
#import "type.typ": aside, caps, masthead, section, smallest
#show: on-paper

#let it = data.body
#let cut = (thickness: 0.5pt, dash: "dashed")

#let marker(each) = {
  let size = each.inches * 1in
  let large = each.inches >= 1.75
  let token = each.inches < 1 and each.mark == "" // it has room only for its name
  // A small one goes without a name that would spill over it, since its heading has that.
  let has-name = each.inches >= 1 or (each.inches >= 0.75 and each.label.len() <= 12)
  box(width: size, height: size, {
    let middle(body) = place(center + horizon, body)
    set par(leading: 0.3em)
    middle(circle(radius: size / 2, stroke: cut))
    middle(circle(radius: size / 2 - 3pt, stroke: 1.4pt))
    if not token { middle(circle(radius: size / 2 - 5.2pt, stroke: 0.4pt)) }
    middle(block(width: size * (if token { 0.9 } else { 0.72 }), {
      if each.mark != "" {
        block(below: 4pt, text(size: calc.max(smallest, size * 0.28), weight: "bold", each.mark))
      } else if not token and each.label.len() <= 22 {
        block(below: 4pt, seal(size * 0.27, it.seed))
      }
      if has-name { text(size: if large { 12pt } else { smallest }, weight: "bold", each.label) }
    }))
  })
}

// To check that the printer has not scaled the page.
#let ruler(inches) = box(grid(
  columns: (1in,) * inches,
  align: right + horizon,
  inset: 3pt,
  stroke: 0.5pt,
  ..range(1, inches + 1).map(inch => text(size: smallest, str(inch) + "″")),
))

#masthead(it.kicker, it.name, it.seed)
#align(center, emph[Print at 100%, paste to card, and cut along the broken lines.])
#for group in it.groups {
  section(group.title, note: group.note, above: 14pt)
  set par(leading: 3mm)
  block(above: 8pt, group.markers.map(marker).join(h(3mm, weak: true) + sym.zws))
}
#section("Ruler", note: "If this is not 6″ long, the page was scaled", above: 14pt)
#ruler(6)
