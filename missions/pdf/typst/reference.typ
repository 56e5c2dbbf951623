// A briefing's extra: all the rules that its sheet may have had no room for.
#import "page.typ": data, on-paper, page-height, page-width
#import "type.typ": masthead, rules
#show: on-paper

#let it = data.body
#let sizes = (9.5pt, 9pt, 8.5pt)
#let whole(size) = {
  masthead(it.kicker, it.name, it.seed)
  set text(size: size)
  for (title, terms) in it.sections { rules(title, terms, count: 2) }
}

// Slightly smaller type is better than a second page for a few lines.
#context {
  let fits(size) = measure(whole(size), width: page-width()).height <= page-height()
  let size = sizes.find(fits)
  whole(if size == none { sizes.first() } else { size })
}
