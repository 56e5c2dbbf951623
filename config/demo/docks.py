"""The demo's Kill Team league: a season that has ended, and the next one under way with the same veterans."""

from collections import Counter
from datetime import timedelta

from alerts import services as alerts
from alerts.refreshing import refresh
from campaigns import banners
from campaigns.access import Request
from campaigns.matches import casualties, deeds
from campaigns.matches.fielding import fielded
from campaigns.models import Campaign, Match, Seat, Visibility
from campaigns.reports import services as reports
from campaigns.reports.storing import photo_files
from campaigns.services import describe
from club.demo import members
from club.demo.clock import at, club_night
from club.demo.rounds import round_starts
from config.demo import script
from config.demo.art import scenes, shots
from config.demo.script import Night, Season, WriteUp
from config.demo.teams import GAME, STARS, Team, muster, wide
from formats.league import next_season, rounds
from formats.league import services as leagues
from formats.league.demo import plan
from pictures.services import Choice
from players.models import Player
from rules.deeds import BEST_FIGURE, Deeds
from rules.dice import Dice
from rules.experience.tables import Rates
from rules.games import GAMES
from rules.league import Settings, new_league_scoring
from rules.roster import Figure
from rules.score_sheets import Sheet
from ui.keys import new_key
from veterans import words
from veterans.experience import editing, rolling
from veterans.experience import teams as careers
from workshop import copies
from workshop import services as workshop
from workshop.content import SCENARIO, Content, slug_for
from workshop.kinds import KINDS

# The club's house rules for experience, under which only those who do something advance.
RATES = Rates(game=1, kill=2, objective=1, win=0)
THRESHOLDS = (7, 12, 18, 25)
# On the d66 for injuries. No one dies unless the script says so, and most get up again.
KILLED = 11
SURVIVED = (15, 23, 26, 34, 44, 46, 52, 55, 61, 63, 65, 66)


def play(demo_player: Player) -> None:
    teams = muster(demo_player)
    secretary = members.account(members.SECRETARY)
    for name, text in script.BIOGRAPHIES.items():
        words.write_biography(demo_player, teams[str(demo_player)].figure(name).key, text, private=False)

    with at(club_night(script.FIRST.first_night + 2)):
        first = Docks(_found(secretary), script.FIRST, teams)
        first.open()
    first.play()

    with at(club_night(script.SECOND.first_night + 2)):
        second = Docks(_follow(first.organiser), script.SECOND, teams)
        second.taken = first.taken
        second.open()
        second.own_mission = _write_mission(second.organiser, secretary)
    second.play(leaving_rolls_to=demo_player)
    rounds.pair(second.organiser)
    rounds.publish(second.organiser)
    for season in (first, second):
        refresh(season.campaign.pk)


def _found(secretary: Player) -> Request:
    settings = Settings(cut=0, scoring=new_league_scoring(GAMES[GAME].play))
    campaign = Campaign(name=script.FIRST.name, visibility=Visibility.PUBLIC, seed=script.FIRST.name)
    organiser = Request(leagues.start(secretary, campaign, GAME, settings, plays=True), secretary)
    editing.turn_on(organiser)
    editing.set_rules(organiser, RATES, THRESHOLDS, ("2d6", "d66"), free_recruits=False)
    return organiser


def _follow(last: Request) -> Request:
    everyone = [seat.pk for seat in next_season.candidates(last.campaign)]
    campaign = next_season.start(last, script.SECOND.name, everyone).campaign
    campaign.seed = script.SECOND.name  # so that every demo has the same pairings
    campaign.save(update_fields=["seed"])
    for invitation in campaign.personal_invites.order_by("player"):
        alerts.accept(invitation.player, campaign)
    return Request(campaign, last.player)


def _write_mission(organiser: Request, author: Player) -> str:
    """Returns its slug."""
    key, kind = new_key(), KINDS[SCENARIO]
    content = kind.editor.checked(GAMES[GAME], Content(scenario=script.LAMPS), key)
    work = workshop.create(author, key, kind, GAME, content)
    workshop.set_in_library(work, True)
    copies.share(organiser, work)
    return slug_for(key)


