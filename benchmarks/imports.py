"""Does importing ten times the figures take ten times as long? Run: python -m benchmarks.imports"""

from benchmarks.timing import median_ms
from rosters.files import reader
from rules.games import GAMES

MODEL = (
    '<selection name="Trooper {n}" type="model" number="1"><costs><cost name="pts" value="10"/></costs><profiles>'
    '<profile name="Trooper" typeName="Unit"><characteristics><characteristic name="T">4</characteristic>'
    '<characteristic name="W">1</characteristic></characteristics></profile></profiles><selections>'
    '<selection name="Rifle" type="upgrade" number="1"/></selections></selection>'
)


def ros(figures: int) -> bytes:
    models = "".join(MODEL.format(n=n) for n in range(figures))
    return f"<roster><forces><force><selections>{models}</selections></force></forces></roster>".encode()


def csv(figures: int) -> bytes:
    return ("Figure,Points,Wargear\n" + "".join(f"Trooper {n},10,Rifle\n" for n in range(figures))).encode()


def read_and_check(data: bytes) -> None:
    game = GAMES["recon-squad"]
    game.check(reader.read(data, game).roster)


if __name__ == "__main__":
    for make in (ros, csv):
        small, large = (median_ms(read_and_check, make(size), runs=9) for size in (200, 2000))
        print(
            f"{make.__name__}: 200 figures {small:.0f} ms, 2,000 figures {large:.0f} ms, ratio {large / small:.1f}"
        )
