// A briefing's extra: all the rules that its sheet may have had no room for.
#import "page.typ": data, on-paper
#import "type.typ": masthead, rules
#show: on-paper

#let it = data.body
#masthead(it.kicker, it.name, it.seed)
#set text(size: 9.5pt)
#for (title, terms) in it.sections { rules(title, terms, count: 2) }