class Docks:
    """One season, as it is played."""

    def __init__(self, organiser: Request, season: Season, teams: dict[str, Team]) -> None:
        self.organiser = organiser
        self.campaign = organiser.campaign
        self.season = season
        self.teams = teams
        self.dice = Dice(season.name)
        self.own_mission = ""
        self.taken: Counter[tuple[str, str]] = (
            Counter()
        )  # by a figure's name, or none for all, and a choice's

    def open(self) -> None:
        season = self.season
        describe(self.organiser, season.name, Visibility.PUBLIC, season.about)
        view = scenes.table(season.name, season.light, self.teams["Robin"].stars, self.teams["Ines"].stars)
        banners.decorate(self.organiser, season.story, Choice(wide(view)))
        for team in self.teams.values():
            members.sign_up(self.organiser, team.player, team.roster)
        plan(self.organiser, season.first_night, season.rounds)

    def play(self, leaving_rolls_to: Player | None = None) -> None:
        """That player has still to roll for the latest game, and so has something to try."""
        for number, night in enumerate(self.season.nights):
            starts = round_starts(self.season.first_night, number + 1)
            with at(starts - timedelta(days=5)):
                round = rounds.pair(self.organiser, night.mission or self.own_mission)
                rounds.publish(self.organiser)
            games = list(
                round.matches.select_related("round", "home__player", "away__player").order_by("table")
            )
            with at(starts + timedelta(hours=2)):
                leagues.enter_results(self.organiser, {game.pk: self._sheet(night, game) for game in games})
                for game in games:
                    self._record(night, game)
                    for seat in game.seats:
                        if night is not self.season.nights[-1] or seat.player != leaving_rolls_to:
                            self._roll(night, seat)
                        else:
                            self._leave_an_advance(seat)
            if night.write_up:
                with at(starts + timedelta(days=1)):
                    self._post(night.write_up, games)

    def _as(self, seat: Seat) -> Request:
        return Request(self.campaign, seat.player)

    def _sheet(self, night: Night, game: Match) -> Sheet:
        if night.mission == "raid":  # which counts nothing that is held
            return {"result": "loss" if _winner(night, game) else "win"}
        is_written_up = night.write_up and any(seat.name == night.write_up.author for seat in game.seats)
        most = 3 if is_written_up else 3 + self.dice.lot(f"{game}/held", 2)
        winner = _winner(night, game)
        sheet: dict[str, int | str] = {f"held_{winner}": most, f"held_{1 - winner}": 5 - most}
        return sheet | {"routed": "neither"} if night.mission else sheet

    def _record(self, night: Night, game: Match) -> None:
        """Who fell, and who did it. The kills of one side add up to the casualties of the other."""
        game.refresh_from_db()
        winner = _winner(night, game)
        sides = []
        for seat in game.seats:
            roster = fielded(game, seat)
            assert roster
            sides.append(roster.figures)
        fallen = [self._fallen(night, game, side, sides[side], 2 if side == winner else 3) for side in (0, 1)]
        done = {
            side: self._deeds(
                game, side, sides[side], fallen[side], len(fallen[1 - side]), won=side == winner
            )
            for side in (0, 1)
        }
        casualties.record(self.organiser, game.pk, dict(enumerate(fallen)))
        deeds.record(self.organiser, game.pk, done)

    def _fallen(
        self, night: Night, game: Match, side: int, figures: list[Figure], most: int
    ) -> dict[str, str]:
        """How each fell, by key, where anyone remembers."""
        purpose = f"{game.round.number}/{game.seats[side]}"
        exposed = [figure for figure in figures if figure.title not in script.SPARED]
        exposed.sort(key=lambda figure: self.dice.lot(f"{purpose}/{figure.title}", 1000))
        fallen = {figure.key: "" for figure in exposed[: most - self.dice.lot(purpose, 2)]}
        if night.death and night.death.player == game.seats[side].name:
            fallen[self.teams[night.death.player].figure(night.death.figure).key] = night.death.how
        return fallen

    def _deeds(
        self, game: Match, side: int, figures: list[Figure], fallen: dict[str, str], kills: int, *, won: bool
    ) -> list[Deeds]:
        name = game.seats[side].name
        playing = [figure.key for figure in figures]
        everyone = self.teams[name].roster.figures
        stars = [everyone[place].key for place in STARS if everyone[place].key in playing] or playing
        scavengers = [figure.key for figure in figures if figure.title == script.SCAVENGER]
        likely = [stars[0], *stars, *scavengers]  # a leader is twice as deadly
        killers = [
            likely[self.dice.lot(f"{game.round.number}/{name}/{kill}", len(likely))] for kill in range(kills)
        ]
        best = max(stars, key=killers.count)
        done = [
            Deeds(
                key=key,
                kills=killers.count(key),
                objectives=int((won and key == stars[-1]) or key in scavengers),
                how=fallen.get(key, ""),
                honours=(BEST_FIGURE,) if won and key == best and killers.count(key) > 1 else (),
            )
            for key in playing
        ]
        return [each for each in done if not each.is_empty]

    def _roll(self, night: Night, seat: Seat) -> None:
        """With the player's own dice, which is how the script gets its way."""
        death = night.death if night.death and night.death.player == seat.name else None
        totals: dict[str, int] = {}
        for due in careers.dues_of(self._veterans(seat)):
            purpose = f"{night.form}/{due.veteran.figure.title}/roll {len(totals)}"
            if due.owed.kind == "advance":
                totals[due.name] = self.dice.roll(purpose, "Advance", count=2).total
            elif death and due.veteran.figure.title == death.figure:
                totals[due.name] = KILLED
            else:
                totals[due.name] = SURVIVED[self.dice.lot(purpose, len(SURVIVED))]
        if not totals:
            return
        rolling.roll(self._as(seat), seat.pk, totals)
        self._choose(seat)
        if death:
            key = self.teams[seat.name].figure(death.figure).key
            words.write_epitaph(self._as(seat), seat.pk, key, death.epitaph)

    def _leave_an_advance(self, seat: Seat) -> None:
        """The organiser gives the XP that it takes, to whoever is nearest and has no injury to roll for."""
        shortfalls = {}
        for veteran in self._veterans(seat):
            career = veteran.career
            if career.next_threshold and not career.is_dead and not career.owed:
                shortfalls[veteran.figure.key] = career.next_threshold - career.xp
        key = min(shortfalls, key=lambda key: shortfalls[key])
        rolling.give_xp(self.organiser, seat.pk, key, shortfalls[key], "Best painted on the night")

    def _choose(self, seat: Seat) -> None:
        """Each takes what has been taken least, so that the club's veterans differ."""
        for mark in careers.marks_of([seat.pk])[seat.pk]:
            if mark.value.awaits_choice:
                names = [choice.name for choice in mark.value.row.choices]
                rarest = min(names, key=lambda name: (self.taken[mark.name, name], self.taken["", name]))
                self.taken.update([(mark.name, rarest), ("", rarest)])
                rolling.choose(self._as(seat), seat.pk, mark.pk, names.index(rarest))

    def _veterans(self, seat: Seat) -> list[careers.Veteran]:
        self.campaign.refresh_from_db()
        team = careers.team_of(self.campaign, seat.pk)
        assert team
        return team.veterans

    def _post(self, write_up: WriteUp, games: list[Match]) -> None:
        game = next(game for game in games if any(seat.name == write_up.author for seat in game.seats))
        author, rival = sorted(game.seats, key=lambda seat: seat.name != write_up.author)
        ours, theirs = self.teams[author.name], self.teams[rival.name]
        body = write_up.body.format(rival=rival.name, team=theirs.roster.name)
        view = shots.photo(write_up.shot, write_up.title, write_up.light, ours.stars, theirs.stars)
        with photo_files() as files:
            photos = reports.store_photos(files, [scenes.photographed(view)])
            reports.write_about(self._as(author), game.pk, write_up.title, body, photos)


def _winner(night: Night, game: Match) -> int:
    """Which side."""
    form = night.form.split()
    return min((0, 1), key=lambda side: form.index(game.seats[side].name))
