"""The stratagems that a player can take into a game of No Rest for the Weary."""

from rules.values import Value, read_data


class Stratagem(Value):
    text: str
    models: int | None = None  # added to a D3, for those that roll how many models they affect


STRATAGEMS = {name: Stratagem(**data) for name, data in read_data("rules.recon_squad", "stratagems").items()}


def described(name: str, d3: int | None) -> str:
    stratagem = STRATAGEMS[name]
    text = f"{name}. {stratagem.text}"
    if d3 is None or stratagem.models is None:
        return text
    return f"{text} Rolled: {d3 + stratagem.models}."
