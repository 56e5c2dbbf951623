"""The rulings: one source for the site, the briefings and the docs."""

from functools import cache

from rules.values import Value, read_data


class Ruling(Value):
    id: str
    title: str
    text: str
    setting: str = ""  # what a campaign's owner can change about it


class Group(Value):
    title: str
    intro: str = ""
    rulings: tuple[Ruling, ...]


@cache
def groups() -> tuple[Group, ...]:
    data = read_data("rules", "rulings")
    return tuple(Group.model_validate(group) for group in data["group"])


@cache
def by_id() -> dict[str, Ruling]:
    rulings = {}
    for group in groups():
        for ruling in group.rulings:
            rulings[ruling.id] = ruling
    return rulings


def as_markdown() -> str:
    lines = [
        "<!-- Written by scripts/write_rulings.py from rules/data/rulings.toml. -->",
        "# Rulings",
        "",
        "A rulebook decides wherever it is clear. These decide the rest. The site shows them at `/rulings/`.",
    ]
    for group in groups():
        lines += ["", f"## {group.title}", ""]
        if group.intro:
            lines += [group.intro, ""]
        for ruling in group.rulings:
            setting = f" *Setting:* {ruling.setting}" if ruling.setting else ""
            lines.append(f"- **{ruling.id}. {ruling.title}.** {ruling.text}{setting}")
    return "\n".join(lines) + "\n"
