"""What happens in the demo's two seasons on the docks, and what its members write about them."""

from typing import NamedTuple

from config.demo.art import scenes, shots
from rules.play import Entry, Scenario, Victory, Worth


class WriteUp(NamedTuple):
    """A battle report on its author's game, which ends 3–2. `{rival}` and `{team}` are the other side's names."""

    author: str
    title: str
    body: str
    light: scenes.Light
    shot: shots.Shot


class Death(NamedTuple):
    player: str
    figure: str
    how: str
    epitaph: str


class Night(NamedTuple):
    """One round. In each game, whoever comes first in `form` wins."""

    mission: str  # empty for the club's own
    form: str
    write_up: WriteUp | None = None
    death: Death | None = None


class Season(NamedTuple):
    name: str
    about: str
    story: str
    light: scenes.Light
    first_night: int  # how many club nights ago
    rounds: int
    nights: tuple[Night, ...]  # those that have been played


LAMPS = Scenario(
    slug="",
    name="Light the Lamps",
    situation="A grain ship is feeling its way up the channel in the dark. It will tie up wherever it sees a light.",
    setup=("Take turns to place five lamps, 8″ or more apart.", "Deploy within 6″ of opposite edges."),
    objective="End the game with more lamps burning in your colour. A model that ends its move touching a lamp "
    "can light it, in place of shooting.",
    scoring=(),
    turns=5,
    length="5 turns",
    entries=(Entry(key="held", label="Lamps burning", kind="count", most=5, shared=True, worth=Worth(vp=1)),),
    victory=Victory(major_margin=2),
)

# They never fall by chance, since a report or a death needs them on the table.
SPARED = {"Captain Ilse Marrow", "Wick", "Tam Sallow", "Soggy Pete", "Squint", "Boss Gudgeon", "The Auditor"}
SCAVENGER = "Tam Sallow"  # who takes an objective in every game
BIOGRAPHIES = {
    "Captain Ilse Marrow": "Piloted the harbour ferry until the harbour moved. Knows every sunken street by the "
    "sound that it makes against a hull, and has never been seen to hurry.",
    "Wick": "Carries the lamp, and so gets shot at first. Says that somebody has to.",
    "Tam Sallow": "First to every crate, and last to leave it. Has pockets sewn inside the pockets, and has never "
    "once come home with only what the Captain asked for.",
}

FIRST = Season(
    name="The Drowned Docks",
    about="Eight crews, one flooded port, and whatever is still dry.",
    story="""The sea wall at Port Sorrow broke in a single night, and the company that owned it left by morning.

It left behind nine miles of warehouses. Eight crews have come to read the labels.""",
    light=scenes.NIGHT,
    first_night=42,
    rounds=3,
    nights=(
        Night("raid", "Robin Ines Priya Wren Kofi Marguerite Dmitri Tobias"),
        Night(
            "possession",
            "Ines Robin Marguerite Dmitri Priya Tobias Wren Kofi",
            WriteUp(
                "Kofi",
                "In memory of Soggy Pete",
                """The plan was for Soggy Pete to pick up the crate and walk home. I want it on record that it was a \
good plan, and that he got the first half right.

{rival} waited until he was out on the gangway, and then {team} all fired at once. I needed anything but a one. \
Then I needed anything but two ones.

**Three crates to two.** I have painted a small wreath for his base.""",
                scenes.FOG,
                shots.ambush,
            ),
            Death("Kofi", "Soggy Pete", "Shot off the gangway, crate in hand", "He never did learn to swim."),
        ),
        Night(
            "take-and-hold",
            "Ines Priya Robin Tobias Marguerite Kofi Wren Dmitri",
            WriteUp(
                "Ines",
                "The books are closed",
                """Two buildings each, one turn left, and the Customs House standing empty between us.

{rival} had the better claim to it, and I had the Auditor, who went through a window. **Three buildings to two**, \
and the season.

Thank you all for a lovely campaign. The trophy is on my mantelpiece, where you may visit it.""",
                scenes.NIGHT,
                shots.duel,
            ),
        ),
    ),
)

SECOND = Season(
    name="Low Tide",
    about="The second season on the docks. Veterans keep their scars.",
    story="""The water is going down at Port Sorrow, and streets that no one has walked for a year are coming up \
black and shining. Somewhere under the mud is the harbourmaster's vault.

Red Ledger hold the Customs House, and charge for the view. Everyone else has had months to think about that.

## House rules

- We play every third club night. Tell Marguerite if you cannot come.
- A kill is worth 2 XP, and the first advance takes 7. Veterans keep their advances, and their limps.
- The loser puts the terrain away.""",
    light=scenes.DUSK,
    first_night=6,
    rounds=5,
    nights=(
        Night(
            "possession",
            "Priya Kofi Ines Tobias Wren Marguerite Dmitri Robin",
            WriteUp(
                "Robin",
                "What it cost to cross Eel Street",
                """We had two crates, and should have gone home. But there was a third lying in the middle of Eel \
Street, and Tam Sallow has never been able to leave a thing lying.

{rival} had {team} on both roofs. Tam got a hand on the crate, which is more than the odds allowed.

**Lost, two to three.** The Captain has not said a word since, and has been sharpening things.""",
                scenes.FOG,
                shots.ambush,
            ),
            Death("Robin", "Tam Sallow", "Caught in the open on Eel Street", "Went back for one more."),
        ),
        Night(
            "take-and-hold",
            "Kofi Robin Priya Wren Ines Dmitri Marguerite Tobias",
            WriteUp(
                "Kofi",
                "The Bilge Rats would like a word",
                """I have won a game on purpose, and I intend to describe it at length.

- **Turn 1.** Everyone hides. This is our usual opening.
- **Turn 3.** {rival} sends {team} round the fish market, where Squint has been lying under a tarpaulin.
- **Turn 5.** Boss Gudgeon falls through a roof and captures the building underneath.

Three buildings to two. That one was for Pete.""",
                scenes.DAWN,
                shots.duel,
            ),
        ),
        Night(
            "",
            "Robin Priya Ines Marguerite Kofi Tobias Wren Dmitri",
            WriteUp(
                "Robin",
                "Five lamps on the Long Quay",
                """Marguerite's new mission is a cruel one: you can light a lamp or fire a gun, but never both.

By the fourth turn {rival} had three burning, and I was composing a gracious speech. Then Captain Marrow walked \
the length of the quay, through everything that {team} could throw at her, and Wick ran along behind with the matches.

**Three lamps to two**, on the last move of the night. The ship is ours, and so is the grain.

*For Tam.*""",
                scenes.NIGHT,
                shots.lamplight,
            ),
        ),
    ),
)
