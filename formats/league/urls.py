"""A league's addresses."""

from django.urls import include, path

from formats.league.views import desk, manage, next_season, public, season
from jobs.heavy import heavy_download, heavy_upload

in_campaign = [
    path("standings/", public.standings, name="league-standings"),
    path("screen/", public.screen, name="league-screen"),
    path("rounds/", public.pairings, name="league-games"),
    path("rounds/<int:number>/", public.pairings, name="league-round"),
    path("rounds/<int:number>/slips/", public.slips, name="league-slips"),
    path("export/<slug:what>.<slug:extension>", heavy_download(public.export), name="league-export"),
    path("desk/", desk.desk, name="league-desk"),
    path("desk/pair/", desk.pair, name="league-pair"),
    path("desk/draft/", desk.draft, name="league-draft"),
    path("desk/swap/", desk.swap, name="league-swap"),
    path("desk/remind/", season.remind, name="league-remind"),
    path("calendar/", season.season, name="league-season"),
    path("calendar/plan/", season.plan, name="league-plan"),
    path("rounds/<int:number>/time/", season.schedule, name="league-schedule"),
    path("rounds/<int:number>/people/", season.register, name="league-register"),
    path("rounds/<int:number>/people/<int:pk>/", season.answer, name="league-answer"),
    path("games/<int:pk>/time/", season.propose, name="league-propose"),
    path("games/<int:pk>/arrange/", season.arrange, name="league-arrange"),
    path("rounds/<int:number>/clock/", desk.clock, name="league-clock"),
    path("rules/", manage.settings, name="league-settings"),
    path("next-season/", next_season.start, name="league-next-season"),
    path("import/", heavy_upload(manage.import_sheet), name="league-import"),
    path("games/new/", manage.log_game, name="league-log"),
    path("people/<int:pk>/drop/", manage.drop, name="league-drop"),
    path("people/<int:pk>/spend/", manage.spend, name="league-spend"),
]

urlpatterns = [
    path("new/league/", manage.new, name="league-new"),
    path("campaigns/<slug:key>/", include(in_campaign)),
]
