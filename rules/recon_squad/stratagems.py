from rules.values import Value, read_data


class Stratagem(Value):
    text: str
    models: int | None = None


STRATAGEMS = {name: Stratagem(**data) for name, data in read_data("rules.recon_squad", "stratagems").items()}


def described(name: str, d3: int | None) -> str:
    stratagem = STRATAGEMS[name]
    rolled = "" if d3 is None or stratagem.models is None else f" Rolled: {d3 + stratagem.models}."
    return f"{name}. {stratagem.text}{rolled}"
